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
    QuestionEntry,
    SectionEntry,
    ToleranceEntry,
)
from infoexam.files.yaml.lenient import DoubtfulYaml
from infoexam.files.yaml.strict import Trail, YamlFile

_QUESTION_LISTS = ("questions", "either", "subquestions")
_HOLDERS: dict[str, type[Entry]] = {
    "course": CourseEntry,
    "tolerance": ToleranceEntry,
    "attainment": AttainmentEntry,
    "sections": SectionEntry,
    **dict.fromkeys(_QUESTION_LISTS, QuestionEntry),
}
# The settings on which the form of a question, or a sum of marks, depends.
_COUNTED = (*_QUESTION_LISTS, "sections", "template", "pool", "marks", "parts", "answer_any")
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
    """The file's content, without whatever was added to the `mistakes`."""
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
            if data == before:
                mistakes.report()
                raise


def _settings(trail: Trail) -> list[str]:
    """Those that may stand beside the last name of the trail."""
    *holders, _ = [step for step in trail if isinstance(step, str)]
    return list((_HOLDERS[holders[-1]] if holders else ExamEntry).model_fields)


def _complaint(error: Mapping[str, Any]) -> str:
    *_, name = [step for step in error["loc"] if isinstance(step, str)]
    if error["type"] == "extra_forbidden":
        return f'no setting "{name}" here; {suggestion(name, _settings(error["loc"]))}'
    if error["type"] == "missing":
        example = ': a secret phrase, as in "seed: plum-lantern-42"' if name == "seed" else ""
        return f"{name} is missing; add it{example}"
    plain = re.sub(r"^(Value error,|Input|String|List|Dictionary) | after validation", "", error["msg"])
    typed = f', not "{error["input"][:40]}"' if isinstance(error["input"], str) else ""
    subject = f"an entry of {name}" if isinstance(error["loc"][-1], int) else name
    return f"{subject} {_SHAPES.get(error['type'], plain)}{typed}"


def _affects_sums(error: Mapping[str, Any]) -> bool:
    names = [step for step in error["loc"] if isinstance(step, str)]
    if error["type"] == "extra_forbidden":
        names = get_close_matches(names[-1][:80].lower(), _settings(error["loc"]), n=1)
    return "parts" in names or any(name in _COUNTED for name in names[-1:])


def _set_aside(data: dict[str, Any], trail: Trail, *, missing: bool) -> None:
    """Empty the least that takes the mistake away. Lists keep their length, so that trails stay true."""
    holder: Any = data
    for step, following in zip(trail, (*trail[1:], None), strict=True):
        if isinstance(holder, list):
            if not isinstance(holder[step], dict):  # type: ignore[index]
                holder[step] = {"questions": [{}]} if trail[-2] == "sections" else {}  # type: ignore[index]
                return
        elif missing and following is None:
            holder[step] = "stand-in" if step == "seed" else [{}]
            return
        elif not _can_enter(holder.get(step), step, following):
            if step == "seed":
                holder[step] = "stand-in"
            elif step == "questions" and holder is not data:
                holder[step] = [{}]
            elif "parts" in trail[:-1] and step != "parts":
                holder[step] = None
            else:
                holder.pop(step, None)
            return
        holder = holder[step]


def _can_enter(value: Any, name: str | int, following: str | int | None) -> bool:
    if isinstance(value, list):
        return isinstance(following, int) and name in (*_QUESTION_LISTS, "sections")
    return isinstance(value, dict) and isinstance(following, str)


def _warn_of_bare_words(file: YamlFile, data: Any, trail: Trail, entry: type[Entry]) -> None:
    """Such as what a comma leaves in ``{marks: 2,5}``. They are passed over, as any empty setting is."""
    for index, item in enumerate(data) if isinstance(data, list) else ():
        _warn_of_bare_words(file, item, (*trail, index), entry)
    for name, value in data.items() if isinstance(data, dict) else ():
        if value is None and name not in entry.model_fields:
            warnings.warn(
                f'{file.place((*trail, name))}: "{name[:60]}" is not a setting with a value, and is not '
                "used. Put a space after each colon, and quotes round a value that has a comma.",
                DoubtfulYaml,
                stacklevel=1,
            )
        elif name in _HOLDERS:
            _warn_of_bare_words(file, value, (*trail, name), _HOLDERS[name])
