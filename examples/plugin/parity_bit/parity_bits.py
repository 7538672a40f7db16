"""Even parity bits for a list of words."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from infoexam.extension import (
    Bits,
    Draw,
    Figure,
    Given,
    Mistake,
    Part,
    Size,
    Sketch,
    Template,
    Values,
    bit_words,
    rich,
)

WORDS = Given("words", "the words to protect, such as 1011,0110", bit_words(most=32, longest=32))
COUNT = Size("words", "how many words there are", defaults=(4, 6, 8), low=2, high=16)
STEP = 11  # millimetres between the bits in the figure


def parity_bits(words: Iterable[str]) -> str:
    """The even parity bit of each word."""
    return "".join(str(word.count("1") % 2) for word in words)


class ParityBits(Template):
    """The student finds the even parity bit of each of several words."""

    id = "parity-bits"
    title = "Even parity"
    givens = (WORDS,)
    options = (COUNT,)
    part_names = ("parity",)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str] | None:
        words = [draw.dice.bits(7) for _ in range(draw.size(COUNT))]
        if len(set(parity_bits(words))) == 1:
            return None  # all zeros or all ones is too easy to guess
        return {"words": ",".join(words)}

    def solve(self, given: Values) -> None:
        self.words = given[WORDS]
        self.parity = parity_bits(self.words)

    def make_parts(self) -> Iterator[Part]:
        yield Part("parity", Bits(len(self.words)), self.parity, mistakes=self._mistakes)

    def _mistakes(self) -> Iterator[Mistake]:
        yield Mistake("odd", self.parity.translate(str.maketrans("01", "10")))
        yield Mistake("last_bit", "".join(word[-1] for word in self.words))

    def second_method(self) -> Mapping[str, Any]:
        # Every power of 3 is odd, so a word read in base 3 is odd just when its weight is.
        words = self.parsed_givens()[WORDS]
        return {"parity": "".join(str(int(word, 3) % 2) for word in words)}

    def effort(self) -> int:
        return sum(map(len, self.words))

    def circuit(self) -> Figure:
        """A chain of adders that sums the first word. The wording prints it with ``{{ it.circuit() }}``."""
        word, sketch = self.words[0], Sketch()
        sketch.line((0, 3), (0, 12), (STEP * len(word) - 3, 12))
        for place, bit in enumerate(word):
            x = STEP * place
            sketch.box((x, 0), (6, 6), bit)
            if place:
                sketch.arrow((x, 3), (x, 9.6))
                sketch.adder((x, 12))
        sketch.box((STEP * len(word), 12), (6, 6), self.parity[0])
        caption = rich("The parity bit of the first word")
        return Figure(sketch.drawing(), caption, description="Modulo-2 adders sum the bits of the word.")
