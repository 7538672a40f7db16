"""Tells the lecturer of each decision that may not do what they meant.

A file that is typed by hand needs the care that an answers file gets. The cases are listed in
docs/marking.md.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path

from infoexam.errors import some
from infoexam.files.tables.cells import Row
from infoexam.grading.decision_basis import UNDECIDED, parse_basis
from infoexam.grading.decision_check import BASIS, COLUMNS, Decider, marks_in
from infoexam.grading.overrides import OVERRIDES_FILE, Decision, DecisionFile, Place, place_of
from infoexam.grading.review_csv import REVIEW_FILE
from infoexam.grading.script import Adjustment, Override
from infoexam.grading.submissions.model import Notice, quoted
from infoexam.grading.submissions.student_finder import StudentFinder
from infoexam.templates.authoring.numerals import marks_text

NOTICE_KIND = "decision"
MOST_NAMED = 12

_MAXIMUM_HEADINGS = ("max", "maximum", "maxmarks", "outof")
_AFTER_A_DECIMAL_COMMA = ("5", "25", "50", "75")
_OTHER_ENDINGS = (".xlsx", ".xls", ".ods", ".numbers", ".txt", ".csv.csv", ".csv.txt")


DecidedRows = Sequence[tuple[Row, Decision | None]]


def notices_on_file(path: Path, file: DecisionFile, rows: DecidedRows, decider: Decider) -> Iterator[Notice]:
    """What looks mistyped in one file of decisions: in the file as a whole, in a row, or between rows."""
    for message in (*file.table.warnings, *_saved_as_something_else(path), *_heading_faults(file)):
        yield _notice("", message)
    for row, decision in rows:
        cells = file.cells(row)
        faults = [*_misplaced_cells(file, row, decision), *_unread_marks(cells, decision, decider)]
        if decision and decision.student:
            faults += _doubtful_id(cells, decision, decider.directory)
        if isinstance(decision, Adjustment) and not decision.reason:
            faults.append(f'the {decision.kind} counts, but has no reason; put one under "comment"')
        student = decision.student if decision else cells.get("id", "")
        for fault in faults:
            yield _notice(student, f"{file.table.place(row.line)}: {fault}")
    yield from _conflicts(file, rows)
    yield from _repeated_adjustments(file, rows)


def notices_on_effects(
    kept: Sequence[Override], fresh: Sequence[Override], standing: Sequence[Override], decider: Decider
) -> Iterator[Notice]:
    """Which decisions were replaced, were rescaled or do not count.

    Those `kept` in ``overrides.csv`` and those `fresh` from ``review.csv`` together give the `standing` ones.
    """
    yield from _replaced(kept, fresh)
    yield from _rescaled(standing, decider)
    yield from _without_effect(standing, decider)


def _notice(student: str, message: str) -> Notice:
    return Notice(NOTICE_KIND, student, message)


def _saved_as_something_else(path: Path) -> Iterator[str]:
    for ending in _OTHER_ENDINGS:
        other = path.with_name(path.stem + ending)
        if other.is_file():
            yield f"{other.name} was not read; decisions count only in {path.name}, so save them there as CSV"


def _heading_faults(file: DecisionFile) -> Iterator[str]:
    absent = [name for name in COLUMNS if name not in file.names]
    for column, name in enumerate(file.names):
        if not any(row.cell(column).text for row in file.rows):
            continue
        heading = f"{file.table.place(file.header.line)}: the column {quoted(file.header.texts[column])}"
        if name in COLUMNS:
            if name in file.names[column + 1 :]:
                yield f"{heading} is there twice; where both are filled, the later counts"
        elif meant := get_close_matches(name, absent, n=1):
            yield f'{heading} was not read; did you mean "{meant[0]}"?'


def _misplaced_cells(file: DecisionFile, row: Row, decision: Decision | None) -> Iterator[str]:
    """A comma too many or too few moves every cell after it."""
    cells = file.cells(row)
    headed = {column for column, name in enumerate(file.names) if name}
    beyond = row.filled(column for column in range(len(row.cells)) if column not in headed)
    if beyond:
        yield f"{quoted(beyond[0])} is under no heading, and was not read; put quotes round any comma"
    marks, comment, part = (cells.get(name, "") for name in ("marks", "comment", "part"))
    if decision is None and comment:
        yield f"the comment {quoted(comment)} has no marks beside it, so it was not used"
    elif decision is None and re.fullmatch(r"[+-]?[\d.,]+%?", part):
        yield f'"{part}" is under "part", and there are no marks; for a whole question, leave "part" empty'
    elif marks.lstrip("+-").isdecimal() and comment.rstrip("% ") in _AFTER_A_DECIMAL_COMMA:
        yield f"this gives {marks} marks and the comment {comment}; write {marks}.{comment} with a point"


def _unread_marks(cells: Mapping[str, str], decision: Decision | None, decider: Decider) -> Iterator[str]:
    """Marks, or a maximum, typed into a column that is not read."""
    basis = parse_basis(cells.get(BASIS, ""))
    if basis and not decision:
        awarded = marks_in(cells.get("awarded", ""))
        as_written = marks_in(basis.marks.removeprefix(UNDECIDED))
        if awarded is not None and awarded != as_written:
            yield f'{cells["awarded"]} was typed over "awarded", and was not used; type it under "marks"'
    if isinstance(decision, Override) and not basis:
        typed = next((cells[name] for name in _MAXIMUM_HEADINGS if name in cells), "")
        maximum = decider.maximum(decision)
        if marks_in(typed) not in (None, maximum):
            yield f"its maximum is {typed}, but the marks count as they are, out of {marks_text(maximum)}"


def _doubtful_id(cells: Mapping[str, str], decision: Decision, directory: StudentFinder) -> Iterator[str]:
    for student in directory.exactly(decision.student):
        if other := directory.better_named(cells.get("name", ""), student):
            yield f"it gives the id of {student.label} but the name of {other.label}; the id counts"
        # Excel drops leading zeros whenever it saves the file, so that much is no news.
        if not directory.exactly(cells["id"]) and cells["id"] != student.id.lstrip("0"):
            yield f"{quoted(cells['id'])} was read as {student.id}"


def _conflicts(file: DecisionFile, rows: DecidedRows) -> Iterator[Notice]:
    """Rows that decide one part differently."""
    by_place: dict[Place, list[tuple[int, Override]]] = defaultdict(list)
    for row, decision in rows:
        if isinstance(decision, Override):
            by_place[place_of(decision)].append((row.line, decision))
    for rivals in by_place.values():
        effects = {(decision.marks, decision.answer) for _, decision in rivals}
        if len(effects) > 1:
            last_line, last = rivals[-1]
            said = " but ".join(f"line {line} gives {_effect(each)}" for line, each in rivals[:MOST_NAMED])
            yield _notice(
                last.student,
                f"{file.table.name}: for {last.student} in {_where(last)}, {said}. "
                f"Line {last_line} counts; keep just the one that you mean",
            )


def _repeated_adjustments(file: DecisionFile, rows: DecidedRows) -> Iterator[Notice]:
    lines: dict[Adjustment, list[str]] = defaultdict(list)
    for row, decision in rows:
        if isinstance(decision, Adjustment):
            lines[decision].append(str(row.line))
    for adjustment, found in lines.items():
        if len(found) > 1:
            who = adjustment.student or "the class"
            yield _notice(
                adjustment.student,
                f"{file.table.name}: lines {some(found, MOST_NAMED)} give {who} "
                f"the same {adjustment.kind}. Each counts; delete any that is there by mistake",
            )


def _replaced(kept: Sequence[Override], fresh: Sequence[Override]) -> Iterator[Notice]:
    """A row that was typed by hand may be newer than the review file that overrules it."""
    by_hand = {place_of(each): each for each in kept if not each.seen}
    for new in fresh:
        old = by_hand.get(place_of(new))
        if old and _effect(old) != _effect(new):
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
    whole_questions = {place_of(each) for each in overrides if not each.part}
    students: dict[str, list[str]] = defaultdict(list)
    for each in overrides:
        question = decider.question(each.question)
        if question.withdrawn:
            cause = "the question is withdrawn"
        elif decider.is_dropped(each.student, question, each.part):
            cause = "that part is no longer asked"
        elif each.part and place_of(each)._replace(part="") in whole_questions:
            cause = "you also marked the whole question"
        else:
            continue
        students[f"Your decision on {_where(each)} does not count, since {cause}"].append(each.student)
    for message, listed in students.items():
        only_student = listed[0] if len(listed) == 1 else ""
        yield _notice(only_student, f"{message}: {some(listed, MOST_NAMED)}")


def _where(decision: Override) -> str:
    if decision.part:
        return f"question {decision.question} ({decision.part})"
    return f"question {decision.question}"


def _effect(decision: Override) -> str:
    return quoted(decision.answer) if decision.marks is None else marks_text(decision.marks)
