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
    PlainValidator,
    TypeAdapter,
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
MAX_LONG_TEXT = 8000
MAX_PARTS = 30
MAX_NAMES = 40
MAX_LISTED = 2000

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
    for place, item in enumerate(items, 1):
        if isinstance(item, dict) and "ask" in item:  # an own part that has no name
            item = {f"part_{place}": item}
        marks |= item if isinstance(item, dict) else {as_typed(item): None}
    return marks


def _one_or_more(value: Any) -> Any:
    """One mapping stands for a list of one."""
    return [value] if isinstance(value, dict) else value


def _is_open(formula: Any) -> bool:
    return isinstance(formula, str) and formula.count("(") > formula.count(")")


def _formulas(value: Any) -> Any:
    """A list of formulas. In ``[H(p, q)]`` YAML sees two, which are joined again."""
    items = _listed(value)
    if not isinstance(items, list):
        return items
    formulas: list[Any] = []
    for item in items:
        if formulas and _is_open(formulas[-1]) and isinstance(item, str):
            formulas[-1] += f", {item}"
        else:
            formulas.append(item)
    return formulas


def _lets(value: Any) -> Any:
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


def _let(value: Any) -> Any:
    """A let that is only text is its formula."""
    return {"formula": value} if isinstance(value, str) else value


def _rows(value: Any) -> Any:
    """What is drawn from, as rows. ``7, 15, 31`` is a list, and an entry that is no list is a row of one."""
    if isinstance(value, str):
        is_list = ", " in value and ".." not in value
        value = value.split(", ") if is_list else [value]
    return list(map(_listed, value)) if isinstance(value, list) else value or []


def _rubric(value: Any) -> Any:
    """``Two adders: 1`` is the line ``Two adders [1]``."""
    if not isinstance(value, dict | list):
        return value
    lines = []
    for item in _one_or_more(value):
        lines += [f"{text} [{marks}]" for text, marks in item.items()] if isinstance(item, dict) else [item]
    return lines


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
LongText = Annotated[str, Field(max_length=MAX_LONG_TEXT)]
Unit = Annotated[str, Field(max_length=30)]
Sentences = Annotated[list[Text], BeforeValidator(_sentences), Field(max_length=30)]
Formulas = Annotated[list[Text], BeforeValidator(_formulas), Field(max_length=32)]
Rows = Annotated[list[list[Line]], BeforeValidator(_rows), Field(max_length=MAX_LISTED)]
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


class _InBraces(Entry):
    """An entry that is often typed in braces, where YAML would cut a formula or a sentence at a comma."""

    @model_validator(mode="before")
    @classmethod
    def _without_empty_values(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        whole: dict[str, Any] = {}
        for name, value in data.items():
            last = next(reversed(whole), "")
            if value is None and name not in cls.model_fields and isinstance(whole.get(last), str):
                whole[last] += f", {name}"
            elif value is not None:
                whole[name] = value
        return whole


class MistakeEntry(_InBraces):
    """One entry under ``mistakes:``."""

    answer: Formulas = []
    says: Text = ""
    share: Annotated[float, Field(ge=0, le=1), BeforeValidator(_share)] = 0


class LetEntry(_InBraces):
    """One entry under ``let:``. Most are only a formula."""

    formula: Text = ""
    unit: Unit = ""
    explain: Text = ""


class PartEntry(Entry):
    """A part of a lecturer's own question, as docs/own-questions.md describes it."""

    marks: Marks | None = None
    ask: Text = ""
    label: Line = ""
    answer: Formulas = []
    entries: Annotated[list[Line], BeforeValidator(_names)] = []
    accept: Text = ""
    unit: Unit = ""
    whole: bool = False
    ratio: bool = False
    explain: LongText = ""
    mistakes: Annotated[list[MistakeEntry], BeforeValidator(_one_or_more), Field(max_length=12)] = []
    bits: Sentences = []
    right: Sentences = []
    wrong: Sentences = []
    model: LongText = ""
    rubric: Annotated[Sentences, BeforeValidator(_rubric)] = []
    drawing: bool | None = None


class _PartInBraces(_InBraces, PartEntry):
    pass


_MARKS = TypeAdapter(Marks | None)


def _part(value: Any) -> float | PartEntry | None:
    """A part's marks, or all of an own part. Each is checked by itself, so that a message is about one."""
    return _PartInBraces.model_validate(value) if isinstance(value, dict) else _MARKS.validate_python(value)


class QuestionEntry(PartEntry):
    """One entry in a list of questions: a template, a pool, a group, or a question of the lecturer's own.

    None means that a setting is not typed here, and comes from the question above or from the exam.
    """

    template: Annotated[list[Line], BeforeValidator(_listed)] = []
    pool: Annotated[list[Line], BeforeValidator(_names)] = []
    either: list["QuestionEntry"] | None = None
    subquestions: Annotated[list["QuestionEntry"], Field(min_length=1, max_length=12)] | None = None
    id: Line | None = None
    co: Tag | None = None
    level: Tag | None = None
    parts: Annotated[
        dict[str, Annotated[float | PartEntry | None, PlainValidator(_part)]],
        BeforeValidator(_part_marks),
        Field(max_length=MAX_PARTS),
    ] = {}
    difficulty: DifficultyName | None = None
    options: dict[str, Typed] = {}
    given: dict[str, Annotated[str, BeforeValidator(as_typed)]] = {}
    tolerance: ToleranceEntry | None = None
    space: Space | None = None
    withdrawn: bool | None = None
    checkpoints: bool | None = None
    negative: Deduction | None = None
    asked_as: Annotated[Literal["choice", "typed"], _Lower] | None = Field(None, alias="as")
    title: Line = ""
    text: LongText = ""
    picture: Line = ""
    picture_width: Annotated[float, Field(ge=10, le=160), BeforeValidator(_millimetres)] | None = None
    draw: Annotated[dict[Line, Rows], Field(max_length=MAX_NAMES)] = {}
    let: Annotated[
        dict[Line, Annotated[LetEntry, BeforeValidator(_let)]],
        BeforeValidator(_lets),
        Field(max_length=MAX_NAMES),
    ] = {}
    require: Formulas = []
    symbols: Annotated[dict[Line, Line], Field(max_length=4)] = {}
    show_data: bool | None = None
    share: Annotated[list[Line], BeforeValidator(_names)] = []

    @property
    def part_marks(self) -> dict[str, float | None]:
        """The parts that are named, with the marks of those that have any."""
        return {
            name: each.marks if isinstance(each, PartEntry) else each for name, each in self.parts.items()
        }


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
    instructions: Sentences = []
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
