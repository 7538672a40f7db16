"""Other systems' quiz exports, as a table with a row for each attempt and a column for each question."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from infoexam.files.headings import identity_columns, squeezed
from infoexam.files.tables.cells import EMPTY, MAX_HEADER_ROW, Cell, Row, Table
from infoexam.files.tables.web_pages import is_markup, page_lines
from infoexam.grading.submissions.columns import Columns
from infoexam.grading.submissions.student_finder import StudentFinder

_CANVAS_QUESTION = re.compile(r"\d+:\s(.*)", re.DOTALL)
_POINTS = re.compile(r"\d+(?:[.,]\d+)?")
_QUESTION = re.compile(
    r"(?:question|q|frage|pregunta|questao|pergunta|domanda|vraag|pytanie|вопрос)(?:text|title|name)?(\d*)"
)
_ANSWER = re.compile(
    r"(?:student)?(?:answer|response|antwort|reponse|respuesta|resposta|risposta|antwoord|odpowiedz|ответ)(\d*)"
)
_UNANSWERED = "<unanswered>"


def plain_table(table: Table, columns: Columns, finder: StudentFinder) -> Table:
    """Rewrites a learning system's quiz export as a plain table of answers. Any other table is unchanged."""
    for index, header in enumerate(table.rows[:MAX_HEADER_ROW]):
        if not identity_columns(header.texts).identifiers:
            continue
        rows = table.rows[index + 1 :]
        if questions := _canvas_questions(header):
            return replace(table, rows=tuple(_from_canvas(header, rows, questions, finder)))
        if pairs := _question_and_answer_columns(header):
            return replace(table, rows=tuple(_from_pairs(header, rows, pairs, columns)))
    return table


def _canvas_questions(header: Row) -> dict[int, str]:
    """By column, the questions of a Student Analysis, from Classic Quizzes or from New Quizzes."""
    has_sections = bool(_headed(header, "sectionid"))
    questions = {}
    for column, heading in enumerate(header.texts):
        following = header.cell(column + 1).text
        numbered = _CANVAS_QUESTION.fullmatch(heading)
        if numbered and (has_sections or _POINTS.fullmatch(following)):
            questions[column] = numbered[1]
        elif squeezed(following) == "earnedpoints":
            questions[column] = heading
    return questions


def _headed(header: Row, *words: str) -> list[int]:
    """The columns whose heading, once `squeezed`, is one of these words."""
    return [column for column, heading in enumerate(header.texts) if squeezed(heading) in words]


def _from_canvas(
    header: Row, rows: Sequence[Row], questions: dict[int, str], finder: StudentFinder
) -> Iterator[Row]:
    words = [squeezed(heading) for heading in header.texts]
    names = identity_columns(header.texts).names
    yield Row(header.line, tuple(map(Cell, ["id", "name", *questions.values()])))
    for row in rows:
        about = dict(zip(words, row.cells, strict=False))
        name = " ".join(row.filled(names))
        identifier = _canvas_student(about, name, finder)
        answers = (_unescaped(row.cell(column)) for column in questions)
        yield Row(row.line, (identifier, Cell(name), *answers))


def _canvas_student(about: dict[str, Cell], name: str, finder: StudentFinder) -> Cell:
    """The id of a row's student. Its "id" is Canvas's own number, and never a roll number."""
    sis_id = about.get("sisid", EMPTY)
    if finder.exactly(sis_id.text):
        return sis_id
    known = finder.in_gradebook("ID", about.get("id", EMPTY).text)
    if not known and not sis_id.text:
        known = finder.named(name)
    return Cell(known[0].id) if len(known) == 1 else sis_id


def _unescaped(cell: Cell) -> Cell:
    """Canvas puts a backslash before a comma, and Blackboard keeps the HTML of an essay."""
    text = page_lines(cell.text) if is_markup(cell.text) else cell.text.replace("\\,", ",")
    return cell._replace(text="" if text.lower() == _UNANSWERED else text)


def _question_and_answer_columns(header: Row) -> dict[int, list[int]]:
    """Each column of answers, and those that name its question: "Answer 2" goes with "Question 2"."""
    words = [squeezed(heading) for heading in header.texts]
    questions: dict[str, list[int]] = {}
    for column, word in enumerate(words):
        question = _QUESTION.fullmatch(word)
        if question and "#" not in header.texts[column]:
            questions.setdefault(question[1], []).append(column)
    pairs = {}
    for column, word in enumerate(words):
        answer = _ANSWER.fullmatch(word)
        if answer and answer[1] in questions:
            pairs[column] = questions[answer[1]]
    return pairs


def _from_pairs(header: Row, rows: Sequence[Row], pairs: dict[int, list[int]], columns: Columns) -> list[Row]:
    """Blackboard, Brightspace and Moodle name the question in a cell, and may take a row for each."""
    identity = identity_columns(header.texts)
    about = [*identity.identifiers, *identity.names, *_headed(header, "set")]
    attempt = _headed(header, "attempt", "attemptno")
    part = _headed(header, "part")
    typed = _AnswerCells(header, rows)
    attempts: list[tuple[Row, dict[str, Cell]]] = []
    latest: dict[tuple[str, ...], dict[str, Cell]] = {}
    for row in rows:
        who = tuple(row.cell(column).text for column in (*about, *attempt))
        for answer_column, question_columns in pairs.items():
            label = _label(row.filled(question_columns), row.filled(part), columns)
            answer = typed.answer(row, answer_column)
            # A second answer to the same question starts another attempt.
            if who not in latest or (answer.text and latest[who].get(label, EMPTY).text):
                latest[who] = {}
                attempts.append((row, latest[who]))
            if answer.text or (label and label not in latest[who]):
                latest[who][label] = answer
    labels = list(dict.fromkeys(label for _, answers in attempts for label in answers))
    table = [Row(header.line, (*map(header.cell, about), *map(Cell, labels)))]
    for row, answers in attempts:
        cells = [answers.get(label, EMPTY) for label in labels]
        table.append(Row(row.line, (*map(row.cell, about), *cells)))
    return table


def _label(texts: list[str], part: list[str], columns: Columns) -> str:
    """The column that a question's title or text starts with, or else the first of those."""
    labels = [".".join([_unescaped(Cell(text)).text, *part]) for text in texts]
    for label in labels:
        if match := columns.match(label):
            return match.column
    return labels[0] if labels else ""


class _AnswerCells:
    """Finds what the student gave. Brightspace has that under "Answer Match" for all but an essay."""

    def __init__(self, header: Row, rows: Sequence[Row]) -> None:
        matches = _headed(header, "answermatch")
        self._match = [column for column in matches if any(row.cell(column).text for row in rows)]
        self._type = _headed(header, "qtype")

    def answer(self, row: Row, column: int) -> Cell:
        is_essay = row.filled(self._type) in (["WR"], ["LA"])
        if is_essay or not self._match:
            return _unescaped(row.cell(column))
        match = row.cell(self._match[0])
        if match.text.lower() == "checked":
            return row.cell(column)
        return EMPTY if match.text.lower() == "unchecked" else match
