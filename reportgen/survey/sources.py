"""The files of a student's program, their languages and their text."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec import files, limits

_SUFFIXES = {
    "python": ".py .pyw .ipynb",
    "pascal": ".pas .pp .dpr .lpr",
    "c": ".c .ino",
    "cpp": ".cpp .cc .cxx .h .hpp .hh",
    "csharp": ".cs",
    "java": ".java",
    "matlab": ".m",
}
LANGUAGES = {suffix: language for language, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_NOT_OWN = re.compile(
    r"(?i)(?:^|/)(?:\.[^/]*|bin|obj|build|debug|release|v?env|site-packages|__\w+|cmake-[^/]*)/|\.(?:designer|g|g\.i)\.cs$|assemblyinfo\.cs$"
)


@dataclass(frozen=True)
class Source:
    """The `text` of a notebook is its cells of code, one after another; `cells` are their first lines in it."""

    path: Path
    language: str
    text: str
    cells: tuple[int, ...] = ()


def is_program(path: Path) -> bool:
    return path.suffix.lower() in LANGUAGES or path.is_dir()


def read(paths: Iterable[Path]) -> list[Source]:
    """A folder stands for the programs in it, without what compilers and editors put there."""
    found: dict[Path, None] = {}
    for path in paths:
        inside = [path]
        if path.is_dir():
            inside = [
                p
                for p in sorted(path.rglob("*"))
                if p.suffix.lower() in LANGUAGES and p.is_file() and not p.is_symlink()
            ]
            inside = [p for p in inside if not _NOT_OWN.search(p.relative_to(path).as_posix())]
        if not inside or inside[0].suffix.lower() not in LANGUAGES:
            hint = tr("use one of: {names}", names=", ".join(LANGUAGES))
            raise file_error(path, tr("no program of a known language is here"), hint)
        found |= dict.fromkeys(inside)
        if len(found) > limits.PROGRAM_FILES:
            raise file_error(path, tr("the program has more than the limit of {most} files", most=limits.PROGRAM_FILES))
    sources, size = [], 0
    for path in found:
        sources.append(_source(path))
        if (size := size + len(sources[-1].text)) > limits.PROGRAM_BYTES:
            raise file_error(
                path, tr("the program is longer than the limit of {most:,} characters", most=limits.PROGRAM_BYTES)
            )
    return sources


def _source(path: Path) -> Source:
    if path.suffix.lower() != ".ipynb":
        return Source(path, LANGUAGES[path.suffix.lower()], files.read_text(path, limits.PROGRAM_BYTES))
    try:
        cells = json.loads(files.read_text(path, limits.DATA_FILE_BYTES))["cells"]
        codes = [
            files.clean("".join(cell["source"])).rstrip() + "\n\n" for cell in cells if cell["cell_type"] == "code"
        ]
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        hint = tr("save it again from Jupyter, or export it as .py")
        raise file_error(path, tr("this is not a readable notebook"), hint, getattr(error, "lineno", 0)) from None
    starts = [1]
    for k, code in enumerate(codes):
        is_foreign = re.match(r"\s*%%(?!time|capture)", code)
        codes[k] = re.sub(r"(?m)^(?=.)" if is_foreign else r"(?m)^(?=[ \t]*(?:[%!][%\w]|pip install ))", "# ", code)
        starts.append(starts[-1] + code.count("\n"))
    return Source(path, "python", "".join(codes), tuple(starts[:-1]))
