"""The command `scan`."""

from pathlib import Path
from typing import Annotated

import typer

from infoexam.cli.arguments import ExamFolder, Jobs
from infoexam.cli.reporting import progress_bar, tell
from infoexam.errors import counted


def scan(
    folder: ExamFolder,
    files: Annotated[
        list[Path],
        typer.Argument(metavar="FILES...", help="PDF, TIFF, JPEG, PNG or HEIC files, or folders of them."),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="ANSWERS.csv", help="The answers file to write.")
    ],
    jobs: Jobs = None,
) -> None:
    """Read scanned or photographed answer sheets.

    Pages may come in any order and any way up. A doubtful answer starts with ?? and goes to review.
    """
    from infoexam.api import scanning

    with progress_bar() as progress:
        scanned = scanning.scan(folder, files, output, jobs=jobs, progress=progress)
    tell(scanned.notices)
    doubts = f"; {counted(scanned.to_review, 'answer')} will go to review" if scanned.to_review else ""
    typer.echo(f"Read {counted(scanned.pages, 'page')} for {counted(scanned.students, 'student')}{doubts}.")
    typer.echo(f"To mark them:\n  infoexam grade {folder} {output}")
