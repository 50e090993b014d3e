"""What can be learnt of a student's own program without running it."""

from dataclasses import dataclass, field
from pathlib import Path

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.program.flow import Flow
from reportgen.program.identifiers import Identifier
from reportgen.spec import files, limits
from reportgen.survey import flow
from reportgen.survey.languages import c, pascal, python

_LANGUAGES = {".py": "python", ".pyw": "python", ".pas": "pascal", ".pp": "pascal", ".dpr": "pascal", ".lpr": "pascal"}
_LANGUAGES |= {".c": "c", ".h": "c", ".cpp": "c"}


@dataclass(frozen=True)
class Survey:
    """`flows` is keyed by the routine's name, which is empty for the main program."""

    identifiers: list[Identifier]
    flows: dict[str, Flow] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def language_of(path: Path) -> str | None:
    return _LANGUAGES.get(path.suffix.lower())


def read(path: Path) -> Survey:
    source = files.read_text(path, limits.PROGRAM_BYTES)
    if language_of(path) == "python":
        module = python.parse(source, path)
        survey = Survey(python.identifiers(module, source), *flow.flows(module, source, path))
    else:
        try:
            survey = Survey((c if language_of(path) == "c" else pascal).identifiers(source))
        except RecursionError:
            raise file_error(path, tr("the program is nested too deeply to read")) from None
    if not survey.identifiers:
        raise file_error(
            path,
            tr("no declarations were found"),
            tr("the file's extension says that it is in {language}", language=language_of(path)),
        )
    return survey
