"""Each visitor's own files: uploads by job, and results. A desk is a folder named by the secret in a cookie."""

import re
import shutil
import threading
import time
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import IO

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec import files

MOST_BYTES, MOST_FILES = 200_000_000, 200
_ALL_BYTES = 5_000_000_000
_IDLE = 24 * 3600  # seconds
_DEVICES = re.compile(r"(?i)(?:con|prn|aux|nul|(?:com|lpt)\d) *(?:\..*)?")


def safe_name(name: str) -> str:
    """Without its folders, and such that any system can store it."""
    name = re.sub(
        r'[<>:"|?*#\s]', lambda match: " " if match[0].isspace() else "_", PureWindowsPath(files.clean(name)).name
    )
    stem, dot, suffix = name.strip(". ").rpartition(".")
    name = (stem[:80] + dot + suffix[:20]) or "file"
    return f"_{name}" if _DEVICES.fullmatch(name) else name


def _size(folder: Path) -> int:
    try:
        return sum(path.stat().st_size for path in folder.rglob("*"))
    except OSError:  # something was removed meanwhile
        return 0


@dataclass(frozen=True)
class Desk:
    folder: Path

    def uploads(self, page: str) -> Path:
        (folder := self.folder / "uploads" / page).mkdir(parents=True, exist_ok=True)
        return folder

    def names(self, page: str) -> list[str]:
        return sorted(path.name for path in (self.folder / "uploads" / page).glob("*"))

    def results(self, job: str) -> Path:
        return self.folder / "results" / job

    def store(self, page: str, name: str, stream: IO[bytes]) -> str:
        name, content = safe_name(name), stream.read()
        if ".j2" in name.lower():
            raise file_error(name, tr("templates cannot be uploaded"))
        if _size(self.folder / "uploads") + len(content) > MOST_BYTES or len(self.names(page)) >= MOST_FILES:
            message = tr(
                "you have uploaded more than {size} MB or {count} files", size=MOST_BYTES // 10**6, count=MOST_FILES
            )
            raise file_error(name, message, tr("remove those that you no longer need"))
        (self.uploads(page) / name).write_bytes(content)
        return name

    def discard(self, page: str, name: str) -> None:
        if name in self.names(page):
            (self.uploads(page) / name).unlink(missing_ok=True)


class Desks:
    def __init__(self, root: Path) -> None:
        self._root, self._lock = root, threading.Lock()
        self._seen: dict[str, float] = {}
        self.is_full = False

    def of(self, secret: str) -> Desk:
        with self._lock:
            self._seen[secret] = time.monotonic()
        return Desk(self._root / secret)

    def sweep(self, idle: float = _IDLE) -> None:
        """Removes the desks that nobody has visited for that long."""
        with self._lock:
            old = [secret for secret, seen in self._seen.items() if time.monotonic() - seen >= idle]
            for secret in old:
                del self._seen[secret]
        for secret in old:
            shutil.rmtree(self._root / secret, ignore_errors=True)
        self.is_full = _size(self._root) > _ALL_BYTES or shutil.disk_usage(self._root).free < MOST_BYTES
