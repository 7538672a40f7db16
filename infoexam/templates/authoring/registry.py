"""Finds templates: ours by their files, and other packages' by the entry point ``infoexam.templates``.

Listing reads only each module's first line, so that it imports nothing.
"""

from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from infoexam.errors import InputError, suggestion

if TYPE_CHECKING:
    from infoexam.templates.authoring.template import Template

FAMILIES = ("information", "source_coding", "block_codes", "cyclic_codes", "convolutional", "theory")
ENTRY_POINT = "infoexam.templates"
ADDED_TOPIC = "Further topics"


@dataclass(frozen=True)
class Listing:
    """What is known of a template without importing it."""

    id: str
    topic: str
    """The heading that it is listed under."""
    summary: str
    module: str
    attribute: str = ""
    """Its class, if an entry point names one."""
    family: str = ""
    """Its folder as a user types it, such as ``source-coding``; empty for a plug-in."""


def _first_line(path: Path) -> str:
    with path.open(encoding="utf-8") as source:
        return source.readline().strip().strip('"').removesuffix(".")


@cache
def _packaged() -> dict[str, Listing]:
    """A template is a module with a wording file of the same name beside it."""
    found = {}
    for family in FAMILIES:
        folder = Path(__file__).parents[1] / family
        topic = _first_line(folder / "__init__.py")
        for wording in sorted(folder.glob("[!_]*.j2")):
            name = wording.stem.replace("_", "-")
            summary = _first_line(wording.with_suffix(".py"))
            module = f"infoexam.templates.{family}.{wording.stem}"
            found[name] = Listing(name, topic, summary, module, family=family.replace("_", "-"))
    return found


@cache
def listings() -> dict[str, Listing]:
    """Every template by id: ours in the order of the course, then those of plug-ins."""
    from importlib.metadata import entry_points

    found = dict(_packaged())
    for point in entry_points(group=ENTRY_POINT):
        if point.name not in _packaged():
            summary = f"Added by {point.module}"
            found[point.name] = Listing(point.name, ADDED_TOPIC, summary, point.module, point.attr or "")
    return found


def listing(name: str) -> Listing:
    """The listing of the template that a user named. Plug-ins are searched only if it is not ours."""
    if found := _packaged().get(name) or listings().get(name):
        return found
    advice = suggestion(name, listings(), otherwise="`infoexam list` shows them all")
    raise InputError(f'no template "{name}"; {advice}')


@cache
def template(name: str) -> "type[Template]":
    """Import the template that a user named, and return its class."""
    from infoexam.templates.authoring.template import Template

    entry = listing(name)
    try:
        members = vars(import_module(entry.module))
    except ImportError as error:
        raise InputError(f'template "{name}" cannot be loaded ({error}); reinstall its package') from error
    candidates = [members.get(entry.attribute)] if entry.attribute else members.values()
    for member in candidates:
        if isinstance(member, type) and issubclass(member, Template) and getattr(member, "id", "") == name:
            return member
    raise InputError(f'{entry.module} has no Template whose id is "{name}"; make the two names agree')
