"""The embedded Typst compiler, made once in each process."""

import threading
from functools import cache, lru_cache
from pathlib import Path

import typst

from infoexam.errors import MachineError

# The only folder that Typst can read.
FRAMES = Path(__file__).with_name("frames")

_LOCK = threading.Lock()


@cache
def all_fonts() -> typst.Fonts:
    """The fonts inside Typst and those installed on this machine, looked for only once."""
    return typst.Fonts()


@cache
def _compiler(system_fonts: bool) -> typst.Compiler:
    fonts = all_fonts() if system_fonts else typst.Fonts(include_system_fonts=False)
    return typst.Compiler(root=FRAMES, font_paths=fonts)


def typeset(source: str, dpi: float | None = None) -> bytes:
    """Compile Typst source to a PDF or, with `dpi`, to the PNG of its single page."""
    with _LOCK:
        try:
            made = _compiler(system_fonts=True).compile(
                source.encode(), format="png" if dpi else "pdf", ppi=dpi, pdf_tags=False
            )
        except typst.TypstError as error:
            raise MachineError(f"Typst could not typeset the document: {error.message}") from error
    assert isinstance(made, bytes)
    return made


@lru_cache(maxsize=4096)
def is_embedded(character: str) -> bool:
    """Whether a font inside Typst has the character. Only a PDF/A export reports a missing glyph."""
    source = f'#set document(date:datetime(year:2000,month:1,day:1))\n#"\\u{{{ord(character):x}}}"'
    with _LOCK:
        try:
            _compiler(system_fonts=False).compile(source.encode(), pdf_standards="a-2b", pdf_tags=False)
        except typst.TypstError:
            return False
    return True
