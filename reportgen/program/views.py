"""All the views of one program."""

import re
from dataclasses import dataclass

from reportgen import resources
from reportgen.program import identifiers, pascal, reader
from reportgen.program.c import CPrinter
from reportgen.program.flow import Flow, chart
from reportgen.program.identifiers import Identifier, IdentifierRow
from reportgen.program.markers import marked_steps
from reportgen.program.model import Meaning, Program
from reportgen.program.printer import Printer
from reportgen.program.python import PythonPrinter
from reportgen.program.session import Session

LANGUAGES: dict[str, tuple[type[Printer], str]] = {
    "python": (PythonPrinter, "program.py"),
    "pascal": (pascal.PascalPrinter, "program.pas"),
    "c": (CPrinter, "program.c"),
}


@dataclass(frozen=True)
class Views:
    language: str
    file: str
    listing: str
    flow: Flow
    identifiers: list[IdentifierRow]
    session: Session


def views(source: str, language: str) -> Views:
    program = reader.read(source)
    flow = chart(marked_steps(program))
    words = resources.words()["flow"]
    notes = {
        row.line: f"{words['blocks' if len(row.numbers) > 1 else 'block']} {row.label}. {row.text}" for row in flow.rows
    }
    printer, file = LANGUAGES[language]
    python = PythonPrinter(program, notes).listing()
    listing = python if language == "python" else printer(program, notes).listing()
    names = identifiers.declared(program) + (_pascal_helpers(program) if language == "pascal" else [])
    return Views(language, file, listing, flow, identifiers.rows(names), Session(python))


def _pascal_helpers(program: Program) -> list[Identifier]:
    found = []
    for comment, routine, body in re.findall(r"(?s)// ([^\n]*)\nfunction (\w+)(.*?)\nbegin", pascal.helpers(program)):
        found.append(Identifier(routine, "routine", Meaning(comment)))
        for names, meaning in re.findall(r"(?m)^  ([\w, ]+):.*// (.*)", body):
            found += [
                Identifier(name, "variable", Meaning(meaning, auxiliary=True), routine) for name in names.split(", ")
            ]
    return found
