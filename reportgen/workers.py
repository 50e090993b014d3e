"""Child processes for the command line. They are spawned, as on Windows, on every system."""

import gc
import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

T = TypeVar("T")


class _InProcess(Executor):
    def submit(self, work: Callable[..., T], /, *arguments: Any, **keywords: Any) -> Future[T]:
        done: Future[T] = Future()
        done.set_result(work(*arguments, **keywords))
        return done


HERE = _InProcess()
"""Stands in for a child process: the Python API starts none, since that needs care from the calling script."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def relax_collector() -> None:
    """Layout makes millions of objects that all stay alive; looking for garbage among them is wasted time."""
    gc.set_threshold(400_000, 5, 5)


def prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles an interrupt
    relax_collector()


@contextmanager
def pool(size: int) -> Iterator[Executor]:
    executor = ProcessPoolExecutor(size, multiprocessing.get_context("spawn"), prepare)
    try:
        yield executor
    finally:
        for child in multiprocessing.active_children():
            child.terminate()  # workers only compute, so nothing is lost, and their orderly exit is slow
        executor.shutdown(cancel_futures=True)
