"""A source whose probabilities the student may have to find first: from a text or counts, or for blocks."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial
from itertools import product
from math import prod
from typing import Any

from infoexam.extension import (
    NAMES,
    CellLike,
    Follow,
    Given,
    InputError,
    Math,
    Method,
    Mistake,
    Mono,
    Numbers,
    Part,
    Rich,
    Slip,
    Table,
    Trace,
    Values,
    is_written_as,
    named,
    rich,
    symbol,
)
from infoexam.solvers.source_extension import extension
from infoexam.templates._source_forms import (
    COUNTS,
    MAX_COUNT,
    MAX_SYMBOLS,
    ORDER,
    TEXT,
    counts_in,
    letter_counts,
)
from infoexam.templates._sources import (
    Source,
    SourceTemplate,
    block_names,
    block_symbol,
    symbol_tables,
    usual_names,
)

# A line of the question has room for this many letters of a text.
LETTERS_IN_A_RUN = 50
# What is left out when a problem is made again for a student's own counts, which have no names or blocks.
_SOURCE_GIVENS = ("probabilities", TEXT.name, COUNTS.name, ORDER.name, NAMES.name, "message", "symbol_rate")


class StatedSource(SourceTemplate):
    """The base of the templates that also take `TEXT` or `COUNTS`, or code blocks of `ORDER` symbols.

    In `solve`, a subclass calls `take_source`. If the probabilities were not listed, the part "probabilities"
    comes before its own, and they all follow through from it.
    """

    text = ""
    counts: tuple[int, ...] = ()
    order = 1
    listed: Source = ()
    """The probabilities as given, which are those of single symbols even if blocks are coded."""

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return TEXT in given or COUNTS in given or super().is_complete(given)

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        counts = counts_in(given)
        return (tuple(sorted(counts)), given.get("radix")) if counts else super().identity(given)

    def take_source(self, given: Values, probabilities: Given[Source]) -> None:
        """Set `probabilities` from whichever given states the source."""
        first, *others = [each for each in (TEXT, COUNTS, probabilities) if each in given] or [probabilities]
        if others:
            raise first.error(f"and {others[0].name} both state the source; remove one of them")
        self.order = given.get(ORDER) or 1
        if first is probabilities:
            self._take_listed(given[probabilities])
            return
        if self.order > 1:
            raise ORDER.error(f"needs the probabilities of the symbols, not {first.name}")
        if TEXT in given and NAMES in given:
            raise NAMES.error("cannot go with a text, whose letters are their own names; remove it")
        self.text, self.counts = given.get(TEXT) or "", counts_in(self.given)
        self.probabilities = tuple(Fraction(count, sum(self.counts)) for count in self.counts)

    def _take_listed(self, listed: Source) -> None:
        blocks = len(listed) ** self.order
        if blocks > MAX_SYMBOLS:
            raise ORDER.error(f"gives {blocks} blocks, and the limit is {MAX_SYMBOLS}; lower it")
        self.listed, self.probabilities = listed, extension(listed, self.order).probabilities

    @property
    def is_listed(self) -> bool:
        """Whether the question gives the very probabilities that are worked with."""
        return not self.counts and self.order == 1

    @cached_property
    def names(self) -> tuple[str, ...]:
        if self.text:
            return tuple(letter_counts(self.text))
        return block_names(self.single_names, self.order) if self.order > 1 else super().names

    def name(self, place: int) -> Rich:
        return block_symbol(self.names[place]) if self.order > 1 else super().name(place)

    @property
    def single_names(self) -> tuple[str, ...]:
        """The names of the symbols that blocks are made of."""
        return named(self.parsed_givens(), usual_names(len(self.listed), self.notation))

    @cached_property
    def own_parts(self) -> dict[str, Part]:
        """The subclass's parts, as they are if the probabilities are listed."""
        return {part.name: part for part in self.make_parts()}

    @cached_property
    def parts(self) -> dict[str, Part]:
        if self.is_listed:
            return self.own_parts
        first = Part(
            "probabilities",
            Numbers(len(self.names), labels=self.names, ratio=True),
            self.probabilities,
            mistakes=self._probability_mistakes,
            methods=(Method(self._trace_miscount),) if self.text else (),
            rounding=(lambda write: [write(float(p)) for p in self.probabilities],),
            routine=True,
        )
        return {"probabilities": first} | {
            name: self._following(part) for name, part in self.own_parts.items()
        }

    def _probability_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("sorted_probabilities", tuple(sorted(self.probabilities, reverse=True)), credit=0.75)

    def _own_counts(self, typed: Sequence[float]) -> tuple[int, ...]:
        """Whole numbers in the proportions that a student wrote, if their total is nearly right."""
        total = sum(self.counts) or MAX_COUNT
        for own_total in (total, total - 1, total + 1) if len(typed) == len(self.names) else ():
            counts = tuple(round(p * own_total) for p in typed)
            if all(
                count > 0 and is_written_as(p, count / own_total)
                for p, count in zip(typed, counts, strict=True)
            ):
                return counts
        return ()

    def _trace_miscount(self, typed: Sequence[float] | None) -> Trace | None:
        """One letter that is miscounted changes the total, and with it every probability."""
        pairs = enumerate(zip(self._own_counts(typed or ()), self.counts, strict=False))
        slips = [Slip("miscount", {"place": place}) for place, (own, right) in pairs if own != right]
        return Trace(slips, len(self.counts)) if slips else None

    def _following(self, part: Part) -> Part:
        if part.checkpoint or part.kind.by_hand:
            return part
        needs, binding = (part.follow.needs, part.follow.binding) if part.follow else ((), False)
        follow = Follow(("probabilities", *needs), partial(self._from_own_source, part.name), binding)
        return replace(part, follow=follow)

    def _from_own_source(self, name: str, typed: Sequence[float], *earlier: Any) -> Any:
        """A part as it is in the problem that has the student's own probabilities."""
        problem = self
        if len(typed) != len(self.names) or not all(
            map(is_written_as, typed, map(float, self.probabilities))
        ):
            given = {name: text for name, text in self.given.items() if name not in _SOURCE_GIVENS}
            try:
                problem = type(self)(
                    given | {"counts": ",".join(map(str, self._own_counts(typed)))}, self.notation
                )
            except InputError:
                return None
        # What only blocks, a message or a rate have needs no probabilities.
        part = problem.own_parts.get(name) or self.own_parts[name]
        return part.follow.compute(*earlier) if part.follow else part.judge or part.answer

    def source_afresh(self) -> Source:
        """For a second method, the probabilities from the givens, with no solver."""
        given = self.parsed_givens()
        if text := given.get(TEXT):
            return tuple(Fraction(text.count(letter), len(text)) for letter in sorted(set(text)))
        if counts := given.get(COUNTS):
            return tuple(count / Fraction(sum(counts)) for count in counts)
        blocks = product(super().source_afresh(), repeat=given.get(ORDER) or 1)
        return tuple(prod(block, start=Fraction(1)) for block in blocks)

    def exact(self, value: Fraction | int) -> str:
        """Counted probabilities keep their total as the denominator, so that they can be compared."""
        share = self._as_share(value)
        return rf"\frac{{{share}}}{{{sum(self.counts)}}}" if share else super().exact(value)

    def numeral(self, value: Fraction | int) -> str:
        share = self._as_share(value)
        return f"{share}/{sum(self.counts)}" if share else super().numeral(value)

    def _as_share(self, value: Fraction | int) -> int:
        share = value * sum(self.counts)
        return int(share) if share.denominator == 1 < value.denominator else 0

    def printed_text(self) -> list[Rich]:
        """The text a line at a time, with an underscore for each space unless it has one of its own."""
        shown = self.text.replace(" ", self.space_mark)
        starts = range(0, len(shown), LETTERS_IN_A_RUN)
        return [rich(Mono(shown[start : start + LETTERS_IN_A_RUN])) for start in starts]

    @property
    def space_mark(self) -> str:
        """What is printed for a space, so that it can be counted."""
        return next((mark for mark in "_·~^" if mark not in self.text), "\u00a0")

    def listed_table(self) -> list[Table]:
        """Show the single symbols above their probabilities."""
        cells: list[list[CellLike]] = [[Math(self.exact(p))] for p in self.listed]
        return symbol_tables(list(map(symbol, self.single_names)), ["Probability"], cells)

    def count_table(self, with_probabilities: bool = False) -> list[Table]:
        """Show the symbols above their counts."""
        heads = ["Count", "Probability"] if with_probabilities else ["Count"]
        pairs = zip(self.counts, self.probabilities, strict=True)
        cells: list[list[CellLike]] = [[count, Math(self.exact(p))] for count, p in pairs]
        return symbol_tables(list(map(symbol, self.names)), heads, cells)
