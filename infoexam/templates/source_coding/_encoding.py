"""A message in the words of a code, and the slips in writing it so."""

from collections.abc import Iterator, Sequence

from infoexam.extension import Method, Slip, single_slips
from infoexam.solvers.source_code import Code


def encoding(message: Sequence[int], code: Code) -> str:
    """The digits for the symbols at these places of the code.

    >>> encoding([2, 0, 1], ("0", "10", "11"))
    '11010'
    """
    return "".join(code[place] for place in message)


def one_wrong_word(message: Sequence[int], code: Code, radix: int) -> Method:
    """The method that knows an encoding with one word left out, or swapped for another."""
    words = [code[place] for place in message]

    def slipped() -> Iterator[tuple[str, Slip]]:
        for place in range(len(words)):
            for other in "", *code:
                yield "".join([*words[:place], other, *words[place + 1 :]]), Slip("word", {"place": place})

    return single_slips(slipped, among=radix ** len("".join(words)))
