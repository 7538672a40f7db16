"""The Huffman code for a source's blocks, and its length for each block, as parts asked on request."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from infoexam.extension import Follow, Mistake, Number, Part, Template
from infoexam.solvers.huffman import huffman
from infoexam.solvers.source_code import Code, average_length
from infoexam.templates._calculation_slips import worked_by
from infoexam.templates.information._block_code_steps import LengthInSteps


def huffman_length(probabilities: Sequence[Fraction]) -> Fraction:
    """The average length of a binary Huffman code in which what never occurs has no word."""
    occurring = [p for p in probabilities if p]
    return average_length(occurring, huffman(occurring).code)


def own_block_length(blocks: Sequence[float], count: int) -> float:
    """The `huffman_length` for the probabilities that a student gave to `count` blocks."""
    if len(blocks) != count or min(blocks) < 0 or sum(map(bool, blocks)) < 2:
        raise ValueError("these are not the probabilities of the blocks")
    return float(huffman_length([Fraction(p) for p in blocks]))


def code_part(design: Template, with_merges: bool) -> Part:
    """The part "code" of the Huffman problem for the blocks, as it is asked about the extension."""
    part = design.parts["code"]

    def mistakes() -> list[Mistake]:
        """Among few blocks, a mistake may spoil only one word, and is then better marked as a slip."""
        return [each for each in part.mistakes() if not (part.judge and part.judge(each.value).near)]

    return replace(
        part,
        usual=False,
        mistakes=mistakes,
        follow=part.follow and replace(part.follow, needs=("extended_probabilities",)),
        methods=tuple(method for method in part.methods if with_merges or not method.needs),
    )


def block_length_part(blocks: Sequence[Fraction], code: Code, count: int, with_code: bool) -> Part:
    """The average length of the `code` for those `blocks`, out of `count`, that occur."""
    length = average_length(blocks, code)

    def from_code(own_code: Code, own_blocks: Sequence[float]) -> float:
        if own_code == code:
            return own_block_length(own_blocks, count)
        return sum(p * len(word) for p, word in zip(own_blocks, own_code, strict=True))

    follow = Follow(("code", "extended_probabilities"), from_code)
    if not with_code:
        follow = Follow(("extended_probabilities",), lambda own_blocks: from_code(code, own_blocks))
    part = Part(
        "length_per_block",
        Number("bits/block"),
        length,
        weight=2,
        usual=False,
        follow=follow,
        mistakes=lambda: [Mistake("plain_mean", Fraction(sum(map(len, code)), len(code)))],
    )
    return worked_by(
        part, LengthInSteps(list(map(float, blocks)), list(map(len, code)), order=1).from_lengths
    )
