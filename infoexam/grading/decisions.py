"""All of the lecturer's decisions on a class, with a notice for each that may not do what was meant."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path

from infoexam.errors import some
from infoexam.exam.key import KEY_FILE, Key, read_key
from infoexam.exam.model import Exam
from infoexam.files.output.staging import locked
from infoexam.files.tables.cells import Row
from infoexam.grading.decision_basis import UNDECIDED, parse_basis
from infoexam.grading.decision_check import BASIS, COLUMNS, Decider, marks_in
from infoexam.grading.overrides import (
    OVERRIDES_FILE,
    DecisionFile,
    Place,
    place_of,
    read_decision_file,
    record_maxima,
)
from infoexam.grading.review_csv import REVIEW_FILE
from infoexam.grading.script import Override
from infoexam.grading.submissions.model import Collected, Notice, quoted
from infoexam.grading.submissions.student_finder import StudentFinder
from infoexam.templates.authoring.numerals import marks_text

MOST_NAMED = 12

_KIND = "decision"
_MAXIMUM_HEADINGS = ("max", "maximum", "maxmarks", "outof")
_AFTER_A_DECIMAL_COMMA = ("5", "25", "50", "75")
_OTHER_ENDINGS = (".xlsx", ".xls", ".ods", ".numbers", ".txt", ".csv.csv", ".csv.txt")


@dataclass(frozen=True)
class Decisions:
    """`fresh` are those of the `overrides` that are still only in ``review.csv``."""

    overrides: list[Override]
    fresh: list[Override]
    notices: list[Notice]

    def noted_in(self, collected: Collected) -> Collected:
        return replace(collected, notices=self.among(collected.notices))

    def among(self, notices: Sequence[Notice]) -> tuple[Notice, ...]:
        """The notices, with these in place of any earlier ones on decisions."""
        return (*(notice for notice in notices if notice.kind != _KIND), *self.notices)


def read_decisions(exam_folder: Path, results: Path, key: Key) -> Decisions:
    decider, notices = Decider(key), list[Notice]()
    kept = _checked(exam_folder / OVERRIDES_FILE, decider, notices)
    fresh = _checked(results / REVIEW_FILE, decider, notices)
    standing = list({place_of(each): each for each in (*kept, *fresh)}.values())
    notices += [*_replaced(kept, fresh), *_rescaled(standing, decider), *_without_effect(standing, decider)]
    return Decisions(standing, fresh, notices)


def before_marks_change(exam_folder: Path, exam: Exam) -> None:
    """If building `exam` over the folder may change a maximum, keep what each mark was given out of."""
    paths = [exam_folder / OVERRIDES_FILE, exam_folder / "results" / REVIEW_FILE]
    if not (exam_folder / KEY_FILE).exists() or not any(path.exists() for path in paths):
        return
    key = read_key(exam_folder)
    before = {question.id: (question.marks, question.parts) for question in key.exam.questions}
    if any(before.get(each.id) not in (None, (each.marks, each.parts)) for each in exam.questions):
        with locked(exam_folder):
            for path in paths:
                record_maxima(path, key)


def _notice(student: str, message: str) -> Notice:
    return Notice(_KIND, student, message)


def _checked(path: Path, decider: Decider, notices: list[Notice]) -> list[Override]:
    """A file that is typed by hand needs the care that an answers file gets."""
    file = read_decision_file(path)
    rows = file.decisions(decider)
    notices += [_notice("", message) for message in (*file.table.warnings, *_file_faults(path, file))]
    lines: dict[Place, list[tuple[int, Override]]] = defaultdict(list)
    for row, decision in rows:
        cells = file.cells(row)
        student = decision.student if decision else cells.get("id", "")
        faults = list(_misplaced_cells(file, row, decision))
        faults += _other_marks(cells, decision, decider)
        if decision:
            faults += _doubtful_id(cells, decision, decider.directory)
            lines[place_of(decision)].append((row.line, decision))
        notices += [_notice(student, f"{file.table.place(row.line)}: {fault}") for fault in faults]
    for same in lines.values():
        if len({(decision.marks, decision.answer) for _, decision in same}) > 1:
            last, decision = same[-1]
            said = " but ".join(f"line {line} gives {_effect(each)}" for line, each in same[:MOST_NAMED])
            message = (
                f"{file.table.name}: for {decision.student} in {_where(decision)}, {said}. "
                f"Line {last} counts; keep just the one that you mean"
            )
            notices.append(_notice(decision.student, message))
    return [decision for _, decision in rows if decision]


def _file_faults(path: Path, file: DecisionFile) -> Iterator[str]:
    for other in (path.with_name(path.stem + ending) for ending in _OTHER_ENDINGS):
        if other.is_file():
            yield f"{other.name} was not read; decisions count only in {path.name}, so save them there as CSV"
    absent = [name for name in COLUMNS if name not in file.names]
    for column, name in enumerate(file.names):
        heading = f"{file.table.place(file.header.line)}: the column {quoted(file.header.texts[column])}"
        if not any(row.cell(column).text for row in file.rows):
            continue
        if name in COLUMNS and name in file.names[column + 1 :]:
            yield f"{heading} is there twice; where both are filled, the later counts"
        elif name not in COLUMNS and (meant := get_close_matches(name, absent, n=1)):
            yield f'{heading} was not read; did you mean "{meant[0]}"?'


def _misplaced_cells(file: DecisionFile, row: Row, decision: Override | None) -> Iterator[str]:
    """A comma too many or too few moves every cell after it."""
    cells = file.cells(row)
    headed = {column for column, name in enumerate(file.names) if name}
    if beyond := row.filled(column for column in range(len(row.cells)) if column not in headed):
        yield f"{quoted(beyond[0])} is under no heading, and was not read; put quotes round any comma"
    marks, comment, part = (cells.get(name, "") for name in ("marks", "comment", "part"))
    if decision is None and comment:
        yield f"the comment {quoted(comment)} has no marks beside it, so it was not used"
    elif decision is None and re.fullmatch(r"[\d.,]+", part):
        yield f'"{part}" is under "part", and there are no marks; for a whole question, leave "part" empty'
    elif marks.isdecimal() and comment in _AFTER_A_DECIMAL_COMMA:
        yield f"this gives {marks} marks and the comment {comment}; write {marks}.{comment} with a point"


def _other_marks(cells: Mapping[str, str], decision: Override | None, decider: Decider) -> Iterator[str]:
    """Marks, or a maximum, typed into a column that is not read."""
    basis = parse_basis(cells.get(BASIS, ""))
    awarded = marks_in(cells.get("awarded", ""))
    if basis and not decision and awarded not in (None, marks_in(basis.marks.removeprefix(UNDECIDED))):
        yield f'{cells["awarded"]} was typed over "awarded", and was not used; type it under "marks"'
    typed = next((cells[name] for name in _MAXIMUM_HEADINGS if name in cells), "")
    if decision and not basis and marks_in(typed) not in (None, maximum := decider.maximum(decision)):
        yield f"its maximum is {typed}, but the marks count as they are, out of {marks_text(maximum)}"


def _doubtful_id(cells: Mapping[str, str], decision: Override, directory: StudentFinder) -> Iterator[str]:
    for student in directory.exactly(decision.student):
        if other := directory.better_named(cells.get("name", ""), student):
            yield f"it gives the id of {student.label} but the name of {other.label}; the id counts"
        # Excel drops leading zeros whenever it saves the file, so that much is no news.
        if not directory.exactly(cells["id"]) and cells["id"] != student.id.lstrip("0"):
            yield f"{quoted(cells['id'])} was read as {student.id}"


def _where(decision: Override) -> str:
    return f"question {decision.question}" + (f" ({decision.part})" if decision.part else "")


def _effect(decision: Override) -> str:
    return quoted(decision.answer) if decision.marks is None else marks_text(decision.marks)


def _replaced(kept: Sequence[Override], fresh: Sequence[Override]) -> Iterator[Notice]:
    """A row that was typed by hand may be newer than the review file that overrules it."""
    by_hand = {place_of(each): each for each in kept if not each.seen}
    for new in fresh:
        if (old := by_hand.get(place_of(new))) and _effect(old) != _effect(new):
            comment = f" ({quoted(old.comment)})" if old.comment else ""
            yield _notice(
                new.student,
                f"For {new.student} in {_where(new)}, {REVIEW_FILE} gave {_effect(new)}, which has replaced "
                f"the {_effect(old)}{comment} in {OVERRIDES_FILE}",
            )


def _rescaled(overrides: Sequence[Override], decider: Decider) -> Iterator[Notice]:
    changes: dict[tuple[str, float], list[str]] = defaultdict(list)
    for each in overrides:
        if each.given:
            marks, out_of = map(marks_text, each.given)
            change = f"{each.student} from {marks} out of {out_of} to {_effect(each)}"
            changes[_where(each), decider.maximum(each)].append(change)
    for (where, maximum), listed in changes.items():
        yield _notice(
            "",
            f"The maximum of {where} is now {marks_text(maximum)}, so your marks were rescaled: "
            f'{some(listed, MOST_NAMED)}. To keep one as typed, clear its "{BASIS}" in {OVERRIDES_FILE}',
        )


def _without_effect(overrides: Sequence[Override], decider: Decider) -> Iterator[Notice]:
    whole = {place_of(each)[:2] for each in overrides if not each.part}
    students: dict[str, list[str]] = defaultdict(list)
    for each in overrides:
        question = decider.question(each.question)
        if question.withdrawn:
            cause = "the question is withdrawn"
        elif decider.is_dropped(each.student, question, each.part):
            cause = "that part is no longer asked"
        elif each.part and place_of(each)[:2] in whole:
            cause = "you also marked the whole question"
        else:
            continue
        students[f"Your decision on {_where(each)} does not count, since {cause}"].append(each.student)
    for message, listed in students.items():
        yield _notice(listed[0] if len(listed) == 1 else "", f"{message}: {some(listed, MOST_NAMED)}")
