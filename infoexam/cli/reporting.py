"""What long commands show while they work, and what they say at the end."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import typer

from infoexam import interrupts

if TYPE_CHECKING:
    from infoexam.workers import Progress


@contextmanager
def progress_bar() -> Iterator["Progress"]:
    """Show a bar on standard error, if that is a terminal, and yield the function that moves it."""
    from rich import progress
    from rich.console import Console

    console = Console(stderr=True)
    columns = progress.TextColumn("{task.description}"), progress.BarColumn(), progress.MofNCompleteColumn()
    with progress.Progress(*columns, console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("Starting", total=None)

        def advance(what: str, done: int, total: int) -> None:
            interrupts.check()
            bar.update(task, description=what, completed=done, total=total)

        yield advance


def tell(notices: Iterable[str]) -> None:
    """Print each notice as a note."""
    for notice in notices:
        typer.echo(f"{typer.style('Note:', fg='yellow')} {notice}")
