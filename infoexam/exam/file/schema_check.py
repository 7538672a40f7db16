"""Fits an exam file to its schema. What does not fit is reported in a lecturer's words, and set aside."""

import re
import warnings
from collections.abc import Mapping
from copy import deepcopy
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError

from infoexam.errors import InputError, suggestion
from infoexam.exam.file.mistakes import Mistakes
from infoexam.exam.file.schema import (
    AttainmentEntry,
    CourseEntry,
    Entry,
    ExamEntry,
    LetEntry,
    MistakeEntry,
    PartEntry,
    QuestionEntry,
    SectionEntry,
    ToleranceEntry,
)
from infoexam.files.yaml.lenient import DoubtfulYaml
from infoexam.files.yaml.strict import Trail, YamlFile

_STAND_IN_SEED = "stand-in"
_QUESTION_LISTS = ("questions", "either", "subquestions")
# The entry that each of these settings holds, or holds a list of.
_HOLDERS: dict[str, type[Entry]] = {
    "course": CourseEntry,
    "tolerance": ToleranceEntry,
    "attainment": AttainmentEntry,
    "sections": SectionEntry,
    "mistakes": MistakeEntry,
    **dict.fromkeys(_QUESTION_LISTS, QuestionEntry),
}
# The entry that stands under each of the lecturer's own names in these settings.
_NAMED: dict[str, type[Entry]] = {"parts": PartEntry, "let": LetEntry}
# The settings on which the form of a question, or a sum of marks, depends.
_COUNTED = (*_QUESTION_LISTS, "sections", "include", "template", "pool", "marks", "parts", "answer_any")
# Without one of these, the rest of an own question would seem to have mistakes too.
_OWN = ("draw", "let", "symbols", "text", "answer", "bits", "right", "wrong", "model", "rubric")
_ONLY_FOR_THE_EXAM = ("round_marks", "follow_through")
# By pydantic's type of error, what to say in place of its own message.
_SHAPES = {
    "model_type": 'should be a set of "name: value" entries',
    "dict_type": 'should be a set of "name: value" entries',
    "list_type": 'should be a list, with "- " before each entry',
    "string_type": 'should be plain text; put quotes round text that holds ": " or starts with [ or {',
    "bool_parsing": "should be true or false",
    "float_parsing": "should be a number",
    "float_type": "should be a number",
    "int_parsing": "should be a whole number",
}


def exam_entry(file: YamlFile, mistakes: Mistakes) -> ExamEntry:
    """Fit the file to the schema, adding whatever does not fit to the `mistakes`.

    Each misfit is taken out and the rest is tried again, so that later checks can find their mistakes too.
    """
    if not isinstance(file.data, dict):
        mistakes.report()
        raise InputError(
            f"{file.place()}: this is not an exam file; `infoexam init` writes one to start from"
        )
    _warn_of_bare_words(file, file.data, (), ExamEntry)
    data = deepcopy(file.data)
    while True:
        try:
            return ExamEntry.model_validate(data)
        except ValidationError as failure:
            before = deepcopy(data)
            for error in failure.errors():
                mistakes.add(error["loc"], _complaint(error))
                if _affects_sums(error):
                    mistakes.doubt(error["loc"])
                _set_aside(data, error["loc"], missing=error["type"] == "missing")
            if data == before:  # nothing more can be set aside
                mistakes.report()
                raise


def _names_in(trail: Trail) -> list[str]:
    """The names of the settings on a trail, without the positions in lists."""
    return [step for step in trail if isinstance(step, str)]


def _settings_beside(trail: Trail) -> list[str]:
    """The settings that may stand beside the last name of the trail."""
    *holders, _ = _names_in(trail)
    named_above = _NAMED.get(holders[-2]) if len(holders) > 1 else None
    entry = named_above or (_HOLDERS[holders[-1]] if holders else ExamEntry)
    names = [field.alias or name for name, field in entry.model_fields.items()]
    # Includes are replaced before the file meets the schema, which so does not know of them.
    may_include = entry in (ExamEntry, SectionEntry, QuestionEntry)
    return [*names, *(["include", "pick"] if may_include else [])]


def _complaint(error: Mapping[str, Any]) -> str:
    """One of pydantic's errors in a lecturer's words."""
    trail, fault, typed = error["loc"], error["type"], error["input"]
    *_, name = _names_in(trail)
    if fault == "extra_forbidden":
        if name in _ONLY_FOR_THE_EXAM:
            return f"{name} is a setting of the whole exam; move it to the left margin"
        if name == "pick":
            return "pick belongs beside an include; add the bank that it picks from"
        return f'no setting "{name}" here; {suggestion(name, _settings_beside(trail))}'
    if fault == "missing":
        example = ': a secret phrase, as in "seed: plum-lantern-42"' if name == "seed" else ""
        return f"{name} is missing; add it{example}"
    plain = re.sub(r"^(Value error,|Input|String|List|Dictionary) | after validation", "", error["msg"])
    subject = f"an entry of {name}" if isinstance(trail[-1], int) else name
    complaint = f"{subject} {_SHAPES.get(fault, plain)}"
    if isinstance(typed, str):
        complaint += f', not "{typed[:40]}"'
    return complaint


def _affects_sums(error: Mapping[str, Any]) -> bool:
    """Whether sums of marks are in doubt until it is mended. A misspelt name counts as what it looks like."""
    names = _names_in(error["loc"])
    if error["type"] == "extra_forbidden":
        names = get_close_matches(names[-1][:80].lower(), _settings_beside(error["loc"]), n=1)
    return bool(names) and (any(name in ("parts", *_OWN) for name in names) or names[-1] in _COUNTED)


def _set_aside(data: dict[str, Any], trail: Trail, *, missing: bool) -> None:
    """Empty the least that takes the mistake away. Lists keep their length, so that trails stay true."""
    holder: Any = data
    for step, following in zip(trail, (*trail[1:], None), strict=True):
        if isinstance(holder, list):
            if not isinstance(holder[step], dict):  # type: ignore[index]
                holder[step] = {"questions": [{}]} if trail[-2] == "sections" else {}  # type: ignore[index]
                return
        elif missing and following is None:  # only a seed and a section's questions are required
            holder[step] = _STAND_IN_SEED if step == "seed" else [{}]
            return
        elif not _can_enter(holder.get(step), step, following):
            if step == "seed":
                holder[step] = _STAND_IN_SEED
            elif step == "questions" and holder is not data:  # a section must keep some
                holder[step] = [{}]
            elif "parts" in trail[:-1] and step != "parts":  # the part stays, without its marks
                holder[step] = None
            else:
                holder.pop(step, None)
            return
        holder = holder[step]


def _can_enter(value: Any, name: str | int, following: str | int | None) -> bool:
    """Whether the mistake can be set aside further down, inside this value."""
    if isinstance(value, list):
        return isinstance(following, int) and name in (*_QUESTION_LISTS, "sections")
    return isinstance(value, dict) and isinstance(following, str)


def _warn_of_bare_words(file: YamlFile, data: Any, trail: Trail, entry: type[Entry]) -> None:
    """Warn of each unknown name with no value, such as the 5 that a comma leaves in ``{marks: 2,5}``.

    They are passed over, as any empty setting is.
    """
    if isinstance(data, list):
        for index, item in enumerate(data):
            _warn_of_bare_words(file, item, (*trail, index), entry)
    if not isinstance(data, dict):
        return
    for name, value in data.items():
        if value is None and name not in entry.model_fields:
            warnings.warn(
                f'{file.place((*trail, name))}: "{name[:60]}" is not a setting with a value, and is not '
                "used. Put a space after each colon, and quotes round a value that has a comma.",
                DoubtfulYaml,
                stacklevel=1,
            )
        elif name in _HOLDERS and name != "mistakes":  # there, such a name is the rest of a sentence
            _warn_of_bare_words(file, value, (*trail, name), _HOLDERS[name])
