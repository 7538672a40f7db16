"""Turns the parts for one received word into parts that list an answer for each of several."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from infoexam.extension import (
    Circumstances,
    Follow,
    Judge,
    Mistake,
    Part,
    Readings,
    Slip,
    Tolerance,
    Verdict,
    Words,
    YesNos,
    single_slips,
)
from infoexam.solvers.gf2_matrix import Rows, flipped
from infoexam.templates.block_codes._word_decoding import WordDecoding


@dataclass(frozen=True)
class WordsOrZeros(Words):
    """A word for each received one. A lone 0 among them is the word of all zeros."""

    def read(self, text: str, circumstances: Circumstances) -> Readings[Rows]:
        pieces = [piece.strip() for piece in re.split("[,;\n]", text)]
        if len(pieces) == self.count and "0" in pieces:
            text = "; ".join("0" * (self.length or 1) if piece == "0" else piece for piece in pieces)
        return super().read(text, circumstances)


def parts_for_several(decodings: Sequence[WordDecoding]) -> Iterator[Part]:
    """The parts of `WordDecoding`, each as a list, but for the checkpoint, which would be too long."""
    each = [{part.name: part for part in decoding.parts()} for decoding in decodings]
    count, any_tied = len(decodings), any(decoding.tied for decoding in decodings)

    def listed(name: str) -> Part:
        return _as_list([parts[name] for parts in each])

    syndromes = listed("syndrome")
    guesses = 2 ** len("".join(syndromes.answer))
    slips = single_slips(partial(_one_wrong_sum, syndromes.answer), guesses)
    yield replace(syndromes, methods=(slips,))
    follow = Follow(("syndrome",), lambda own: tuple("1" not in syndrome for syndrome in own))
    clean = tuple(decoding.received == decoding.codeword for decoding in decodings)
    yield Part("is_codeword", YesNos(count), clean, follow=follow)
    if any_tied:
        yield Part("correctable", YesNos(count), tuple(not decoding.tied for decoding in decodings), 2.5)
    for name in "error", "codeword", "message":
        # With an error in a check bit, or none, these can be copied from the question.
        yield replace(listed(name), usual=not any_tied, guessable=True)


def _one_wrong_sum(syndromes: Rows) -> Iterator[tuple[Rows, Slip]]:
    for word, syndrome in enumerate(syndromes):
        for check in range(len(syndrome)):
            slipped = (*syndromes[:word], flipped(syndrome, check), *syndromes[word + 1 :])
            yield slipped, Slip("sum_in_word", {"word": word + 1, "check": check + 1})


def _as_list(parts: Sequence[Part]) -> Part:
    first, right = parts[0], tuple(part.answer for part in parts)
    kind = WordsOrZeros(len(parts), len(first.answer))

    def from_own(*lists: Rows) -> Judge | Rows:
        """Where nothing follows from a student's own value for a word, the key holds for that word."""
        results = [
            part.follow.result(own) if part.follow else None for part, *own in zip(parts, *lists, strict=True)
        ]
        targets = [own or part.judge or part.answer for part, own in zip(parts, results, strict=True)]
        return _judge(kind, right, targets) if any(map(callable, targets)) else tuple(map(str, targets))

    has_ties = any(part.judge for part in parts)
    return Part(
        first.name,
        kind,
        right,
        first.weight,
        judge=_judge(kind, right, [part.judge or part.answer for part in parts]) if has_ties else None,
        follow=Follow(first.follow.needs, from_own) if first.follow else None,
        mistakes=partial(_in_every_word, parts),
    )


def _judge(kind: Words, right: Rows, targets: Sequence[Any]) -> Judge:
    """Marks a list against a value or a judge for each word."""

    def wanted(typed: str, answer: str, target: Any) -> str:
        if not callable(target):
            return str(target)
        if target(typed).score == 1:
            return typed
        return answer if answer != typed else flipped(answer, 0)

    def judge(words: Rows) -> Verdict:
        key = tuple(map(wanted, words, right, targets)) if len(words) == len(right) else right
        return kind.compare(words, key, Tolerance())

    return judge


def _in_every_word(parts: Sequence[Part]) -> Iterator[Mistake]:
    """Each mistake, made in all the words. Leaving them all uncorrected is no attempt."""
    for same in zip(*(part.mistakes() for part in parts), strict=True):
        attempt = same[0].attempt and not same[0].name.startswith("uncorrected")
        yield replace(same[0], value=tuple(mistake.value for mistake in same), attempt=attempt)
