"""Typesets a document and says what is wrong with its pages."""

from infoexam.document.latex.engine import compile_tex
from infoexam.document.output import tex_files, to_pdf, to_tex
from infoexam.errors import MachineError
from tests.support.inspection import page_faults

# TeX leaves no trace of a missing glyph in the PDF, so it is told to stop at one.
STOP_AT_MISSING_GLYPH = "\\tracinglostchars=3\n"


def tex_faults(source, files=None, program="pdflatex"):
    try:
        return page_faults(compile_tex(STOP_AT_MISSING_GLYPH + source, files or {}, program, 1))
    except MachineError as error:
        return [str(error)]


def typesetting_faults(document, engine):
    if engine == "latex":
        return tex_faults(to_tex(document), tex_files(document))
    return page_faults(to_pdf(document))
