"""The commands. Each imports what it needs when it runs, so that help comes at once."""

from typing import Annotated

import typer

from infoexam.cli import catalogue, demo, exams, export, grading, problems, scan, serve, verify
from infoexam.version import __version__

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)
app.command()(demo.demo)
app.command()(exams.init)
app.command("list")(catalogue.list_templates)
app.command()(problems.solve)
app.command()(problems.check)
app.command()(exams.build)
app.command()(exams.handout)
app.command()(scan.scan)
app.command()(grading.grade)
app.command()(grading.simulate)
app.command()(serve.serve)
app.add_typer(export.app, name="export")
app.command()(verify.verify)


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"infoexam {__version__}")
        raise typer.Exit


@app.callback(context_settings={"help_option_names": ["-h", "--help"]})
def infoexam(
    version: Annotated[
        bool,
        typer.Option("--version", is_eager=True, callback=_show_version, help="Show the version and exit."),
    ] = False,
) -> None:
    """Exam papers, worked solutions and fair marking for Information Theory and Coding.

    Start with `infoexam demo`, then `infoexam init` for an exam of your own.
    """
