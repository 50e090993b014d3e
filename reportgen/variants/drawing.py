"""Draws one variant: random data, solved, and redrawn until they are worth solving."""

import json
from collections.abc import Collection
from dataclasses import asdict, dataclass
from typing import Any

import yaml

from reportgen import topics
from reportgen.errors import ReportgenError, SpecError
from reportgen.messages import tr
from reportgen.spec.common import FORMAT
from reportgen.topics.assignment import Solution, parse_assignment
from reportgen.topics.recipe import Dice
from reportgen.variants.group import Seat

_ATTEMPTS = 200


@dataclass(frozen=True)
class Variant:
    """`data` is equal for two variants that are alike."""

    seat: Seat
    spec: str
    data: str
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


def draw_variant(seat: Seat, taken: Collection[str] = ()) -> Variant:
    """A variant whose `data` are not among those `taken`."""
    recipe = topics.get(seat.topic).recipe()
    page = {key: value for key, value in asdict(seat.title_page).items() if value}
    head = {"format": FORMAT, "topic": int(seat.topic) if seat.topic.isdigit() else seat.topic, "title_page": page}
    for attempt in range(_ATTEMPTS):
        drawn = recipe.draw(Dice(f"{seat.luck}/{attempt}"))
        data = json.dumps([seat.topic, {key: value for key, value in drawn.items() if key != "device"}])
        if data in taken:
            continue
        spec = yaml.dump(head | drawn, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=1000)
        try:
            solution = parse_assignment(spec, f"variant {seat.number}").solve()
        except SpecError:
            continue
        if not solution.warnings() and recipe.worthwhile(solution.assignment.task, solution.result):
            return Variant(seat, spec, data, solution)
    raise ReportgenError(
        tr(
            "no suitable variant {number} of topic {topic} was found\n  hint: try another --seed",
            number=seat.number,
            topic=seat.topic,
        )
    )
