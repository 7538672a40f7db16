"""A code's dimension as an answer, with or without its letters: (n, k) = (2, 1), or k = 1, n = 2."""

import re
from dataclasses import dataclass

from infoexam.extension import Circumstances, Counts, Readings


@dataclass(frozen=True)
class Dimension(Counts):
    """The numbers n, k and perhaps m. Where each is named, they may come in any order."""

    def read_bare(self, text: str, circumstances: Circumstances) -> Readings[tuple[int, ...]]:
        text = re.sub(r"\(? ?n ?, ?k ?(?:, ?m ?)?\)? ?[=:]", "", text, count=1)
        named = dict(re.findall(r"\b([nkm]) ?= ?(\d+)", text))
        all_are_named = len(named) == len(re.findall(r"\d+", text))
        if all_are_named and "n" in named and "k" in named:
            text = ", ".join(named[letter] for letter in "nkm" if letter in named)
        return super().read_bare(text, circumstances)
