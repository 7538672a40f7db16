"""The shape of an exam file, as docs/exam-file.md describes it.

YAML's values arrive as text. The small functions here take each of the ways in which a lecturer may type
a setting, and pass on anything else unchanged, for pydantic to accept or refuse.
"""

import re
from contextlib import suppress
from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    model_validator,
)

from infoexam.document.model import PaperSize
from infoexam.exam.mark_rounding import STEP_NAMES
from infoexam.notation import DEFAULT_STYLE
from infoexam.templates.authoring.draw import Difficulty
from infoexam.templates.authoring.givens import as_typed

MAX_QUESTIONS = 200
MAX_MARKS = 1000
MAX_LINE = 300
MAX_TEXT = 3000
MAX_SPACE = 200

_MILLIMETRES_IN = {"mm": 1, "cm": 10, "in": 25.4}
_STEP_WORDS = {"whole": 1, "half": 0.5, "1/2": 0.5, "½": 0.5, "quarter": 0.25, "1/4": 0.25, "¼": 0.25}


def _listed(value: Any) -> Any:
    """One text stands for a list of one."""
    return [value] if isinstance(value, str) else value


def _sentences(value: Any) -> Any:
    """A list of sentences. In ``[Note: no phones]`` YAML sees a mapping, which is turned back into text."""
    items = _listed(value)
    if not isinstance(items, list):
        return items
    return [as_typed(item) if isinstance(item, dict) and len(item) == 1 else item for item in items]


def _names(value: Any) -> Any:
    """``code, length`` is a list of names."""
    return value.replace(",", " ").split() if isinstance(value, str) else value


def _part_marks(value: Any) -> Any:
    """`parts` may be a list of names, a mapping to marks, or a list of such mappings."""
    items = _names(value)
    if not isinstance(items, list):
        return items
    marks: dict[str, Any] = {}
    for item in items:
        marks |= item if isinstance(item, dict) else {as_typed(item): None}
    return marks


def _flat(value: Any) -> Any:
    """``[5, 7]`` is the text ``5,7``."""
    return value if isinstance(value, dict) else as_typed(value)


def _joined(value: Any) -> Any:
    """``[CO1, CO2]`` is the text ``CO1, CO2``."""
    return ", ".join(map(str, value)) if isinstance(value, list) else value


def _lower_case(value: Any) -> Any:
    return value.lower() if isinstance(value, str) else value


def _course(value: Any) -> Any:
    """A course that is only text is its name."""
    return {"name": value} if isinstance(value, str) else value


def _decimal(value: Any) -> Any:
    """``2,5`` is 2.5."""
    return re.sub(r"^([0-9]+),([0-9]{1,2})$", r"\1.\2", value.strip()) if isinstance(value, str) else value


def _percent(value: Any) -> Any:
    """``60%`` is 60."""
    return value.rstrip("% ") if isinstance(value, str) else value


def _share(value: Any) -> Any:
    """``50%`` is 0.5."""
    if isinstance(value, str) and (found := re.fullmatch(r"([0-9]+\.?[0-9]*)\s*%", value)):
        return float(found[1]) / 100
    return _decimal(value)


def _deduction(value: Any) -> float:
    """``25%``, ``-25%``, ``1/4`` and ``0.25`` are one share, and ``false`` is none."""
    text = str(value).strip().lower().lstrip("-−")
    if text in ("false", "no", "off", "none"):
        return 0
    with suppress(ValueError, ZeroDivisionError):
        top, _, bottom = str(_share(text)).partition("/")
        share = float(top) / float(bottom or 1)
        if 0 <= share <= 1:
            return share
    raise ValueError("should be the share of its marks that a wrong choice takes off, such as 25% or 1/3")


def _millimetres(value: Any) -> Any:
    """``4 cm`` is 40."""
    if isinstance(value, str) and (found := re.fullmatch(r"([0-9]+\.?[0-9]*)\s*(mm|cm|in)", value)):
        return float(found[1]) * _MILLIMETRES_IN[found[2]]
    return value


def _step(value: Any) -> float | None:
    """``1/2`` and ``half`` are 0.5, and ``false`` is no rounding."""
    text = re.sub(r"\s*marks?$", "", str(value).strip().lower())
    if text in ("false", "no", "off", "none"):
        return None
    with suppress(ValueError):
        step = _STEP_WORDS.get(text) or float(_decimal(text))
        if step in STEP_NAMES:
            return step
    raise ValueError("should be the step to round each question to (1, 0.5 or 0.25), or false")


def _hundredths(marks: float) -> float:
    if abs(marks - round(marks, 2)) > 1e-9:
        raise ValueError("should have at most two decimals")
    return marks


_Lower = BeforeValidator(_lower_case)
Line = Annotated[str, Field(max_length=MAX_LINE)]
Tag = Annotated[str, BeforeValidator(_joined), Field(max_length=24)]
Text = Annotated[str, Field(max_length=MAX_TEXT)]
Typed = Annotated[str, BeforeValidator(_flat)]
Marks = Annotated[float, Field(gt=0, le=MAX_MARKS), BeforeValidator(_decimal), AfterValidator(_hundredths)]
Percent = Annotated[float, Field(ge=0, le=100), BeforeValidator(_percent)]
Space = Annotated[float, Field(ge=0, le=MAX_SPACE), BeforeValidator(_millimetres)]
Deduction = Annotated[float, BeforeValidator(_deduction)]
DifficultyName = Annotated[Difficulty, _Lower]
QuestionCount = Annotated[int, Field(ge=1, le=MAX_QUESTIONS)]


class Entry(BaseModel):
    """A group of settings as typed in the file. A name that it does not know is a mistake."""

    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)

    @model_validator(mode="before")
    @classmethod
    def _without_empty_values(cls, data: Any) -> Any:
        """`logo:` with nothing after it means the same as no such line."""
        if not isinstance(data, dict):
            return data
        return {name: value for name, value in data.items() if value is not None}


class ToleranceEntry(Entry):
    """``tolerance:``, the significant figures and decimals to which a number must be right."""

    figures: Annotated[int, Field(ge=1, le=5)] | None = None
    decimals: Annotated[int, Field(ge=0, le=5)] | None = None


class QuestionEntry(Entry):
    """One entry in a list of questions. It has one of `template`, `pool`, `either` and `subquestions`.

    None means that a setting is not typed here, and comes from the question above or from the exam.
    """

    template: Annotated[list[Line], BeforeValidator(_listed)] = []
    pool: Annotated[list[Line], BeforeValidator(_names)] = []
    either: list["QuestionEntry"] | None = None
    subquestions: Annotated[list["QuestionEntry"], Field(min_length=1, max_length=12)] | None = None
    id: Line | None = None
    marks: Marks | None = None
    co: Tag | None = None
    level: Tag | None = None
    parts: Annotated[dict[str, Marks | None], BeforeValidator(_part_marks)] = {}
    difficulty: DifficultyName | None = None
    options: dict[str, Typed] = {}
    given: dict[str, Annotated[str, BeforeValidator(as_typed)]] = {}
    tolerance: ToleranceEntry | None = None
    space: Space | None = None
    withdrawn: bool | None = None
    checkpoints: bool | None = None
    negative: Deduction | None = None


Questions = Annotated[list[QuestionEntry], Field(min_length=1, max_length=MAX_QUESTIONS)]


class SectionEntry(Entry):
    """One entry under ``sections:``. `name` is another word for `title`; `marks` is only checked."""

    title: Line = ""
    name: Line = ""
    instructions: Text = ""
    answer_any: QuestionCount | None = None
    marks: Marks | None = None
    negative: Deduction | None = None
    questions: Questions


class CourseEntry(Entry):
    """``course:``, as it is printed at the head of a paper."""

    name: Line = ""
    code: Line = ""


class AttainmentEntry(Entry):
    """``attainment:``, the thresholds for the report on course outcomes."""

    target: Percent = 60
    levels: Annotated[list[Percent], Field(min_length=3, max_length=3), AfterValidator(sorted)] = [50, 60, 70]
    count_absent: bool = False


class ExamEntry(Entry):
    """The whole file. It has either `questions` or `sections`."""

    title: Line = "Examination"
    institution: Line = ""
    course: Annotated[CourseEntry, BeforeValidator(_course)] = CourseEntry()
    date: Line = ""
    duration: Line = ""
    details: Annotated[dict[Line, Line], Field(max_length=9)] = {}
    instructions: Annotated[list[Text], BeforeValidator(_sentences), Field(max_length=30)] = []
    max_marks: Annotated[float, Field(gt=0, allow_inf_nan=False), BeforeValidator(_decimal)] | None = None
    paper: Annotated[PaperSize, _Lower] = "a4"
    logo: str | None = None
    answer_sheet: bool = True
    numbering: Annotated[Literal["shared", "separate"], _Lower] = "shared"
    space: Space = 0
    style: Annotated[str, _Lower] = DEFAULT_STYLE
    notation: dict[str, Typed] = {}
    wording: Annotated[list[str], BeforeValidator(_listed)] = []
    seed: Annotated[str, Field(min_length=1, max_length=MAX_LINE)]
    difficulty: DifficultyName = "medium"
    tolerance: ToleranceEntry = ToleranceEntry()
    follow_through: Annotated[float, Field(ge=0, le=1), BeforeValidator(_share)] = 1
    checkpoints: bool = True
    negative: Deduction = 0
    round_marks: Annotated[float | None, BeforeValidator(_step)] = None
    attainment: AttainmentEntry = AttainmentEntry()
    answer_any: QuestionCount | None = None
    questions: Questions | None = None
    sections: Annotated[list[SectionEntry], Field(min_length=1, max_length=26)] | None = None
