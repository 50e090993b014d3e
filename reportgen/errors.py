"""The errors that users see."""

from collections.abc import Iterable
from dataclasses import dataclass

from reportgen.messages import tr


@dataclass(frozen=True)
class Problem:
    """One fault in a user's file. `line` is 0 and `key` is empty where the fault has no place."""

    file: str
    line: int
    key: str
    message: str
    hint: str = ""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        fact = ": ".join(part for part in (place, self.key, self.message) if part)
        return tr("{fact}\n  hint: {hint}", fact=fact, hint=self.hint) if self.hint else fact


class ReportgenError(Exception):
    """Any failure that reportgen can explain."""

    exit_code = 1


class SpecError(ReportgenError):
    """Bad input. `problems` holds every fault that was found, in the order of their lines."""

    exit_code = 2

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda problem: (problem.file, problem.line)))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class OutputError(ReportgenError):
    """The results could not be written. The files that were there before are whole."""


class EditedFileError(OutputError):
    """A file that would be overwritten was changed, or not written, by reportgen."""

    exit_code = 2


def file_error(file: object, message: str, hint: str = "", line: int = 0) -> SpecError:
    return SpecError([Problem(str(file), line, "", message, hint)])
