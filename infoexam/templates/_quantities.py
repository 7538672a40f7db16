"""Bandwidths, rates, times and powers, as a lecturer types them and as a paper prints them."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

from infoexam.extension import (
    Dice,
    InputError,
    Mistake,
    Notation,
    Parser,
    as_typed,
    exact,
    fraction,
    operands,
    quoted,
    rounded,
)
from infoexam.solvers.gaussian_channel import decibels

# As many as a source may have symbols.
MAX_LISTED = 32

# The power of ten of each prefix.
_LARGE = {"": 0, "k": 3, "kilo": 3, "m": 6, "mega": 6, "g": 9, "giga": 9, "t": 12}
_SMALL = {"": 0, "k": 3, "m": -3, "milli": -3, "μ": -6, "u": -6, "micro": -6, "n": -9, "p": -12, "f": -15}
_PRINTED = {12: "T", 9: "G", 6: "M", 3: "k", 0: "", -3: "m", -6: "μ", -9: "n", -12: "p"}
_QUANTITY = re.compile(r"([-+]?[0-9.]+(?:/[0-9]+)?(?:e[-+]?[0-9]+)?)(.*)")


@dataclass(frozen=True)
class Measure:
    """Reads and prints one physical quantity, such as a frequency, with its unit and any prefix.

    `spellings` is a pattern for the unit, in lower case and without spaces.
    An ``m`` before a `small` one is milli. Before the others it is mega, in either case, as in "1 mhz".
    """

    unit: str
    spellings: str
    examples: str
    low: float
    high: float
    small: bool = False

    def parse(self, text: str, notation: Notation) -> Fraction:
        """Read a given such as "3.4 kHz" as an exact value in the plain unit."""
        prefixes = _SMALL if self.small else _LARGE
        number, unit = _split(text)
        found = re.fullmatch(f"({'|'.join(prefixes)})(?:{self.spellings})?", unit)
        if number is None or found is None:
            raise InputError(f"must be written like {self.examples}, not {quoted(text)}")
        mega = self.small and re.search(r"M ?(W|$)", text)
        value = number * Fraction(10) ** (6 if mega else prefixes[found[1]])
        if not self.low <= float(value) <= self.high:
            raise InputError(f"must be from {self.low:g} to {self.high:g} {self.unit}, not {quoted(text)}")
        return value

    def prefixed(self, value: Fraction | float) -> str:
        r"""A formula for the value, with the prefix that suits its size.

        >>> FREQUENCY.prefixed(Fraction(3400))
        '3.4 \\text{ kHz}'
        """
        powers = (0, -3, -6, -9, -12) if self.small else (12, 9, 6, 3, 0)
        power = max((power for power in powers if value >= Fraction(10) ** power), default=0)
        unit = rf"\ \mu\text{{{self.unit}}}" if power == -6 else rf"\text{{ {_PRINTED[power]}{self.unit}}}"
        return f"{figure(value / Fraction(10) ** power)} {unit}"

    def both(self, value: Fraction | float) -> str:
        """The value in the plain unit, and then with a prefix if it takes one."""
        plain = rf"{figure(value)} \text{{ {self.unit}}}"
        prefixed = self.prefixed(value)
        return plain if prefixed == plain else f"{plain} = {prefixed}"


_PER_SECOND = "(?:/|per)(?:s|sec|second)"
FREQUENCY = Measure("Hz", "hz|hertz", "3400, 3.4k or 3.4 kHz", 1e-3, 1e15)
BIT_RATE = Measure("bits/s", f"bps|(?:b|bits?){_PER_SECOND}", "9600, 9.6k or 9.6 kbps", 1e-3, 1e15)
SIGNALLING = Measure(
    "symbols/s",
    f"bauds?|bd|hz|sps|(?:sym|symbols?|samples?|levels?|messages?)?{_PER_SECOND}",
    "2400, 2.4k or 2400 symbols/s",
    1e-3,
    1e15,
)
TIME = Measure("s", "s|secs?|seconds?", "0.2, 0.2 s or 200 ms", 1e-15, 1e6, small=True)
POWER = Measure("W", "w|watts?", "0.002, 2e-3 W or 2 mW", 1e-24, 1e12, small=True)
POWER_DENSITY = Measure(
    "W/Hz", "(?:w|watts?)(?:/|per)hz", "4e-9, 4e-9 W/Hz or 4 nW/Hz", 1e-24, 1e3, small=True
)


def _split(text: str) -> tuple[Fraction | None, str]:
    """The number that a text starts with, and the rest in lower case and without spaces."""
    # A space may part thousands, but "1 1/2" is not 11/2.
    if re.search(r"[0-9]\s+(?![0-9]{3}(?![0-9/]))[0-9]", text):
        return None, ""
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", r"^\g<0>", text)  # 10³ is 10^3
    text = "".join(unicodedata.normalize("NFKC", text).lower().split())
    text = re.sub("[−–]", "-", text).replace("⁄", "/")
    # 3,400 is 3400.
    text = re.sub(r"^[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9])", lambda found: found[0].replace(",", ""), text)
    # 2×10^3 is 2e3, and 10^3 is 1e3.
    text = re.sub(r"^10\^\(?([-+]?[0-9]+)\)?", r"1e\1", text)
    text = re.sub(r"[x×*]10\^\(?([-+]?[0-9]+)\)?", r"e\1", text)
    found = _QUANTITY.fullmatch(text)
    try:
        return (fraction(found[1]), found[2]) if found else (None, "")
    except InputError:
        return None, ""


def number_in(text: str, units: str, examples: str) -> tuple[Fraction, bool]:
    """Read a number that may be followed by one of `units`, and say whether it is."""
    number, unit = _split(text)
    if number is None or (unit and not re.fullmatch(units, unit)):
        raise InputError(f"must be written like {examples}, not {quoted(text)}")
    return number, bool(unit)


def several(measure: Measure) -> Parser[tuple[Fraction, ...]]:
    """Make a parser for a list of one measure.

    A unit after the last entry alone, as in "2, 4, 8 ms", is that of them all.
    """

    def parse(text: str, notation: Notation) -> tuple[Fraction, ...]:
        pieces = re.split(r"[,;\n]|(?<![/x×*\s])\s+(?=[0-9.])", re.sub(r"[\[\]{}]", "", text))
        listed = [piece.strip() for piece in pieces if piece.strip()]
        if not 1 <= len(listed) <= MAX_LISTED:
            raise InputError(f"must list from 1 to {MAX_LISTED} values, not {len(listed)}")
        *other_units, last_unit = (_split(entry)[1] for entry in listed)
        if not any(other_units):
            listed[:-1] = [f"{entry} {last_unit}".strip() for entry in listed[:-1]]
        return tuple(measure.parse(entry, notation) for entry in listed)

    return parse


def figure(value: Fraction | float) -> str:
    r"""Write a number of any size as a formula: a given in full, and a computed one rounded.

    >>> figure(Fraction(3400)), figure(Fraction(25, 10**10)), figure(26575.4247)
    ('3400', '2.5 \\times 10^{-9}', '26575.4')
    """
    if isinstance(value, float):
        return rounded(value)
    decimal = (Decimal(value.numerator) / value.denominator).normalize()
    if decimal != value:
        return exact(value, as_fraction=True) if value.denominator < 1000 else rounded(value, 6)
    power = decimal.adjusted()
    if -5 < power < 9:
        return f"{decimal:f}"
    return rf"{decimal.scaleb(-power):f} \times 10^{{{power}}}"


def to_figures(value: float, figures: int) -> str:
    """Round a drawn value to so many significant figures, as a lecturer would type it.

    >>> to_figures(54321.0, 2)
    '54000'
    """
    return as_typed(Fraction(f"{value:.{figures}g}"))


def draw_symbol_rate(dice: Dice) -> str:
    """Draw a number of symbols a second, as it is typed."""
    return str(50 * dice.between(5, 99))


def missing_prefix(value: float) -> Iterator[Mistake]:
    """List the mistakes of giving the right figures in thousands or millions, with no k or M to say so."""
    for scale in (1e3, 1e6, 1e9):
        if value >= scale:
            yield Mistake("missing_prefix", value / scale, credit=0.5)


def ratio_for_level(ratio: float) -> str:
    """Write a ratio of powers with the digits that give its rounded level in decibels."""
    return operands([ratio], decibels)[0]


# What the wording may call, as ``it.quantities``.
FOR_WORDING = SimpleNamespace(
    figure=figure,
    ratio_for_level=ratio_for_level,
    FREQUENCY=FREQUENCY,
    BIT_RATE=BIT_RATE,
    TIME=TIME,
    POWER=POWER,
)
