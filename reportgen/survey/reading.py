"""What can be learnt of a student's own program without running it."""

import re
from bisect import bisect
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from reportgen.document.markup import literal
from reportgen.errors import Problem, file_error
from reportgen.messages import tr
from reportgen.program.flow import Flow
from reportgen.program.identifiers import Identifier
from reportgen.program.model import Meaning
from reportgen.program.steps import Action
from reportgen.survey import grammars, sources, trees, wording
from reportgen.survey.comments import Comments
from reportgen.survey.model import DEEPEST, MOST_NAMES, Routine, TooDeepError, TooManyError, Unit
from reportgen.survey.pascal import declarations as pascal
from reportgen.survey.sources import Source

MOST_CHARTS = 60
_GRAMMARS = {
    "python": [grammars.PYTHON],
    "c": [grammars.C, grammars.CPP],
    "cpp": [grammars.CPP, grammars.C, grammars.MANAGED_CPP],
    "csharp": [grammars.C_SHARP],
    "java": [grammars.JAVA],
    "matlab": [grammars.MATLAB],
}


@dataclass(frozen=True)
class Survey:
    """`flows` is keyed by the routine's name, which is empty for the main program; that one comes first."""

    sources: list[Source]
    identifiers: list[Identifier]
    flows: dict[str, Flow]
    warnings: list[str]


@dataclass(frozen=True)
class _File:
    source: Source
    unit: Unit
    comments: Comments

    def warning(self, line: int, message: str) -> str:
        path, cells = self.source.path, self.source.cells
        if cell := bisect(cells, line):
            return str(
                Problem(
                    str(path),
                    0,
                    tr("code cell {cell}, line {line}", cell=cell, line=line - cells[cell - 1] + 1),
                    message,
                )
            )
        return str(Problem(str(path), line, "", message))


def read(paths: Iterable[Path]) -> Survey:
    files = [_parse(source) for source in sources.read(paths)]
    if not (names := _identifiers(files)):
        first = files[0].source
        hint = tr("check that the extension fits the language, and give all the files of the program")
        raise file_error(first.path, tr("no declarations were found"), hint)
    flows, warnings = _flows(files)
    return Survey(
        [file.source for file in files], names, flows, [w for file in files for w in _unread(file)] + warnings
    )


def _parse(source: Source) -> _File:
    try:
        unit = (
            pascal.read(source.text)
            if source.language == "pascal"
            else trees.read(source.text, _GRAMMARS[source.language])
        )
    except (TooDeepError, RecursionError):
        raise file_error(
            source.path, tr("the program is nested deeper than the limit of {most}", most=DEEPEST)
        ) from None
    except TooManyError:
        raise file_error(
            source.path, tr("the file declares more than the limit of {most} names", most=MOST_NAMES)
        ) from None
    unit.declarations.sort(key=lambda declaration: declaration.offset)
    return _File(source, unit, Comments(unit))


def _unread(file: _File) -> list[str]:
    """Neighbouring regions are one, and so are all past the tenth."""
    regions: list[tuple[int, int]] = []
    for first, last in sorted(file.unit.unread):
        if regions and (first <= regions[-1][1] + 2 or len(regions) == 10):
            regions[-1] = regions[-1][0], max(last, regions[-1][1])
        else:
            regions.append((first, max(first, last)))
    return [
        file.warning(
            first,
            tr(
                "lines {first} to {last} could not be read, so names and blocks may be missing there",
                first=first,
                last=last,
            ),
        )
        if last > first and not file.source.cells
        else file.warning(first, tr("this place could not be read, so names and blocks may be missing there"))
        for first, last in regions
    ]


def _identifiers(files: Sequence[_File]) -> list[Identifier]:
    """A prototype with no definition is a library's, unless it stands in a header."""
    defined = {routine.name.rpartition(".")[2] for file in files for routine in file.unit.routines}
    spellings: dict[str, str] = {}
    found: dict[tuple[str, str], Identifier] = {}
    for is_header, file in sorted(
        ((f.source.path.suffix.lower().startswith(".h"), f) for f in files), key=lambda pair: not pair[0]
    ):
        for item in file.unit.declarations:
            if item.prototype and not (item.kind == "routine" if item.prototype in defined else is_header):
                continue
            name, scope = (
                spellings.setdefault(text.lower(), text) if file.unit.ignores_case else text
                for text in (item.name, item.scope)
            )
            known = found.get((name, scope))
            if not known or (not known.meaning.description and (known.kind, item.kind) != ("type", "routine")):
                found[name, scope] = Identifier(
                    name, item.kind, Meaning(literal(file.comments.about(item)[:400])), scope
                )
    return list(found.values())


def _main_first(files: Sequence[_File]) -> list[tuple[str, _File, Routine]]:
    """With their names. The main program is a file's own statements, or the routine that they only call, or `main`."""
    routines = [(file, routine) for file in files for routine in file.unit.routines if routine.steps]
    names = {routine.name for _, routine in routines}
    mains = [pair for pair in routines if not pair[1].name]
    called = None
    match [routine.steps for _, routine in mains]:
        case [[Action(text)]] if text.removesuffix("()") in names:
            routines.remove(mains[0])
            called = re.escape(text.removesuffix("()"))
    if called or not mains:
        mains = [
            pair for pair in routines if re.fullmatch(called or r"(?:.*\.)?(?:_t|w)?(?:Win)?[mM]ain", pair[1].name)
        ]
    main = max(mains, key=lambda pair: ("main" in pair[0].source.path.stem.lower(), len(pair[1].steps)), default=None)
    named = [
        ("" if main and routine is main[1] else routine.name or file.source.path.name, file, routine)
        for file, routine in routines
    ]
    return sorted(named, key=lambda item: bool(item[0]))


def _flows(files: Sequence[_File]) -> tuple[dict[str, Flow], list[str]]:
    flows: dict[str, Flow] = {}
    warnings, routines = [], _main_first(files)
    for name, file, routine in routines[:MOST_CHARTS]:
        title = next(title for k in range(1, 99) if (title := name + f" ({k})" * (k > 1)) not in flows)
        flows[title], is_whole = wording.flow(routine.steps, file.comments)
        if not is_whole:
            message = tr(
                "this routine has over {most} blocks, so its flowchart sums parts of it up", most=wording.MOST_BLOCKS
            )
            warnings.append(file.warning(routine.line, message))
    for _, file, routine in routines[MOST_CHARTS:][:1]:
        message = tr("only the first {most} routines of {count} have flowcharts", most=MOST_CHARTS, count=len(routines))
        warnings.append(file.warning(routine.line, message))
    return flows, warnings
