"""Gives each student of a group a number and a topic, and keeps those that were already issued."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import asdict, dataclass, replace
from difflib import SequenceMatcher

from reportgen.errors import file_error
from reportgen.messages import tr
from reportgen.spec import names
from reportgen.spec.common import TitlePage
from reportgen.topics.recipe import Dice
from reportgen.variants.group import Group
from reportgen.variants.record import Issued, Series

_ALIKE = 0.85  # of two spellings of one name


@dataclass(frozen=True)
class Seat:
    """A student's variant: `issued` already, or to be drawn from the topic, `luck`, the number and the `redraws` alone."""

    number: int
    topic: str
    title_page: TitlePage
    luck: tuple[str, int]
    redraws: int = 0
    issued: Issued | None = None

    def dice(self, attempt: int) -> Dice:
        digits, seed = self.luck
        own = f"{self.topic}/{digits}/{self.number}/{seed}/{attempt}" + f"/{self.redraws}" * bool(self.redraws)
        return Dice(own, f"{self.topic}/{digits}/{seed}", self.number)


def continued(group: Group, record: Sequence[Series]) -> Series | None:
    """The latest series of this group and seed that has any of its topics."""
    ours = (s for s in reversed(record) if s.group == group.name and s.seed in (None, group.seed))
    return next((series for series in ours if any(v.topic in group.topics for v in series.variants)), None)


def seats(group: Group, issued: Sequence[Issued] = (), redraw: Collection[int] = ()) -> list[Seat]:
    """By number. A newcomer gets the next number, and the topic that the fewest have."""
    owned = _owners(group.students, issued)
    order = Dice(f"{group.digits}/{group.seed}").shuffled(group.topics)
    taken, last, found = Counter(v.topic for v in owned.values()), max((v.number for v in issued), default=0), []
    for place, student in enumerate(group.students):
        old = owned.get(place)
        number = old.number if old else (last := last + 1)
        if not old or (number in redraw and old.topic not in order):
            taken[topic := min(order, key=lambda key: taken[key])] += 1
        else:
            topic = old.topic
        stated = asdict(replace(group.title_page, student=student, group=group.name, variant=str(number)))
        page = TitlePage(
            **{key: value or (old.title_page.get(key, "") if old else "") for key, value in stated.items()}
        )
        redraws, kept = (old.redraws if old else 0) + (number in redraw), None if number in redraw else old
        found.append(Seat(number, topic, page, (group.digits, group.seed), redraws, kept))
    for number in set(redraw) - {seat.number for seat in found}:
        raise file_error("", tr("there is no variant {number} to draw again", number=number))
    return sorted(found, key=lambda seat: seat.number)


def _plain(name: str) -> list[str]:
    return [names.loose(word) for word in re.findall(r"[^\W\d_]+", name)]


def _likeness(first: str, second: str) -> float:
    """1 for «ИВАНОВ И.И.» and «Иванов Иван Ильич»; less for a mended misprint."""
    one, other = _plain(first), _plain(second)
    if one and other and one[0] == other[0]:
        return float(all(a.startswith(b) or b.startswith(a) for a, b in zip(one, other, strict=False))) or _ratio(
            one, other
        )
    return _ratio(one, other)


def _ratio(one: list[str], other: list[str]) -> float:
    same_initials = [word[0] for word in one] == [word[0] for word in other]
    return SequenceMatcher(None, " ".join(one), " ".join(other)).ratio() * same_initials


def _owners(students: Sequence[str], issued: Sequence[Issued]) -> dict[int, Issued]:
    """By the place in the list: the same name first, then a like one, then a variant that was issued without a name."""
    free, owned = sorted(issued, key=lambda variant: variant.number), {}
    rules: tuple[Callable[[str, Issued], bool], ...] = (
        lambda student, variant: not student or _plain(student) == _plain(variant.student),
        lambda student, variant: _likeness(student, variant.student) >= _ALIKE,
        lambda _, variant: not variant.student,
    )
    for suits in rules:
        for place, student in enumerate(students):
            if place not in owned and (found := next((v for v in free if suits(student, v)), None)):
                owned[place] = free.pop(free.index(found))
    return owned


def changes(group: Group, issued: Sequence[Issued], now: Sequence[Seat]) -> list[str]:
    """What a run did to the variants that the folder held."""
    before, seated, said = {v.number: v for v in issued if v.active}, {seat.number for seat in now}, []
    for seat in now:
        who = {"number": seat.number, "name": seat.title_page.student or "–"}
        old = before.get(seat.number)
        if not old:
            said.append(tr("variant {number} is added: {name}", **who))
        elif not seat.issued:
            said.append(tr("variant {number} is drawn again: {name}", **who))
        elif old.student != seat.title_page.student:
            said.append(tr("variant {number} stays, under a new name: {name} for {old}", old=old.student or "–", **who))
        if seat.topic not in group.topics:
            said.append(
                tr(
                    "variant {number} keeps topic {topic}; --redraw {number} changes it",
                    number=seat.number,
                    topic=seat.topic,
                )
            )
    for number in sorted(before.keys() - seated):
        name = before[number].student or "–"
        said.append(tr("variant {number} is no longer printed, but stays on record: {name}", number=number, name=name))
    kept = sum(bool(seat.issued) and seat.number in before for seat in now)
    return [tr("variants kept as they were issued: {count}", count=kept), *said]
