"""`demo`."""

from pathlib import Path
from typing import Annotated

import typer

from infoexam.cli.arguments import Jobs
from infoexam.cli.grading import summarise
from infoexam.cli.reporting import progress_bar, tell

_PLACES = {
    "print.pdf": "every paper, ready to print",
    "papers/EC001.pdf": "one student's paper",
    "solutions/EC001.pdf": "that paper worked out",
    "key.pdf": "the examiner's key",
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
    from infoexam.api.grading import grade, simulate
    from infoexam.api.starting import EXAM_FILE, ROSTER_FILE, write_demo_inputs

    write_demo_inputs(folder)
    with progress_bar() as progress:
        built = build(folder / EXAM_FILE, folder, roster=folder / ROSTER_FILE, jobs=jobs, progress=progress)
        answers = simulate(folder, folder / "simulated", copiers=1)
        graded = grade(folder, answers, jobs=jobs, progress=progress)
    tell(built.notices)
    typer.echo(f"Built {built.papers} different papers, and simulated a class that sat them.")
    summarise(graded)
    typer.echo("\nWhere to look:")
    width = max(len(str(folder / name)) for name in _PLACES)
    for name, what in _PLACES.items():
        typer.echo(f"  {folder / name!s:<{width}}  {what}")
    typer.echo("\nFor an exam of your own, run `infoexam init`.")
