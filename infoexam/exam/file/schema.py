"""The shape of an exam file, as docs/exam-file.md describes it."""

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
from infoexam.exam.file import typings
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


_Lower = BeforeValidator(typings.lower_case)
Line = Annotated[str, Field(max_length=MAX_LINE)]
Tag = Annotated[str, BeforeValidator(typings.joined), Field(max_length=24)]
Text = Annotated[str, Field(max_length=MAX_TEXT)]
LongText = Annotated[str, Field(max_length=MAX_LONG_TEXT)]
Unit = Annotated[str, Field(max_length=30)]
Sentences = Annotated[list[Text], BeforeValidator(typings.as_sentences), Field(max_length=30)]
Formulas = Annotated[list[Text], BeforeValidator(typings.as_formulas), Field(max_length=32)]
Rows = Annotated[list[list[Line]], BeforeValidator(typings.as_rows), Field(max_length=MAX_LISTED)]
Typed = Annotated[str, BeforeValidator(typings.flat)]
Marks = Annotated[
    float, Field(gt=0, le=MAX_MARKS), BeforeValidator(typings.as_decimal), AfterValidator(typings.hundredths)
]
Percent = Annotated[float, Field(ge=0, le=100), BeforeValidator(typings.as_percent)]
Space = Annotated[float, Field(ge=0, le=MAX_SPACE), BeforeValidator(typings.as_millimetres)]
Deduction = Annotated[float, BeforeValidator(typings.as_deduction)]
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
    share: Annotated[float, Field(ge=0, le=1), BeforeValidator(typings.as_share)] = 0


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
    entries: Annotated[list[Line], BeforeValidator(typings.as_names)] = []
    accept: Text = ""
    unit: Unit = ""
    whole: bool = False
    ratio: bool = False
    explain: LongText = ""
    mistakes: Annotated[list[MistakeEntry], BeforeValidator(typings.one_or_more), Field(max_length=12)] = []
    bits: Sentences = []
    right: Sentences = []
    wrong: Sentences = []
    model: LongText = ""
    rubric: Annotated[Sentences, BeforeValidator(typings.as_rubric)] = []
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

    template: Annotated[list[Line], BeforeValidator(typings.listed)] = []
    pool: Annotated[list[Line], BeforeValidator(typings.as_names)] = []
    either: list["QuestionEntry"] | None = None
    subquestions: Annotated[list["QuestionEntry"], Field(min_length=1, max_length=12)] | None = None
    id: Line | None = None
    co: Tag | None = None
    level: Tag | None = None
    parts: Annotated[
        dict[str, Annotated[float | PartEntry | None, PlainValidator(_part)]],
        BeforeValidator(typings.as_part_marks),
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
    picture_width: Annotated[float, Field(ge=10, le=160), BeforeValidator(typings.as_millimetres)] | None = (
        None
    )
    draw: Annotated[dict[Line, Rows], Field(max_length=MAX_NAMES)] = {}
    let: Annotated[
        dict[Line, Annotated[LetEntry, BeforeValidator(typings.as_let)]],
        BeforeValidator(typings.as_lets),
        Field(max_length=MAX_NAMES),
    ] = {}
    require: Formulas = []
    symbols: Annotated[dict[Line, Line], Field(max_length=4)] = {}
    show_data: bool | None = None
    share: Annotated[list[Line], BeforeValidator(typings.as_names)] = []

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
    course: Annotated[CourseEntry, BeforeValidator(typings.as_course)] = CourseEntry()
    date: Line = ""
    duration: Line = ""
    details: Annotated[dict[Line, Line], Field(max_length=9)] = {}
    instructions: Sentences = []
    max_marks: (
        Annotated[float, Field(gt=0, allow_inf_nan=False), BeforeValidator(typings.as_decimal)] | None
    ) = None
    paper: Annotated[PaperSize, _Lower] = "a4"
    logo: str | None = None
    answer_sheet: bool = True
    numbering: Annotated[Literal["shared", "separate"], _Lower] = "shared"
    space: Space = 0
    style: Annotated[str, _Lower] = DEFAULT_STYLE
    notation: dict[str, Typed] = {}
    wording: Annotated[list[str], BeforeValidator(typings.listed)] = []
    seed: Annotated[str, Field(min_length=1, max_length=MAX_LINE)]
    difficulty: DifficultyName = "medium"
    tolerance: ToleranceEntry = ToleranceEntry()
    follow_through: Annotated[float, Field(ge=0, le=1), BeforeValidator(typings.as_share)] = 1
    checkpoints: bool = True
    negative: Deduction = 0
    round_marks: Annotated[float | None, BeforeValidator(typings.as_step)] = None
    attainment: AttainmentEntry = AttainmentEntry()
    answer_any: QuestionCount | None = None
    questions: Questions | None = None
    sections: Annotated[list[SectionEntry], Field(min_length=1, max_length=26)] | None = None
