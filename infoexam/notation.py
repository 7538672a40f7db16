"""The conventions on which courses disagree. A style is a named set of them."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace

from infoexam.errors import InputError, suggestion


@dataclass(frozen=True)
class Notation:
    """The conventions that a course writes in. A right answer in one notation may be wrong in another.

    The defaults are the ``msb-first`` style. A template has it as `self.notation`, and as `draw.notation`.
    """

    word_order: str = "msb-first"
    """Whether a cyclic word has its highest power on the left, or (``lsb-first``) its lowest."""
    systematic_form: str = "message-first"
    """Whether G = [I | P], or (``parity-first``) G = [P | I]."""
    variable: str = "p"
    """The letter in polynomials."""
    states: str = "letters"
    """Whether an encoder's states are a, b, c, d, or (``numbered``) S0, S1, S2, S3."""
    conv_code: str = "n,k"
    """Whether a convolutional code is called (n, k), or (``n,k,m``) (n, k, m)."""
    constraint_length: str = "K"
    """Whether it counts the m + 1 stages, or (``nK``) the stages times the outputs."""
    symbol_letter: str = "s"
    """The letter for a source's symbols. The next five are for words, and for a generator polynomial."""
    message_letter: str = "M"
    codeword_letter: str = "X"
    conv_codeword_letter: str = "X"
    received_letter: str = "Y"
    generator_letter: str = "G"
    state_order: str = "newest-first"
    """Whether a state's bits start with the newest (b = 10), or (``oldest-first``) the oldest (b = 01)."""

    @property
    def ascending(self) -> bool:
        """Whether a cyclic word, and a polynomial, has its lowest power on the left."""
        return self.word_order == "lsb-first"

    @property
    def message_first(self) -> bool:
        """Whether a systematic codeword has its message bits before its parity bits."""
        return self.systematic_form == "message-first"

    @property
    def newest_first(self) -> bool:
        """Whether an encoder's state is written with its newest bit on the left."""
        return self.state_order == "newest-first"

    def changed(self, settings: Mapping[str, str]) -> "Notation":
        """This notation with single settings changed."""
        for name, value in settings.items():
            if name not in asdict(self):
                raise InputError(f'no notation setting "{name}"; {suggestion(name, asdict(self))}')
            if name in CHOICES and value not in CHOICES[name]:
                raise InputError(f'{name} must be {" or ".join(CHOICES[name])}, not "{value}"')
            if name not in CHOICES and not re.fullmatch("[A-Za-z]", value):
                raise InputError(f'{name} must be one letter from A to Z, not "{value}"')
        return replace(self, **settings)


# Every other setting is one letter.
CHOICES = {
    "word_order": ("msb-first", "lsb-first"),
    "systematic_form": ("message-first", "parity-first"),
    "states": ("letters", "numbered"),
    "state_order": ("newest-first", "oldest-first"),
    "conv_code": ("n,k", "n,k,m"),
    "constraint_length": ("K", "nK"),
}

STYLES = {
    "msb-first": Notation(),
    "lsb-first": Notation(
        word_order="lsb-first",
        systematic_form="parity-first",
        variable="x",
        states="numbered",
        conv_code="n,k,m",
        message_letter="D",
        codeword_letter="V",
        conv_codeword_letter="C",
        received_letter="R",
        generator_letter="g",
    ),
}
DEFAULT_STYLE = "msb-first"


def notation_for(style: str = DEFAULT_STYLE, settings: Mapping[str, str] | None = None) -> Notation:
    """A style's notation, with any single settings changed.

    >>> notation_for("lsb-first", {"variable": "p"}).variable
    'p'
    """
    if style not in STYLES:
        raise InputError(f'no style "{style}"; {suggestion(style, STYLES)}')
    return STYLES[style].changed(settings or {})
