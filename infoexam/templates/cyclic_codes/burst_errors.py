"""The length of a burst of errors, and the longest burst that a code could correct."""

from collections.abc import Iterator, Mapping
from math import ceil
from typing import Any

from infoexam.extension import (
    Count,
    Draw,
    Follow,
    Given,
    Mistake,
    Mono,
    Part,
    Size,
    Slip,
    Table,
    Template,
    Trace,
    Values,
    bit_string,
    cell,
    single_slips,
    table,
    whole,
    yes_no,
)
from infoexam.solvers.bursts import burst, reiger_bound

MAX_PATTERN_BITS = 255
MAX_LENGTH = 100_000
PLACES_IN_A_ROW = 21

PATTERN = Given("pattern", "an error pattern, with a 1 for each wrong bit", bit_string(MAX_PATTERN_BITS))
N = Given("n", "the length of a codeword", whole(2, MAX_LENGTH))
K = Given("k", "the length of a message", whole(1, MAX_LENGTH - 1))
END_AROUND = Given("end_around", "whether a burst may run from the last bit round to the first", yes_no, "no")
LENGTH = Size("n", "the length of a codeword and of the pattern", (20, 40, 60), 7, 63)


def _draw_size(draw: Draw) -> tuple[int, int]:
    """An (n, k), as long as the lecturer's pattern if that leaves room for the message."""
    n, k = draw.fixed.get(N), draw.fixed.get(K)
    pattern = draw.fixed.get(PATTERN) or ""
    if n is None:
        n = len(pattern) if len(pattern) > (k or 1) else draw.size(LENGTH)
    if k is None:
        k = draw.dice.between(max(1, n // 4), max(1, n - 4))
    elif N not in draw.fixed and n < k + 2:
        n = k + draw.dice.between(4, 12)
    return n, k


def _draw_pattern(draw: Draw, size: int, wraps: bool) -> str | None:
    dice = draw.dice
    length = dice.between(3, size * 2 // 3)
    run = f"1{dice.bits(length - 2)}1".ljust(size, "0")
    start = size - dice.between(1, length - 1) if wraps else dice.between(1, size - length - 1)
    pattern = run[size - start :] + run[: size - start]
    # The burst is the shortest either way round, and counting its ones does not give its length.
    if len(burst(pattern, end_around=True)) != length or run.count("1") == length:
        return None
    if wraps and len(burst(pattern)) == length:
        return None
    return pattern


class BurstErrors(Template):
    """Measure the burst in an error pattern, and apply the Reiger bound to an (n, k) code."""

    id = "burst-errors"
    title = "Burst errors"
    marks = 4
    position = 80
    givens = (PATTERN, N, K, END_AROUND)
    options = (LENGTH,)
    part_names = ("burst_length", "max_correctable_burst", "min_check_bits")

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        """The pattern and the code are each a problem without the other."""
        return (N in given) == (K in given) and (N in given or PATTERN in given)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        fixed = draw.fixed
        n, k = _draw_size(draw)
        is_free_to_wrap = END_AROUND not in fixed and PATTERN not in fixed
        wraps = fixed[END_AROUND] or (is_free_to_wrap and draw.difficulty == "hard")
        size = n if LENGTH.low <= n <= LENGTH.high else LENGTH.defaults[1]
        pattern = _draw_pattern(draw, size, wraps)
        if pattern is None:
            return None
        given = {"pattern": pattern, "n": str(n), "k": str(k)}
        if wraps:
            given["end_around"] = "yes"
        return given

    def solve(self, given: Values) -> None:
        has_code = N in given or K in given
        self.n, self.k = (given[N], given[K]) if has_code else (0, 0)
        self.pattern = given[PATTERN] if PATTERN in given or not has_code else ""
        if has_code and self.k >= self.n:
            raise K.error(f"must be less than n = {self.n}, not {self.k}")
        self.end_around = given[END_AROUND]
        self.places = burst(self.pattern, self.end_around)
        self.length = len(self.places)
        self.bound = reiger_bound(self.n, self.k)

    def make_parts(self) -> Iterator[Part]:
        size, checks = len(self.pattern), self.n - self.k
        if self.pattern:
            yield Part(
                "burst_length", Count(size), self.length, mistakes=self._length_mistakes, guessable=True
            )
        if self.n:
            yield Part(
                "max_correctable_burst",
                Count(self.n),
                self.bound,
                mistakes=lambda: [
                    Mistake("detection_bound", checks),
                    Mistake("rounded_up", (checks + 1) // 2, credit=0.5),
                ],
                methods=(single_slips(self._bounds_one_out, among=min(self.n, LENGTH.high) / 4),),
            )
        if self.pattern:
            yield Part(
                "min_check_bits",
                Count(2 * size),
                2 * self.length,
                0.5,
                usual=False,
                follow=Follow(("burst_length",), lambda length: 2 * length),
                mistakes=lambda: [Mistake("checks_to_detect", self.length)],
            )

    def _length_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("weight", self.pattern.count("1"), attempt=False)
        if self.end_around:
            yield Mistake("not_end_around", len(burst(self.pattern)), credit=0.25)
        # In a short pattern a guess is often one out, so that earns less.
        credit = Trace([Slip("count")], 2, chance=2 / max(2, len(self.pattern) / 2)).credit
        if self.length > 1:
            yield Mistake("one_end", self.length - 1, credit=credit)
            yield Mistake("one_over", self.length + 1, credit=credit)

    def _bounds_one_out(self) -> Iterator[tuple[int, Slip]]:
        if self.bound > 1:
            for bound in self.bound - 1, self.bound + 1:
                yield bound, Slip("bound")

    def second_method(self) -> Mapping[str, Any]:
        """Tries every turn of the pattern, and every length of burst."""
        given = self.parsed_givens()
        answers: dict[str, Any] = {}
        if pattern := given.get(PATTERN):
            turns = range(len(pattern)) if given[END_AROUND] else [0]
            length = min(len((pattern[turn:] + pattern[:turn]).strip("0")) for turn in turns)
            answers |= {"burst_length": length, "min_check_bits": length + length}
        if N in given:
            n, k = given[N], given[K]
            answers["max_correctable_burst"] = max(each for each in range(n + 1) if k + 2 * each <= n)
        return answers

    def effort(self) -> int:
        return len(self.pattern) * (2 if self.end_around else 1)

    def pattern_tables(self) -> list[Table]:
        """The pattern under its positions, in rows of about equal length, with the burst shaded."""
        size, inside = len(self.pattern), set(self.places)
        width = ceil(size / ceil(size / PLACES_IN_A_ROW))
        tables = []
        for start in range(0, size, width):
            places = range(start, min(start + width, size))
            positions = [place + 1 for place in places]
            bits = [cell(Mono(self.pattern[place]), shaded=place in inside) for place in places]
            tables.append(table(None, [["Position", *positions], ["Bit", *bits]]))
        return tables
