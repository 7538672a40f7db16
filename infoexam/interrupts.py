"""Ctrl-C in a process of our own. A library may swallow it or turn it into an error, so it is remembered."""

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

# A key that is held down must not cut short the tidying up, but one that is pressed later may.
_TIDYING_SECONDS = 3


class _Presses:
    """The handler for Ctrl-C. `first` is when it was first pressed."""

    def __init__(self) -> None:
        self.first: float | None = None
        self.stops = True

    def __call__(self, *_: object) -> None:
        if self.first is None:
            self.first = time.monotonic()
        elif time.monotonic() - self.first <= _TIDYING_SECONDS:
            return
        if self.stops:
            raise KeyboardInterrupt


_presses = _Presses()


def watch(*, stops: bool) -> None:
    """Remember Ctrl-C from now on. Unless it `stops` the work at once, it waits for a `check`."""
    _presses.stops = stops
    if _may_handle() and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _presses)
        report = sys.unraisablehook
        sys.unraisablehook = lambda unraisable: None if pressed() else report(unraisable)


def pressed() -> bool:
    """Whether Ctrl-C has been pressed since `watch` was called."""
    return _presses.first is not None


def check() -> None:
    """Stop here if Ctrl-C has been pressed."""
    if pressed():
        raise KeyboardInterrupt


@contextmanager
def held() -> Iterator[None]:
    """Keep Ctrl-C back until the block ends. A process that is started in it must call `release`."""
    caught: list[int] = []
    handler = signal.getsignal(signal.SIGINT)
    ours = _may_handle() and callable(handler)
    if ours:
        signal.signal(signal.SIGINT, lambda number, _: caught.append(number))
    if sys.platform != "win32":
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        if sys.platform != "win32":
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        if ours:
            signal.signal(signal.SIGINT, handler)
        if caught:
            signal.raise_signal(signal.SIGINT)


def release() -> None:
    """Let Ctrl-C reach a process that was started while it was `held`."""
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])


def _may_handle() -> bool:
    """Python lets only the main thread set a signal's handler."""
    return threading.current_thread() is threading.main_thread()
