"""The command `list`."""

import json
from itertools import groupby
from typing import Annotated, Any

import typer

from infoexam.cli.arguments import Json, template_names
from infoexam.errors import InputError
from infoexam.templates.authoring.registry import listings


def list_templates(
    template: Annotated[
        str | None,
        typer.Argument(help="Show this one's givens, options and parts.", autocompletion=template_names),
    ] = None,
    as_json: Json = False,
    wording: Annotated[
        bool, typer.Option("--wording", help="Print the template's Jinja2 wording, to copy blocks from.")
    ] = False,
) -> None:
    """List the problem templates, or describe one."""
    if template is None:
        if wording:
            raise InputError("--wording needs a template, as in `infoexam list huffman --wording`")
        _list_all(as_json)
        return
    from infoexam.templates.authoring import description

    if wording:
        typer.echo(description.wording_source(template))
    elif as_json:
        typer.echo(json.dumps([description.described(template)], indent=2))
    else:
        _describe(description.described(template))


def _list_all(as_json: bool) -> None:
    entries = listings().values()
    if as_json:
        listed = [{"id": entry.id, "topic": entry.topic, "summary": entry.summary} for entry in entries]
        typer.echo(json.dumps(listed, indent=2))
        return
    width = max(len(entry.id) for entry in entries)
    for topic, group in groupby(entries, lambda entry: entry.topic):
        typer.secho(topic, bold=True)
        typer.echo("".join(f"  {entry.id:<{width}}  {entry.summary}\n" for entry in group))
    typer.echo("`infoexam list TEMPLATE` shows one's givens, options and parts.")


def _describe(template: dict[str, Any]) -> None:
    typer.secho(f"{template['id']}: {template['summary']}", bold=True)
    width = max(len(each["name"]) for each in template["givens"] + template["options"] + template["parts"])
    for section in "givens", "options", "parts":
        if template[section]:
            typer.secho(f"\n{section.capitalize()}", bold=True)
        for each in template[section]:
            typer.echo(f"  {each['name']:<{width}}  {each['help']}")
    typer.echo(f"\nTry: infoexam solve {template['id']} --seed 1")
