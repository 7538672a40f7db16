"""The conventions on which courses disagree. A style is a named set of them."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace

from infoexam.errors import InputError, suggestion


@dataclass(frozen=True)
class Notation:
    """One value for each setting. The defaults are the ``msb-first`` style."""

    word_order: str = "msb-first"
    systematic_form: str = "message-first"
    variable: str = "p"
    states: str = "letters"
    conv_code: str = "n,k"
    constraint_length: str = "K"
    symbol_letter: str = "s"
    message_letter: str = "M"
    codeword_letter: str = "X"
    conv_codeword_letter: str = "X"
    received_letter: str = "Y"
    generator_letter: str = "G"

    @property
    def ascending(self) -> bool:
        """Whether a cyclic word, and a polynomial, has its lowest power on the left."""
        return self.word_order == "lsb-first"

    @property
    def message_first(self) -> bool:
        return self.systematic_form == "message-first"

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


CHOICES = {
    "word_order": ("msb-first", "lsb-first"),
    "systematic_form": ("message-first", "parity-first"),
    "states": ("letters", "numbered"),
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
