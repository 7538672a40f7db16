"""The topics of the theory questions. A topic's words are two blocks in its chapter's wording file."""

from typing import NamedTuple

from infoexam.templates.authoring.draw import DIFFICULTIES, Difficulty


class Note(NamedTuple):
    chapter: str
    difficulty: Difficulty


# Easy topics ask for definitions, medium ones for an explanation, and hard ones for a derivation.
_TOPICS = {
    "information": (
        "information-measure information-rate channel-coding-theorem",
        "entropy mutual-information channel-capacity shannon-limit",
        "entropy-bounds special-channels capacity-theorem",
    ),
    "source-coding": (
        "prefix-codes code-efficiency",
        "source-coding-theorem shannon-fano lempel-ziv",
        "huffman source-coding-proof",
    ),
    "block-codes": (
        "code-terms hamming-codes",
        "error-control arq-fec linear-block-codes",
        "error-capability syndrome-decoding",
    ),
    "cyclic-codes": (
        "cyclic-properties golay shortened-cyclic",
        "cyclic-codewords cyclic-encoder cyclic-decoder burst-errors",
        "cyclic-matrices cyclic-syndrome reed-solomon",
    ),
    "convolutional": (
        "convolutional-terms decoding-methods",
        "convolutional-encoder sequential-decoding",
        "rate-one-third tree-trellis-state viterbi",
    ),
}

CHAPTERS = tuple(_TOPICS)
BANK = {
    topic: Note(chapter, difficulty)
    for chapter, levels in _TOPICS.items()
    for difficulty, topics in zip(DIFFICULTIES, levels, strict=True)
    for topic in topics.split()
}
