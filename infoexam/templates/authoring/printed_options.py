"""A choice's options as a paper prints them, and the rules that go with them."""

from fractions import Fraction

from infoexam.answers import shapes
from infoexam.document.fitting import rich_width
from infoexam.document.inline import Emphasis, LineBreak, rich
from infoexam.document.model import Blocks, Figure, Items, Paragraph
from infoexam.document.tabular import table
from infoexam.figures.gallery import gallery
from infoexam.templates.authoring.part import Part

TICK_ALL = "Choose all that hold."
TICKS_RULE = (
    "Where you are to choose all that hold, each right option that you miss halves the marks, and any wrong "
    "option makes the answer wrong."
)

# In ems: the narrowest that a question's column is, and what a letter with its spaces takes of that.
_ROOM = 29.0
_LABEL = 3.2
_GAP = 1.6


def option_blocks(part: Part) -> Blocks:
    """The options under their letters, side by side if they are short. A typed part has none."""
    if not part.options:
        return ()
    lead = [Paragraph((Emphasis(rich(TICK_ALL)),))] if isinstance(part.kind.shape, shapes.Ticks) else []
    labels = [f"({letter})" for letter in part.lettered]
    if figure := _as_one_figure(part, labels):
        return *lead, figure
    columns = _columns(part)
    if columns == 1:
        return *lead, Items(tuple(option.blocks for option in part.options), tuple(labels))
    # The rows of a matrix must start under one another, so its letter has a line of its own.
    gap = LineBreak() if _is_stacked(part) else "\u00a0\u00a0"
    cells = [rich(label, gap, option.line) for label, option in zip(labels, part.options, strict=True)]
    rows = [cells[start : start + columns] for start in range(0, len(cells), columns)]
    return *lead, table(None, rows, align="l" * columns, widths=(1 / columns,) * columns, lines="none")


def _as_one_figure(part: Part, labels: list[str]) -> Figure | None:
    """Options that are all graphs go two to a row, or four would fill a page."""
    figures = [block for option in part.options for block in option.blocks if isinstance(block, Figure)]
    if [option.blocks for option in part.options] != [(figure,) for figure in figures]:
        return None
    described = " ".join(f"{label} {each.description}." for label, each in zip(labels, figures, strict=True))
    return Figure(gallery([each.drawing for each in figures], labels, columns=2), description=described)


def _is_stacked(part: Part) -> bool:
    return any(LineBreak() in option.line for option in part.options)


def _columns(part: Part) -> int:
    """As many as fit, in rows that are as even as can be."""
    if not all(option.line for option in part.options):
        return 1
    count, widest = len(part.options), max(rich_width(option.line) for option in part.options)
    most = max(1, min(count, int(_ROOM // (widest + (_GAP if _is_stacked(part) else _LABEL)))))
    rows = -(-count // most)
    return -(-count // rows)


def share_text(share: float) -> str:
    """A share as a paper states it.

    >>> share_text(0.25), share_text(1 / 3), share_text(0.125)
    ('25%', '1/3', '12.5%')
    """
    percent = round(100 * share, 2)
    if abs(percent - 100 * share) < 1e-9:
        return f"{percent:g}%"
    return str(Fraction(share).limit_denominator(1000))


def negative_rule(share: float, where: str = "") -> str:
    """What a wrong choice costs. `where` names the questions, unless it is all of them."""
    return f"A wrong choice{where} takes off {share_text(share)} of its marks. A blank costs nothing."
