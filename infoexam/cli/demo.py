"""The command `demo`."""

from pathlib import Path
from typing import Annotated

import typer

from infoexam.cli.arguments import Jobs
from infoexam.cli.grading import summarise
from infoexam.cli.reporting import progress_bar, tell

_ON_PAPER = 3
_PLACES = {
    "print.pdf": "every paper, ready to print",
    "papers/EC001.pdf": "one student's paper",
    "solutions/EC001.pdf": "that paper worked out",
    "key.pdf": "the examiner's key",
    "simulated/scans": f"the answer sheets of {_ON_PAPER} students, read as if scanned",
    "results/feedback/EC001.pdf": "that student's feedback",
    "results/grades.xlsx": "the marks",
    "results/report.html": "how the class did",
    "exam.yaml": "the file that it all came from",
}


def demo(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to put it.")] = Path("demo"),
    jobs: Jobs = None,
) -> None:
    """Build an example exam, simulate a class and grade it."""
    from infoexam.api.exams import build
    from infoexam.api.first_exam import EXAM_FILE, ROSTER_FILE, write_demo_inputs
    from infoexam.api.grading import grade, rehearse

    write_demo_inputs(folder)
    with progress_bar() as progress:
        built = build(folder / EXAM_FILE, folder, roster=folder / ROSTER_FILE, jobs=jobs, progress=progress)
        answers = rehearse(
            folder, folder / "simulated", seed=0, copiers=1, sheets=_ON_PAPER, jobs=jobs, progress=progress
        )
        graded = grade(folder, [answers, answers.with_name("scans")], jobs=jobs, progress=progress)
    tell(built.notices)
    typer.echo(f"Built {built.papers} different papers, and simulated a class that sat them.")
    summarise(graded)
    typer.echo("\nWhere to look:")
    width = max(len(str(folder / name)) for name in _PLACES)
    for name, what in _PLACES.items():
        typer.echo(f"  {folder / name!s:<{width}}  {what}")
    typer.echo("\nFor an exam of your own, run `infoexam init`.")
