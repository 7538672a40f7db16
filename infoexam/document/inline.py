"""What a line of text is made of. A run of these pieces is called `Rich`, and `rich` builds one."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Text:
    """Characters that every writer prints as they are, whoever typed them."""

    text: str


@dataclass(frozen=True, slots=True)
class Math:
    """A formula in a line of text. A long one wraps at its operators.

    Attributes:
        latex: The formula, without dollar signs, in the subset of LaTeX that `formula.symbols` lists.
    """

    latex: str


@dataclass(frozen=True, slots=True)
class Mono:
    """Bits and other typed text, in a fixed-width font. It wraps at spaces, and anywhere in a long run."""

    text: str


@dataclass(frozen=True, slots=True)
class Strong:
    """A run of text in bold. `strong` builds one."""

    content: "Rich"


@dataclass(frozen=True, slots=True)
class Emphasis:
    """A run of text in italics."""

    content: "Rich"


@dataclass(frozen=True, slots=True)
class LineBreak:
    """The end of a line, inside a paragraph or a cell."""


Inline = Text | Math | Mono | Strong | Emphasis | LineBreak
Rich = tuple[Inline, ...]
RichLike = str | Inline | Rich


def rich(*pieces: RichLike) -> Rich:
    """Join strings, formulas and other runs into the text of a paragraph, cell, caption or label.

    A string is plain text, never markup.

    >>> rich("H = ", Math("1.5"))
    (Text(text='H = '), Math(latex='1.5'))
    """
    run: list[Inline] = []
    for piece in pieces:
        if isinstance(piece, tuple):
            run.extend(piece)
        elif piece != "":
            run.append(Text(piece) if isinstance(piece, str) else piece)
    return tuple(run)


def strong(*pieces: RichLike) -> Rich:
    """Join pieces as `rich` does, and make them bold.

    >>> strong("Total")
    (Strong(content=(Text(text='Total'),)),)
    """
    return (Strong(rich(*pieces)),)


def joined(separator: RichLike, pieces: Iterable[RichLike]) -> Rich:
    """The pieces as one run, with the separator between them."""
    run: list[RichLike] = []
    for piece in pieces:
        run += [separator, piece]
    return rich(*run[1:])
