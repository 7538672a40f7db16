"""The shape of an exam file."""

import re
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    model_validator,
)

from infoexam.document.model import PaperSize
from infoexam.notation import DEFAULT_STYLE
from infoexam.templates.authoring.draw import Difficulty
from infoexam.templates.authoring.givens import as_typed

MAX_QUESTIONS = 200
MAX_MARKS = 1000
MAX_LINE = 300
MAX_TEXT = 3000
MAX_SPACE = 200


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _sentences(value: Any) -> Any:
    """In ``[Note: no phones]``, YAML sees a mapping."""
    if not isinstance(value := _listed(value), list):
        return value
    return [as_typed(item) if isinstance(item, dict) and len(item) == 1 else item for item in value]


def _names(value: Any) -> Any:
    return value.replace(",", " ").split() if isinstance(value, str) else value


def _part_marks(value: Any) -> Any:
    """`parts` may be a list of names, a mapping to marks, or a list of such mappings."""
    if not isinstance(value := _names(value), list):
        return value
    items = [item if isinstance(item, dict) else {as_typed(item): None} for item in value]
    return {name: marks for item in items for name, marks in item.items()}


def _flat(value: Any) -> Any:
    return value if isinstance(value, dict) else as_typed(value)


def _decimal(value: Any) -> Any:
    return re.sub(r"^([0-9]+),([0-9]{1,2})$", r"\1.\2", value.strip()) if isinstance(value, str) else value


def _share(value: Any) -> Any:
    found = re.fullmatch(r"([0-9]+\.?[0-9]*)\s*%", value) if isinstance(value, str) else None
    return float(found[1]) / 100 if found else _decimal(value)


def _millimetres(value: Any) -> Any:
    found = re.fullmatch(r"([0-9]+\.?[0-9]*)\s*(mm|cm|in)", value) if isinstance(value, str) else None
    return float(found[1]) * {"mm": 1, "cm": 10, "in": 25.4}[found[2]] if found else value


def _hundredths(marks: float) -> float:
    if abs(marks - round(marks, 2)) > 1e-9:
        raise ValueError("should have at most two decimals")
    return marks


_Lower = BeforeValidator(lambda value: value.lower() if isinstance(value, str) else value)
Line = Annotated[str, Field(max_length=MAX_LINE)]
Tag = Annotated[
    str, BeforeValidator(lambda v: ", ".join(map(str, v)) if isinstance(v, list) else v), Field(max_length=24)
]
Text = Annotated[str, Field(max_length=MAX_TEXT)]
Typed = Annotated[str, BeforeValidator(_flat)]
Marks = Annotated[float, Field(gt=0, le=MAX_MARKS), BeforeValidator(_decimal), AfterValidator(_hundredths)]
Percent = Annotated[
    float, Field(ge=0, le=100), BeforeValidator(lambda v: v.rstrip("% ") if isinstance(v, str) else v)
]
Space = Annotated[float, Field(ge=0, le=MAX_SPACE), BeforeValidator(_millimetres)]
Level = Annotated[Difficulty, _Lower]
Choose = Annotated[int, Field(ge=1, le=MAX_QUESTIONS)]


class Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)

    @model_validator(mode="before")
    @classmethod
    def _without_empty_values(cls, data: Any) -> Any:
        """`logo:` with nothing after it means the same as no such line."""
        return (
            {name: value for name, value in data.items() if value is not None}
            if isinstance(data, dict)
            else data
        )


class ToleranceEntry(Entry):
    figures: Annotated[int, Field(ge=1, le=5)] | None = None
    decimals: Annotated[int, Field(ge=0, le=5)] | None = None


class QuestionEntry(Entry):
    template: Annotated[list[Line], BeforeValidator(_listed)] = []
    pool: Annotated[list[Line], BeforeValidator(_names)] = []
    either: list["QuestionEntry"] | None = None
    subquestions: Annotated[list["QuestionEntry"], Field(min_length=1, max_length=12)] | None = None
    id: Line | None = None
    marks: Marks | None = None
    co: Tag | None = None
    level: Tag | None = None
    parts: Annotated[dict[str, Marks | None], BeforeValidator(_part_marks)] = {}
    difficulty: Level | None = None
    options: dict[str, Typed] = {}
    given: dict[str, Annotated[str, BeforeValidator(as_typed)]] = {}
    tolerance: ToleranceEntry | None = None
    space: Space | None = None
    withdrawn: bool | None = None


Questions = Annotated[list[QuestionEntry], Field(min_length=1, max_length=MAX_QUESTIONS)]


class SectionEntry(Entry):
    title: Line = ""
    name: Line = ""
    instructions: Text = ""
    answer_any: Choose | None = None
    marks: Marks | None = None
    questions: Questions


class CourseEntry(Entry):
    name: Line = ""
    code: Line = ""


class AttainmentEntry(Entry):
    target: Percent = 60
    levels: Annotated[list[Percent], Field(min_length=3, max_length=3), AfterValidator(sorted)] = [50, 60, 70]
    count_absent: bool = False


class ExamEntry(Entry):
    title: Line = "Examination"
    institution: Line = ""
    course: Annotated[CourseEntry, BeforeValidator(lambda v: {"name": v} if isinstance(v, str) else v)] = (
        CourseEntry()
    )
    date: Line = ""
    duration: Line = ""
    details: Annotated[dict[Line, Line], Field(max_length=9)] = {}
    instructions: Annotated[list[Text], BeforeValidator(_sentences), Field(max_length=30)] = []
    max_marks: Annotated[float, Field(gt=0, allow_inf_nan=False), BeforeValidator(_decimal)] | None = None
    paper: Annotated[PaperSize, _Lower] = "a4"
    logo: str | None = None
    answer_sheet: bool = True
    space: Space = 0
    style: Annotated[str, _Lower] = DEFAULT_STYLE
    notation: dict[str, Typed] = {}
    wording: Annotated[list[str], BeforeValidator(_listed)] = []
    seed: Annotated[str, Field(min_length=1, max_length=MAX_LINE)]
    difficulty: Level = "medium"
    tolerance: ToleranceEntry = ToleranceEntry()
    follow_through: Annotated[float, Field(ge=0, le=1), BeforeValidator(_share)] = 1
    attainment: AttainmentEntry = AttainmentEntry()
    answer_any: Choose | None = None
    questions: Questions | None = None
    sections: Annotated[list[SectionEntry], Field(min_length=1, max_length=26)] | None = None
