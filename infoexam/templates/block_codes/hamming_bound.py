"""The Hamming bound, and whether a code is perfect."""

from collections.abc import Hashable, Iterator, Mapping
from typing import Any

from infoexam.extension import Count, Draw, Follow, Given, Mistake, Part, Size, Template, Values, YesNo, whole
from infoexam.solvers.hamming import sphere_terms, sure_check_bits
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
    givens = (N, K, T)
    options = (LENGTH, ERRORS)
    part_names = ("sphere_size", "perfect")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        n, k = draw.fixed.get(N), draw.fixed.get(K)
        t = _draw_errors(draw, n, k)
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
        return {"n": str(n), "k": str(k), "t": str(t)} if k else None

    @classmethod
    def identity(cls, given: Mapping[str, str]) -> Hashable:
        return given["n"], given["t"]

    def solve(self, given: Values) -> None:
        self.n, self.k, self.t = given[N], given[K], given[T]
        for each, value in (K, self.k), (T, self.t):
            if value > self.n:
                raise each.error(f"must be at most n = {self.n}, not {value}")
        self.terms = sphere_terms(self.n, self.t)
        self.size = sum(self.terms)
        if self.size > MAX_SPHERE:
            raise T.error(f"gives a sphere of more than 10^15 words at n = {self.n}; lower t or n")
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
        follow = Follow(("sphere_size",), lambda size: size == self.syndromes)
        yield Part("perfect", YesNo(), self.size == self.syndromes, 1, follow=follow)

    def _size_mistakes(self) -> Iterator[Mistake]:
        yield Mistake("no_centre", self.size - 1, credit=0.75)
        yield Mistake("last_term", self.terms[-1], credit=0.25)
        if self.syndromes <= MAX_SPHERE:
            yield Mistake("syndromes_counted", self.syndromes, attempt=False)

    def second_method(self) -> Mapping[str, Any]:
        """Pascal's triangle, and whether the spheres fill the space."""
        given = self.parsed_givens()
        n, k, t = given[N], given[K], given[T]
        row = [1] + [0] * t
        for _ in range(n):
            row = [above + left for above, left in zip(row, [0, *row], strict=False)]
        return {"sphere_size": sum(row), "perfect": sum(row) * 2**k == 2**n}

    def effort(self) -> int:
        return sum(len(str(term)) * errors for errors, term in enumerate(self.terms)) + 2
