"""The garbage collector's setting in a process of our own; a program that imports us keeps its own."""

import atexit
import gc


def collect_rarely() -> None:
    """Documents are many small objects with few cycles, so the usual rate only wastes time."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)  # or leaving would search all that is cached
