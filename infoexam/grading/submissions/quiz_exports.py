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
    """Any other table comes back as it is."""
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
    questions, has_sections = {}, "sectionid" in map(squeezed, header.texts)
    for column, heading in enumerate(header.texts):
        following = header.cell(column + 1).text
        if (numbered := _CANVAS_QUESTION.fullmatch(heading)) and (
            has_sections or _POINTS.fullmatch(following)
        ):
            questions[column] = numbered[1]
        elif squeezed(following) == "earnedpoints":
            questions[column] = heading
    return questions


def _from_canvas(
    header: Row, rows: Sequence[Row], questions: dict[int, str], finder: StudentFinder
) -> Iterator[Row]:
    words = [squeezed(heading) for heading in header.texts]
    names = identity_columns(header.texts).names
    yield Row(header.line, tuple(map(Cell, ["id", "name", *questions.values()])))
    for row in rows:
        about = dict(zip(words, row.cells, strict=False))
        name = " ".join(row.filled(names))
        # Its "id" is Canvas's own number, which must never be taken for a roll number.
        identifier = about.get("sisid", EMPTY)
        if not finder.exactly(identifier.text):
            known = finder.in_gradebook("ID", about.get("id", EMPTY).text)
            known = known or ([] if identifier.text else finder.named(name))
            identifier = Cell(known[0].id) if len(known) == 1 else identifier
        answers = (_unescaped(row.cell(column)) for column in questions)
        yield Row(row.line, (identifier, Cell(name), *answers))


def _unescaped(cell: Cell) -> Cell:
    """Canvas puts a backslash before a comma, and Blackboard keeps the HTML of an essay."""
    text = page_lines(cell.text) if is_markup(cell.text) else cell.text.replace("\\,", ",")
    return cell._replace(text="" if text.lower() == _UNANSWERED else text)


def _question_and_answer_columns(header: Row) -> dict[int, list[int]]:
    """Each column of answers, and those that name its question: "Answer 2" goes with "Question 2"."""
    words = [squeezed(heading) for heading in header.texts]
    questions: dict[str, list[int]] = {}
    for column, word in enumerate(words):
        if (found := _QUESTION.fullmatch(word)) and "#" not in header.texts[column]:
            questions.setdefault(found[1], []).append(column)
    answers = ((column, _ANSWER.fullmatch(word)) for column, word in enumerate(words))
    return {column: questions[found[1]] for column, found in answers if found and found[1] in questions}


def _from_pairs(header: Row, rows: Sequence[Row], pairs: dict[int, list[int]], columns: Columns) -> list[Row]:
    """Blackboard, Brightspace and Moodle name the question in a cell, and may take a row for each."""
    words = [squeezed(heading) for heading in header.texts]
    identity = identity_columns(header.texts)
    about = [*identity.identifiers, *identity.names, *(c for c, word in enumerate(words) if word == "set")]
    attempt = [column for column, word in enumerate(words) if word in ("attempt", "attemptno")]
    part = [column for column, word in enumerate(words) if word == "part"]
    typed = _Typed(words, rows)
    attempts: list[tuple[Row, dict[str, Cell]]] = []
    latest: dict[tuple[str, ...], dict[str, Cell]] = {}
    for row in rows:
        who = tuple(row.cell(column).text for column in (*about, *attempt))
        for answer_column, question_columns in pairs.items():
            label = _label(row.filled(question_columns), row.filled(part), columns)
            answer = typed.answer(row, answer_column)
            if who not in latest or (answer.text and latest[who].get(label, EMPTY).text):
                latest[who] = {}
                attempts.append((row, latest[who]))
            if answer.text or (label and label not in latest[who]):
                latest[who][label] = answer
    labels = list(dict.fromkeys(label for _, answers in attempts for label in answers))
    top = Row(header.line, (*map(header.cell, about), *map(Cell, labels)))
    return [top] + [
        Row(row.line, (*map(row.cell, about), *(answers.get(label, EMPTY) for label in labels)))
        for row, answers in attempts
    ]


def _label(texts: list[str], part: list[str], columns: Columns) -> str:
    """The column that a question's title or text starts with, or else the first of those."""
    labels = [".".join([_unescaped(Cell(text)).text, *part]) for text in texts]
    match = next(filter(None, map(columns.match, labels)), None)
    return match.column if match else "".join(labels[:1])


class _Typed:
    """What the student gave. Brightspace has that under "Answer Match" for all but an essay."""

    def __init__(self, words: list[str], rows: Sequence[Row]) -> None:
        matches = [column for column, word in enumerate(words) if word == "answermatch"]
        self._match = [column for column in matches if any(row.cell(column).text for row in rows)]
        self._type = [column for column, word in enumerate(words) if word == "qtype"]

    def answer(self, row: Row, column: int) -> Cell:
        if not self._match or row.filled(self._type) in (["WR"], ["LA"]):
            return _unescaped(row.cell(column))
        match = row.cell(self._match[0])
        return {"checked": row.cell(column), "unchecked": EMPTY}.get(match.text.lower(), match)
