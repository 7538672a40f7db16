"""What is asked about any code built for a source: the code, its length, and its efficiency."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from math import fsum, log2
from typing import Any

from infoexam.extension import (
    CodeTable,
    Figure,
    Follow,
    Given,
    InputError,
    Math,
    Mistake,
    Mono,
    Notation,
    Number,
    Part,
    Table,
    Write,
    distribution,
    operands,
    rich,
    table,
    whole,
)
from infoexam.figures.code_tree import code_tree
from infoexam.solvers.source_code import Code, average_length, efficiency
from infoexam.templates._sources import Source, is_unearned_efficiency
from infoexam.templates._stated_sources import StatedSource
from infoexam.templates.source_coding._second_method import length_by_nodes

MAX_RADIX = 4


def _source(text: str, notation: Notation) -> Source:
    if text.strip("[]() ") in ("1", "1.0"):
        raise InputError("must list at least 2 symbols: a source of one symbol has no information to encode")
    return distribution(least=2)(text, notation)


PROBABILITIES = Given("probabilities", "one for each symbol, such as 0.4,0.3,0.2,0.1", _source)
RADIX = Given("radix", "how many code digits there are", whole(2, MAX_RADIX), default="2")


class CodeDesign(StatedSource):
    """The base of the templates that build a code for a source, and then ask how good it is.

    In `solve`, a subclass sets `probabilities` and `code`, and `radix` if it is not 2. In `make_parts`, it
    yields its own part "code" and then `measure_parts`.
    """

    marks = 10
    radix = 2
    code: Code

    @property
    def length_unit(self) -> str:
        return "bits/symbol" if self.radix == 2 else "digits/symbol"

    def length_of(self, code: Sequence[str]) -> Fraction:
        """The average length of any code for this source: the key's, or a student's."""
        return average_length(self.probabilities, code)

    def efficiency_of(self, code: Sequence[str]) -> float:
        """The efficiency, from 0 to 1, of any code for this source."""
        return efficiency(self.entropy, self.length_of(code), self.radix)

    def efficiency_operands(self, code: Sequence[str]) -> list[str]:
        """The entropy and a code's average length, printed so that its efficiency comes out from them."""
        return operands([self.entropy, self.length_of(code)], partial(efficiency, radix=self.radix))

    def code_kind(self, longest: int = 0) -> CodeTable:
        """A word for each symbol, with room for the `longest`, or else for the deepest tree."""
        return CodeTable(self.names, self.radix, max_length=longest or max(2, len(self.names) - 1))

    def code_mistakes(self) -> Iterator[Mistake]:
        """Slips in copying the key's code out of the working."""
        yield Mistake("read_backwards", tuple(word[::-1] for word in self.code), credit=0.5)
        yield self.sorted_order_mistake()

    def sorted_order_mistake(self) -> Mistake:
        """The right words, listed from the likeliest symbol down and not in the question's order."""
        ranked = sorted(zip(self.probabilities, self.code, strict=True), key=lambda pair: -pair[0])
        return Mistake("sorted_order", tuple(word for _, word in ranked), credit=0.5)

    def measure_parts(self, lengths: Iterable[Fraction] = ()) -> Iterator[Part]:
        """Make the parts for the average length, the entropy, the efficiency and the redundancy.

        If valid codes can differ in their average `lengths`, each of those is right too. The follow-through
        is binding: a student who gave one valid code must give the measures of that code.
        """
        key_length = self.length_of(self.code)
        key_efficiency = self.efficiency_of(self.code)
        other_lengths = tuple(length for length in lengths if length != key_length)
        other_efficiencies = tuple(efficiency(self.entropy, length, self.radix) for length in other_lengths)
        plain_mean = Fraction(sum(map(len, self.code)), len(self.code))

        yield Part(
            "average_length",
            Number(self.length_unit),
            key_length,
            weight=1.5,
            alternatives=other_lengths,
            follow=Follow(("code",), self.length_of, binding=True),
            mistakes=lambda: [Mistake("plain_mean", plain_mean)],
            rounding=(self.written_length,),
            guessable=True,
        )
        yield self.entropy_part(weight=1.5)
        yield Part(
            "efficiency",
            Number(ratio=True),
            key_efficiency,
            weight=1,
            alternatives=other_efficiencies,
            follow=Follow(("entropy", "average_length"), self._efficiency_from, binding=True),
            mistakes=self._efficiency_mistakes,
            rounding=(self._written_efficiency,),
            guessable=True,
        )
        yield Part(
            "redundancy",
            Number(ratio=True),
            1 - key_efficiency,
            weight=0.5,
            alternatives=tuple(1 - other for other in other_efficiencies),
            follow=Follow(("efficiency",), _redundancy_from, binding=True),
            mistakes=self._redundancy_mistakes,
            # It moves as far as the efficiency does.
            rounding=(self._written_efficiency,),
            guessable=True,
        )

    def written_length(self, write: Write) -> float:
        """The average length as a student works it out, for a part's `rounding`."""
        pairs = zip(self.probabilities, self.code, strict=True)
        return write(fsum(write(write(float(p)) * len(word)) for p, word in pairs))

    def _written_efficiency(self, write: Write) -> float:
        """With logarithms to base 2. Other routes to the entropy are left to follow-through.

        Efficiencies lie so close together that room for those would take in most guesses.
        """
        bits = self.entropy_in_steps(lambda value, *_: write(value))
        return write(bits / write(self.written_length(write) * write(log2(self.radix))))

    def _efficiency_from(self, entropy: float, length: float) -> float | None:
        value = efficiency(entropy, length, self.radix)
        return None if is_unearned_efficiency(value, self.efficiency_of(self.code)) else value

    def _efficiency_mistakes(self) -> Iterator[Mistake]:
        right = self.efficiency_of(self.code)
        if right > 0:
            yield Mistake("inverted_efficiency", 1 / right)
        if self.radix > 2:
            yield Mistake("no_radix", right * log2(self.radix), credit=0.25)

    def _redundancy_mistakes(self) -> Iterator[Mistake]:
        least_length = self.entropy / log2(self.radix)
        yield Mistake("excess_length", float(self.length_of(self.code)) - least_length, credit=0.5)

    def measures_of(self, code: Code) -> dict[str, Any]:
        """Answer the code and `measure_parts` for a second method's own code, using no solver."""
        given = self.parsed_givens()
        length = length_by_nodes(self.source_afresh(), code)
        bits = self.entropy_by_product()
        bits_spent = length * log2(given.get(RADIX) or 2)
        redundancy = (bits_spent - bits) / bits_spent
        return {
            "code": code,
            "average_length": length,
            "entropy": bits,
            "efficiency": 1 - redundancy,
            "redundancy": redundancy,
        }

    def code_table(self, code: Code) -> Table:
        """Show each symbol with its probability, its word and that word's length."""
        rows = enumerate(zip(self.probabilities, code, strict=True))
        return table(
            ["Symbol", "Probability", "Codeword", "Length"],
            [[self.name(place), Math(self.exact(p)), Mono(word), len(word)] for place, (p, word) in rows],
        )

    def tree(self) -> list[Figure]:
        """Draw the code's tree, with the total probability at each inner node."""
        leaves = {}
        totals: dict[str, Fraction] = defaultdict(Fraction)
        for place, (p, word) in enumerate(zip(self.probabilities, self.code, strict=True)):
            leaves[word] = rich(self.name(place), f" ({self.numeral(p)})\u00a0\u00a0", Mono(word))
            for length in range(len(word)):
                totals[word[:length]] += p
        notes = {node: rich(self.numeral(total)) for node, total in totals.items()}
        return [Figure(code_tree(leaves, notes), description="Code tree")]


def _redundancy_from(efficiency: float) -> float | None:
    """An efficiency of 1 leaves nothing to work out, so a redundancy of 0 earns no follow-through."""
    return 1 - efficiency if abs(1 - efficiency) > 1e-9 else None
