"""Syndrome decoding of one error in a linear code over a prime field, such as GF(3)."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from infoexam.extension import (
    Count,
    Counts,
    Draw,
    Follow,
    Letters,
    Method,
    Mistake,
    Part,
    Slip,
    Template,
    Tolerance,
    Trace,
    Values,
    Verdict,
    YesNo,
    single_slips,
)
from infoexam.solvers.gf2_matrix import identity, transpose
from infoexam.solvers.prime_field_code import (
    SingleError,
    inner_sums,
    reduced,
    single_errors,
    with_added,
)
from infoexam.templates.block_codes._prime_field_givens import (
    CHECK_SYMBOLS,
    CHECKS,
    DATA,
    FIELD,
    GENERATOR,
    LENGTH,
    MAX_CHECKS,
    PRIME,
    PRIMES,
    RECEIVED,
    SYNDROME,
    draw_checks,
    draw_received,
    given_checks,
)
from infoexam.templates.block_codes._second_searches import prime_field_answers


@dataclass(frozen=True)
class Digits(Letters):
    """A word over the field. A guess, or the received word itself, is nearly right, so that earns nothing."""

    def compare(self, typed: str, right: str, tolerance: Tolerance) -> Verdict:
        verdict = super().compare(typed, right, tolerance)
        return verdict if typed == right else Verdict(0, verdict.reason)


class NonbinaryDecoding(Template):
    """Find a syndrome modulo q, and from it the position and the value of a single error."""

    id = "nonbinary-decoding"
    title = "Decoding over a prime field"
    position = 55
    marks = 8
    givens = (FIELD, *DATA)
    options = (PRIME, LENGTH)
    part_names = (
        "check_sums",
        "syndrome",
        "is_codeword",
        "correctable",
        "error_position",
        "error_value",
        "codeword",
    )

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        has_code, has_word = CHECKS in given or GENERATOR in given, RECEIVED in given or SYNDROME in given
        return FIELD in given and has_code and has_word

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        fixed = draw.fixed
        digits = "".join("".join(fixed.get(each) or "") for each in DATA)
        fitting = [prime for prime in PRIMES if prime > max(digits, default="")] or PRIMES[-1:]
        field = fixed.get(FIELD) or (fitting[0] if digits and not draw.is_set(PRIME) else draw.pick(PRIME))
        q, given = int(field), {"field": field}
        received, syndrome = fixed.get(RECEIVED), fixed.get(SYNDROME)
        checks = given_checks(fixed, q)
        if checks is None:
            n = len(received) if received else draw.size(LENGTH)
            checks = draw_checks(draw, n, len(syndrome) if syndrome else min(CHECK_SYMBOLS, n - 2), q)
            if checks is None:
                return None
            given["parity_check_matrix"] = ",".join(checks)
            found = reduced(inner_sums(received, checks), q) if received else syndrome
            if found and draw.fussy and not single_errors(found, checks, q):
                return None
        if received or syndrome:
            return given
        received = draw_received(draw, checks, q)
        return given | {"received": received} if received else None

    def solve(self, given: Values) -> None:
        self.q = q = int(given[FIELD])
        self.generator, checks = given.get(GENERATOR) or (), given_checks(given, q)
        if checks is None:
            raise CHECKS.error("is missing: give it, or generator_matrix")
        if len(checks) > MAX_CHECKS:
            raise (GENERATOR if self.generator else CHECKS).error(f"may give up to {MAX_CHECKS} checks")
        if (RECEIVED in given) == (SYNDROME in given):
            raise RECEIVED.error("or syndrome must be given, but not both")
        self.checks, self.n = checks, len(checks[0])
        self.message_first = tuple(row[: len(self.generator)] for row in self.generator) == identity(
            len(self.generator)
        )
        self.received = given.get(RECEIVED) or ""
        for each, length in (RECEIVED, self.n), (SYNDROME, len(checks)):
            if each in given and len(given[each]) != length:
                raise each.error(f"must have {length} digits to suit the matrix, not {len(given[each])}")
        self.sums = inner_sums(self.received, checks) if self.received else ()
        self.syndrome = given.get(SYNDROME) or reduced(self.sums, q)
        self.is_codeword = not self.syndrome.strip("0")
        self.errors = () if self.is_codeword else single_errors(self.syndrome, checks, q)
        self.error = self.errors[0] if len(self.errors) == 1 else None

    def make_parts(self) -> Iterator[Part]:
        if self.received:
            yield from self._syndrome_parts()
        follow = self._from_syndrome(lambda syndrome: not syndrome.strip("0"))
        yield Part("is_codeword", YesNo(), self.is_codeword, usual=self.is_codeword, follow=follow)
        if not self.is_codeword:
            yield Part("correctable", YesNo(), bool(self.error), usual=not self.error)
        if self.error:
            yield from self._error_parts(self.error)

    def _syndrome_parts(self) -> Iterator[Part]:
        count = len(self.checks)
        kind = Counts(count, maximum=max(99, self.n * (self.q - 1) ** 2))
        yield Part("check_sums", kind, self.sums, checkpoint=True)
        yield Part(
            "syndrome",
            self._word_kind(count),
            self.syndrome,
            5,
            mistakes=lambda: [
                Mistake("zero_syndrome", "0" * count, attempt=False),
                Mistake("syndrome_reversed", self.syndrome[::-1], credit=0.25),
            ],
            methods=(
                Method(self._trace, needs=("check_sums",)),
                single_slips(self._slipped, self.q**count - 1),
            ),
        )

    def _error_parts(self, error: SingleError) -> Iterator[Part]:
        position = error.place + 1
        yield Part(
            "error_position",
            Count(self.n),
            position,
            follow=self._from_syndrome(lambda syndrome: self._error_for(syndrome).place + 1),
            mistakes=lambda: [Mistake("counted_from_right", self.n + 1 - position)],
            guessable=True,
        )
        follow = self._from_syndrome(lambda syndrome: self._error_for(syndrome).value)
        yield Part("error_value", Count(9), error.value, 0.5, usual=not self.received, follow=follow)
        if self.received:
            yield Part(
                "codeword",
                self._word_kind(self.n),
                self._corrected(position, error.value),
                2,
                follow=Follow(("error_position", "error_value"), self._corrected),
                mistakes=lambda: [
                    Mistake("uncorrected", self.received, attempt=False),
                    Mistake("error_added", self._corrected(position, -error.value), credit=0.5),
                ],
                methods=(single_slips(lambda: self._miscopied(error), among=self.q**self.n),),
            )

    def _word_kind(self, length: int) -> Letters:
        return Digits("0123456789"[: self.q], length)

    def _from_syndrome(self, compute: Callable[[str], Any]) -> Follow | None:
        return Follow(("syndrome",), compute) if self.received else None

    def _error_for(self, syndrome: str) -> SingleError:
        """A slip may give a syndrome that no single error fits. The student then corrects nothing."""
        if len(syndrome) != len(self.checks) or not syndrome.strip("0"):
            raise ValueError("this syndrome takes no work")
        errors = single_errors(syndrome, self.checks, self.q)
        return errors[0] if len(errors) == 1 else SingleError(place=-1, value=0)

    def _corrected(self, position: int, value: int) -> str:
        return with_added(self.received, position - 1, -value, self.q) if position > 0 else self.received

    def _slipped(self) -> Iterator[tuple[str, Slip]]:
        for check, change in product(range(len(self.checks)), range(1, self.q)):
            yield with_added(self.syndrome, check, change, self.q), Slip("check_sum", {"check": check + 1})

    def _miscopied(self, error: SingleError) -> Iterator[tuple[str, Slip]]:
        """The right correction, and one other symbol copied wrongly."""
        codeword = self._corrected(error.place + 1, error.value)
        for place, change in product(range(self.n), range(1, self.q)):
            if place != error.place:
                yield with_added(codeword, place, change, self.q), Slip("copy", {"position": place + 1})

    def _trace(self, syndrome: str | None, sums: tuple[int, ...]) -> Trace | None:
        pairs = enumerate(zip(sums, self.sums, strict=True), 1)
        slips = [Slip("check_sum", {"check": check}) for check, (own, right) in pairs if own != right]
        digits = enumerate(zip(syndrome or "", reduced(sums, self.q), strict=bool(syndrome)), 1)
        slips += [Slip("remainder", {"check": check}) for check, (own, right) in digits if own != right]
        return Trace(slips, len(sums), syndrome is not None) if len(slips) <= 1 else None

    def second_method(self) -> Mapping[str, Any]:
        given = self.parsed_givens()
        word, syndrome = given.get(RECEIVED), given.get(SYNDROME)
        return prime_field_answers(int(given[FIELD]), given.get(GENERATOR), given.get(CHECKS), word, syndrome)

    def effort(self) -> int:
        return self.n * len(self.checks) * (self.q - 1)

    def products(self, row: str) -> list[tuple[str, str]]:
        """The entries of a row of H and of the received word, where neither is 0."""
        return [pair for pair in zip(row, self.received, strict=True) if "0" not in pair]

    def column(self, place: int) -> str:
        return transpose(self.checks)[place]
