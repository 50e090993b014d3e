"""From the keys `data`, `ignore` and `parameters` to columns of numbers."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from engine.shared.observations.columns import is_constant
from reportgen.messages import tr
from reportgen.spec import limits, names
from reportgen.spec.nodes import Faults, Node, Record
from reportgen.topics.shared.observations import cells
from reportgen.topics.shared.observations.keys import DescriptionGroup, Observations
from reportgen.topics.shared.observations.source import Source, find_source, read_sources
from reportgen.topics.shared.observations.table import Column, is_symbol, matrix

MOST_VALUES = 1_000_000


@dataclass(frozen=True)
class Description:
    title: str = ""
    unit: str = ""


def description(node: Node) -> Description:
    if node.is_text:
        return Description(node.text(200) if node.value else "")
    with node.record() as record:
        return Description(record.get(DescriptionGroup.name), record.get(DescriptionGroup.unit))


@dataclass(frozen=True)
class Role:
    """How many columns a topic takes as its factors, specimens or features, and its messages for none and for more."""

    most: int
    lacking: str
    excess: str


@dataclass(frozen=True)
class Given:
    """The columns that remain after `ignore`. `descriptions` are by the column's name."""

    node: Node
    sources: tuple[Source, ...]
    descriptions: dict[str, Description]

    @property
    def inline(self) -> bool:
        return not self.node.is_text

    def find(self, node: Node) -> Source | None:
        """None if the table itself is faulty."""
        return find_source(node, self.sources) if self.sources else None

    def unused(self, root: Record, name: str, message: str) -> None:
        """Warns if `parameters` gives this column a name."""
        if self.descriptions.get(name, Description()).title:
            root.node.at("parameters", name).warn(message)

    def others(self, taken: Sequence[Source], role: Role) -> list[Source]:
        """The remaining columns, less any that number the rows or hold remarks."""
        rest = [s for s in self.sources if not (s.is_numbering or s.is_remark) and all(s is not t for t in taken)]
        if not rest:
            raise self.node.error(tr(role.lacking), tr("add a column; in a CSV file, separate them with semicolons"))
        if len(rest) > role.most:
            raise self.node.error(tr(role.excess, count=len(rest), most=role.most), tr("list some in ignore"))
        return rest

    def cautions(self, used: Sequence[Source], taken: Source) -> tuple[str, ...]:
        """Warnings about columns that were left out as text, or kept although they count the rows."""
        remarks = [s.name for s in self.sources if s.is_remark and not s.is_numbering and s is not taken]
        counters = [source.name for source in used if source.counts_rows and len(used) > 1]
        return (
            *(
                tr('"{name}" holds no numbers and is left out; ignore: {name} silences this', name=name)
                for name in remarks
            ),
            *(
                tr('"{name}" runs like row numbers; if it is not a measurement, add ignore: {name}', name=name)
                for name in counters
            ),
        )

    def columns(
        self, sources: Sequence[Source], most_rows: int = limits.ROWS, output: int = -1, reserved: Collection[str] = ()
    ) -> list[Column]:
        """The columns as numbers.

        One named by words, or by a symbol that the note has `reserved`, gets its own: y for the `output`-th,
        and x1, x2… otherwise.
        """
        count, most_rows = len(sources[0].cells), min(most_rows, MOST_VALUES // len(sources))
        if count > most_rows:
            raise self.node.error(
                tr("{count:,} rows are more than the limit of {most:,} for this table", count=count, most=most_rows)
            )
        sources, found = [cells.without_unit(source) for source in sources], []
        with Faults() as faults:
            for source in sources:
                with faults.collect():
                    found.append(self._column(source))
        cells.check_marks(sources)
        cells.check_totals(sources, matrix(found))
        return _labelled(found, output, reserved)

    def _column(self, source: Source) -> Column:
        values, described = cells.numbers(source), self.descriptions.get(source.name, Description())
        if len(values) > 2 and is_constant(values):
            hint = tr("if it is not needed, leave it out with ignore: {name}", name=source.name)
            raise source.node.error(tr("the column is constant: every value is {value}", value=source.cells[0]), hint)
        if source.unit and described.unit and names.fold(source.unit) != names.fold(described.unit):
            message = tr(
                "the column is in {unit}, but its description says {other}", unit=source.unit, other=described.unit
            )
            raise source.node.error(message)
        words, _, last = source.name.rpartition(" ")
        label = last if is_symbol(last) and (not words or (len(words) > 2 and not names.loose(last).isdigit())) else ""
        title = described.title or (words.rstrip(",") if label else source.name)
        unit = source.unit.strip("-–—") or described.unit
        return Column(source.name, label, title, unit, values)


def read_given(root: Record) -> Given:
    """A dummy if any of the keys is faulty, like any read inside the record's block."""
    sources = root.need(Observations.data, read_sources)
    ignored = root.get(Observations.ignore, lambda node: sources and _ignored(node, sources), [])

    def described(node: Node) -> tuple[str, Description]:
        if not sources:
            return "", description(node)
        source = find_source(replace(node, value=node.key), sources)
        if any(source is other for other in ignored or ()) or source.is_numbering:
            node.warn(tr("this column is left out, so its description is not used"))
        return source.name, description(node)

    descriptions = root.get(
        Observations.parameters, lambda node: dict(node.entries(described, limits.COLUMNS).values()), {}
    )
    kept = tuple(source for source in sources or () if all(source is not other for other in ignored or ()))
    return Given(root.node.at("data"), kept, descriptions)


def _ignored(node: Node, sources: Sequence[Source]) -> list[Source]:
    named = node.items(lambda item: find_source(item, sources), limits.COLUMNS)
    if all(any(source is other for other in named) for source in sources):
        raise node.error(tr("this leaves out every column"), tr("list only the columns that are not needed"))
    return named


def _labelled(columns: list[Column], output: int, reserved: Collection[str]) -> list[Column]:
    labels = ["" if column.label in reserved else names.fold(column.label) for column in columns]
    own = [label if labels.count(label) == 1 else "" for label in labels]
    letter = next(c for c in "xvwqgh" if c == "h" or not any(label[:1] == c for label in own))
    found = []
    for k, column in enumerate(columns):
        label = "y" if k == output and "y" not in own else f"{letter}{k + (output != 0)}"
        title = column.name if column.label and column.name.startswith(column.title) else column.title
        found.append(column if own[k] else replace(column, label=label, title=title))
    return found
