"""Every kind of answer through every channel: a right answer stays right, and a slip stays wrong."""

import re
from dataclasses import dataclass
from random import Random

import pytest

from infoexam.answers import RIGHT, Circumstances, Kind, Reading, Readings, Tolerance, Verdict, shapes
from infoexam.document.inline import rich
from infoexam.document.model import Document
from infoexam.document.output import to_pdf
from infoexam.moodle.attempts import joined_gaps
from infoexam.moodle.fields import Known, field_for, text_field
from infoexam.sheets.printing.fields import plan_for
from infoexam.sheets.transcript import marks_for, transcript
from infoexam.templates.authoring.part import Part
from infoexam.templates.authoring.printed_answer import answer_blocks
from infoexam.web.answer_preview import preview
from infoexam.web.fields import Field, control_for
from tests.support.exams import pdf_text
from tests.support.kinds import DRAWS, several
from tests.support.moodle import extract

TOLERANCE = Tolerance()
SIGNS = ("plus", "zero", "minus")


@dataclass(frozen=True)
class Plain(Kind):
    """Any shape whose cells are strings, for the shapes that no shipped kind has."""

    form: shapes.Shape

    @property
    def shape(self):
        return self.form

    def read(self, text, circumstances):
        entries = tuple(re.findall(r"\w+", text))
        if isinstance(self.form, shapes.Grid):
            width = self.form.columns
            entries = tuple(entries[start : start + width] for start in range(0, len(entries), width))
        return Readings((Reading(entries if isinstance(self.form, shapes.List | shapes.Grid) else text),))

    def compare(self, typed, right, tolerance):
        return RIGHT if typed == right else Verdict(0)

    def text(self, value):
        return ", ".join(shapes.entries_of(self.form, value))

    def slip(self, value, rng):
        if isinstance(value, tuple):
            return self.slip(value[0], rng), *value[1:]
        return {"plus": "minus", "zero": "plus", "minus": "zero"}.get(value) or value.translate(SWAP)

    def hint(self):
        return "As it is."


SWAP = str.maketrans("xyz", "yzx")
LETTERS = shapes.Word(3, alphabet="xyz")


def sign(rng):
    return rng.choice(SIGNS)


def letters(rng):
    return "".join(rng.choices("xyz", k=3))


CASES = [
    *DRAWS,
    (Plain(shapes.Choice(SIGNS)), sign),
    (Plain(LETTERS), letters),
    (Plain(shapes.List(shapes.Choice(SIGNS), 3)), several(3, sign)),
    (Plain(shapes.List(LETTERS, 2, labels=("a", "b"))), several(2, letters)),
    (Plain(shapes.List(LETTERS, max_count=4)), several(3, letters)),
    (Plain(shapes.Grid(LETTERS, 2, 3)), several(2, several(3, letters))),
]
each_kind = pytest.mark.parametrize(("kind", "draw"), CASES, ids=[type(kind).__name__ for kind, _ in CASES])


def through_the_sheet(kind, value, right):
    plan = plan_for("1.answer", kind.shape, TOLERANCE)
    if isinstance(kind.shape, shapes.Line):
        assert plan is None
        return kind.text(value)
    return transcript(plan.field, marks_for(plan.field, kind.shape, value))


def through_the_web_form(kind, value, right):
    field = Field("answer", (), kind, control_for(kind), ())
    typed = [str(entry) for entry in value] if field.control.boxes else [kind.text(value)]
    if field.control.style == "ticks":
        typed = list(value)
    if field.control.options:
        assert set(typed) <= dict(field.control.options).keys()
    text = field.text(typed)
    assert field.boxes(text) == typed
    assert not preview(field, text).doubtful
    return text


def moodle_gaps(kind, value):
    field = field_for(kind, [Known(value)], TOLERANCE) or text_field(kind, value)
    return extract("".join(gap.source(1) for gap in field.gaps))[1]


def through_moodle(kind, value, right):
    typed = [gap.right for gap in moodle_gaps(kind, value)]
    shares = [gap.share(text) for gap, text in zip(moodle_gaps(kind, right), typed, strict=True)]
    assert (min(shares) == 1) == (value == right)
    return joined_gaps(kind, typed)


def through_the_simulator(kind, value, right):
    return kind.informal_text(value)


def score(kind, text, right):
    return kind.compare(kind.read(text, Circumstances()).options[0].value, right, TOLERANCE).score


@each_kind
@pytest.mark.parametrize(
    "channel", [through_the_sheet, through_the_web_form, through_moodle, through_the_simulator]
)
def test_a_right_answer_stays_right_and_a_slip_stays_wrong(channel, kind, draw):
    rng = Random(5)
    for _ in range(10):
        right = draw(rng)
        assert score(kind, channel(kind, right, right), right) == 1, right
        slip = kind.slip(right, rng)
        assert score(kind, channel(kind, slip, right), right) < 1, (right, slip)


@each_kind
def test_the_printed_key_tells_a_right_answer_from_a_slip(kind, draw):
    rng = Random(6)
    right = draw(rng)
    pages = [
        pdf_text(to_pdf(Document("", answer_blocks(rich("Answer"), Part("answer", kind, value)))))
        for value in (right, kind.slip(right, rng))
    ]
    assert pages[0] != pages[1]
