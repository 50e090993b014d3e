"""Who gets variants, of which topics, and what their sheets share."""

import re
from dataclasses import dataclass
from pathlib import Path

from reportgen import topics
from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec import common, files, limits, yaml_tree
from reportgen.spec.common import TitlePage
from reportgen.variants.roster import read_roster

DEFAULT_COUNT = 25


@dataclass(frozen=True)
class Group:
    """Without a roster the `students` are empty names. Variants depend on the last two `digits` of the name."""

    name: str
    digits: str
    seed: int
    topics: list[str]
    students: list[str]
    title_page: TitlePage
    warnings: list[str]


def read_group(
    name: str, topic: str | None, count: int | None, roster: Path | None, seed: int, title_page: Path | None
) -> Group:
    name = " ".join(files.clean(name).split())
    digits = re.sub("[^0-9]", "", name)[-2:]
    if len(digits) < 2 or len(name) > 40:
        raise file_error(
            "", tr('the group "{name}" is not a number of two digits or more', name=name), tr("write it like 012601")
        )
    if roster and count is not None:
        raise file_error(
            "", tr("--count and --roster cannot go together"), tr("the roster sets the number of variants")
        )
    if count is not None and not 1 <= count <= limits.STUDENTS:
        raise file_error("", tr("--count must be from 1 to {most}", most=limits.STUDENTS))
    students, warnings = read_roster(roster, name) if roster else ([""] * (count or DEFAULT_COUNT), [])
    shared = _title_page(title_page) if title_page else TitlePage()
    return Group(name, digits, seed, chosen_topics(topic), students, shared, warnings)


def chosen_topics(text: str | None) -> list[str]:
    """«2-7, 10, parts-stress», in the registry's order."""
    if text is None:
        return list(topics.KEYS)
    chosen = set()
    for part in re.split(r"[\s,;]+", re.sub(r"(?<=\d)\s*(?:[-–—…]|\.{2,3})\s*(?=\d)", "-", text).strip(" ,;")):
        if span := re.fullmatch(r"(\d+)-(\d+)", part):
            low, high = sorted(int(topics.key_of(end)) for end in span.groups())
            chosen |= {str(number) for number in range(low, high + 1)}
        else:
            chosen.add(topics.key_of(part))
    return [key for key in topics.KEYS if key in chosen]


def _title_page(path: Path) -> TitlePage:
    """The keys of a spec's `title_page`, on their own or under that key."""
    return common.title_page(yaml_tree.parse(files.read_text(path), str(path)).at("title_page"))
