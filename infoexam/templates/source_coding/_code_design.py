"""What is asked about any code built for a source: the code, its length, and its efficiency."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from math import log2
from typing import Any

from infoexam.answers import CodeTable, Number, Verdict
from infoexam.answers.kind import RIGHT
from infoexam.document.inline import Math, Mono
from infoexam.document.model import Table
from infoexam.document.tabular import table
from infoexam.errors import InputError
from infoexam.notation import Notation
from infoexam.solvers.entropy import entropy
from infoexam.solvers.source_code import Code, average_length, efficiency, is_prefix_free, words_to_mend
from infoexam.templates._sources import Source, SourceTemplate
from infoexam.templates.authoring.draw import Size
from infoexam.templates.authoring.givens import Given, distribution, whole
from infoexam.templates.authoring.part import Follow, Judge, Mistake, Part
from infoexam.templates.authoring.printed_answer import symbol
from infoexam.templates.source_coding._second_method import length_by_nodes

MAX_RADIX = 4


def _source(text: str, notation: Notation) -> Source:
    if text.strip("[]() ") in ("1", "1.0"):
        raise InputError("must list at least 2 symbols: a source of one symbol has no information to encode")
    return distribution(least=2)(text, notation)


PROBABILITIES = Given("probabilities", "one for each symbol, such as 0.4,0.3,0.2,0.1", _source)
RADIX = Given("radix", "how many code digits there are", whole(2, MAX_RADIX), default="2")
SYMBOLS = Size("symbols", "how many symbols the source has", (5, 6, 8), 3, 12)
DIGITS = Size("radix", "how many code digits there are", (2, 2, 2), 2, MAX_RADIX)


def is_worth_coding(source: Source, code: Code, radix: int) -> bool:
    """Whether the code has words of several lengths, no very deep branch, and a redundancy worth finding."""
    lengths = {len(word) for word in code}
    shallow = max(lengths) <= max(3, len(code) // 2 + 1)
    varied = len(lengths) >= (3 if radix == 2 and len(code) > 5 else 2)
    return shallow and varied and efficiency(entropy(source), average_length(source, code), radix) < 0.993


def code_judge(symbols: int, radix: int, valid: Callable[[Code], bool], reason: str) -> Judge:
    """Full marks for a valid code, and part marks for one that a word or two would make valid.

    `reason` is given to a prefix code that is not valid.
    """

    def judge(code: Code) -> Verdict:
        if len(code) != symbols:
            return Verdict(0, "word_count")
        wrong = words_to_mend(code, radix, valid)
        if wrong == 0:
            return RIGHT
        why = reason if is_prefix_free(code) else "not_prefix_free"
        # With few symbols, most guesses are a word or two from right.
        if wrong is None or symbols < 2 * wrong + 1:
            return Verdict(0, why)
        return Verdict(0.6 if wrong == 1 else 0.3, why, near=True)

    return judge


class CodeDesign(SourceTemplate):
    """`solve` sets `code`, and `radix` if it is not 2."""

    marks = 10
    radix = 2
    code: Code

    @property
    def length_unit(self) -> str:
        return "bits/symbol" if self.radix == 2 else "digits/symbol"

    def length_of(self, code: Sequence[str]) -> Fraction:
        return average_length(self.probabilities, code)

    def efficiency_of(self, code: Sequence[str]) -> float:
        return efficiency(self.entropy, self.length_of(code), self.radix)

    def code_kind(self) -> CodeTable:
        return CodeTable(self.names, self.radix, max_length=max(2, len(self.names) - 1))

    def code_mistakes(self) -> Iterator[Mistake]:
        """Slips in copying the key's code out of the working."""
        yield Mistake("read_backwards", tuple(word[::-1] for word in self.code), credit=0.5)
        yield self.sorted_order_mistake()

    def sorted_order_mistake(self) -> Mistake:
        ranked = sorted(zip(self.probabilities, self.code, strict=True), key=lambda pair: -pair[0])
        return Mistake("sorted_order", tuple(word for _, word in ranked), credit=0.5)

    def measure_parts(self, lengths: Iterable[Fraction] = ()) -> Iterator[Part]:
        """From the average length to the redundancy. `lengths` are those of the other valid codes."""
        length, own = self.length_of(self.code), self.efficiency_of(self.code)
        others = tuple(other for other in lengths if other != length)
        efficiencies = tuple(efficiency(self.entropy, other, self.radix) for other in others)
        plain_mean = Fraction(sum(map(len, self.code)), len(self.code))
        yield Part(
            "average_length",
            Number(self.length_unit),
            length,
            1.5,
            alternatives=others,
            follow=Follow(("code",), self.length_of, binding=True),
            mistakes=lambda: [Mistake("plain_mean", plain_mean)],
        )
        yield self.entropy_part(1.5)
        yield Part(
            "efficiency",
            Number(ratio=True),
            own,
            1,
            alternatives=efficiencies,
            follow=Follow(("entropy", "average_length"), self._efficiency_from, binding=True),
            mistakes=self._efficiency_mistakes,
        )
        yield Part(
            "redundancy",
            Number(ratio=True),
            1 - own,
            0.5,
            alternatives=tuple(1 - other for other in efficiencies),
            follow=Follow(("efficiency",), lambda value: 1 - value if abs(1 - value) > 1e-9 else None, True),
            mistakes=lambda: [
                Mistake("excess_length", float(length) - self.entropy / log2(self.radix), credit=0.5)
            ],
        )

    def _efficiency_from(self, entropy: float, length: float) -> float | None:
        value = efficiency(entropy, length, self.radix)
        # L typed equal to H is no work at all, unless the code really is that good.
        return None if abs(value - 1) < 0.002 < 1 - self.efficiency_of(self.code) else value

    def _efficiency_mistakes(self) -> Iterator[Mistake]:
        if own := self.efficiency_of(self.code):
            yield Mistake("inverted_efficiency", 1 / own)
        if self.radix > 2:
            yield Mistake("no_radix", own * log2(self.radix), credit=0.25)

    def measures_of(self, code: Code) -> dict[str, Any]:
        """Answer the code and `measure_parts` for a second method's own code, using no solver."""
        length = length_by_nodes(self.probabilities, code)
        bits = self.entropy_by_product()
        bits_spent = length * log2(self.radix)
        redundancy = (bits_spent - bits) / bits_spent
        return {
            "code": code,
            "average_length": length,
            "entropy": bits,
            "efficiency": 1 - redundancy,
            "redundancy": redundancy,
        }

    def code_table(self, code: Code) -> Table:
        rows = zip(self.names, self.probabilities, code, strict=True)
        return table(
            ["Symbol", "Probability", "Codeword", "Length"],
            [[symbol(name), Math(self.exact(p)), Mono(word), len(word)] for name, p, word in rows],
        )
