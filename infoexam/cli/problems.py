"""The commands `solve` and `check`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from infoexam.cli.arguments import Engine, EngineName, Givens, Json, Settings, Style, TemplateName, pairs


def solve(
    template: TemplateName,
    givens: Givens = None,
    seed: Annotated[int | None, typer.Option(help="Draw the same missing data again.")] = None,
    style: Style = "msb-first",
    notation: Settings = None,
    difficulty: Annotated[str, typer.Option(help="For drawn data: easy, medium or hard.")] = "medium",
    option: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help="A bound on the draw; may be repeated.")
    ] = None,
    part: Annotated[list[str] | None, typer.Option(help="Work only this part; may be repeated.")] = None,
    as_json: Json = False,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write a .pdf, .tex or .html file.")
    ] = None,
    engine: Engine = EngineName.typst,
) -> None:
    """Work one problem, step by step. Data that you leave out is drawn.

    Example: infoexam solve huffman probabilities=0.4,0.3,0.2,0.1 -o huffman.pdf
    """
    from infoexam.api import problems

    solution = problems.solve(
        template,
        pairs(givens),
        seed=seed,
        style=style,
        notation=pairs(notation, "SETTING=VALUE"),
        difficulty=difficulty,
        options=pairs(option),
        parts=tuple(part or ()),
    )
    if output:
        solution.save(output, engine=engine)
        typer.echo(f"Wrote {output}", err=as_json)
    if as_json:
        typer.echo(json.dumps({"given": solution.given, "answers": solution.answers}))
    elif not output:
        solution.show()


def check(
    template: TemplateName,
    givens: Givens = None,
    answer: Annotated[
        list[str] | None,
        typer.Option("--answer", "-a", metavar="PART=TEXT", help="What the student wrote; may be repeated."),
    ] = None,
    style: Style = "msb-first",
    notation: Settings = None,
    as_json: Json = False,
) -> None:
    """Mark one attempt at one problem, and give the reason for each mark.

    Example: infoexam check entropy probabilities=0.5,0.25,0.25 --answer entropy=1.5
    """
    from infoexam.api import problems

    answers, settings = pairs(answer, "PART=TEXT"), pairs(notation, "SETTING=VALUE")
    results = problems.check(template, pairs(givens), answers, style=style, notation=settings)
    if as_json:
        parts = {name: asdict(result) for name, result in results.items()}
        for part in parts.values():
            del part["usual"]
            if not part["checkpoint"]:
                del part["checkpoint"]
        typer.echo(json.dumps({"parts": parts}))
        return
    results = {name: each for name, each in results.items() if not each.checkpoint or each.status != "blank"}
    results = {name: each for name, each in results.items() if each.usual or name in answers}
    width = max(map(len, results))
    for name, result in results.items():
        score, status = ("", "optional") if result.checkpoint else (f"{result.score:.0%}", result.status)
        if result.status == "manual":
            score = ""
        typer.echo(f"{name:<{width}}  {score:>4}  {status:<14}  {result.feedback}")
