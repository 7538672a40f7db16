"""A question paper, and the same paper worked out."""

from collections.abc import Iterator, Mapping, Sequence

from infoexam.answers import Tolerance
from infoexam.document.inline import Emphasis, rich, strong
from infoexam.document.model import (
    Banner,
    Block,
    Document,
    Heading,
    Items,
    Paragraph,
    QuestionRow,
    QuestionTable,
)
from infoexam.errors import plural
from infoexam.exam.heading import Copy, exam_document, head
from infoexam.exam.key import worked_of
from infoexam.exam.model import Exam, Question, Section, Slot
from infoexam.generator.choice_rules import choice_rules
from infoexam.templates.authoring.numerals import marks_text
from infoexam.templates.authoring.solution_layout import WORKING, Worked, marks_note

Problems = Mapping[str, Worked]
"""One paper's problems, by question id."""

CHECKPOINT_RULE = f"{WORKING} can only help: a right answer needs none, and after a slip it saves most marks."
_WORDS = "no one two three four five six seven eight nine ten eleven twelve"


def _in_words(count: int) -> str:
    words = _WORDS.split()
    return words[count] if count < len(words) else str(count)


def problems_of(copy: Copy) -> dict[str, Worked]:
    """Solve and word each question on a paper that is not withdrawn."""
    problems = {}
    groups: dict[str, dict[str, Worked]] = {}
    for question in copy.exam.questions:
        if not question.withdrawn:
            worked = problems[question.id] = worked_of(copy.exam, copy.paper.items[question.id])
            if question.group:
                worked.follow(groups.setdefault(question.group, {}))
                groups[question.group][question.number] = worked
    return problems


def number_rule(tolerance: Tolerance) -> str:
    """How exact a number must be, in the words that students are told.

    >>> number_rule(Tolerance(figures=3, decimals=1))
    'three significant figures (or one decimal place, if that is fewer digits and does not give zero)'
    """
    figures = f"{_in_words(tolerance.figures)} significant {plural('figure', tolerance.figures)}"
    decimals = f"{_in_words(tolerance.decimals)} decimal {plural('place', tolerance.decimals)}"
    return f"{figures} (or {decimals}, if that is fewer digits and does not give zero)"


def instructions(exam: Exam, problems: Problems) -> list[str]:
    """What a student must know before starting: the choice, the number rule, and the lecturer's own lines."""
    lines = []
    if not exam.sections[0].title:  # a section with a title says this in its banner
        lines.append(_what_to_answer(*exam.layout[0]))
    lines += _number_rules(exam, problems)
    lines += choice_rules(exam, {name: [worked] for name, worked in problems.items()})
    if any(len(worked.scored) > 1 for worked in problems.values()):
        lines.append("The figures in square brackets are the marks for each part.")
    asks_for_working = any(worked.checkpoints for worked in problems.values())
    if asks_for_working:
        lines.append(CHECKPOINT_RULE)
    if any(
        worked.problem.parts[name].kind.is_drawing for worked in problems.values() for name in worked.scored
    ):
        lines.append("Make each drawing on paper, with your id and the question’s number, and hand it in.")
    if exam.answer_sheet:
        what = "final answers, and any working that has a field," if asks_for_working else "final answers"
        lines.append(f"Copy your {what} to the answer sheet at the end of this paper.")
    return [*lines, *exam.instructions]


def _number_rules(exam: Exam, problems: Problems) -> Iterator[str]:
    """A sentence for each tolerance that matters on this paper."""
    numbers_by_tolerance: dict[Tolerance, list[str]] = {}
    for question in exam.questions:
        worked = problems.get(question.id)
        if worked and any(worked.problem.parts[name].kind.is_rounded for name in worked.marks):
            numbers_by_tolerance.setdefault(question.tolerance, []).append(question.number)
    for tolerance, numbers in numbers_by_tolerance.items():
        where = ""
        if len(numbers_by_tolerance) > 1:
            where = f" in {plural('question', len(numbers))} {', '.join(numbers)}"
        yield (
            f"Give numbers{where} to {number_rule(tolerance)}. An error of less than one unit in the "
            "last place is allowed."
        )


def _what_to_answer(section: Section, slots: tuple[Slot, ...]) -> str:
    choices = [slot for slot in slots if len(slot) > 1]
    numbered_apart = [slot for slot in choices if slot[0][0].full_number != slot[1][0].full_number]
    if section.answer_any:
        count = _in_words(section.answer_any)
        only_one = " Of those joined by OR, only one counts." if numbered_apart else ""
        return (
            f"Answer any {count} full {plural('question', section.answer_any)}. If you answer more, "
            f"the best {count} will count.{only_one}"
        )
    if numbered_apart and len(numbered_apart) == len(choices):
        return _full_questions_to_answer(choices, has_others=len(slots) > len(choices))
    if choices:
        joined = "two" if all(len(slot) == 2 for slot in choices) else "several"
        return f"Answer all questions. Where {joined} are joined by OR, answer one of them."
    return "Answer all questions."


def _full_questions_to_answer(choices: Sequence[Slot], *, has_others: bool) -> str:
    """The rule where each side of an OR has a number of its own."""
    listed = "; ".join(" or ".join(str(branch[0].full_number) for branch in slot) for slot in choices)
    of_each = " from each choice" if len(choices) > 1 else ""
    others = " Answer all the other questions." if has_others else ""
    return f"Answer one full question{of_each}: {listed}.{others}"


def paper_document(copy: Copy, problems: Problems) -> Document:
    """The question paper, without its answer sheet."""
    exam = copy.exam
    if copy.is_set:
        top = head(exam, copy.label, student=("", ""))  # for the student to fill in
    else:
        top = head(exam, student=(copy.paper.id, copy.name))
    rules = Items(tuple((Paragraph(rich(line), small=True),) for line in instructions(exam, problems)))
    questions = QuestionTable(tuple(question_rows(exam, problems)))
    return exam_document(exam, copy.label, (*top, rules, questions))


def question_rows(
    exam: Exam, problems: Problems, with_options: bool = True
) -> Iterator[QuestionRow | Banner]:
    """The rows of a paper's table of questions. `with_options` is for `Worked.question`."""
    for index, (section, slots) in enumerate(exam.layout):
        if section.title and slots:
            title = f"{section.title} ({marks_text(exam.section_marks(index))} marks). "
            rubric = " ".join(filter(None, [_what_to_answer(section, slots), section.instructions]))
            yield Banner(rich(title, Emphasis(rich(rubric))))
        for slot in slots:
            for position, branch in enumerate(slot):
                if position > 0:
                    yield Banner(strong("OR"))
                for question in branch:
                    yield _row(question, problems, with_options)


def _row(question: Question, problems: Problems, with_options: bool) -> QuestionRow:
    if question.withdrawn:
        return QuestionRow(question.number, (Paragraph(rich("This question is withdrawn.")),), "–")
    blocks = problems[question.id].question(with_options=with_options)
    return QuestionRow(
        question.number, blocks, marks_text(question.marks), question.co, question.level, question.space
    )


def solution_document(copy: Copy, problems: Problems) -> Document:
    """Every question of a paper, each followed by its worked solution."""
    blocks: list[Block] = []
    if copy.is_set:
        blocks += head(copy.exam, f"Worked solutions: {copy.label}")
    else:
        blocks += head(copy.exam, "Worked solutions", student=(copy.paper.id, copy.name))
    for question in copy.exam.questions:
        if worked := problems.get(question.id):
            title = rich(f"Question {question.number}: {worked.problem.title}")
            blocks += [Heading(title, 2, marks_note(question.marks)), *worked.question(), *worked.solution()]
    return exam_document(copy.exam, f"Solutions · {copy.label}", tuple(blocks))
