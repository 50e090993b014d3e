"""The one registry of topics. Each family is a package whose room `topic` has a function `topic(key)`."""

from __future__ import annotations

import textwrap
from importlib import import_module
from typing import TYPE_CHECKING, Any

from reportgen import resources
from reportgen.errors import file_error
from reportgen.messages import tr, tr_later

if TYPE_CHECKING:
    from reportgen.topics.base import Topic

FAMILIES = {
    "regression": "1",
    "tolerance": "2 3 4 5 6 7 10 11",
    "reliability": "8 9 12 13 14 15 16 17 18",
    "extrapolation": "19",
    "recognition": "20 21",
    "reserve": "22",
    "design": "23",
    "choice": "24",
    "queueing": "25 26 27",
    "parts_stress": "parts-stress",
}
_FAMILIES = {key: family for family, keys in FAMILIES.items() for key in keys.split()}
KEYS = tuple(sorted(_FAMILIES, key=lambda key: (len(key), key)))
UNKNOWN, HINT = tr_later('there is no topic "{topic}"'), tr_later("`reportgen topics` lists them")


def find(text: str) -> str | None:
    """The key that a user's spelling, such as 07 or «№ 7», stands for."""
    key = text.strip().lstrip("№ 0").lower().replace("_", "-").replace(" ", "-").replace("–", "-")
    return key if key in _FAMILIES else None


def key_of(text: str) -> str:
    if key := find(text):
        return key
    raise file_error("", tr(UNKNOWN, topic=text), tr(HINT))


def get(key: str) -> Topic[Any, Any]:
    topic: Topic[Any, Any] = import_module(f"{__name__}.{_FAMILIES[key]}.topic").topic(key)
    return topic


def title(key: str) -> str:
    return str(resources.data("topics.yaml")[key])


def starter(key: str) -> str:
    """The commented spec that `reportgen new` writes."""
    heading = textwrap.fill(title(key), 100, initial_indent="# ", subsequent_indent="# ")
    common = resources.text("starters/common.yaml").replace("<topic>", key)
    return f"{heading}\n{common}\n{resources.text(f'starters/{key}.yaml')}"
