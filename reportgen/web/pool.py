"""A bounded pool of processes. One that runs too long or takes too much memory is killed and replaced."""

import contextlib
import logging
import multiprocessing
import queue
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import psutil

from reportgen import workers
from reportgen.errors import ReportgenError
from reportgen.messages import tr

Tell = Callable[[str, float], None]
"""Takes the stage of a piece of work, and the share of it that is done."""


@dataclass(eq=False)
class Job:
    """`work` is called with a `Tell` and the `arguments`, in `folder`. It ends with a `result` or an `error`."""

    work: Callable[..., Any]
    folder: Path
    arguments: tuple[Any, ...]
    stage: str = ""
    share: float = 0
    result: Any = None
    error: str = ""
    is_cancelled: bool = False
    done: threading.Event = field(default_factory=threading.Event)


@dataclass(frozen=True)
class Limits:
    processes: int
    waiting: int
    seconds: float
    megabytes: int = 1500
    is_polite: bool = False


def _serve(line: Any, warm_up: Callable[[], None], is_polite: bool) -> None:
    workers.prepare()
    if is_polite:
        psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", max(psutil.Process().nice(), 10)))
    warm_up()
    line.send(("ready", None))
    with contextlib.suppress(EOFError, OSError):  # the server has gone
        while True:
            work, folder, arguments = line.recv()
            line.send(_outcome(work, folder, arguments, lambda stage, share: line.send(("stage", (stage, share)))))


def _outcome(work: Callable[..., Any], folder: Path, arguments: tuple[Any, ...], tell: Tell) -> tuple[str, Any]:
    try:
        with contextlib.chdir(folder):  # so that messages name a visitor's files, and not the server's folders
            return "result", work(tell, *arguments)
    except ReportgenError as error:
        return "error", str(error)
    except Exception:
        logging.getLogger(__name__).exception(work.__name__)
        return "error", _failure()


def _failure() -> str:
    return tr("reportgen failed on these data; the details are in the server's window")


class Pool:
    def __init__(self, limits: Limits, warm_up: Callable[[], None]) -> None:
        self._limits, self._warm_up = limits, warm_up
        self._waiting: queue.Queue[Job] = queue.Queue(limits.waiting)
        self._closed = threading.Event()
        self._threads = [threading.Thread(target=self._tend, daemon=True) for _ in range(limits.processes)]
        for thread in self._threads:
            thread.start()

    def submit(self, job: Job) -> bool:
        """False if the queue is full."""
        try:
            self._waiting.put_nowait(job)
        except queue.Full:
            return False
        return True

    def ahead(self, job: Job) -> int:
        with self._waiting.mutex:
            return next((k for k, other in enumerate(self._waiting.queue) if other is job), 0)

    def close(self) -> None:
        self._closed.set()
        for thread in self._threads:
            thread.join()

    def _tend(self) -> None:
        context = multiprocessing.get_context("spawn")
        while not self._closed.is_set():
            line, theirs = context.Pipe()
            child = context.Process(target=_serve, args=(theirs, self._warm_up, self._limits.is_polite), daemon=True)
            child.start()
            theirs.close()
            with line, contextlib.suppress(EOFError, OSError):
                while not line.poll(0.2) and not self._closed.is_set():
                    continue
                if not self._closed.is_set() and line.recv():
                    self._feed(line, psutil.Process(child.pid))
            child.kill()
            child.join()
            self._closed.wait(0.2)

    def _feed(self, line: Any, child: psutil.Process) -> None:
        """Until the process has to be replaced."""
        is_well = True
        while is_well and not self._closed.is_set():
            with contextlib.suppress(queue.Empty):
                job = self._waiting.get(timeout=0.2)
                try:
                    is_well = job.is_cancelled or self._run(job, line, child)
                except (EOFError, OSError, psutil.Error):
                    job.error, is_well = _failure(), False
                job.done.set()

    def _run(self, job: Job, line: Any, child: psutil.Process) -> bool:
        limits, start = self._limits, time.monotonic()
        job.stage = tr("Reading the data")
        line.send((job.work, job.folder, job.arguments))
        while not self._closed.is_set() and not job.is_cancelled:
            kind, value = line.recv() if line.poll(0.1) else ("stage", (job.stage, job.share))
            memory = child.memory_info().rss / 10**6
            if kind in ("result", "error"):
                setattr(job, kind, value)
                return memory < limits.megabytes / 2
            job.stage, job.share = value
            if time.monotonic() - start > limits.seconds:
                job.error = tr(
                    "the work took over {seconds:g} s and was stopped: make the task smaller", seconds=limits.seconds
                )
            elif memory > limits.megabytes:
                job.error = tr(
                    "the work took over {size} MB and was stopped: make the task smaller", size=limits.megabytes
                )
            if job.error:
                break
        return False
