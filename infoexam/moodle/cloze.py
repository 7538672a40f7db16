"""Gaps in the syntax of Moodle's cloze questions."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from html import escape
from math import lcm
from typing import Literal

MAX_TOTAL_WEIGHT = 10_000
ANYTHING = "*"


@dataclass(frozen=True)
class Option:
    """An answer that a gap knows, and the share of its marks that it earns."""

    text: str
    share: float = 1
    feedback: str = ""


@dataclass(frozen=True)
class Gap:
    """One box of a cloze question. The first option that fits counts, so the right ones come first."""

    type: Literal["NUMERICAL", "SHORTANSWER", "MULTICHOICE", "MULTIRESPONSE_H"]
    options: tuple[Option, ...]

    def source(self, weight: int) -> str:
        r"""The gap in Moodle's syntax.

        >>> print(Gap("SHORTANSWER", (Option("01"), Option("10", 0.5, "Bit #1 {x}"))).source(2))
        {2:SHORTANSWER:=01~%50%10#Bit \#1 {x\}}
        """
        written: dict[str, str] = {}
        for option in self.options:
            share = "=" if option.share >= 1 else f"%{min(round(100 * option.share), 99)}%"
            # Moodle undoes one level of escaping, and shows what is left as HTML.
            feedback = escape(re.sub(r"\((?=\w\))", "(\u2060", option.feedback), quote=False)
            remark = f"#{_escaped(feedback)}" if feedback else ""
            written.setdefault(option.text, share + _escaped(option.text) + remark)
        return f"{{{weight}:{self.type}:{'~'.join(written.values())}}}"


def _escaped(text: str) -> str:
    """A tilde and a backslash cannot be escaped, so they give way to their look-alikes."""
    text = escape(" ".join(text.split()), quote=False).replace("~", "∼").replace("\\", "∖")
    return re.sub("[}#]", r"\\\g<0>", text)


def gap_weights(marks: Mapping[str, float], gaps: Mapping[str, int]) -> dict[str, int]:
    """By part, the whole-number weight of each of its gaps, in proportion to the marks.

    >>> gap_weights({"code": 4.5, "length": 1}, {"code": 3, "length": 1})
    {'code': 3, 'length': 2}
    """
    shares = {name: Fraction(round(100 * marks[name]), 100 * count) for name, count in gaps.items()}
    total = sum(share * gaps[name] for name, share in shares.items())
    scale = Fraction(lcm(*(share.denominator for share in shares.values())))
    if total * scale > MAX_TOTAL_WEIGHT:
        scale = MAX_TOTAL_WEIGHT / Fraction(total)
    return {name: max(1, round(share * scale)) for name, share in shares.items()}
