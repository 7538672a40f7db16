"""A stand-in for Moodle, which imports a bank, marks each gap alone and writes a responses download.

It keeps to what Moodle's source does in question/type/multianswer (the grammar, the checks, the default mark
and the state), in the numerical and shortanswer types (matching) and in question/format/xml. The site is in
English, so a comma in a number separates thousands.
"""

import csv
import html
import re
from dataclasses import dataclass
from xml.etree import ElementTree

TYPES = ("NUMERICAL", "SHORTANSWER", "MULTICHOICE", "MULTIRESPONSE_H")


@dataclass
class Choice:
    share: float
    answer: str
    feedback: str


@dataclass
class Box:
    weight: int
    type: str
    choices: list

    def match(self, typed):
        return next((choice for choice in self.choices if self._fits(choice.answer, typed.strip())), None)

    def _fits(self, answer, typed):
        if self.type == "NUMERICAL":
            # Whatever follows the number is taken for a unit, so 3/8 is 3.
            number = re.match(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", re.sub("[, ]", "", typed).lower())
            value, margin = map(float, answer.split(":"))
            return bool(number) and abs(float(number[0]) - value) <= margin + 1e-14
        pattern = ".*".join(map(re.escape, answer.split("*")))
        return bool(typed and re.fullmatch(pattern, typed, re.IGNORECASE))

    def share(self, typed):
        if self.type == "MULTIRESPONSE_H":  # the right boxes share the marks, and the sum is kept from 0 to 1
            rights = sum(choice.share > 0 for choice in self.choices)
            ticked = [choice.share for choice in self.choices if choice.answer in typed.split("; ")]
            return max(0, sum(share / rights if share > 0 else share for share in ticked))
        return choice.share if (choice := self.match(typed)) else 0

    @property
    def right(self):
        if self.type == "MULTIRESPONSE_H":
            return "; ".join(choice.answer for choice in self.choices if choice.share == 1)
        answer = next(choice.answer for choice in self.choices if choice.share == 1)
        return answer.split(":")[0] if self.type == "NUMERICAL" else answer


@dataclass
class Imported:
    category: str
    element: ElementTree.Element
    html: str
    boxes: list

    @property
    def text(self):
        return html.unescape(re.sub("<[^>]*>", "", self.html))

    @property
    def default_mark(self):
        """The import does not look at a cloze question's <defaultgrade>."""
        return sum(box.weight for box in self.boxes) or float(self.element.findtext("defaultgrade"))

    def state(self, typed):
        """It comes from the gaps' own states, whatever their weights."""
        shares = [box.share(text) for box, text in zip(self.boxes, typed, strict=True)]
        return "Correct" if min(shares) == 1 else "Partially correct" if any(shares) else "Incorrect"

    @property
    def paper(self):
        return self.element.findtext("name/text").split()[2]

    @property
    def right(self):
        return [box.right for box in self.boxes]

    def share(self, typed):
        earned = sum(box.weight * box.share(text) for box, text in zip(self.boxes, typed, strict=True))
        return earned / sum(box.weight for box in self.boxes)


def _until(source, start, stops):
    end = start
    while source[end] not in stops or source[end - 1] == "\\":
        end += 1
    return html.unescape(source[start:end]).replace("\\}", "}").replace("\\#", "#"), end


def _choice(source, at):
    share, feedback = 0, ""
    if source[at] == "=":
        share, at = 1, at + 1
    elif source[at] == "%":
        end = source.index("%", at + 1)
        share, at = int(source[at + 1 : end]) / 100, end + 1
    answer, at = _until(source, at, "~#}")
    if source[at] == "#":
        feedback, at = _until(source, at + 1, "~}")
    assert answer.strip()
    return Choice(share, answer, feedback), at


def extract(source):
    """The text with a blank for each gap, and the gaps."""
    assert not re.search(r"\{#\d+\}", source), "this would be taken for the place of a gap"
    boxes = []
    while start := re.search(r"\{(\d*):([A-Z_]+):", source):
        box, at = Box(int(start[1]), start[2], []), start.end() - 1
        while source[at] != "}":
            choice, at = _choice(source, at + 1)
            box.choices.append(choice)
        assert box.type in TYPES
        assert any(choice.share == 1 for choice in box.choices)
        assert len(box.choices) >= (2 if box.type == "MULTICHOICE" else 1)
        for choice in box.choices if box.type == "NUMERICAL" else ():
            value, margin = choice.answer.split(":")
            assert set(value + margin) <= set("0123456789.e+-") and abs(float(value)) + float(margin) < 1e300
        boxes.append(box)
        source = f"{source[: start.start()]}_____{source[at + 1 :]}"
    return source, boxes


def import_bank(path):
    questions, category = [], None
    for element in ElementTree.parse(path).getroot():
        if element.get("type") == "category":
            category = element.findtext("category/text")
            continue
        text, boxes = extract(element.findtext("questiontext/text"))
        assert (element.get("type") == "cloze") == (sum(box.weight for box in boxes) > 0)
        questions.append(Imported(category, element, text, boxes))
    return questions


def summary(typed, form="part {}: {}"):
    return typed if isinstance(typed, str) else "; ".join(form.format(*each) for each in enumerate(typed, 1))


def responses(attempts, columns=("Question", "Response"), form="part {}: {}"):
    """A download's rows. An attempt is an id, and a list of questions with what was typed in each."""
    count = max(len(answers) for _, answers in attempts)
    rows = [["Last name", "First name", "ID number", "Email address", "Status", "Started", "Grade/10.00"]]
    rows[0] += [f"{name} {number}" for number in range(1, count + 1) for name in columns]
    for student, answers in attempts:
        row = ["Doe", f"Student {student}", student, f"{student}@x.edu", "Finished", "1 May 2027", "5.00"]
        for question, typed in answers:
            cells = {
                "Question": question.text,
                "Response": summary(typed, form),
                "Right answer": summary(question.right, form),
            }
            row += [cells[name] for name in columns]
        rows.append(row + ["-"] * (len(rows[0]) - len(row)))
    return rows


def write_csv(path, rows):
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(rows)
    return path
