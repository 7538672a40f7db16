"""Where the command starts. It imports next to nothing until Ctrl-C is in hand; nor then does a worker."""

import io
import sys
import warnings
from typing import Any

from infoexam import interrupts
from infoexam.errors import InputError, MachineError
from infoexam.gc_tuning import collect_rarely

INTERRUPTED = 130


def main(arguments: list[str] | None = None) -> None:
    """Run a command, and turn a user's mistake, a machine's failure or Ctrl-C into a message and a code."""
    process_is_ours = arguments is None
    try:
        if process_is_ours:
            interrupts.watch(stops=True)
        try:
            _run(arguments)
        finally:
            if process_is_ours:
                interrupts.watch(stops=False)
    except BaseException as error:
        finished = isinstance(error, SystemExit) and not error.code
        if interrupts.pressed() and not finished:
            print("Stopped by Ctrl-C.", file=sys.stderr)
            sys.exit(INTERRUPTED)
        if not isinstance(error, InputError | MachineError | OSError):
            raise
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)


def _run(arguments: list[str] | None) -> None:
    collect_rarely()
    _keep_every_character()
    from infoexam.cli.commands import app

    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *place: print(f"Note: {message}", file=sys.stderr)
        app(arguments, prog_name="infoexam")


def _keep_every_character() -> None:
    """A file or a pipe gets UTF-8, whatever the code page. A terminal gets escapes for what it lacks."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(
                encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace"
            )


def __getattr__(name: str) -> Any:
    """Offer the Typer `app` from here, without importing it until it is asked for."""
    if name != "app":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from infoexam.cli.commands import app

    return app
