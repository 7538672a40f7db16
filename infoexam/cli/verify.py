"""The command `verify`."""

import warnings
from collections import Counter
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from infoexam.cli.arguments import Jobs, template_names
from infoexam.cli.reporting import progress_bar
from infoexam.errors import InputError, counted

FAILURES_SHOWN = 5
DRAWS, DRAWS_PER_STUDENT = 1000, 5


def verify(
    templates: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[EXAM.yaml | TEMPLATE...]",
            help="[default: all templates]",
            autocompletion=template_names,
        ),
    ] = None,
    count: Annotated[
        int | None,
        typer.Option(min=1, max=1_000_000, help="Draws of each.  [default: 1000, or 5 for each student]"),
    ] = None,
    students: Annotated[
        int, typer.Option(min=1, max=10_000, help="The size of the class, for an exam file.")
    ] = 60,
    jobs: Jobs = None,
) -> None:
    """Draw many variants of an exam's questions, or of templates, and check each.

    For an exam file, it reports a division by zero, options that coincide and questions with too few
    variants. Each key is checked by a second method and through the marker. For templates, the work in steps
    by hand is shown as the mean and the range at each difficulty. Exits with 1 if any variant fails.
    """
    files = [
        name for name in templates or () if name.lower().endswith((".yaml", ".yml")) or Path(name).is_file()
    ]
    if files and len(templates or ()) > 1:
        raise InputError("verify takes one exam file, or the names of templates; run it once for each")
    if files:
        _verify_exam(Path(files[0]), count or DRAWS_PER_STUDENT * students, students)
    else:
        _verify_templates(templates, count or DRAWS, jobs)


def _verify_exam(path: Path, count: int, students: int) -> None:
    from infoexam.exam.file.own_trial import PassedOver
    from infoexam.exam.file.reader import read_exam
    from infoexam.grading.exam_verification import verify_exam

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PassedOver)  # the same faults are reported below
        source = read_exam(path)
    found = []
    with progress_bar() as progress:
        for findings in verify_exam(source, count):
            found.append(findings)
            progress("Verifying", len(found), len(source.exam.questions))
    names = [f"{each.question.number} {each.question.id}" for each in found]
    width = max(map(len, ["question", *names]))
    typer.echo(f"{'question':<{width}}  drawn  distinct  failed")
    for name, each in zip(names, found, strict=True):
        typer.echo(f"{name:<{width}}  {each.drawn:>5}  {len(each.variants):>8}  {each.failed.total():>6}")
    notes = [note for each in found if (note := each.too_few(students))]
    faults = [line for each in found for line in each.fault_lines()]
    for lines in filter(None, (notes, faults)):
        typer.echo("\n" + "\n".join(lines))
    if faults:
        typer.echo('\nMend each formula, or rule those values out with a condition under "require".')
        raise typer.Exit(1)
    typer.echo(f"\nNo failure in {counted(sum(each.drawn for each in found), 'draw')}.")


def _verify_templates(templates: list[str] | None, count: int, jobs: int | None) -> None:
    from infoexam.grading.verification import sweep
    from infoexam.templates.authoring import registry
    from infoexam.workers import mapped

    names = [registry.listing(name).id for name in templates or registry.listings()]
    sweeps = []
    with progress_bar() as progress:
        for result in mapped(partial(sweep, count=count), names, len(names), jobs):
            sweeps.append(result)
            progress("Verifying", len(sweeps), len(names))
    width = max(map(len, ["template", *names]))
    typer.echo(f"{'template':<{width}}  drawn  distinct  failed  {'work: easy':<16}{'medium':<16}hard")
    for each in sweeps:
        work = "".join(f"{_spread(efforts):<16}" for efforts in each.efforts.values())
        failed = len(dict(each.failures))
        typer.echo(
            f"{each.template:<{width}}  {count:>5}  {len(each.variants):>8}  {failed:>6}  {work}".rstrip()
        )
    failures = []
    for each in sweeps:
        failures += each.failures[:FAILURES_SHOWN]
    for command, fault in failures:
        typer.echo(f"\n{command}\n  {fault}")
    if failures:
        raise typer.Exit(1)
    typer.echo(f"\nNo failure in {counted(count * len(names), 'variant')}.")


def _spread(efforts: Counter[int]) -> str:
    """The mean and the range of the work, such as "12 (9-15)"."""
    if not efforts:
        return "-"
    return f"{sum(efforts.elements()) / efforts.total():.0f} ({min(efforts)}-{max(efforts)})"
