"""A kind of answer that infoexam has never seen, defined here alone, works in every channel."""

import re
from dataclasses import dataclass

import pytest

import infoexam
from infoexam.extension import (
    RIGHT,
    Given,
    Kind,
    Part,
    Reading,
    Readings,
    Template,
    Unreadable,
    Verdict,
    bit_string,
    normalised,
    refuse_hedge,
    shapes,
    without_working,
)
from infoexam.templates.authoring import registry
from infoexam.web.app import practice_app
from tests.support.exams import exam_file, pdf_text, read_rows, roster_file
from tests.support.moodle import import_bank, responses, write_csv
from tests.support.serving import in_thread, words
from tests.support.sheets import Printed

HEX_DIGITS = "0123456789ABCDEF"


@dataclass(frozen=True)
class HexWord(Kind[str]):
    """A word of hexadecimal digits, such as a checksum."""

    length: int

    @property
    def shape(self):
        return shapes.Word(self.length, alphabet=HEX_DIGITS)

    def read(self, text, circumstances):
        text = normalised(text)
        refuse_hedge(text)
        word = without_working(text).replace(" ", "").removeprefix("0x").upper()
        if not word or word.strip(HEX_DIGITS):
            raise Unreadable("Use only the digits 0 to 9 and the letters A to F.")
        return Readings((Reading(word),))

    def compare(self, typed, right, tolerance):
        if typed == right:
            return RIGHT
        if len(typed) == len(right) and sum(a != b for a, b in zip(typed, right, strict=True)) == 1:
            return Verdict(0.5, "One digit is wrong.", near=True)
        return Verdict(0)

    def text(self, value):
        return value

    def slip(self, value, rng):
        return value[:-1] + rng.choice(HEX_DIGITS.replace(value[-1], ""))

    def hint(self):
        return f"{self.length} hexadecimal digits."


WORD = Given("word", "twelve bits", bit_string(12))


class ToHex(Template):
    id = "to-hex"
    title = "Hexadecimal"
    givens = (WORD,)
    part_names = ("digits",)

    @classmethod
    def draw(cls, draw):
        return {"word": draw.dice.bits(12)}

    def solve(self, given):
        self.word = given[WORD]

    def make_parts(self):
        yield Part("digits", HexWord(3), f"{int(self.word, 2):03X}")

    def second_method(self):
        word = self.parsed_givens()[WORD]
        return {"digits": "".join(HEX_DIGITS[int(word[i : i + 4], 2)] for i in (0, 4, 8))}

    def effort(self):
        return 3


EXAM = "seed: a\nquestions: [{template: to-hex, marks: 4, given: {word: '101100101111'}}]"
KEY, SLIP = "B2F", "B2E"


@pytest.fixture(scope="module", autouse=True)
def installed():
    """What the entry point of an installed package does."""
    listing = registry.Listing("to-hex", registry.ADDED_TOPIC, "Bits as hexadecimal", __name__, "ToHex")
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(registry.listings(), "to-hex", listing)
        yield


@pytest.fixture(scope="module")
def out(tmp_path_factory, installed):
    folder = tmp_path_factory.mktemp("hex")
    return infoexam.build(exam_file(folder, EXAM), folder / "out", roster=roster_file(folder, 4)).folder


def test_the_key_and_the_solution_print_it(out):
    assert KEY in pdf_text(out / "key.pdf")
    assert f"In hexadecimal: {KEY}" in pdf_text(out / "solutions" / "S001.pdf")
    assert {row["1.digits"] for row in read_rows(out / "key.csv")} == {KEY}


def test_it_is_filled_in_on_the_answer_sheet_and_scanned(out, tmp_path):
    for student, word in ("S001", KEY), ("S002", SLIP):
        sheet = Printed(out, student)
        sheet.fill("1.digits", word, HexWord(3).shape)
        sheet.save(tmp_path / "scans", student)
    totals = infoexam.grade(out, tmp_path / "scans", output=tmp_path / "results", feedback=False).totals
    assert (totals["S001"], totals["S002"]) == (4, 2)


@pytest.mark.parametrize(
    ("typed", "said"), [("CRC = 0xb２f.", "You have 5 / 5"), (SLIP, "One digit is wrong.")]
)
def test_it_is_typed_into_the_web_form(typed, said):
    form = {"given.word": "101100101111", "digits": typed, "action": "check"}
    with in_thread(practice_app()) as client:
        page = words(client.post("/practice/to-hex", data=form))
    assert "3 hexadecimal digits." in page
    assert re.search(r"Read as B2[EF] \(3 characters\)", page)
    assert said in page


def test_moodle_marks_it_and_its_responses_are_graded(tmp_path):
    bank = infoexam.export_moodle(exam_file(tmp_path, EXAM), tmp_path / "bank.xml", count=1)
    (question,) = import_bank(bank.file)
    assert [question.share([typed]) for typed in (KEY, SLIP, "000")] == [1, 0.5, 0]
    download = responses([("A", [(question, [KEY])]), ("B", [(question, [SLIP])])])
    graded = infoexam.grade(bank.folder, write_csv(tmp_path / "responses.csv", download), feedback=False)
    assert graded.totals == {"A": 4, "B": 2}


def test_a_simulated_class_answers_it(out, tmp_path):
    answers = infoexam.simulate(out, tmp_path / "class", seed=1)
    typed = {row["id"]: row["1.digits"] for row in read_rows(answers)}
    totals = infoexam.grade(out, answers, output=tmp_path / "results", feedback=False).totals
    assert KEY in typed.values()
    for student, text in typed.items():
        assert (totals[student] or 0) == (4 if text == KEY else 2 if text.startswith("B2") else 0)
