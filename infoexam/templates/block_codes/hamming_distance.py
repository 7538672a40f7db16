"""The weights of some words, their minimum distance, and the errors that they withstand."""

from collections.abc import Iterator, Mapping
from itertools import combinations, product
from typing import Any

from infoexam.extension import (
    CellLike,
    Counts,
    Dice,
    Draw,
    Given,
    Math,
    Method,
    Mistake,
    Mono,
    Part,
    Size,
    Slip,
    Table,
    Template,
    Trace,
    Values,
    bit_words,
    single_slips,
)
from infoexam.solvers.gf2_matrix import add, rank, span, weight, word_with
from infoexam.solvers.linear_code import distance, least_weight
from infoexam.templates.block_codes._code_draws import perhaps_not_linear
from infoexam.templates.block_codes._matrix_template import folded
from infoexam.templates.block_codes._second_method import differences, word_list_answers
from infoexam.templates.block_codes._word_list import MAX_PAIRS_LISTED, WordList

MAX_WORDS = 64
MAX_WORD_LENGTH = 64
# A guesser chooses each weight among about this many.
LIKELY_WEIGHTS = 5
MAX_MISCOUNT = 2
# A great distance is harder to draw, and must not be rarer for that.
TRIES_AT_A_DISTANCE = 4

WORDS = Given("words", "the codewords, such as 000,101,110,011", bit_words(MAX_WORDS, MAX_WORD_LENGTH))
COUNT = Size("words", "how many codewords there are", (3, 4, 5), 2, 8)
LENGTH = Size("n", "the length of a codeword", (12, 14, 16), 4, 16)


def _draw_words(dice: Dice, count: int, n: int, least: int) -> list[str]:
    """Up to `count` nonzero words whose closest pair is `least` apart. Their weights are widely spread."""

    def any_word() -> str:
        return word_with(dice.sample(range(n), dice.between(max(1, n // 5), n - n // 5)), n)

    first = any_word()
    words = [first, add(first, word_with(dice.sample(range(n), least), n))]
    for _ in range(12 * count):
        if len(words) == count:
            break
        word = any_word()
        if all(distance(word, other) >= least for other in words):
            words.append(word)
    return [word for word in words if "1" in word]


class HammingDistance(Template):
    """From a list of words, which need not be linear, find the weights and the closest pair."""

    id = "hamming-distance"
    title = "Hamming weight and distance"
    position = 10
    givens = (WORDS,)
    options = (COUNT, LENGTH)
    part_names = ("n", "k", "rate", "linear", "weights", "distances", "min_distance", "detects", "corrects")

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        count, n = draw.size(COUNT), draw.size(LENGTH)
        if "linear" in draw.parts:
            k = max(2, (count - 1).bit_length())
            rows = [draw.dice.bits(n) for _ in range(k)]
            return {"words": perhaps_not_linear(draw.dice, span(rows))} if rank(rows) == k else None
        # Random words lie about n/2 apart, so the closest pair is placed first.
        least = draw.dice.between(2, n // 2 + 1) if draw.fussy else 1
        for _ in range(TRIES_AT_A_DISTANCE):
            words = _draw_words(draw.dice, count, n, least)
            # Taking the least weight, as for a linear code, must not give the answer.
            if len(words) == count and not (draw.fussy and least_weight(words) == least):
                return {"words": ",".join(draw.dice.shuffled(words))}
        return None

    def solve(self, given: Values) -> None:
        self.words = given[WORDS]
        self.listing = listing = WordList.of(WORDS, self.words)
        self.n, self.weights = listing.n, tuple(map(weight, self.words))
        self.distances = listing.distances
        if self.distances:
            self.closest, self.min_distance = listing.closest, listing.min_distance

    def make_parts(self) -> Iterator[Part]:
        yield from self.listing.parts(usual=False)
        zeros = tuple(self.n - ones for ones in self.weights)
        yield Part(
            "weights",
            Counts(len(self.words), maximum=self.n),
            self.weights,
            2.5,
            mistakes=lambda: [Mistake("counted_zeros", zeros)],
            methods=(single_slips(self._miscounted_weights, among=LIKELY_WEIGHTS ** len(self.words)),),
        )
        shows_pairs = 1 < len(self.distances) <= MAX_PAIRS_LISTED
        if shows_pairs:
            kind = Counts(len(self.distances), maximum=self.n)
            yield Part("distances", kind, tuple(self.distances.values()), checkpoint=True)
        yield from self.listing.distance_parts(
            (Method(self._trace, needs=("distances",)),) if shows_pairs else ()
        )

    def _miscounted_weights(self) -> Iterator[tuple[tuple[int, ...], Slip]]:
        for (place, ones), error in product(enumerate(self.weights), (-1, 1)):
            weights = (*self.weights[:place], ones + error, *self.weights[place + 1 :])
            yield weights, Slip("weight", {"word": place})

    def _trace(self, least: int | None, distances: tuple[int, ...]) -> Trace:
        slips = []
        for (pair, right), own in zip(self.distances.items(), distances, strict=True):
            if abs(own - right) > MAX_MISCOUNT:
                raise ValueError("this distance was not counted")
            if own != right:
                slips.append(Slip("distance", {"pair": pair}))
        finished = least in distances
        if finished and least != min(distances):
            slips.append(Slip("not_least"))
        return Trace(slips, len(distances), finished)

    def second_method(self) -> Mapping[str, Any]:
        words = self.parsed_givens()[WORDS]
        weights = tuple(sum(map(int, word)) for word in words)
        distances = tuple(differences(a, b).count("1") for a, b in combinations(words, 2))
        return {"weights": weights, "distances": distances, **word_list_answers(words)}

    def effort(self) -> int:
        return self.listing.effort

    def name(self, place: int) -> str:
        return f"{self.notation.codeword_letter}_{{{place + 1}}}"

    def weight_table(self) -> Table:
        rows: list[list[CellLike]] = [
            [Math(self.name(place)), Mono(word), weight(word)] for place, word in enumerate(self.words)
        ]
        return folded(["", "Word", "Weight"], rows, 2 if len(rows) > 4 and self.n <= 20 else 1)

    def pair_table(self) -> Table | None:
        return self.listing.pair_table(self.notation.codeword_letter)
