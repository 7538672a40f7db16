"""The command `serve`."""

from pathlib import Path
from typing import Annotated

import typer


def serve(
    folder: Annotated[
        Path | None,
        typer.Argument(
            metavar="[DIR]", help="The exam folder that `build` wrote. Leave it out for practice."
        ),
    ] = None,
    host: Annotated[
        str, typer.Option(help="Where to listen; 0.0.0.0 lets other computers in.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port; 0 takes any free one.")] = 8000,
) -> None:
    """Take answers and review them in a browser, or offer practice.

    With DIR, it prints the lecturer's link. The students' links are on that page.
    """
    from infoexam.exam.key import KEY_FILE
    from infoexam.files.output.staging import LOCK_NAME, settle
    from infoexam.web import server

    # A folder that was named by mistake gets no lock file.
    if folder and any((folder / name).exists() for name in (KEY_FILE, LOCK_NAME)):
        settle(folder)
    server.serve(folder, host, port, typer.echo)
