"""How large a request may be, and how many may come."""

import time
from collections.abc import Callable
from dataclasses import dataclass

MAX_BODY_BYTES = 2_000_000
MAX_UPLOAD_BYTES = 500_000_000
MAX_UPLOAD_FILES = 1_000
MAX_FORM_FIELDS = 10_000
MAX_CALLERS = 20_000


@dataclass(frozen=True)
class Rate:
    """`burst` requests at once, and then `per_second`."""

    burst: int
    per_second: float


# A page saves at most about once a second. A class shares an address, but each student has their own link.
PER_LINK = Rate(200, 5)
PER_ADDRESS = Rate(5_000, 100)


class RateLimiter:
    """A token bucket for each caller."""

    def __init__(self, rate: Rate, clock: Callable[[], float] = time.monotonic) -> None:
        self._rate, self._clock = rate, clock
        self._buckets: dict[str, tuple[float, float]] = {}

    def admits(self, caller: str) -> bool:
        now = self._clock()
        left, then = self._buckets.pop(caller, (self._rate.burst, now))
        left = min(self._rate.burst, left + (now - then) * self._rate.per_second)
        self._buckets[caller] = left - (left >= 1), now
        if len(self._buckets) > MAX_CALLERS:
            del self._buckets[next(iter(self._buckets))]
        return left >= 1
