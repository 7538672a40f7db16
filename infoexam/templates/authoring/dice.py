"""Random choices that depend on a seed alone, whatever the Python version."""

import json
from collections.abc import Iterable, Sequence
from hashlib import sha256
from typing import TypeVar

T = TypeVar("T")


class Dice:
    """The source of chance for drawing problems: the same seed gives the same throws on every machine.

    Each throw moves the dice on, so adding, removing or reordering one changes all that is drawn after it.

    >>> Dice("seed", "EC001").bits(8) == Dice("seed", "EC001").bits(8)
    True
    """

    def __init__(self, *seed: str | int) -> None:
        self._state = json.dumps(seed).encode()

    def below(self, limit: int) -> int:
        """A whole number from 0 to `limit` - 1."""
        self._state = sha256(self._state).digest()
        return int.from_bytes(self._state) % limit

    def between(self, low: int, high: int) -> int:
        """A whole number from `low` to `high`, both included."""
        return low + self.below(high - low + 1)

    def choice(self, items: Sequence[T]) -> T:
        """One of the items, each as likely as the next."""
        return items[self.below(len(items))]

    def sample(self, items: Iterable[T], count: int) -> list[T]:
        """`count` of the items in a random order, none taken twice."""
        pool = list(items)
        return [pool.pop(self.below(len(pool))) for _ in range(count)]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        """A new list of all the items in a random order."""
        pool = list(items)
        return self.sample(pool, len(pool))

    def bits(self, length: int) -> str:
        """A random word, such as "01101"."""
        return "".join(str(self.below(2)) for _ in range(length))

    def shares(self, total: int, count: int, least: int = 1) -> list[int]:
        """Split `total` into `count` whole numbers of at least `least` each, as for drawing probabilities.

        >>> sum(Dice("seed").shares(100, 4, least=5))
        100
        """
        spare = total - count * (least - 1)
        cuts = sorted(self.sample(range(1, spare), count - 1))
        return [end - start + least - 1 for start, end in zip([0, *cuts], [*cuts, spare], strict=True)]
