"""``key.pdf``: the marking scheme, then every paper's answers in a few lines."""

from collections.abc import Iterator, Sequence

from infoexam.document.inline import Emphasis, LineBreak, Rich, joined, rich, strong
from infoexam.document.model import Block, Document, Heading, Items, Paragraph, Table
from infoexam.document.tabular import CellLike, table
from infoexam.exam.heading import Copy, exam_document, head
from infoexam.exam.key import Item, Key, column, worked_of
from infoexam.exam.mark_rounding import rounding_rule
from infoexam.exam.model import Exam, Question, total_marks
from infoexam.generator.choice_rules import choice_rules
from infoexam.generator.papers import number_rule, problems_of
from infoexam.generator.rubrics_pdf import RUBRICS_FILE, is_theory, parts_with_rubrics
from infoexam.sheets.printing.sheet import has_bubbles
from infoexam.templates.authoring.method import SLIP_COST
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.printed_answer import answer_on_one_line
from infoexam.templates.authoring.solution_layout import WORKING, Worked

Forms = dict[str, list[Item]]
"""By question id, one item for each marking scheme: a pool has several, and so has a theory question."""


def question_forms(key: Key) -> Forms:
    """Find the different forms that each question takes on the papers."""
    forms: dict[str, dict[object, Item]] = {question.id: {} for question in key.exam.questions}
    for _, paper in sorted(key.papers.items()):
        for question_id, item in paper.items.items():
            # The data matters only where an examiner needs a model answer for it.
            data = tuple(item.given.items()) if is_theory(key.exam, item) else ()
            form = item.template, tuple(item.marks.items()), data
            forms[question_id].setdefault(form, item)
    return {question_id: list(items.values()) for question_id, items in forms.items()}


def scheme_document(exam: Exam, forms: Forms) -> Document:
    """The key's first pages: each part's marks, the rules of marking, and any model answers."""
    rows: list[list[CellLike]] = []
    model_answers: list[Block] = []
    for question in exam.questions:
        items = [] if question.withdrawn else forms[question.id]
        problems = [worked_of(exam, item) for item in items]
        marks = marks_text(question.marks) if question in exam.standing else "–"
        rows.append([question.number, _scheme_cell(problems), marks, question.co, question.level])
        for item, worked in zip(items, problems, strict=True):
            if is_theory(exam, item):
                heading = Heading(rich(f"Model answer to question {question.number}"), 2)
                model_answers += [heading, *worked.question(), *worked.solution()]
    blocks = (
        *head(exam, "Key and marking scheme"),
        Heading(rich("Marking scheme"), 2),
        table(
            ["No.", "Parts and their marks", "Marks", "CO", "Level"],
            rows,
            align="clccc",
            widths=(0.08, 0.61, 0.11, 0.1, 0.1),
        ),
        Items(tuple((Paragraph(rich(rule), small=True),) for rule in _rules(exam, forms))),
        *_outcome_table(exam),
        *model_answers,
    )
    return exam_document(exam, "Key", blocks)


def marked_by_hand(exam: Exam, forms: Forms) -> list[str]:
    """The columns of the parts that an examiner marks, with a remark on those that need not be if typed."""
    found: dict[str, None] = {}
    for question in exam.questions:
        for item in [] if question.withdrawn else forms[question.id]:
            worked = worked_of(exam, item)
            for name in (name for name, marks in item.marks.items() if marks):
                kind, heading = worked.problem.parts[name].kind, column(question, name)
                if kind.by_hand:
                    found[heading] = None
                elif exam.answer_sheet and not has_bubbles(question, worked, name, exam):
                    found[f"{heading} (unless it is typed)"] = None
    return list(found)


def _scheme_cell(problems: Sequence[Worked]) -> Rich:
    """The title and the parts' marks for each form of a question; a withdrawn one has no forms."""
    if not problems:
        return rich("Withdrawn")
    schemes = dict.fromkeys(map(_scheme, problems))
    return joined(rich(LineBreak(), Emphasis(rich("or")), " "), schemes)


def _scheme(worked: Worked) -> Rich:
    shares = [rich(worked.caption(part), worked.bracket(part)) for part in worked.scored]
    lines = [strong(worked.problem.title), joined("; ", shares)]
    if worked.checkpoints:
        labels = joined("; ", map(worked.label, worked.checkpoints))
        lines.append(rich(Emphasis(rich(f"{WORKING}:")), " ", labels))
    return joined(LineBreak(), lines)


def _rules(exam: Exam, forms: Forms) -> Iterator[str]:
    """The rules that an examiner needs beside the answers."""
    rules: dict[str, list[str]] = {}
    for question in exam.standing:
        rules.setdefault(number_rule(question.tolerance), []).append(question.number)
    for rule, numbers in rules.items():
        where = f" in {', '.join(numbers)}" if len(rules) > 1 else ""
        yield f"A number{where} is right when it is less than one unit out at {rule}."
    share = "its marks" if exam.follow_through == 1 else f"{exam.follow_through:.0%} of its marks"
    yield f"A part that follows rightly from the student’s own earlier slip earns {share}."
    if any(item.checkpoints for question in exam.standing for item in forms[question.id]):
        yield (
            f"{WORKING} has no marks of its own. Where it shows that a wrong answer comes from one slip, "
            f"that part keeps {1 - SLIP_COST:.0%} of its marks."
        )
    standing = [question for question in exam.standing if not question.withdrawn]
    yield from choice_rules(exam, {q.id: [worked_of(exam, item) for item in forms[q.id]] for q in standing})
    asked = (question for question in exam.questions if not question.withdrawn)
    if any(parts_with_rubrics(exam, item) for question in asked for item in forms[question.id]):
        yield f"For a part marked “by hand”, {RUBRICS_FILE} has each paper’s model answer and rubric."
    if exam.round_marks:
        yield rounding_rule(exam.round_marks)
    yield (
        "Where an answer is marked †, others may be right too. The command “infoexam check” judges "
        "any of them."
    )


def _outcome_table(exam: Exam) -> Iterator[Block]:
    """Marks by course outcome and level, if any question has either."""
    questions = [question for question in exam.standing if not question.withdrawn]
    if not any(question.co or question.level for question in questions):
        return
    levels = sorted({question.level for question in questions})

    def totals(among: Sequence[Question]) -> list[str]:
        """At each level, and then in all."""
        sums = [total_marks(each for each in among if each.level == level) for level in levels]
        sums.append(total_marks(among))
        return [marks_text(marks) if marks else "–" for marks in sums]

    rows: list[list[CellLike]] = []
    for outcome in sorted({question.co for question in questions}):
        *by_level, in_all = totals([question for question in questions if question.co == outcome])
        rows.append([outcome or "None", *by_level, strong(in_all)])
    rows.append([strong("Total"), *map(strong, totals(questions))])
    yield Heading(rich("Marks by course outcome and level"), 2)
    yield table(["Outcome", *(level or "None" for level in levels), "Total"], rows)
    if round(total_marks(questions), 2) != exam.max_marks:
        note = Emphasis(rich("Every question is counted, also where a student has a choice."))
        yield Paragraph((note,), centred=True, small=True)


def answers_document(batch: Sequence[Copy]) -> Document:
    """The pages of the key that hold these papers' answers, in a table for each."""
    blocks: list[Block] = []
    for copy in batch:
        blocks += [Heading(rich(f"{copy.label}\u2003{copy.name}"), 3), _answer_table(copy)]
    span = batch[0].label
    if len(batch) > 1:
        span += f" to {batch[-1].label}"
    return exam_document(batch[0].exam, f"Key · {span}", tuple(blocks))


def _answer_table(copy: Copy) -> Table:
    rows: list[list[CellLike]] = []
    problems = problems_of(copy)
    for question in copy.exam.questions:
        if worked := problems.get(question.id):
            by_hand = parts_with_rubrics(copy.exam, copy.paper.items[question.id])
            answers = [_labelled_answer(worked, name, name in by_hand) for name in worked.in_printed_order]
            rows.append([question.number, joined(";\u2002", answers)])
    return table(None, rows, align="cl", widths=(0.08, 0.92))


def _labelled_answer(worked: Worked, name: str, by_hand: bool) -> Rich:
    """One part's answer on one line, with a dagger if others may be right too."""
    part = worked.problem.parts[name]
    answer = rich("(by hand)") if by_hand else answer_on_one_line(part)
    dagger = "\u00a0†" if part.judge or part.alternatives else ""
    label = Emphasis(worked.label(name))
    if name in worked.checkpoints:
        return rich("(working: ", label, " ", answer, dagger, ")")
    return rich(f"{worked.numeral(name)}\u00a0".lstrip(), label, " ", answer, dagger)
