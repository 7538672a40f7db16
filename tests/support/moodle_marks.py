"""Simulated attempts at an exported question, marked by the stand-in for Moodle and by `grade`."""

from dataclasses import dataclass
from random import Random

from infoexam import export_moodle, grade
from infoexam.exam.key import read_key
from infoexam.moodle.index import CODE, read_index
from tests.support.exams import exam_file
from tests.support.moodle import import_bank, responses, write_csv

MARKS = 10
_FLIP = str.maketrans("01", "10")


@dataclass
class Marked:
    case: str
    part: str
    moodle: float
    ours: float
    state: str


def wrong(box):
    if box.type == "MULTICHOICE":
        return min(box.choices, key=lambda choice: choice.share).answer
    return "-76543.21" if box.type == "NUMERICAL" else "zzz"


def slipped(box, rng):
    """One bit flipped, or a number that is a twentieth out."""
    if box.type == "NUMERICAL":
        value = float(box.right)
        return f"{value + 1:.0f}" if box.choices[0].answer.endswith(":0") else f"{value * 1.05 or 0.05:.6f}"
    if box.type == "MULTICHOICE" or not (places := [at for at, each in enumerate(box.right) if each in "01"]):
        return wrong(box)
    at = rng.choice(places)
    return box.right[:at] + box.right[at].translate(_FLIP) + box.right[at + 1 :]


def attempts(question, gaps, rng):
    """The case, the part that is spoiled, and what is typed in each box. Only the key has working."""
    boxes, right = question.boxes[: len(gaps)], question.right
    rest = right[len(gaps) :]  # release 1.0.0 ended each question with a menu

    def spoiled(places, spoil, working=""):
        typed = [spoil(box) if at in places else box.right for at, box in enumerate(boxes)]
        return [text if box.weight else working for text, box in zip(typed, boxes, strict=True)] + rest

    yield "key", "", right
    numbers = [at for at, box in enumerate(boxes) if box.type == "NUMERICAL"]
    yield (
        "key with decimal commas",
        "",
        spoiled(numbers, lambda box: box.right.replace(".", ","), working="-"),
    )
    yield "all wrong", "", spoiled(range(len(boxes)), wrong)
    for part in dict.fromkeys(name for name, box in zip(gaps, boxes, strict=True) if box.weight):
        own = [at for at, name in enumerate(gaps) if name == part]
        yield "one part wrong", part, spoiled(own, wrong)
        yield "one slip", part, spoiled([rng.choice(own)], lambda box: slipped(box, rng))


def marked_both_ways(folder, template, style, count=1):
    """The bank, its questions, and the marks of each attempt."""
    text = f"seed: a secret\nstyle: {style}\nquestions: [{{template: {template}, marks: {MARKS}}}]\n"
    bank = export_moodle(exam_file(folder, text), folder / "bank.xml", count=count)
    questions, index, rng = import_bank(bank.file), read_index(bank.folder, read_key(bank.folder)), Random(1)
    tried = [
        (question, *attempt)
        for question in questions
        if question.boxes
        for attempt in attempts(question, index[CODE.search(question.text)[0]].gaps, rng)
    ]
    if not tried:
        return bank, questions, []
    rows = responses(
        [(f"S{n}", [(question, typed)]) for n, (question, *_, typed) in enumerate(tried)],
        ("Question", "Response"),
    )
    totals = grade(bank.folder, write_csv(folder / "responses.csv", rows), feedback=False).totals
    return (
        bank,
        questions,
        [
            Marked(case, part, MARKS * question.share(typed), totals[f"S{n}"], question.state(typed))
            for n, (question, case, part, typed) in enumerate(tried)
        ],
    )
