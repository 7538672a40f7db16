"""``key.pdf``: the marking scheme, then every paper's answers in a few lines."""

from collections.abc import Iterator, Sequence

from infoexam.document.inline import Emphasis, LineBreak, Rich, Text, rich, strong
from infoexam.document.model import Block, Document, Heading, Items, Paragraph, Table
from infoexam.document.tabular import CellLike, table
from infoexam.exam.heading import Copy, exam_document, head
from infoexam.exam.key import Item, Key, worked_of
from infoexam.exam.model import Exam
from infoexam.generator.papers import number_rule, problems_of
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.printed_answer import answer_inline
from infoexam.templates.authoring.solution_layout import Worked

Forms = dict[str, list[Item]]


def question_forms(key: Key) -> Forms:
    """By question id, one item for each marking scheme: a pool has several, and so has a theory question."""
    forms: dict[str, dict[object, Item]] = {question.id: {} for question in key.exam.questions}
    for _, paper in sorted(key.papers.items()):
        for identity, item in paper.items.items():
            form = item.template, tuple(item.marks.items()), tuple(item.given.items()) if item.by_hand else ()
            forms[identity].setdefault(form, item)
    return {identity: list(items.values()) for identity, items in forms.items()}


def scheme_document(exam: Exam, forms: Forms) -> Document:
    rows: list[list[CellLike]] = []
    model_answers: list[Block] = []
    for question in exam.questions:
        schemes = [] if question.withdrawn else [worked_of(exam, item) for item in forms[question.id]]
        lines = dict.fromkeys(
            rich(strong(each.problem.title), LineBreak(), _shares(each)) for each in schemes
        )
        scheme = rich(*(rich(LineBreak(), line) for line in lines))[1:] or rich("Withdrawn")
        marks = marks_text(question.marks) if question in exam.standing else "–"
        rows.append([question.number, scheme, marks, question.co, question.level])
        for worked in (each for each, item in zip(schemes, forms[question.id], strict=False) if item.by_hand):
            model_answers += [Heading(rich(f"Model answer to question {question.number}"), 2)]
            model_answers += [*worked.question(), *worked.solution()]
    blocks = (
        *head(exam, "Key and marking scheme"),
        Heading(rich("Marking scheme"), 2),
        table(
            ["No.", "Parts and their marks", "Marks", "CO", "Level"],
            rows,
            align="clccc",
            widths=(0.08, 0.61, 0.11, 0.1, 0.1),
        ),
        Items(tuple((Paragraph(rich(rule), small=True),) for rule in _rules(exam))),
        *_blueprint(exam),
        *model_answers,
    )
    return exam_document(exam, "Key", blocks)


def _shares(worked: Worked) -> Rich:
    return rich(
        *(rich("; ", worked.label(part), f"\u00a0[{marks_text(m)}]") for part, m in worked.marks.items())
    )[1:]


def _rules(exam: Exam) -> Iterator[str]:
    rules: dict[str, list[str]] = {}
    for question in exam.standing:
        rules.setdefault(number_rule(question.tolerance), []).append(question.number)
    for rule, numbers in rules.items():
        where = f" in {', '.join(numbers)}" if len(rules) > 1 else ""
        yield f"A number{where} is right when it is less than one unit out at {rule}."
    share = "its marks" if exam.follow_through == 1 else f"{exam.follow_through:.0%} of its marks"
    yield f"A part that follows rightly from the student’s own earlier slip earns {share}."
    yield (
        "Where an answer is marked †, others may be right too. The command “infoexam check” judges "
        "any of them."
    )


def _blueprint(exam: Exam) -> Iterator[Block]:
    """Marks by course outcome and level."""
    questions = [question for question in exam.standing if not question.withdrawn]
    if not any(question.co or question.level for question in questions):
        return
    outcomes, levels = sorted({q.co for q in questions}), sorted({q.level for q in questions})

    def total(outcome: str | None, level: str | None) -> str:
        marks = sum(q.marks for q in questions if outcome in (None, q.co) and level in (None, q.level))
        return marks_text(marks) if marks else "–"

    rows: list[list[CellLike]] = [
        [outcome or "None", *(total(outcome, level) for level in levels), strong(total(outcome, None))]
        for outcome in outcomes
    ]
    rows.append([strong("Total"), *(strong(total(None, level)) for level in (*levels, None))])
    yield Heading(rich("Marks by course outcome and level"), 2)
    yield table(["Outcome", *(level or "None" for level in levels), "Total"], rows)
    if round(sum(question.marks for question in questions), 2) != exam.max_marks:
        yield Paragraph(
            (Emphasis(rich("Every question is counted, also where a student has a choice.")),), True, True
        )


def answers_document(batch: Sequence[Copy]) -> Document:
    blocks: list[Block] = []
    for copy in batch:
        blocks += [Heading(rich(f"{copy.label}\u2003{copy.name}"), 3), _answers(copy)]
    span = batch[0].label + f" to {batch[-1].label}" * (len(batch) > 1)
    return exam_document(batch[0].exam, f"Key · {span}", tuple(blocks))


def _answers(copy: Copy) -> Table:
    rows: list[list[CellLike]] = []
    problems = problems_of(copy)
    for question in copy.exam.questions:
        if (worked := problems.get(question.id)) is None:
            continue
        pieces = []
        for part in (worked.problem.parts[name] for name in worked.marks):
            shown = (
                rich("see the model answer") if part.kind.by_hand else answer_inline(part.kind, part.answer)
            )
            shown = tuple(Text(", ") if isinstance(each, LineBreak) else each for each in shown)
            dagger = "\u00a0†" * bool(part.judge or part.alternatives)
            pieces.append(rich(";\u2002", Emphasis(worked.label(part.name)), " ", shown, dagger))
        rows.append([question.number, rich(*pieces)[1:]])
    return table(None, rows, align="cl", widths=(0.08, 0.92))
