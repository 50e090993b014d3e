"""A real server on a free port of this machine, and work for its pools, which a new process must be able to import."""

import subprocess
import sys
import time
from contextlib import contextmanager


@contextmanager
def server(*options):
    command = [sys.executable, "-m", "reportgen", "serve", "--no-browser", "--port", "0", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield process.stdout.readline().split()[-1].rstrip("/")
        finally:
            process.terminate()


def stall(tell):
    time.sleep(600)


def hoard(tell):
    held = b"x" * 400_000_000
    time.sleep(600)
    return held


def answer(tell):
    return 42
