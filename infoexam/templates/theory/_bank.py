"""The topics of the theory questions. A topic's words are two blocks in its chapter's wording file."""

from typing import NamedTuple


class Note(NamedTuple):
    """Where a topic belongs, which decides when it may be drawn."""

    chapter: str
    difficulty: str


# Easy topics ask for definitions, medium ones for an explanation, and hard ones for a derivation.
_TOPICS = {
    "information": {
        "easy": "information-measure information-rate channel-coding-theorem",
        "medium": "entropy mutual-information channel-capacity shannon-limit markov-sources erasure-channel",
        "hard": "entropy-bounds special-channels capacity-theorem continuous-entropy muroga",
    },
    "source-coding": {
        "easy": "prefix-codes code-efficiency",
        "medium": "source-coding-theorem shannon-fano lempel-ziv",
        "hard": "huffman source-coding-proof",
    },
    "block-codes": {
        "easy": "code-terms hamming-codes",
        "medium": "error-control arq-fec linear-block-codes standard-array",
        "hard": "error-capability syndrome-decoding",
    },
    "cyclic-codes": {
        "easy": "cyclic-properties golay shortened-cyclic",
        "medium": "cyclic-codewords cyclic-encoder cyclic-decoder burst-errors galois-fields",
        "hard": "cyclic-matrices cyclic-syndrome reed-solomon",
    },
    "convolutional": {
        "easy": "convolutional-terms decoding-methods",
        "medium": "convolutional-encoder sequential-decoding free-distance",
        "hard": "rate-one-third tree-trellis-state viterbi",
    },
}


def _notes() -> dict[str, Note]:
    notes: dict[str, Note] = {}
    for chapter, levels in _TOPICS.items():
        for difficulty, topics in levels.items():
            notes |= dict.fromkeys(topics.split(), Note(chapter, difficulty))
    return notes


CHAPTERS = tuple(_TOPICS)
BANK = _notes()
