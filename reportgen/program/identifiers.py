"""The identifier table (the guide's table 3.2)."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from reportgen import resources
from reportgen.document.markup import Marked, fill, literal
from reportgen.program.model import Meaning, Program


@dataclass(frozen=True)
class Identifier:
    """`kind` is constant, variable, array, parameter, index, field, label, routine or type; `scope` is the routine that holds it."""

    name: str
    kind: str
    meaning: Meaning
    scope: str = ""

    @property
    def qualified(self) -> str:
        return f"{self.scope}.{self.name}"


@dataclass(frozen=True)
class IdentifierRow:
    """`symbol` is LaTeX, or empty."""

    symbol: Marked
    name: str
    explanation: Marked
    is_array: bool
    is_explained: bool


def declared(program: Program) -> list[Identifier]:
    found = [
        Identifier(v.name, "array" if v.type.rank else "variable", v.meaning, routine.name if routine else "")
        for v, routine in program.variables()
    ]
    return found + [Identifier(routine.name, "routine", routine.meaning) for routine in program.routines]


def rows(identifiers: Iterable[Identifier]) -> list[IdentifierRow]:
    """A name with one meaning has one row; with several, each row says where it holds."""
    words = resources.words()["identifiers"]
    uses: dict[str, dict[tuple[str, Meaning], list[str]]] = defaultdict(lambda: defaultdict(list))
    for item in identifiers:
        is_named = item.kind in words["kinds"] and (item.kind, item.name) != ("routine", "main")
        uses[item.name][item.kind if is_named else "", item.meaning].append(item.scope)
    table = []
    for name, meanings in uses.items():
        for (kind, meaning), scopes in meanings.items():
            text = meaning.description or words["to_fill"]
            remarks = [
                words["auxiliary_array" if kind == "array" else "auxiliary"]
                if meaning.auxiliary
                else words["kinds"].get(kind, "")
            ]
            if len(meanings) > 1 and all(scopes):
                remarks.append(
                    fill(
                        words["scope"],
                        names=Marked(_listed(scopes)),
                    )
                )
            remark = "; ".join(filter(None, remarks))
            text = (text[0].upper() if "а" <= text[0] <= "ё" else text[0]) + text[1:]
            if remark:
                text = f"{text[:-1]}; {remark})" if re.search(r" \([^()$]*\)$", text) else f"{text} ({remark})"
            table.append(
                IdentifierRow(Marked(meaning.symbol), name, Marked(text), kind == "array", bool(meaning.description))
            )
    return table


def _listed(scopes: list[str]) -> str:
    names = [f"`{literal(scope)}`" for scope in dict.fromkeys(scopes)]
    return ", ".join(names[:8] + ["…"] * (len(names) > 8))


def column_widths(table: Sequence[IdentifierRow]) -> tuple[int, int, int]:
    """In mm. The names' column holds from 11 to 22 characters of the listing's font."""
    names = int(min(max([11, *(len(row.name) for row in table)]), 22) * 2.54 + 4.5)
    return 31, names, 134 - names
