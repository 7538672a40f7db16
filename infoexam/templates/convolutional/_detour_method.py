"""Traces a wrong detour to a slip in the search for the lightest."""

from contextlib import suppress

from infoexam.extension import Slip, Trace
from infoexam.solvers.convolutional import Encoder, Path, blocks, input_of, output_of
from infoexam.solvers.free_distance import lightest_detour
from infoexam.solvers.puncturing import Puncturing
from infoexam.solvers.viterbi import viterbi

# A detour that is found by hand is at most this many times as long as the lightest.
_LONGEST = 3


def without_rests(word: str, n: int) -> str:
    """A word without the outputs of steps that are spent in the zero state, before or after."""
    if "1" not in word:
        return ""
    return word[word.index("1") // n * n : (word.rindex("1") // n + 1) * n]


def is_impulse_response(encoder: Encoder, word: str) -> bool:
    """Whether the word is what a single 1 gives, which is only a row of generators interleaved."""
    responses = {without_rests(row, encoder.n) for row in encoder.generator_matrix(encoder.k)}
    return without_rests(word, encoder.n) in responses


def trace_detour(encoder: Encoder, puncturing: Puncturing, word: str) -> Trace | None:
    """Find the slip: a wrong output bit, a sum that is out by one, or a branch that was overlooked.

    >>> from infoexam.solvers.convolutional import encoder_from
    >>> trace_detour(encoder_from("1111,1101"), Puncturing.none(2), "1100010011").slips
    [Slip(name='output', where={'step': 4})]
    """
    search, n = lightest_detour(encoder, None, puncturing), encoder.n
    if len(word) % n or len(word) > _LONGEST * n * len(search.detour):
        return None
    rest = "0" * n * encoder.memory
    nearest = viterbi(encoder, rest + word + rest)
    path = tuple(branch for branch in nearest.survivor if branch.start or branch.end)
    excess = puncturing.least_weight(output_of(path)) - search.free_distance
    if nearest.metric > 1 or [branch.end for branch in path].count(0) != 1:
        return None
    if excess and is_impulse_response(encoder, output_of(path)):
        return None
    if nearest.metric:
        pairs = zip(blocks(nearest.codeword, n), blocks(rest + word + rest, n), strict=True)
        step = [right == written for right, written in pairs].index(False) - encoder.memory
        slip = Slip("output", {"step": max(1, step + 1)}) if excess <= 1 else None
    else:
        slip = _missed_branch(encoder, puncturing, path)
    # The outputs of a detour take the encoder to find, so few words are explained.
    return Trace([slip], len(path), chance=len(word) ** 2 / 2 ** len(word) / 2) if slip else None


def _missed_branch(encoder: Encoder, puncturing: Puncturing, path: Path) -> Slip | None:
    """A sum that is out by one leads to a path that is heavier by one, and a lost branch to the next best."""
    search = lightest_detour(encoder, None, puncturing)
    missed = [branch for branch in encoder.path(input_of(search.detour), flushed=False) if branch not in path]
    explained = [search.free_distance + 1]
    for branch in missed:
        with suppress(IndexError):
            explained.append(lightest_detour(encoder, branch, puncturing).free_distance)
    if not missed or puncturing.least_weight(output_of(path)) > max(explained):
        return None
    return Slip("search", {"state": missed[0].start, "better": missed[0].end})
