"""The ways in which a lecturer may type a setting.

YAML's values arrive as text. Each function here takes the forms of one sort of setting, and passes on
anything else unchanged, for pydantic to accept or refuse.
"""

import re
from contextlib import suppress
from typing import Any

from infoexam.exam.mark_rounding import STEP_NAMES
from infoexam.templates.authoring.givens import as_typed

_MILLIMETRES_IN = {"mm": 1, "cm": 10, "in": 25.4}
_STEP_WORDS = {"whole": 1, "half": 0.5, "1/2": 0.5, "½": 0.5, "quarter": 0.25, "1/4": 0.25, "¼": 0.25}


def listed(value: Any) -> Any:
    """One text stands for a list of one."""
    return [value] if isinstance(value, str) else value


def as_sentences(value: Any) -> Any:
    """A list of sentences. In ``[Note: no phones]`` YAML sees a mapping, which is turned back into text."""
    items = listed(value)
    if not isinstance(items, list):
        return items
    return [as_typed(item) if isinstance(item, dict) and len(item) == 1 else item for item in items]


def as_names(value: Any) -> Any:
    """``code, length`` is a list of names."""
    return value.replace(",", " ").split() if isinstance(value, str) else value


def as_part_marks(value: Any) -> Any:
    """`parts` may be a list of names, a mapping to marks, or a list of such mappings."""
    items = as_names(value)
    if not isinstance(items, list):
        return items
    marks: dict[str, Any] = {}
    for place, item in enumerate(items, 1):
        if isinstance(item, dict) and "ask" in item:  # an own part that has no name
            item = {f"part_{place}": item}
        marks |= item if isinstance(item, dict) else {as_typed(item): None}
    return marks


def one_or_more(value: Any) -> Any:
    """One mapping stands for a list of one."""
    return [value] if isinstance(value, dict) else value


def _is_open(formula: Any) -> bool:
    return isinstance(formula, str) and formula.count("(") > formula.count(")")


def as_formulas(value: Any) -> Any:
    """A list of formulas. In ``[H(p, q)]`` YAML sees two, which are joined again."""
    items = listed(value)
    if not isinstance(items, list):
        return items
    formulas: list[Any] = []
    for item in items:
        if formulas and _is_open(formulas[-1]) and isinstance(item, str):
            formulas[-1] += f", {item}"
        else:
            formulas.append(item)
    return formulas


def as_lets(value: Any) -> Any:
    """The formulas by name. In ``{h: H(p, q)}`` YAML sees a name with no value, which is joined again."""
    if not isinstance(value, dict):
        return value
    lets: dict[str, Any] = {}
    for name, formula in value.items():
        last = next(reversed(lets), "")
        if formula is None and _is_open(lets.get(last)):
            lets[last] += f", {name}"
        else:
            lets[name] = formula or ""
    return lets


def as_let(value: Any) -> Any:
    """A let that is only text is its formula."""
    return {"formula": value} if isinstance(value, str) else value


def as_rows(value: Any) -> Any:
    """What is drawn from, as rows. ``7, 15, 31`` is a list, and an entry that is no list is a row of one."""
    if isinstance(value, str):
        is_list = ", " in value and ".." not in value
        value = value.split(", ") if is_list else [value]
    return list(map(listed, value)) if isinstance(value, list) else value or []


def as_rubric(value: Any) -> Any:
    """``Two adders: 1`` is the line ``Two adders [1]``."""
    if not isinstance(value, dict | list):
        return value
    lines = []
    for item in one_or_more(value):
        lines += [f"{text} [{marks}]" for text, marks in item.items()] if isinstance(item, dict) else [item]
    return lines


def flat(value: Any) -> Any:
    """``[5, 7]`` is the text ``5,7``."""
    return value if isinstance(value, dict) else as_typed(value)


def joined(value: Any) -> Any:
    """``[CO1, CO2]`` is the text ``CO1, CO2``."""
    return ", ".join(map(str, value)) if isinstance(value, list) else value


def lower_case(value: Any) -> Any:
    """``Easy`` is easy."""
    return value.lower() if isinstance(value, str) else value


def as_course(value: Any) -> Any:
    """A course that is only text is its name."""
    return {"name": value} if isinstance(value, str) else value


def as_decimal(value: Any) -> Any:
    """``2,5`` is 2.5."""
    return re.sub(r"^([0-9]+),([0-9]{1,2})$", r"\1.\2", value.strip()) if isinstance(value, str) else value


def as_percent(value: Any) -> Any:
    """``60%`` is 60."""
    return value.rstrip("% ") if isinstance(value, str) else value


def as_share(value: Any) -> Any:
    """``50%`` is 0.5."""
    if isinstance(value, str) and (found := re.fullmatch(r"([0-9]+\.?[0-9]*)\s*%", value)):
        return float(found[1]) / 100
    return as_decimal(value)


def as_deduction(value: Any) -> float:
    """``25%``, ``-25%``, ``1/4`` and ``0.25`` are one share, and ``false`` is none."""
    text = str(value).strip().lower().lstrip("-−")
    if text in ("false", "no", "off", "none"):
        return 0
    with suppress(ValueError, ZeroDivisionError):
        top, _, bottom = str(as_share(text)).partition("/")
        share = float(top) / float(bottom or 1)
        if 0 <= share <= 1:
            return share
    raise ValueError("should be the share of its marks that a wrong choice takes off, such as 25% or 1/3")


def as_millimetres(value: Any) -> Any:
    """``4 cm`` is 40."""
    if isinstance(value, str) and (found := re.fullmatch(r"([0-9]+\.?[0-9]*)\s*(mm|cm|in)", value)):
        return float(found[1]) * _MILLIMETRES_IN[found[2]]
    return value


def as_step(value: Any) -> float | None:
    """``1/2`` and ``half`` are 0.5, and ``false`` is no rounding."""
    text = re.sub(r"\s*marks?$", "", str(value).strip().lower())
    if text in ("false", "no", "off", "none"):
        return None
    with suppress(ValueError):
        step = _STEP_WORDS.get(text) or float(as_decimal(text))
        if step in STEP_NAMES:
            return step
    raise ValueError("should be the step to round each question to (1, 0.5 or 0.25), or false")


def hundredths(marks: float) -> float:
    """Marks, which may have two decimals."""
    if abs(marks - round(marks, 2)) > 1e-9:
        raise ValueError("should have at most two decimals")
    return marks
