"""Practice: a drawn problem or the student's own, marked at once. The server keeps nothing."""

import secrets
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Annotated
from urllib.parse import urlencode

from fastapi import APIRouter, Depends, HTTPException, Query, Response

from infoexam.answers import MAX_ANSWER_LENGTH
from infoexam.document.inline import Rich
from infoexam.document.model import Blocks, Figure
from infoexam.errors import InputError
from infoexam.generator.papers import CHECKPOINT_RULE
from infoexam.generator.rubrics_pdf import marking_guide
from infoexam.grading.mark_attempt import mark_attempt
from infoexam.grading.submissions.model import Answer
from infoexam.notation import DEFAULT_STYLE, STYLES, notation_for
from infoexam.templates.authoring import registry
from infoexam.templates.authoring.draw import DIFFICULTIES
from infoexam.templates.authoring.givens import GivenError
from infoexam.templates.authoring.mark_shares import part_marks, with_checkpoints
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked
from infoexam.templates.authoring.template import Template
from infoexam.web.answer_preview import preview
from infoexam.web.fields import fields_of
from infoexam.web.forms import Form, Posted
from infoexam.web.rendering import go_to, page

SEEDS = 1_000_000

router = APIRouter()

_GIVEN = "given."


def _settings(difficulty: str = "medium", style: str = DEFAULT_STYLE) -> dict[str, str]:
    if difficulty not in DIFFICULTIES or style not in STYLES:
        raise HTTPException(400, "There is no such difficulty or notation. Choose again from the first page.")
    return {"difficulty": difficulty, "style": style}


def _template(name: str) -> type[Template]:
    if name not in registry.listings():
        raise HTTPException(404, "There is no such topic. Choose one from the first page.")
    return registry.template(name)


Settings = Annotated[dict[str, str], Depends(_settings)]
Topic = Annotated[type[Template], Depends(_template)]


@router.get("/")
def topics(settings: Settings) -> Response:
    """Lists every topic, chapter by chapter."""
    chapters: dict[str, list[tuple[type[Template], str]]] = defaultdict(list)
    for entry in registry.listings().values():
        with suppress(InputError):  # another package's broken template must not hide the rest
            chapters[entry.topic].append((registry.template(entry.id), entry.summary))
    listed = [(topic, sorted(each, key=lambda pair: pair[0].position)) for topic, each in chapters.items()]
    return page("topics", chapters=listed, settings=settings, difficulties=DIFFICULTIES, styles=STYLES)


@router.get("/practice/{name}")
def drawn_problem(
    template: Topic, settings: Settings, seed: Annotated[int | None, Query(ge=0, le=2**64)] = None
) -> Response:
    """Shows the problem that a seed draws on a topic, after choosing a seed if there is none."""
    if seed is None:
        # With the seed in its address, a problem survives a reload and can be shared.
        return go_to(f"/practice/{template.id}?{urlencode(settings)}&seed={secrets.randbelow(SEEDS)}")
    problem = problem_for(template.id, {}, notation_for(settings["style"]), seed, settings["difficulty"])
    return _problem_page(problem, settings)


@router.get("/practice/{name}/own")
def own_problem(template: Topic, settings: Settings) -> Response:
    """Shows the form in which a student types the data of a problem of their own."""
    return _own_page(template, settings, {})


def _own_page(
    template: type[Template],
    settings: dict[str, str],
    given: Mapping[str, str],
    error: InputError | None = None,
) -> Response:
    example = problem_for(template.id, {}, notation_for(settings["style"]), 1, "easy").given
    return page(
        "own",
        400 if error else 200,
        template=template,
        settings=settings,
        given=given,
        example=example,
        error=str(error or ""),
        culprit=error.name if isinstance(error, GivenError) else "",
    )


@router.post("/practice/{name}")
def attempt(template: Topic, settings: Settings, form: Form) -> Response:
    """Shows a problem for the posted givens, and marks the answers if Check was pressed.

    The givens come with the form, typed by the student or as they were drawn.
    """
    given = {
        name.removeprefix(_GIVEN): text.replace("\r\n", "\n").strip()
        for name, text in form.items()
        if name.startswith(_GIVEN) and text.strip()
    }
    try:
        problem = problem_for(
            template.id, given, notation_for(settings["style"]), None, settings["difficulty"]
        )
        return _problem_page(problem, settings, form if form.get("action") == "check" else None)
    except InputError as error:
        return _own_page(template, settings, given, error)


def _answer(text: str) -> Answer:
    if len(text) > MAX_ANSWER_LENGTH:
        return Answer(text, doubt="This answer is too long.")
    return Answer(text)


def _drawings_to_try(worked: Worked) -> Iterator[tuple[Rich, Blocks]]:
    """What each drawing asks, with its model figure and rubric, unless the question shows that figure."""
    shown = [block.drawing for block in worked.question() if isinstance(block, Figure)]
    for name, part in worked.problem.parts.items():
        if part.kind.is_drawing and name not in worked.marks:
            asked = Worked(worked.problem, {name: part.weight})
            guide = marking_guide(asked, name)
            if not any(isinstance(block, Figure) and block.drawing in shown for block in guide):
                yield asked.wording.inline(f"ask_{name}"), guide


def _problem_page(problem: Template, settings: dict[str, str], form: Posted | None = None) -> Response:
    """The problem and its fields. With a `form`, the answers in it are marked."""
    worked = Worked(problem, with_checkpoints(problem, part_marks(problem)))
    fields = fields_of(worked)
    texts = {field.name: field.text(form.getlist(field.name)) for field in fields} if form else {}
    answers = {name: _answer(text) for name, text in texts.items()}
    outcomes = mark_attempt(problem, answers) if form else {}
    earned = {name: round(worked.marks[name] * outcomes[name].score + 1e-9, 2) for name in texts}
    return page(
        "problem",
        problem=problem,
        worked=worked,
        settings=settings,
        fields=fields,
        texts=texts,
        outcomes=outcomes,
        earned=earned,
        out_of=sum(worked.marks[field.name] for field in fields if not field.kind.by_hand),
        drawings=list(_drawings_to_try(worked)),
        preview=preview,
        checkpoint_rule=CHECKPOINT_RULE,
    )
