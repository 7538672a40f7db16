"""The Hamming bound, and whether a code is perfect."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from infoexam.extension import (
    CellLike,
    Count,
    Draw,
    Follow,
    Given,
    Math,
    Mistake,
    Part,
    Size,
    Table,
    Template,
    Values,
    YesNo,
    table,
    whole,
)
from infoexam.solvers.hamming import bound_check_bits, bound_length, sphere_terms, sure_check_bits
from infoexam.solvers.linear_code import corrects
from infoexam.templates.block_codes._code_draws import size_up_to
from infoexam.templates.block_codes._sphere_method import sphere_methods

MAX_LENGTH = 4095
MAX_ERRORS = 24
# The largest whole number that a `Count` can read.
MAX_SPHERE = 10**15
# The perfect codes that are short enough for an exam, for each t.
PERFECT = {
    1: ((7, 4), (15, 11), (31, 26), (63, 57)),
    2: ((5, 1),),
    3: ((23, 12), (23, 12), (7, 1)),
    4: ((9, 1),),
}
# They are so few that their answers would be worth learning if they came up often.
ONE_PERFECT_IN = 12

N = Given("n", "the length of a codeword", whole(1, MAX_LENGTH))
K = Given("k", "the length of a message", whole(1, MAX_LENGTH))
T = Given("t", "how many errors the code corrects", whole(0, MAX_ERRORS))
DISTANCE = Given(
    "min_distance", "the minimum distance, in place of t", whole(1, 2 * MAX_ERRORS + 2), optional=True
)
LENGTH = Size("n", "the length of a codeword (unless set, any up to the default)", (127, 200, 255), 7, 255)
ERRORS = Size(
    "t", "the errors corrected (unless set, the default or one less, but at least 2)", (2, 3, 4), 1, 5
)


def _checks_for(k: int, t: int) -> int:
    """Check bits with which such a code exists: a repetition code, a shortened BCH code, or Varshamov's."""
    if k == 1:
        return 2 * t
    field = next(m for m in range(2, k + t + 9) if k + m * t < 2**m)
    return min(field * t, sure_check_bits(k, 2 * t + 1))


def _longest_message(n: int, t: int) -> int | None:
    for k in range(n - t, 0, -1):
        if k + _checks_for(k, t) <= n:
            return k
    return None


def _draw_errors(draw: Draw, n: int | None, k: int | None) -> int:
    if T in draw.fixed:
        return draw.fixed[T]
    if DISTANCE in draw.fixed:
        return corrects(draw.fixed[DISTANCE])
    if n and k and not draw.is_set(ERRORS):
        # The most that the bound allows a code of the lecturer's size.
        allowed = [t for t in range(1, ERRORS.high + 1) if sum(sphere_terms(n, t)) * 2**k <= 2**n]
        return max(allowed, default=1)
    if draw.is_set(ERRORS):
        return draw.size(ERRORS)
    # With one error the count is 1 + n, which takes no working.
    return max(2, size_up_to(draw, ERRORS, 2)) if draw.fussy else 1


class HammingBound(Template):
    """Count the words within t errors of a codeword, and say whether such spheres fill the space."""

    id = "hamming-bound"
    title = "The Hamming bound"
    position = 100
    marks = 4
    givens = (N, K, T, DISTANCE)
    options = (LENGTH, ERRORS)
    part_names = ("sphere_size", "largest_k", "allowed", "perfect", "least_n")

    @classmethod
    def is_complete(cls, given: Values) -> bool:
        return N in given and (DISTANCE in given or (K in given and T in given))

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        n, k = draw.fixed.get(N), draw.fixed.get(K)
        t = _draw_errors(draw, n, k)
        errors = {} if DISTANCE in draw.fixed else {"t": str(t)}
        asks_for_k = "largest_k" in draw.parts or (DISTANCE in draw.fixed and not draw.parts)
        needs_k = not asks_for_k or not {"allowed", "perfect", "least_n"}.isdisjoint(draw.parts)
        if n and not needs_k:
            return errors
        if not n and draw.is_set(LENGTH):
            n = draw.size(LENGTH)
        longest = max(draw.size(LENGTH), 8 * t)
        perfect = []
        for length, size in PERFECT.get(t, ()):
            length_fits = length == n if n else length <= longest
            if length_fits and k in (None, size):
                perfect.append((length, size))
        if perfect and draw.dice.below(ONE_PERFECT_IN) == 0:
            n, k = draw.dice.choice(perfect)
        elif k:
            n = n or k + _checks_for(k, t)
        else:
            n = n or draw.dice.between(5 * t + 2, longest)
            k = _longest_message(n, t)
        if k and "allowed" in draw.parts and K not in draw.fixed:
            # As often too many message bits as not.
            k = max(1, n - bound_check_bits(n, t) + draw.dice.below(2))
        if not k:
            return None
        return {"n": str(n)} | errors | ({"k": str(k)} if needs_k else {})

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return given["n"], given.get("t"), given.get("min_distance")

    def solve(self, given: Values) -> None:
        self.n, self.min_distance = given[N], given.get(DISTANCE) or 0
        self.k = given.get(K) or 0
        self.t = corrects(self.min_distance) if self.min_distance else given[T]
        if T in given and given[T] != self.t:
            raise T.error(f"must be {self.t} to suit min_distance, not {given[T]}; give just one of the two")
        for each, value in (K, self.k), (DISTANCE, self.min_distance), (T, self.t):
            if value > self.n:
                raise each.error(f"must be at most n = {self.n}, not {value}")
        self.terms = sphere_terms(self.n, self.t)
        self.size = sum(self.terms)
        if self.size > MAX_SPHERE:
            cause = DISTANCE if self.min_distance else T
            raise cause.error(f"gives a sphere of over 10^15 words at n = {self.n}; lower {cause.name} or n")
        self.least_checks = bound_check_bits(self.n, self.t)
        self.syndromes: int = 2 ** (self.n - self.k)

    def make_parts(self) -> Iterator[Part]:
        yield Part(
            "sphere_size",
            Count(min(MAX_SPHERE, max(99, (self.n + 1) ** self.t))),
            self.size,
            15,
            mistakes=self._size_mistakes,
            methods=sphere_methods(self.n, self.terms),
        )
        yield Part(
            "largest_k",
            Count(self.n, bound="greatest"),
            self.n - self.least_checks,
            8,
            usual=not self.k,
            follow=Follow(("sphere_size",), lambda size: self.n - (size - 1).bit_length()),
            mistakes=self._k_mistakes,
        )
        if self.k:
            yield from self._parts_for_k()

    def _parts_for_k(self) -> Iterator[Part]:
        follow = Follow(("sphere_size",), lambda size: size <= self.syndromes)
        yield Part("allowed", YesNo(), self.size <= self.syndromes, 2, usual=False, follow=follow)
        follow = Follow(("sphere_size",), lambda size: size == self.syndromes)
        yield Part("perfect", YesNo(), self.size == self.syndromes, 1, follow=follow)
        least = bound_length(self.k, self.t)
        yield Part(
            "least_n",
            Count(max(99, 10 * self.k + 10 * self.t), bound="least"),
            least,
            8,
            usual=False,
            mistakes=lambda: [Mistake("check_bits_only", least - self.k, credit=0.5)],
        )

    def _k_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("rounded_up", self.n - self.least_checks + 1, credit=0.5)
        yield Mistake("checks_given", self.least_checks, credit=0.5)

    def _size_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("no_centre", self.size - 1, credit=0.75)
        yield Mistake("last_term", self.terms[-1], credit=0.25)
        if self.k and self.syndromes <= MAX_SPHERE:
            yield Mistake("syndromes_counted", self.syndromes, attempt=False)

    def second_method(self) -> Mapping[str, Any]:
        """Pascal's triangle, and whether the spheres fill the space."""
        given = self.parsed_givens()
        n, k = given[N], given.get(K) or 0
        t = given[T] if T in given else max(t for t in range(n) if 2 * t < given[DISTANCE])
        sizes, row = [1], [1] + [0] * t
        while len(sizes) <= max(n, k) or sizes[-1] * 2**k > 2 ** (len(sizes) - 1):
            row = [above + left for above, left in zip(row, [0, *row], strict=False)]
            sizes.append(sum(row))
        return {
            "sphere_size": sizes[n],
            "largest_k": (2**n // sizes[n]).bit_length() - 1,
            "allowed": sizes[n] * 2**k <= 2**n,
            "perfect": sizes[n] * 2**k == 2**n,
            "least_n": next(length for length, size in enumerate(sizes) if size * 2**k <= 2**length),
        }

    def effort(self) -> int:
        return sum(len(str(term)) * errors for errors, term in enumerate(self.terms)) + 2

    def trials(self) -> Table:
        """The last few lengths, up to the first that the bound allows."""
        least = self.parts["least_n"].answer
        rows: list[list[CellLike]] = []
        for n in range(max(self.k, least - 2), least + 1):
            size = sum(sphere_terms(n, self.t))
            rows.append(
                [n, size, Math(f"2^{{{n - self.k}}} = {2 ** (n - self.k)}"), "yes" if n == least else "no"]
            )
        return table([Math("n"), Math("V"), Math("2^{n-k}"), "Enough syndromes?"], rows)
