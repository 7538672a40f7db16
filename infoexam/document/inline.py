"""What a line of text is made of."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Text:
    """Characters that every writer prints as they are, whoever typed them."""

    text: str


@dataclass(frozen=True, slots=True)
class Math:
    """A formula in the LaTeX subset of `infoexam.document.formula`. A long one wraps at its operators."""

    latex: str


@dataclass(frozen=True, slots=True)
class Mono:
    """Bits and other typed text, in a fixed-width font. It wraps at spaces, and anywhere in a long run."""

    text: str


@dataclass(frozen=True, slots=True)
class Strong:
    content: "Rich"


@dataclass(frozen=True, slots=True)
class Emphasis:
    content: "Rich"


@dataclass(frozen=True, slots=True)
class LineBreak:
    pass


Inline = Text | Math | Mono | Strong | Emphasis | LineBreak
Rich = tuple[Inline, ...]
RichLike = str | Inline | Rich


def rich(*pieces: RichLike) -> Rich:
    """Join pieces into one run. A string is plain text, never markup.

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
    return (Strong(rich(*pieces)),)
