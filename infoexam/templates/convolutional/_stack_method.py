"""Traces a wrong sequential decoding to the branch at which the search went astray."""

from collections.abc import Mapping, Sequence

from infoexam.extension import Slip, Trace
from infoexam.solvers.convolutional import Encoder, distance
from infoexam.solvers.stack_decoding import SearchTooLong, extend_best_paths

# Nobody takes more steps than this by hand.
MOST_EXTENSIONS = 60
# A guess is one of the messages that can be drawn, and their neighbours are mostly such messages too.
_DRAWN_SHARE = 0.6
_LOST = 1000
"""With so many more bits that differ, a path never comes to the top again."""


class StackTrace:
    """Explains a student's message, by their own bit metrics."""

    def __init__(self, encoder: Encoder, received: str, flushed: bool, message: str) -> None:
        self._encoder, self._received, self._flushed, self._message = encoder, received, flushed, message
        self._steps = len(received) // encoder.n

    def ends_on(self, message: str, bit_metrics: Sequence[float], miscounts: Mapping[str, int]) -> bool:
        """Whether the search can end on a message, if some paths' last branches are miscounted."""
        agreeing, differing = bit_metrics
        path = message + self._encoder.tail(self._flushed)
        try:
            extensions = extend_best_paths(
                self._encoder,
                self._received,
                self._flushed,
                lambda agree, differ: agree * agreeing + differ * differing,
                path.startswith,
                miscounts,
                MOST_EXTENSIONS,
            )
        except SearchTooLong:
            return False
        return extensions[-1].stack[0].inputs == path

    def message(self, message: str, bit_metrics: Sequence[float]) -> Trace | None:
        """Explain a wrong message."""
        encoder, length = self._encoder, len(self._message)
        if len(message) != length or "1" not in message:
            return None
        first_wrong = [own == right for own, right in zip(message, self._message, strict=True)].index(False)
        slip = self._miscounted_branch(message, first_wrong // encoder.k, bit_metrics)
        if slip is None and distance(message, self._message) == 1:
            slip = Slip("miscopied", {"bit": first_wrong + 1})
        # Besides the messages with one bit wrong, about one for every other step is explained.
        chance = (length + self._steps // 2) / (_DRAWN_SHARE * 2**length)
        return Trace([slip], self._steps, chance=chance) if slip else None

    def _miscounted_branch(self, message: str, fork: int, bit_metrics: Sequence[float]) -> Slip | None:
        """After the fork, the right path was made to look worse, or the student's own better."""
        if self._steps > MOST_EXTENSIONS:
            return None
        tail, k = self._encoder.tail(self._flushed), self._encoder.k
        for name, path, change in (
            ("branch_metric", self._message + tail, 1),
            ("branch_metric", message + tail, -1),
            ("lost_path", self._message + tail, _LOST),
        ):
            for end in range(k * (fork + 1), len(path) + 1, k):
                if self.ends_on(message, bit_metrics, {path[:end]: change}):
                    return Slip(name, {"path": path[:end]})
        return None
