"""The division for a codeword's check symbols: its table, and how a student's is traced."""

from collections.abc import Sequence
from dataclasses import dataclass

from infoexam.extension import CellLike, Math, Slip, Table, Trace, cell, rich, table
from infoexam.solvers.algebraic_codes import SymbolStep, symbol_division
from infoexam.solvers.galois_field import Coefficients, Field
from infoexam.templates.cyclic_codes._division_method import chance_of_guess

# A larger division is given without its table.
MAX_TABULATED_CHECKS = 12
MAX_TABULATED_STEPS = 64


def division_table(field: Field, generator: Coefficients, steps: Sequence[SymbolStep]) -> Table | None:
    """A row for each message symbol with the remainder after it; None if too large to print."""
    taps = generator[1:]
    if len(taps) > MAX_TABULATED_CHECKS or len(steps) > MAX_TABULATED_STEPS:
        return None
    stages = [Math(f"r_{{{power}}}") for power in reversed(range(len(taps)))]
    rows: list[list[CellLike]] = [["", "", "", *[0] * len(taps)]]
    for number, step in enumerate(steps, 1):
        products = ", ".join(str(field.times(step.quotient, tap)) for tap in taps)
        remainder = (cell(each, shaded=number == len(steps)) for each in step.remainder)
        rows.append([step.symbol, step.quotient, products, *remainder])
    product = rich(Math(rf"q \times ({', '.join(map(str, taps))})"))
    return table(["Symbol", Math("q"), product, *stages], rows)


@dataclass(frozen=True)
class SymbolWorking:
    """The encoding of one message. Each method takes the student's own generator as `own`."""

    field: Field
    generator: Coefficients
    message: Coefficients

    def codeword_from(self, own: Coefficients) -> Coefficients | None:
        return self.message + self._remainder(own) if self._can_divide(own) else None

    def without_quotient(self, word: Coefficients, own: Coefficients) -> Trace | None:
        """Whether one wrong symbol leads to this word. It adds a multiple of one term's remainder."""
        field, divisor, checks = self.field, self._divisor(own), self._checks_in(word)
        if not any(checks) or checks == (right := self._remainder(divisor)):
            return None
        change = tuple(a ^ b for a, b in zip(checks, right, strict=True))
        chance = len(word) * field.order / (field.order + 1) ** len(checks)
        if len(change) - change.count(0) == 1:
            return Trace([Slip("check_symbol", {"place": change.index(max(change)) + 1})], 2, chance=chance)
        k = len(self.message)
        for steps_left, step in enumerate(symbol_division(field, divisor, (1,) + (0,) * (k - 1))):
            if self._is_multiple(change, step.remainder):
                return Trace([Slip("quotient_symbol", {"step": k - steps_left})], 2, chance=chance)
        return None

    def with_quotient(
        self, word: Coefficients | None, own: Coefficients, quotient: Coefficients
    ) -> Trace | None:
        """The symbols in which quotient × generator + check symbols is not the shifted message."""
        divisor, checks, k = self._divisor(own), self._checks_in(word or ()), len(self.message)
        if len(quotient) > k:
            return None
        left = [*self.message, *(checks or (0,) * (len(divisor) - 1))]
        for place, symbol in enumerate(quotient, k - len(quotient)):
            for column, tap in enumerate(divisor, place):
                left[column] ^= self.field.times(symbol, tap)
        slips = [Slip("quotient_symbol", {"step": step}) for step, each in enumerate(left[:k], 1) if each]
        if checks:
            slips += [Slip("check_symbol", {"place": at}) for at, each in enumerate(left[k:], 1) if each]
        # The first symbol of the quotient is that of the message.
        chance = chance_of_guess(len(slips), k - 1 + len(checks), self.field.order + 1)
        return Trace(slips, len(quotient) - quotient.count(0), finished=bool(checks), chance=chance)

    def _can_divide(self, own: Coefficients) -> bool:
        """One slip may leave a zero in a generator. With more of them, the division is little work."""
        most_zeros = self.generator.count(0) + (1 if self.field.m > 2 else len(own) // 3)
        return len(own) == len(self.generator) and own[0] == 1 and own.count(0) <= most_zeros and any(own[1:])

    def _divisor(self, own: Coefficients) -> Coefficients:
        return own if self._can_divide(own) else self.generator

    def _remainder(self, divisor: Coefficients) -> Coefficients:
        return symbol_division(self.field, divisor, self.message)[-1].remainder

    def _checks_in(self, word: Coefficients) -> Coefficients:
        """The check symbols of a student's codeword, or none if it is not the message and then those."""
        k = len(self.message)
        return word[k:] if word[:k] == self.message and len(word) == k + len(self.generator) - 1 else ()

    def _is_multiple(self, first: Coefficients, second: Coefficients) -> bool:
        place, times = first.index(max(first)), self.field.times
        pairs = zip(first, second, strict=True)
        return any(second) and all(times(a, second[place]) == times(b, first[place]) for a, b in pairs)
