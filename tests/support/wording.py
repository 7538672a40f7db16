"""A problem as a reader sees it."""

from io import StringIO

from rich.console import Console

from infoexam.document.terminal import show
from infoexam.notation import Notation
from infoexam.templates.authoring.mark_shares import part_marks
from infoexam.templates.authoring.problems import problem_for
from infoexam.templates.authoring.solution_layout import Worked


def printed(template, given):
    """The question and the solution, with every part asked, as one line of text."""
    problem = problem_for(template, given, Notation())
    worked = Worked(problem, part_marks(problem, names=list(problem.parts)))
    show((*worked.question(), *worked.solution()), Console(file=(text := StringIO()), width=200))
    return " ".join(text.getvalue().split())
