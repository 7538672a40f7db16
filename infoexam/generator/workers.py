"""Spreads long work over processes."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from typing import Self, TypeVar

from infoexam.errors import MachineError
from infoexam.garbage import collect_rarely

T = TypeVar("T")
R = TypeVar("R")

Progress = Callable[[str, int, int], None]
"""Told what is being done, how many are done, and how many there are."""

# Windows cannot wait on more processes than this.
MAX_JOBS = 60


def no_progress(what: str, done: int, total: int) -> None:
    pass


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers:
    """Processes that start when there is work for more than one. No `jobs` means all cores."""

    def __init__(self, jobs: int | None) -> None:
        self._most = min(jobs or cores(), MAX_JOBS)
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def start(self, count: int, prepare: Callable[[], None]) -> None:
        """Get ready for `count` tasks while the caller does something else."""
        if (workers := min(self._most, count)) > 1:
            with suppress(BrokenProcessPool):  # `map` will meet it again, and say so
                for _ in range(workers):
                    self._started(workers).submit(prepare)

    def map(self, work: Callable[[T], R], tasks: Iterable[T], count: int) -> Iterator[R]:
        """The results of `count` tasks in order, with only a few in hand at a time."""
        if (workers := min(self._most, count)) <= 1:
            yield from map(work, tasks)
            return
        pool = self._started(workers)
        pending: deque[Future[R]] = deque()
        try:
            for task in tasks:
                pending.append(pool.submit(work, task))
                if len(pending) > 4 * workers:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        except BrokenProcessPool:
            raise MachineError(
                "a worker process was stopped, perhaps for lack of memory. Nothing was changed; try --jobs 1"
            ) from None

    def _started(self, workers: int) -> ProcessPoolExecutor:
        if not self._pool:
            self._pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _serve_parent)
        return self._pool


def mapped(work: Callable[[T], R], tasks: Iterable[T], count: int, jobs: int | None) -> Iterator[R]:
    """`Workers.map`, with workers of its own."""
    with Workers(jobs) as workers:
        yield from workers.map(work, tasks, count)


def _serve_parent() -> None:
    """Leave Ctrl-C to the parent, and stop if the parent is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_rarely()

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
