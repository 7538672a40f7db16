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
    id: str
    topic: str
    summary: str
    module: str
    attribute: str = ""
    family: str = ""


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
            name, summary = wording.stem.replace("_", "-"), _first_line(wording.with_suffix(".py"))
            module = f"infoexam.templates.{family}.{wording.stem}"
            found[name] = Listing(name, topic, summary, module, family=family.replace("_", "-"))
    return found


@cache
def listings() -> dict[str, Listing]:
    from importlib.metadata import entry_points

    added = {
        point.name: Listing(
            point.name, ADDED_TOPIC, f"Added by {point.module}", point.module, point.attr or ""
        )
        for point in entry_points(group=ENTRY_POINT)
        if point.name not in _packaged()
    }
    return _packaged() | added


def listing(name: str) -> Listing:
    if found := _packaged().get(name) or listings().get(name):
        return found
    advice = suggestion(name, listings())
    raise InputError(f'no template "{name}"; {advice if "?" in advice else "`infoexam list` shows them all"}')


@cache
def template(name: str) -> "type[Template]":
    from infoexam.templates.authoring.template import Template

    entry = listing(name)
    try:
        members = vars(import_module(entry.module))
    except ImportError as error:
        raise InputError(f'template "{name}" cannot be loaded ({error}); reinstall its package') from error
    for member in [members.get(entry.attribute)] if entry.attribute else members.values():
        if isinstance(member, type) and issubclass(member, Template) and getattr(member, "id", "") == name:
            return member
    raise InputError(f'{entry.module} has no Template whose id is "{name}"; make the two names agree')
