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
    """How fast one caller may send requests: `burst` at once, and then `per_second`."""

    burst: int
    per_second: float


# A page saves at most about once a second. A class shares an address, but each student has their own link.
PER_LINK = Rate(200, 5)
PER_ADDRESS = Rate(5_000, 100)


class RateLimiter:
    """Holds each caller to a rate, with a token bucket for each."""

    def __init__(self, rate: Rate, clock: Callable[[], float] = time.monotonic) -> None:
        self._rate, self._clock = rate, clock
        self._buckets: dict[str, tuple[float, float]] = {}

    def admits(self, caller: str) -> bool:
        """Whether the caller may make one more request now, which is then counted."""
        now = self._clock()
        left, then = self._buckets.pop(caller, (self._rate.burst, now))
        left = min(self._rate.burst, left + (now - then) * self._rate.per_second)
        admitted = left >= 1
        if admitted:
            left -= 1
        self._buckets[caller] = left, now
        if len(self._buckets) > MAX_CALLERS:
            longest_silent = next(iter(self._buckets))
            del self._buckets[longest_silent]
        return admitted
