"""Draws one variant: random data, solved, and redrawn until they are worth solving."""

import json
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass
from typing import Any

import yaml

from reportgen import topics
from reportgen.errors import ReportgenError, SpecError
from reportgen.messages import tr
from reportgen.spec.common import FORMAT
from reportgen.topics.assignment import Solution, parse_assignment
from reportgen.variants.seating import Seat

_ATTEMPTS = 200


@dataclass(frozen=True)
class Variant:
    """`data` are the spec's keys beside the common ones."""

    seat: Seat
    spec: str
    data: dict[str, Any]
    solution: Solution


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_sequence(self, tag: str, sequence: Any, flow_style: bool | None = None) -> Any:
        """A column of numbers stays on one line."""
        short = len(sequence) > 3 and all(
            not isinstance(item, dict | list) and len(str(item)) < 12 for item in sequence
        )
        return super().represent_sequence(tag, sequence, short)


def essence(topic: str, data: Mapping[str, Any]) -> str:
    """Equal for two variants that differ in the device's name at most."""
    return json.dumps([topic, {key: value for key, value in data.items() if key != "device"}]).replace('"', "")


def _solved(seat: Seat, data: dict[str, Any]) -> Variant:
    page = {key: value for key, value in asdict(seat.title_page).items() if value}
    head = {"format": FORMAT, "topic": int(seat.topic) if seat.topic.isdigit() else seat.topic, "title_page": page}
    spec = yaml.dump(head | data, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=1000)
    return Variant(seat, spec, data, parse_assignment(spec, f"specs/{seat.number:02}").solve())


def draw_variant(seat: Seat, taken: Collection[str] = ()) -> Variant:
    """The variant that was issued, or a new one whose `essence` is not among those `taken`."""
    if seat.issued:
        return _solved(seat, seat.issued.data)
    recipe = topics.get(seat.topic).recipe()
    for attempt in range(_ATTEMPTS):
        if essence(seat.topic, data := recipe.draw(seat.dice(attempt))) in taken:
            continue
        try:
            variant = _solved(seat, data)
        except SpecError:
            continue
        solution = variant.solution
        if not solution.warnings() and recipe.worthwhile(solution.assignment.task, solution.result):
            return variant
    raise ReportgenError(
        tr(
            "no suitable variant {number} of topic {topic} was found\n  hint: try another --seed",
            number=seat.number,
            topic=seat.topic,
        )
    )
