"""The commands `init`, `build` and `handout`."""

from pathlib import Path
from typing import Annotated

import typer

from infoexam.cli.arguments import Engine, EngineName, Jobs, Settings, pairs, template_names
from infoexam.cli.reporting import progress_bar, tell
from infoexam.errors import counted


def init(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where to write them.")] = Path(),
) -> None:
    """Write an exam.yaml and a roster.csv to start from."""
    from infoexam.api.first_exam import EXAM_FILE, ROSTER_FILE, write_starter

    write_starter(folder)
    exam, roster = folder / EXAM_FILE, folder / ROSTER_FILE
    typer.echo(f"Edit {exam}, put your class in {roster} (or use your own list), then run:")
    typer.echo(f"  infoexam build {exam} --roster {roster} -o {folder / 'out'}")


def build(
    exam: Annotated[Path, typer.Argument(metavar="EXAM.yaml", help="The exam file.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The exam folder.")],
    roster: Annotated[Path | None, typer.Option(help="The class list: CSV, TSV, xlsx, xls or ods.")] = None,
    sets: Annotated[int | None, typer.Option(help="Make Set A, Set B, ... instead of a paper each.")] = None,
    rename: Annotated[
        list[str] | None,
        typer.Option(
            metavar="OLD=NEW", help="An id that you have corrected on the roster; it keeps its paper."
        ),
    ] = None,
    engine: Engine = EngineName.typst,
    tex: Annotated[
        bool, typer.Option("--tex", help="Also write each paper and solution as a .tex file.")
    ] = False,
    jobs: Jobs = None,
) -> None:
    """Write the papers, worked solutions and key.

    Building again over the same folder keeps every paper's data, and takes up late students, new or
    withdrawn questions, and changed marks or tolerances.
    """
    from infoexam.api import exams
    from infoexam.generator.rubrics_pdf import RUBRICS_FILE

    with progress_bar() as progress:
        built = exams.build(
            exam,
            output,
            roster=roster,
            sets=sets,
            rename=pairs(rename, "OLD=NEW", as_typed=True),
            engine=engine,
            tex=tex,
            jobs=jobs,
            progress=progress,
        )
    tell(built.notices)
    changed = f" ({built.typeset} new or changed)" if built.typeset < built.papers else ""
    typer.echo(f"Built {counted(built.papers, 'paper')}{changed} of {built.max_marks:g} marks in {output}.")
    typer.echo(
        f"Print {output / 'print.pdf'}. The key is {output / 'key.pdf'}, and solutions are in "
        f"{output / 'solutions'}."
    )
    if built.by_hand:
        rubrics = output / RUBRICS_FILE
        where = f" Each paper's model figures and rubrics are in {rubrics}." if rubrics.exists() else ""
        typer.echo(f"Marked by hand: {', '.join(built.by_hand)}.{where}")


def handout(
    sources: Annotated[
        list[str],
        typer.Argument(
            metavar="(EXAM.yaml | TEMPLATE...)",
            help='An exam file, or templates, or families such as source-coding; "all" is the whole course.',
            autocompletion=template_names,
        ),
    ],
    output: Annotated[Path, typer.Option("--output", "-o", help="The .pdf, .tex or .html file to write.")],
    count: Annotated[int, typer.Option(min=1, help="Problems for each template, from easy to hard.")] = 3,
    practice: Annotated[
        bool, typer.Option("--practice", help="Leave out the working; answers at the back.")
    ] = False,
    seed: Annotated[int, typer.Option(help="Another number gives other problems.")] = 1,
    style: Annotated[
        str | None, typer.Option(help="msb-first or lsb-first. [default: the exam's, or msb-first]")
    ] = None,
    notation: Settings = None,
    engine: Engine = EngineName.typst,
) -> None:
    """Write worked examples, or practice problems.

    From an exam file, they are like its questions, but none can be on a student's paper.

    Example: infoexam handout all -o workbook.pdf
    """
    from infoexam.api import exams

    with progress_bar() as progress:
        notices = exams.handout(
            sources,
            output,
            count=count,
            practice=practice,
            seed=seed,
            style=style,
            notation=pairs(notation, "SETTING=VALUE"),
            engine=engine,
            progress=progress,
        )
    tell(notices)
    typer.echo(f"Wrote {output}")
