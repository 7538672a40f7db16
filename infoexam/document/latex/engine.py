"""Run the user's TeX on a document, in a temporary folder, with no shell and no files but its own."""

import os
import re
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

from infoexam.document.fitting import every_block
from infoexam.document.model import Contents, Document
from infoexam.errors import InputError, MachineError

MAX_SECONDS = 300

_PROGRAMS = ("pdflatex", "lualatex")
_PACKAGES = ("iftex", "geometry", "amsmath", "amssymb", "array", "graphicx", "xcolor", "colortbl", "tikz")
_OTHERWISE = "or drop --engine latex to use the built-in typesetter"
_INSTALL = "TeX Live or MiKTeX (on Debian and Ubuntu: texlive-latex-recommended and texlive-pictures)"
_RESTRICTIONS = {"openin_any": "p", "openout_any": "p", "shell_escape": "f", "max_print_line": "1000"}


def require_tex() -> None:
    """Refuse, saying what to install, if TeX or a package that every document needs is missing."""
    program = _forced() or "pdflatex"
    if not shutil.which(program):
        raise InputError(
            f"--engine latex needs {program}, which was not found; install {_INSTALL}, {_OTHERWISE}"
        )
    if missing := _missing(_PACKAGES, shutil.which("kpsewhich")):
        raise InputError(f"your TeX lacks {', '.join(missing)}; add them from {_INSTALL}, {_OTHERWISE}")


def compile_document(document: Document) -> bytes:
    """Typeset a document as a PDF, with pdflatex or, where its characters need it, lualatex."""
    from infoexam.document.latex.writer import latex_source, picture_files

    source = latex_source(document)
    # The first pass counts the pages, and a table of contents moves them once more.
    has_contents = any(isinstance(block, Contents) for block in every_block(document.blocks))
    passes = 3 if has_contents else 2
    return compile_tex(source, picture_files(document), _program_for(source), passes)


def compile_tex(source: str, files: dict[str, bytes], program: str, passes: int) -> bytes:
    """Run `program` on the source `passes` times, with `files` beside it, and return the PDF."""
    try:
        with tempfile.TemporaryDirectory(prefix="infoexam-") as name:
            folder = Path(name)
            for file, data in (files | {"document.tex": source.encode()}).items():
                (folder / file).write_bytes(data)
            for left in reversed(range(passes)):
                _run(program, folder, draft=left > 0)
            return (folder / "document.pdf").read_bytes()
    except subprocess.TimeoutExpired:
        raise MachineError(f"{program} did not finish in {MAX_SECONDS} seconds") from None
    except OSError as error:
        raise MachineError(f"{program} could not be run: {error}") from error


def _forced() -> str:
    program = os.environ.get("INFOEXAM_TEX", "")
    if program and program not in _PROGRAMS:
        raise InputError(f'INFOEXAM_TEX must be pdflatex or lualatex, not "{program}"')
    return program


@cache
def _missing(packages: tuple[str, ...], finder: str | None) -> list[str]:
    if finder is None:
        return []
    files = [f"{package}.sty" for package in packages]
    found = subprocess.run([finder, *files], capture_output=True, timeout=MAX_SECONDS, check=False).stdout
    return [file for file in files if file.encode() not in found]


def _program_for(source: str) -> str:
    if forced := _forced():
        return forced
    foreign = re.search(r"\\InFont\{[^}]+\}\{\w*\}\{([^\x00-\x7f][^}]*)", source)
    if foreign is None:
        return "pdflatex"
    if not shutil.which("lualatex") or _missing(("luaotfload",), shutil.which("kpsewhich")):
        raise InputError(
            f'printing "{foreign[1][:40]}" needs lualatex and luaotfload; '
            f"install them (on Debian and Ubuntu: texlive-luatex), {_OTHERWISE}"
        )
    return "lualatex"


def _run(program: str, folder: Path, draft: bool) -> None:
    options = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    if draft:
        options.append("-draftmode")
    # lualatex reads its own Unicode tables and fonts by their full paths, which "p" forbids.
    reading = {"openin_any": "r"} if program == "lualatex" else {}
    finished = subprocess.run(
        [program, *options, "document.tex"],
        cwd=folder,
        env=os.environ | _RESTRICTIONS | reading,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=MAX_SECONDS,
        check=False,
    )
    if finished.returncode:
        log = (finished.stdout + finished.stderr).decode(errors="replace")
        first_error = log.find("\n!")
        cause = log[first_error : first_error + 400] if first_error >= 0 else log[-400:]
        raise MachineError(f"{program} could not typeset the document: {' '.join(cause.split())}")
