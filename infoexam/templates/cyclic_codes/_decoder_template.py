"""What the decoders of BCH and Reed-Solomon codes share: the first parts, and the working."""

from collections.abc import Iterator, Sequence
from functools import partial

from infoexam.extension import CellLike, Follow, InputError, Math, Method, Mistake, Part, Table, strong
from infoexam.solvers.algebraic_decoding import AlgebraicCode, Decoding, Rows, Trial, first_row_minors
from infoexam.solvers.galois_field import Coefficients
from infoexam.templates.cyclic_codes._decoder_answers import Elements, Locator, Places
from infoexam.templates.cyclic_codes._decoder_methods import trace_syndromes
from infoexam.templates.cyclic_codes._field_answers import symbol_latex
from infoexam.templates.cyclic_codes._field_template import FieldTemplate
from infoexam.templates.cyclic_codes._side_by_side_table import in_strips

# Nobody solves more equations than this by hand.
MAX_CORRECTS = 8


class DecoderTemplate(FieldTemplate):
    """The base of the problems on Peterson's decoder, whose `solve` calls `decode`."""

    marks = 10
    code: AlgebraicCode
    symbols: Coefficients
    decoding: Decoding

    def decode(self, code: AlgebraicCode, symbols: Coefficients) -> None:
        """Decode a received word, which has its highest power first."""
        self.field, self.code, self.symbols = code.field, code, symbols
        self.decoding = code.decode(symbols)

    @property
    def finds_errors(self) -> bool:
        return self.decoding.codeword is not None and bool(self.decoding.error_powers)

    def part(self, name: str) -> Part:
        if name in self.part_names and name not in self.parts:
            why = "is a codeword" if self.decoding.codeword else "has more errors than the code corrects"
            raise InputError(
                f'this received word {why}, so there is no "{name}" to find; '
                f"ask only for {' and '.join(self.parts)}, or change the word"
            )
        return super().part(name)

    def syndromes_part(self, weight: float) -> Part:
        code, right = self.code, self.decoding.syndromes
        return Part(
            "syndromes",
            Elements(len(right), maximum=self.field.order, field=self.field.primitive),
            right,
            weight,
            mistakes=self._syndrome_mistakes,
            methods=(Method(partial(trace_syndromes, code, right)),),
        )

    def _syndrome_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("read_backwards", self.code.syndromes(self.symbols[::-1]), credit=0.5)
        if all(self.decoding.syndromes):
            exponents = tuple(self.field.logarithms[each] for each in self.decoding.syndromes)
            yield Mistake("bare_exponents", exponents, credit=0.75)

    @property
    def locator_kind(self) -> Locator:
        return Locator(max_count=self.code.corrects + 1, maximum=self.field.order, field=self.field.primitive)

    def places_part(self, weight: float, follow: Follow, methods: tuple[Method, ...] = ()) -> Part:
        n, right = self.code.n, self.decoding.error_powers
        return Part(
            "error_powers",
            Places(max_count=self.code.corrects, maximum=n - 1),
            right,
            weight,
            follow=follow,
            mistakes=lambda: [
                Mistake(
                    "not_inverted", tuple(sorted(-each % self.field.order for each in right)), credit=0.5
                ),
                Mistake("counted_from_one", tuple(each + 1 for each in right), credit=0.5),
            ],
            methods=methods,
            guessable=True,
        )

    def locator_from(self, syndromes: Sequence[int]) -> Coefficients | None:
        """The locator for a student's syndromes, unless they leave nothing to find."""
        locator = self.code.locator(syndromes) if len(syndromes) == len(self.code.roots) else ()
        return locator if len(locator) > 1 else None

    def effort(self) -> int:
        terms = len(self.symbols) - self.symbols.count(0)
        return terms * len(self.code.roots) + self.code.corrects * (self.code.n + self.code.corrects**2)

    def both_forms(self, element: int) -> str:
        return symbol_latex(self.field, element)

    def in_bits(self, element: int) -> str:
        """An element's integer in binary, whatever the notation says of vectors."""
        return f"{element:0{self.field.m}b}"

    def terms_at(self, word: Sequence[int], root: int) -> list[int]:
        """The value at α^root of each term of a polynomial that is not zero, in the notation's order."""
        field = self.field
        rising = [
            field.times(each, field.element(root * at)) for at, each in enumerate(reversed(word)) if each
        ]
        return rising if self.ascending else rising[::-1]

    def in_powers(self, rows: Rows) -> list[list[str]]:
        return [list(map(self.as_power, row)) for row in rows]

    def cofactors(self, rows: Rows) -> list[tuple[int, int]]:
        """Each entry of the first row, with the determinant that multiplies it."""
        return list(zip(rows[0], first_row_minors(self.field, rows), strict=True))

    def equation(self, trial: Trial, top: int) -> str:
        """One of Peterson's equations in symbols, with the unknowns on the left."""
        first = self.code.roots[0] - 1

        def term(i: int) -> str:
            return rf"S_{{{first + top - i}}} \sigma_{{{i}}}" if i < top else rf"\sigma_{{{i}}}"

        unknown = range(len(trial.known) + 1, min(trial.errors, top) + 1)
        known = [f"S_{{{first + top}}}", *map(term, range(1, len(trial.known) + 1))]
        return f"{' + '.join(map(term, unknown))} &= {' + '.join(known)}"

    def search_table(self) -> Table:
        """The locator's value for each power, with the zeros in bold."""
        values: list[CellLike] = [each or strong("0") for each in self.code.search(self.decoding.locator)]
        return in_strips(Math(r"\sigma(\alpha^{-i})"), values, 16)
