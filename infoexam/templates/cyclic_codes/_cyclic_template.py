"""What the problems on one cyclic code share: its words in the course's notation, and slips in encoding."""

from collections.abc import Iterator, Sequence

from infoexam.extension import Bits, Math, Method, Mistake, Mono, Part, Slip, Table, cell, single_slips
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.cyclic_decoding import single_syndromes
from infoexam.solvers.gf2_polynomial import powers, reciprocal
from infoexam.solvers.long_division import Division, long_division
from infoexam.templates.cyclic_codes._code_givens import MAX_TABULATED_LENGTH
from infoexam.templates.cyclic_codes._division_method import DivisionWorking
from infoexam.templates.cyclic_codes._polynomial_template import PolynomialTemplate
from infoexam.templates.cyclic_codes._row_method import lone_wrong_row
from infoexam.templates.cyclic_codes._side_by_side_table import side_by_side


class CyclicTemplate(PolynomialTemplate):
    """The base of the problems on one cyclic code, whose `solve` sets `code`.

    The solvers hold a word as a polynomial, in an int. The methods here turn it into bits as the course
    writes them, in a str.
    """

    marks = 10
    code: CyclicCode

    @property
    def message_high(self) -> bool:
        """Whether the message takes the highest powers, as it does in both styles.

        With one of the two settings changed it takes the lowest. The check bits are the same, and the word
        is a cyclic shift of the usual one.
        """
        return self.notation.message_first != self.ascending

    def joined(self, message: str, checks: str) -> str:
        """A systematic word from its message and check bits, each on the notation's side."""
        return message + checks if self.notation.message_first else checks + message

    def message_in(self, word: str) -> str:
        return word[: self.code.k] if self.notation.message_first else word[self.code.checks :]

    def checks_in(self, word: str) -> str:
        return word[self.code.k :] if self.notation.message_first else word[: self.code.checks]

    def systematic(self, message: int, code: CyclicCode | None = None) -> str:
        """A message's systematic codeword as bits, in this problem's code unless another is passed."""
        code = code or self.code
        return self.joined(self.word(message, code.k), self.word(code.check_bits(message), code.checks))

    def nonsystematic(self, message: int) -> str:
        return self.word(self.code.nonsystematic(message), self.code.n)

    def check_division(self, message: int) -> Division:
        """The long division that leaves a message's check bits."""
        return long_division(message << self.code.checks, self.code.generator)

    def codeword_kind(self, free_bits: int | None = None) -> Bits:
        return Bits(self.code.n, ascending=self.ascending, free_bits=free_bits)

    def remainders(self, marked: int) -> Table | None:
        """The remainder of each power of x, with the terms of `marked` shaded; None for a long code."""
        code = self.code
        if code.n > MAX_TABULATED_LENGTH:
            return None
        shaded = set(powers(marked))
        rows = []
        for power, syndrome in enumerate(single_syndromes(code)):
            entries = Math(self.power(power)), Mono(self.word(syndrome, code.checks))
            rows.append([cell(entry, shaded=power in shaded) for entry in entries])
        if code.checks > 24:
            groups = 1
        elif code.checks > 12 or code.n < 9:
            groups = 2
        else:
            groups = 3
        return side_by_side(["Term", "Remainder"], rows, groups)

    def quotient_part(self, working: DivisionWorking, name: str = "quotient") -> Part:
        """The checkpoint of a division. Where words start at x^0, it may start at either end."""
        return working.checkpoint(name, self.ascending, either_order=self.notation.ascending)

    def encoding(self, message: int) -> DivisionWorking:
        return DivisionWorking(self.code, message << self.code.checks)

    def checks_after(self, message: int, word: str) -> int | None:
        """The check polynomial of a student's systematic word, if it has this message in its place."""
        if len(word) != self.code.n or self.value(self.message_in(word)) != message:
            return None
        return self.value(self.checks_in(word))

    def systematic_methods(self, message: int, quotient: Part) -> tuple[Method, ...]:
        """The ways to trace a wrong systematic codeword: a slip in the division, or a misread message bit."""
        code = self.code

        def misread() -> Iterator[tuple[str, Slip]]:
            for power in range(code.k):
                if other := message ^ 1 << power:
                    yield self.systematic(other), Slip("message_bit", {"power": power})

        dividing = self.encoding(message).methods(quotient, lambda word: self.checks_after(message, word))
        return *dividing, single_slips(misread, among=2**code.n)

    def wrong_remainder(self, words: Sequence[str]) -> Slip | None:
        """The one slip behind a student's systematic codewords of x^0 to x^(k - 1), if one explains them."""
        code = self.code
        checks = [self.checks_after(1 << power, word) for power, word in enumerate(words)]
        own = [each for each in checks if each is not None]
        right = single_syndromes(code)[code.checks :]
        place = lone_wrong_row(own, right, lambda row: code.syndrome(row << 1))
        return None if place is None else Slip("remainder", {"power": code.checks + place})

    def wrong_shift(self, words: Sequence[str]) -> Slip | None:
        """The same for the non-systematic ones, which are the shifts of the generator."""
        code = self.code
        own = [self.value(word) for word in words if len(word) == code.n]
        place = lone_wrong_row(
            own, [code.generator << power for power in range(code.k)], lambda row: row << 1
        )
        return None if place is None else Slip("generator_shift", {"power": place})

    def systematic_mistakes(self, message: int) -> Iterator[Mistake]:
        """The usual wrong systematic codewords for a message."""
        code, right = self.code, self.systematic(message)
        bits, checks = self.message_in(right), self.checks_in(right)
        if checks.strip("0"):
            yield Mistake("no_checks", self.joined(bits, "0" * code.checks), attempt=False)
        yield Mistake("wrong_side", self.joined(checks, bits), credit=0.5)
        yield Mistake("backwards", right[::-1], credit=0.5)
        yield Mistake("checks_backwards", self.joined(bits, checks[::-1]), credit=0.25)
        # A short message is its own remainder, and that takes no work.
        unshifted = self.joined(bits, self.word(code.syndrome(message), code.checks))
        yield Mistake("no_shift", unshifted, credit=0.25 if message >> code.checks else 0)
        opposite = self.word(code.check_bits(reciprocal(message, code.k)), code.checks)[::-1]
        yield Mistake("opposite_order", self.joined(opposite, bits), credit=0.25)
        yield Mistake("opposite_order", self.joined(bits, opposite), credit=0.25)
        one_bit_off = [self.word(message ^ (1 << place), code.k) for place in range(code.k)]
        copies = [self.joined(miscopied, checks) for miscopied in one_bit_off]
        yield Mistake("miscopied", copies[0], lambda typed: typed in copies, credit=0.75)

    def product_without_cancelling(self, message: int) -> str:
        """The wrong non-systematic codeword in which equal terms were kept once, not cancelled."""
        word = 0
        for power in powers(message):
            word |= self.code.generator << power
        return self.word(word, self.code.n)
