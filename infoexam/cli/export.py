"""The command `export moodle`."""

from pathlib import Path
from typing import Annotated

import typer

from infoexam.cli.arguments import Jobs
from infoexam.cli.reporting import progress_bar, tell
from infoexam.errors import counted

app = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Write a question bank for Moodle.")


@app.command()
def moodle(
    exam: Annotated[Path, typer.Argument(metavar="EXAM.yaml", help="The exam file.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="F.xml", help="The file to import.")],
    count: Annotated[int, typer.Option(help="Variants of each question.")] = 20,
    jobs: Jobs = None,
) -> None:
    """Write cloze questions with worked solutions, in a category for each question.

    The folder F beside the file grades the quiz's responses download with the full marking rules.
    """
    from infoexam.api.moodle import export_moodle

    with progress_bar() as progress:
        bank = export_moodle(exam, output, count=count, jobs=jobs, progress=progress)
    tell(bank.notices)
    megabytes = max(0.1, bank.file.stat().st_size / 1e6)
    typer.echo(
        f"Wrote {counted(bank.variants, 'question')} to {bank.file} ({megabytes:.1f} MB). Import it as "
        "Moodle XML, give the quiz a random question from each category, and set its mark to the one in the "
        "category's name: Moodle starts it at 1."
    )
    also = " Also:" if bank.differences else ""
    typer.echo(
        "Moodle's own mark is provisional. It reads no fraction or unit, and on an English site it cannot "
        f"tell 1,85 from 185, so both are taken.{also}"
    )
    for line in bank.differences:
        typer.echo(f"  {line}")
    typer.echo(
        'Afterwards download its Responses report, with "question text" ticked, and run:\n'
        f"  infoexam grade {bank.folder} responses.csv"
    )
