"""The command `verify`."""

from collections import Counter
from functools import partial
from typing import Annotated

import typer

from infoexam.cli.arguments import Jobs, template_names
from infoexam.cli.reporting import progress_bar
from infoexam.errors import counted

FAILURES_SHOWN = 5


def verify(
    templates: Annotated[
        list[str] | None,
        typer.Argument(metavar="[TEMPLATE]...", help="[default: all]", autocompletion=template_names),
    ] = None,
    count: Annotated[int, typer.Option(min=1, max=1_000_000, help="Variants of each template.")] = 1000,
    jobs: Jobs = None,
) -> None:
    """Draw many variants and check each key by a second method.

    Both the key and the second method's answers are typed into the marker. The work, in steps by hand, is
    shown as the mean and the range at each difficulty. Exits with 1 if any variant fails.
    """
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
