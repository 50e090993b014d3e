"""Progress, warnings and lists of files on any terminal."""

import codecs
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TextIO

from reportgen.messages import tr
from reportgen.output import Report

_PATIENCE = 0.5  # seconds of work before a bar appears
_LOG_EVERY = 5.0  # seconds between lines where stderr is not a terminal
_STAND_INS = {"±": "+/-", "…": "...", "−": "-", "–": "-", "«": '"', "»": '"', "·": "*", "≤": "<=", "≥": ">=", "σ": "sd"}
_STAND_INS |= {"⁻": "^-", "¹": "1", "²": "^2", "—": "-", "γ": "gamma", "λ": "lambda", "β": "beta", "×": "x"}


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    missing = error.object[error.start : error.end]
    return "".join(_STAND_INS.get(c) or c.encode("ascii", "backslashreplace").decode() for c in missing), error.end


codecs.register_error("reportgen", _stand_in)


def is_utf8(stream: TextIO) -> bool:
    return codecs.lookup(stream.encoding or "ascii").name == "utf-8"


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        print(tr("warning: {message}", message=message), file=sys.stderr)


def report(outcome: Report) -> None:
    """Lists the files written, with one line for each subfolder."""
    warn(outcome.warnings)
    for change in outcome.changes:
        print(change, file=sys.stderr)
    top = min(len(path.parts) for path in outcome.files)
    for line in dict.fromkeys(path if len(path.parts) == top else path.parent for path in outcome.files):
        print(line)


@contextmanager
def progress(title: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function of the work done and the work planned. Quick work shows nothing."""
    shown = time.monotonic()
    update: Callable[[int, int], None] | None = None

    def advance(done: int, total: int) -> None:
        nonlocal shown, update
        waited = time.monotonic() - shown
        if not sys.stderr.isatty():
            if waited > _LOG_EVERY:
                shown = time.monotonic()
                print(tr("{title}: {done} of {total}", title=title, done=done, total=total), file=sys.stderr)
        elif update or waited > _PATIENCE:
            update = update or _bar(title, stack)
            update(done, total)

    with ExitStack() as stack:
        yield advance


@contextmanager
def busy(title: str) -> Iterator[None]:
    """A line on the terminal for work of unknown length, wiped when it ends."""
    line = f"{title}..." * sys.stderr.isatty()
    print(line, end="", file=sys.stderr, flush=True)
    try:
        yield
    finally:
        print(f"\r{' ' * len(line)}\r" * bool(line), end="", file=sys.stderr, flush=True)


def _bar(title: str, stack: ExitStack) -> Callable[[int, int], None]:
    from rich.console import Console
    from rich.progress import Progress

    bar = stack.enter_context(
        Progress(console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty())
    )
    task = bar.add_task(title)
    return lambda done, total: bar.update(task, completed=done, total=total)
