"""The key `source`: where the student found a datum, so that the note cites it and does not call it an assumption."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from reportgen.document.markup import Marked, literal
from reportgen.messages import tr
from reportgen.spec import names
from reportgen.spec.declarations import Key, Kind, optional
from reportgen.spec.nodes import Node

_KNOWN: ContextVar[Collection[str] | None] = ContextVar("sources", default=None)


@dataclass(frozen=True)
class Source:
    key: str
    place: str = ""

    @property
    def citation(self) -> Marked:
        return Marked(f"[@{self.key}, {literal(self.place)}]" if self.place else f"[@{self.key}]")


@contextmanager
def citable(keys: Collection[str] | None) -> Iterator[None]:
    """The keys of the literature, while a spec is read; None if they could not be read."""
    token = _KNOWN.set(keys)
    try:
        yield
    finally:
        _KNOWN.reset(token)


def _read(node: Node) -> Source:
    typed, _, place = (part.strip() for part in node.text(200).removeprefix("[").removesuffix("]").partition(","))
    typed, known = typed.removeprefix("@"), _KNOWN.get()
    if known is None:
        return Source(typed, place)
    if not (key := names.find(typed, known)):
        hint = tr("describe the work under literature and give its key here, like my-book, с. 36")
        raise node.error(tr('"{text}" is not a key of literature', text=typed), hint)
    return Source(key, place)


def key(topics: str = "") -> Key[Source | None]:
    """For a group's attribute `source`."""
    told = "Ключ из раздела literature и, через запятую, страница. Записка сошлётся на этот источник."
    return optional(Kind("text", _read), "Источник данных", told, "my-book, с. 36", topics=topics)
