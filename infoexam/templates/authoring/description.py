"""A template's givens, options and parts, for `infoexam list` and the docs."""

from typing import Any

from infoexam.document.plain import plain_text
from infoexam.notation import Notation
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.draw import Option
from infoexam.templates.authoring.givens import Given
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.wording import Wording, wording_files


def described(name: str) -> dict[str, Any]:
    """All that `infoexam list TEMPLATE` shows, in the form that its ``--json`` prints."""
    entry, template = registry.listing(name), registry.template(name)
    example = problem_for(name, {}, Notation(), seed=1)
    wording = Wording(example, example.parts)
    parts = []
    for part in template.part_names:
        label = plain_text(wording.inline(f"label_{part}"))
        if part not in example.parts:
            label += " (with other givens)"
        elif part in example.checkpoints:
            label += " (optional working, with no marks)"
        elif not example.parts[part].usual:
            label += " (asked only if chosen)"
        parts.append({"name": part, "help": label})
    return {
        "id": name,
        "topic": entry.topic,
        "summary": entry.summary,
        "marks": template.marks,
        "givens": [{"name": each.name, "help": _given_help(each)} for each in template.givens],
        "options": [{"name": each.name, "help": _option_help(each)} for each in template.options],
        "parts": parts,
    }


def _given_help(given: Given[Any]) -> str:
    if given.default:
        return f"{given.help} (default {given.default})"
    if given.optional:
        return f"{given.help} (optional)"
    return given.help


def _option_help(option: Option) -> str:
    easy, medium, hard = option.defaults
    default = f"default {easy}" if easy == medium == hard else f"easy {easy}, medium {medium}, hard {hard}"
    return f"{option.help}: {option.allowed} ({default})"


def wording_source(name: str) -> str:
    """A template's wording for a lecturer to copy: its own blocks, then the shared ones behind them."""
    files = wording_files(registry.template(name))
    return "\n".join(f"{{# ==== {path.name} ==== #}}\n{path.read_text(encoding='utf-8')}" for path in files)
