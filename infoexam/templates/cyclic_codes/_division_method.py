"""Traces a student's long division over GF(2).

One wrong bit in any line has the same effect as that bit wrong in the dividend. So quotient × divisor +
remainder differs from the dividend in one bit for each slip, and in about half its bits after a guess.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import comb

from infoexam.extension import Method, Part, Slip, Trace
from infoexam.solvers.cyclic_code import CyclicCode
from infoexam.solvers.cyclic_decoding import single_syndromes
from infoexam.solvers.gf2_polynomial import divide, multiply, powers, reciprocal
from infoexam.templates.cyclic_codes._polynomial_template import to_word
from infoexam.templates.cyclic_codes._word_answers import Quotient

# Working that a guess would match less often than this rules a guess out.
RARE = 0.1
# A remainder that a guess would match more often than this shows nothing without its quotient.
TOO_OFTEN = 0.25
# More wrong bits than this are not worth naming, since they earn nothing.
MAX_NAMED = 3


@dataclass(frozen=True)
class DivisionWorking:
    """The division of a word of `code.n` bits by the code's generator, as a student may have done it.

    >>> working = DivisionWorking(CyclicCode(7, 0b1011), 0b1010000)
    >>> [slip.where for slip in working.with_quotient(0b1000, 0b000).slips]
    [{'first_line': 1, 'line': 1, 'power': 3}]
    """

    code: CyclicCode
    dividend: int

    def checkpoint(self, name: str, ascending: bool, either_order: bool) -> Part:
        """The quotient, as a part."""
        quotient, _ = divide(self.dividend, self.code.generator)
        kind = Quotient(self.code.k, ascending=ascending, either_order=either_order)
        return Part(name, kind, to_word(quotient, self.code.k, ascending), checkpoint=True)

    def methods(self, checkpoint: Part, remainder_in: Callable[[str], int | None]) -> tuple[Method, ...]:
        """For a part whose answer holds the remainder. `remainder_in` finds it, or else gives None."""
        kind = checkpoint.kind
        assert isinstance(kind, Quotient)

        def shown(answer: str | None, quotient: str) -> Trace:
            remainder = remainder_in(answer) if answer else None
            traces = [self.with_quotient(meant, remainder) for meant in kind.meanings(quotient)]
            return max(traces, key=lambda trace: trace.credit)

        def unshown(answer: str) -> Trace | None:
            return self.without_quotient(remainder_in(answer))

        return Method(shown, needs=(checkpoint.name,)), Method(unshown)

    def with_quotient(self, quotient: int, remainder: int | None) -> Trace:
        """The slips behind a quotient and a wrong remainder. One that is unrelated counts as a blank."""
        code = self.code
        left = multiply(quotient, code.generator) ^ self.dividend
        # Each subtraction is two steps: the divisor is written down, and then added.
        steps = 2 * quotient.bit_count()
        slips = self._slips(quotient, left >> code.checks << code.checks)
        # With no remainder to check it, a quotient with two slips shows too little.
        traces = [Trace(slips, steps if len(slips) <= 1 else 0, False, chance_of_guess(len(slips), code.k))]
        if remainder is not None:
            for slips in self._accounts(quotient, left, remainder):
                traces.append(Trace(slips, steps, chance=chance_of_guess(len(slips), code.n)))
        if quotient == self.dividend >> code.checks:
            # With a sparse generator, a copy of the dividend's first bits is near the quotient with no work.
            traces = [trace for trace in traces if trace.finished and len(trace.slips) == 1] or [Trace([], 0)]
        return max(traces, key=lambda trace: trace.credit)

    def without_quotient(self, remainder: int | None) -> Trace | None:
        """Whether one wrong bit leads to this remainder. With few check bits, one leads to any."""
        code = self.code
        if not remainder:
            return None
        # The leading 1 of the dividend is in no line of the working.
        changes = single_syndromes(code)[: self.dividend.bit_length() - 1]
        change = remainder ^ code.syndrome(self.dividend)
        chance = len(set(changes)) / 2**code.checks
        if change not in changes or chance > TOO_OFTEN:
            return None
        power = changes.index(change)
        quotient, _ = divide(self.dividend ^ 1 << power, code.generator)
        return Trace([self.slip_at(power, quotient)], 2, chance=chance)

    def _accounts(self, quotient: int, left: int, remainder: int) -> Iterator[list[Slip]]:
        """The ways in which a division that should leave `left` may have ended with this remainder."""
        code, wrong = self.code, left ^ remainder
        if remainder >> code.checks:
            still_to_do, _ = divide(remainder, code.generator)
            if not wrong and still_to_do.bit_count() == 1:
                yield [Slip("stopped_early")]
            return
        yield self._slips(quotient, wrong) if wrong else [Slip("remainder_length")]
        if reciprocal(remainder, code.checks) == left:
            yield [Slip("remainder_backwards")]
        for power in range(code.checks):
            if wrong == quotient << power:
                yield [Slip("divisor", {"power": power})]

    def _slips(self, quotient: int, wrong: int) -> list[Slip]:
        return [self.slip_at(power, quotient) for power in powers(wrong)[::-1][:MAX_NAMED]]

    def slip_at(self, power: int, quotient: int) -> Slip:
        """The slip that left one power wrong, in a division that had this quotient.

        Line i is what subtraction i leaves. The wrong bit stands in `line`, and may have come down from as
        early as `first_line`.
        """
        shifts = powers(quotient)
        line = sum(shift + self.code.checks > power for shift in shifts)
        if not line:
            return Slip("dividend", {"power": power})
        first_line = max(1, sum(shift > power for shift in shifts))
        return Slip("division", {"first_line": first_line, "line": line, "power": power})


def finished_only(method: Method) -> Method:
    """The method for a part that only repeats the remainder, where the quotient alone earns nothing."""

    def trace(*values: object) -> Trace | None:
        found = method.trace(*values)
        return found if found and found.finished else None

    return replace(method, trace=trace)


def chance_of_guess(slips: int, places: int, symbols: int = 2) -> float:
    """How often a guess at so many places would show no more slips than this; 0 if that is rare."""
    ways = sum(comb(places, count) * (symbols - 1) ** count for count in range(min(slips, MAX_NAMED) + 1))
    chance: float = ways / symbols**places
    return chance if chance > RARE else 0
