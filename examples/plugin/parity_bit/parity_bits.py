"""Even parity bits for a list of words."""

from collections.abc import Iterator, Mapping
from typing import Any

from infoexam.extension import Bits, Draw, Given, Mistake, Part, Size, Template, Values, bit_words

WORDS = Given("words", "the words to protect, such as 1011,0110", bit_words(most=32, longest=32))
COUNT = Size("words", "how many words there are", (4, 6, 8), 2, 16)


class ParityBits(Template):
    id = "parity-bits"
    title = "Even parity"
    givens = (WORDS,)
    options = (COUNT,)
    part_names = ("parity",)

    @classmethod
    def draw(cls, draw: Draw) -> Mapping[str, str]:
        return {"words": ",".join(draw.dice.bits(7) for _ in range(draw.size(COUNT)))}

    def solve(self, given: Values) -> None:
        self.words = given[WORDS]
        self.parity = "".join(str(word.count("1") % 2) for word in self.words)

    def make_parts(self) -> Iterator[Part]:
        odd = self.parity.translate(str.maketrans("01", "10"))
        yield Part("parity", Bits(len(self.words)), self.parity, mistakes=lambda: [Mistake("odd", odd)])

    def second_method(self) -> Mapping[str, Any]:
        return {"parity": "".join(str(int(word, 3) % 2) for word in self.words)}  # 3 is 1 modulo 2

    def effort(self) -> int:
        return sum(map(len, self.words))
