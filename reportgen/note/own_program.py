"""The identifier table and the flowcharts of a student's own program."""

from dataclasses import dataclass, replace

from reportgen import resources
from reportgen.document import symbols
from reportgen.document.markup import literal
from reportgen.figures.canvas import Canvas
from reportgen.figures.flowchart import flowchart
from reportgen.messages import tr
from reportgen.program import identifiers
from reportgen.program.flow import BlockRow
from reportgen.program.identifiers import Identifier, IdentifierRow
from reportgen.program.model import Meaning
from reportgen.spec import names
from reportgen.spec.own_program import Explanation, OwnProgram
from reportgen.survey import reading
from reportgen.survey.sources import Source


@dataclass(frozen=True)
class Chart:
    """`routine` is empty for the main program."""

    routine: str
    rows: list[BlockRow]
    sheets: list[Canvas]


@dataclass(frozen=True)
class Described:
    sources: list[Source]
    identifiers: list[IdentifierRow]
    charts: list[Chart]
    warnings: list[str]


def describe(program: OwnProgram) -> Described:
    found = reading.read(program.files)
    rows = identifiers.rows(_explained(item, program.names) for item in found.identifiers)
    known = {key for item in found.identifiers for key in (item.name, item.qualified)}
    warnings = found.warnings + [
        str(given.node.error(tr("the program has no such name"), names.suggestion(key, known)))
        for key, given in program.names.items()
        if given.node and key not in known
    ]
    if blank := sum(not row.is_explained for row in rows):
        warnings.append(
            tr(
                "{text}: {blank} of {count} identifiers have no comment; their rows say {mark}",
                text=", ".join(map(str, program.files[:3])),
                blank=blank,
                count=len(rows),
                mark=resources.words()["identifiers"]["to_fill"],
            )
        )
    charts = [Chart(routine, flow.rows, flowchart(flow.blocks)) for routine, flow in found.flows.items()]
    return Described(found.sources, rows, charts, warnings)


def _explained(item: Identifier, given: dict[str, Explanation]) -> Identifier:
    own = given.get(item.qualified) or given.get(item.name, Explanation())
    symbol = own.symbol and symbols.symbol(own.symbol)
    return replace(item, meaning=Meaning(literal(own.meaning) or item.meaning.description, symbol))
