"""Spreads long work over processes."""

import multiprocessing
import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from functools import partial
from typing import Self, TypeVar

from infoexam import interrupts
from infoexam.errors import MachineError
from infoexam.gc_tuning import collect_rarely

T = TypeVar("T")
R = TypeVar("R")

Progress = Callable[[str, int, int], None]
"""Told what is being done, how many are done, and how many there are."""

# Windows cannot wait on more processes than this.
MAX_JOBS = 60
# Enough to keep each worker busy, and few enough to keep memory flat.
_TASKS_IN_HAND_EACH = 4


def no_progress(what: str, done: int, total: int) -> None:
    """The `Progress` for a caller who does not want to be told."""


def cores() -> int:
    """How many cores this process may use, which in a container may be fewer than the machine has."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Workers:
    """A pool of up to `jobs` processes, started only if there is work for two. None means all cores."""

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
        workers = min(self._most, count)
        if workers > 1:
            with suppress(BrokenProcessPool):  # `map` will meet it again, and say so
                for _ in range(workers):
                    self._submit(prepare, workers)

    def map(self, work: Callable[[T], R], tasks: Iterable[T], count: int) -> Iterator[R]:
        """The results of `count` tasks in order, with only a few in hand at a time."""
        workers = min(self._most, count)
        if workers <= 1:
            yield from map(work, tasks)
            return
        pending: deque[Future[R]] = deque()
        try:
            for task in tasks:
                pending.append(self._submit(partial(work, task), workers))
                if len(pending) > _TASKS_IN_HAND_EACH * workers:
                    yield pending.popleft().result()
            while pending:
                yield pending.popleft().result()
        except BrokenProcessPool:
            raise MachineError(
                "a worker process was stopped, perhaps for lack of memory. Nothing was changed; try --jobs 1"
            ) from None

    def _submit(self, task: Callable[[], R], workers: int) -> Future[R]:
        """This may start a process, which must not meet Ctrl-C before it is ready for it."""
        if not self._pool:
            # By itself, because making a pool starts a helper and then lets Ctrl-C through again.
            with interrupts.held():
                self._pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _serve_parent)
        with interrupts.held():
            return self._pool.submit(_until_interrupted, task)


def mapped(work: Callable[[T], R], tasks: Iterable[T], count: int, jobs: int | None) -> Iterator[R]:
    """Do `count` tasks on workers that are started for them alone, and yield the results in order."""
    with Workers(jobs) as workers:
        yield from workers.map(work, tasks, count)


def _until_interrupted(task: Callable[[], R]) -> R:
    """Ctrl-C ends a worker's task but not the worker, which the parent stops in good order."""
    try:
        try:
            interrupts.watch(stops=True)
            interrupts.check()
            return task()
        finally:
            interrupts.watch(stops=False)
            interrupts.check()
    except KeyboardInterrupt:
        raise MachineError("the work was stopped by Ctrl-C. Nothing was changed") from None


def _serve_parent() -> None:
    """Take Ctrl-C in hand, and stop if the parent is killed."""
    interrupts.watch(stops=False)
    interrupts.release()
    collect_rarely()

    def exit_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=exit_with_parent, daemon=True).start()
