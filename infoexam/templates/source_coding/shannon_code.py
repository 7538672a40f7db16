"""Shannon's code from cumulative probabilities, with its average length and efficiency."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import accumulate
from typing import Any

from infoexam.extension import (
    NAMES,
    CellLike,
    CodeTable,
    Counts,
    Draw,
    Follow,
    Given,
    Math,
    Method,
    Mistake,
    Mono,
    Part,
    Size,
    Slip,
    Table,
    Tolerance,
    Trace,
    Values,
    Verdict,
    cell,
    drawing_part,
    rich,
    rounded,
    table,
    yes_no,
)
from infoexam.solvers.entropy import information
from infoexam.solvers.shannon_code import binary_places, shannon_code, shannon_length
from infoexam.solvers.source_code import Code, decreasing_order, is_prefix_free
from infoexam.templates._source_forms import COUNTS, DATA, ORDER, TEXT, draw_stated
from infoexam.templates._sources import Source, symbol_count
from infoexam.templates.source_coding._built_code_uses import USE_GIVENS, BuiltCode, with_use_givens
from infoexam.templates.source_coding._code_design import PROBABILITIES
from infoexam.templates.source_coding._code_draws import draw_coded_source
from infoexam.templates.source_coding._code_method import missorted_orders
from infoexam.templates.source_coding._code_savings import SAVING_PARTS, savings_afresh, with_savings
from infoexam.templates.source_coding._cumulative_method import slip_in_rows
from infoexam.templates.source_coding._second_method import shannon_code_by_doubling
from infoexam.templates.source_coding._word_lengths import lengths_judge

MAX_WORD = 20
# A probability of 0.01 needs this many bits, so no drawn word is longer.
USUAL_WORD = 7

SYMBOLS = Size("symbols", "how many symbols the source has", (5, 7, 8), 3, 12)
ANY_WORDS = Given("any_words", "whether any prefix code with these lengths is right", yes_no, default="no")


class ShannonCode(BuiltCode):
    """Asks for Shannon's code of a source, and then for the measures of that code.

    The method leaves no choice but the order of equal symbols, so the words are compared with the key's.
    """

    id = "shannon-code"
    title = "Shannon’s code"
    position = 50
    givens = (PROBABILITIES, ANY_WORDS, TEXT, COUNTS, ORDER, NAMES, *USE_GIVENS)
    options = (SYMBOLS, DATA)
    part_names = (
        "probabilities",
        "lengths",
        "code",
        "draw_tree",
        "average_length",
        "entropy",
        "efficiency",
        "redundancy",
        *SAVING_PARTS,
    )

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        return with_use_givens(cls, draw, draw_stated(draw, lambda: cls._draw_source(draw)))

    @staticmethod
    def _draw_source(draw: Draw) -> Source | None:
        # Sources that suit trees of all shapes have varied sums, and so varied words.
        source = draw_coded_source(draw, symbol_count(draw, SYMBOLS), 2, lambda hundredths, shape: True)
        if source is None:
            return None
        lengths = {shannon_length(p) for p in source}
        if draw.fussy and len(lengths) < min(3, len(source) - 1):
            return None
        return source

    def solve(self, given: Values) -> None:
        self.take_source(given, PROBABILITIES)
        self.any_words = given[ANY_WORDS]
        if 0 in self.probabilities:
            raise PROBABILITIES.error(
                "must not include 0, which would need an endless word; leave that symbol out"
            )
        if shannon_length(min(self.probabilities)) > MAX_WORD:
            raise PROBABILITIES.error(f"must each be at least 2^-{MAX_WORD}, the limit for a word's length")
        self.work = shannon_code(self.probabilities)
        self.code = self.work.code

    def make_parts(self) -> Iterator[Part]:
        longest = USUAL_WORD if min(self.probabilities) >= Fraction(1, 2**USUAL_WORD) else MAX_WORD
        kind = CodeTable(self.names, max_length=longest)
        lengths = tuple(map(len, self.code))
        yield Part(
            "lengths",
            Counts(len(lengths), maximum=longest),
            lengths,
            usual=False,
            mistakes=self._length_mistakes,
        )
        code = Part(
            "code",
            kind,
            self.code,
            weight=5,
            judge=partial(self._judge, kind),
            mistakes=self._mistakes,
            methods=(Method(self._trace),),
            guessable=True,
        )
        if self.any_words:
            code = replace(
                code,
                weight=2,
                judge=lengths_judge(lengths),
                follow=Follow(("lengths",), lengths_judge),
                mistakes=self.code_mistakes,
                methods=(),
            )
        yield code
        yield drawing_part("draw_tree")
        for part in with_savings(self, self.measure_parts()):
            yield replace(part, usual=False) if part.name == "redundancy" else part

    def _length_mistakes(self) -> Iterator[Mistake]:
        floors = self._words(range(len(self.code)), self.probabilities, round_down=True)
        yield Mistake("rounded_down", tuple(map(len, floors)), credit=0.4)
        yield Mistake("sorted_lengths", tuple(sorted(map(len, self.code))), credit=0.75)

    def _judge(self, kind: CodeTable, code: Code) -> Verdict:
        """Equal symbols may be sorted either way, so the key is first arranged as the student has it."""
        if len(code) != len(self.code):
            return Verdict(0, "word_count")
        key = list(self.code)
        for place, word in enumerate(code):
            if word not in key:
                continue
            owner = key.index(word)
            if self.probabilities[owner] == self.probabilities[place]:
                key[place], key[owner] = word, key[place]
        right = sum(typed == word for typed, word in zip(code, key, strict=True))
        if 2 * right <= len(key):
            return Verdict(0, "not_cumulative")
        return kind.compare(code, tuple(key), Tolerance())

    def _trace(self, code: Code | None) -> Trace | None:
        """Find the one row that is wrong, in the sorted order or in one with two neighbours exchanged."""
        if code is None or len(code) != len(self.code):
            return None
        # Of equal symbols, the one that the student took first has the lower word.
        order = sorted(range(len(code)), key=lambda place: (-self.probabilities[place], code[place]))
        slips = [self._slip_in(code, order), self._slip_in(code, decreasing_order(self.probabilities))]
        for exchanged, slip in missorted_orders(self.probabilities, order):
            if code == self._words(exchanged, self._sums(exchanged)):
                slips.append(slip)
        # The first word is all zeros, and the second has little choice.
        return next((Trace([slip], steps=len(code) - 2) for slip in slips if slip), None)

    def _sums(self, order: Sequence[int]) -> list[Fraction]:
        return list(accumulate((self.probabilities[place] for place in order[:-1]), initial=Fraction()))

    def _slip_in(self, code: Code, order: Sequence[int]) -> Slip | None:
        sums = self._sums(order)
        return slip_in_rows(code, self._words(order, sums), order, sums)

    def _words(self, order: Iterable[int], sums: Iterable[Fraction], round_down: bool = False) -> Code:
        """The code that the method gives when its order, its sums or its rounding is mistaken."""
        words = [""] * len(self.probabilities)
        for place, total in zip(order, sums, strict=False):
            p = self.probabilities[place]
            length = shannon_length(p)
            if round_down and p * 2**length != 1:
                length = max(1, length - 1)
            words[place] = binary_places(total, length)
        return tuple(words)

    def _mistakes(self) -> Iterator[Mistake]:
        order = [row.symbol for row in self.work.rows]
        sums = [row.cumulative for row in self.work.rows]
        unsorted = self._words(sorted(order), accumulate(self.probabilities, initial=Fraction()))
        yield Mistake("unsorted", unsorted, credit=0.4)
        yield Mistake("own_probability", self._words(order, [*sums[1:], Fraction(1)]), credit=0.4)
        yield Mistake("rounded_down", self._words(order, sums, round_down=True), credit=0.4)
        yield self.sorted_order_mistake()
        lengths = list(map(len, self.code))
        yield Mistake(
            "other_words",
            tuple(word.translate(str.maketrans("01", "10")) for word in self.code),
            test=lambda code: list(map(len, code)) == lengths and is_prefix_free(code),
            credit=0.4,
        )

    def second_method(self) -> Mapping[str, Any]:
        code = shannon_code_by_doubling(self.source_afresh())
        return savings_afresh(self, self.measures_of(code)) | {"lengths": tuple(map(len, code))}

    def effort(self) -> int:
        return sum(map(len, self.code)) + 6 * len(self.code)

    def length_table(self) -> Table:
        """Show the sorted symbols, and the length that each one's information calls for."""
        rows: list[list[CellLike]] = []
        for row in self.work.rows:
            name, p = self.name(row.symbol), self.probabilities[row.symbol]
            rows.append([name, Math(self.exact(p)), Math(rounded(information(p))), len(row.word)])
        return table(["Symbol", Math("p_k"), Math(r"\log_2 (1/p_k)"), rich("Length ", Math("l_k"))], rows)

    def word_table(self) -> Table:
        """Show each cumulative probability in binary, and the word that is cut from it."""
        places = max(map(len, self.code)) + 1
        rows: list[list[CellLike]] = []
        for row in self.work.rows:
            goes_on = row.cumulative * 2**places % 1 != 0
            binary = rich(Mono(f"0.{binary_places(row.cumulative, places)}"), "…" if goes_on else "")
            name = self.name(row.symbol)
            word = cell(Mono(row.word), shaded=True)
            rows.append([name, Math(self.exact(row.cumulative)), binary, len(row.word), word])
        heads = "Symbol", Math("F_k"), rich(Math("F_k"), " in binary"), Math("l_k"), "Codeword"
        return table(heads, rows, align="cclcl")

    def doublings(self) -> list[tuple[Fraction, Fraction]]:
        """The last row's sum turned into bits: each value, and its double."""
        last = self.work.rows[-1]
        values = [last.cumulative * 2**place % 1 for place in range(len(last.word))]
        return [(value, 2 * value) for value in values]
