"""Random search with return: the twin of templates/choice/program.py.j2."""

import math
from dataclasses import dataclass
from operator import add, sub

from engine.choice.model import ChoiceProblem, Row, Variant
from engine.streams import uniform_stream

SHOWN = 7


@dataclass(frozen=True)
class Trial:
    """`number` counts through all starts, from 1. `excess` is 0 within the limits."""

    number: int
    variant: Variant
    excess: float
    accepted: bool


@dataclass(frozen=True)
class RandomChoice:
    """`ends` holds where each start stopped, and `records` each admissible trial better than all before it."""

    first: tuple[Trial, ...]
    ends: tuple[Trial, ...]
    records: tuple[Trial, ...]
    evaluations: int
    seed: int

    @property
    def best(self) -> Trial | None:
        return self.records[-1] if self.records else None

    def hits(self, objective: int) -> int:
        return sum(not end.excess and end.variant.totals[0] == objective for end in self.ends)


def random_search(problem: ChoiceProblem, seed: int, starts: int, trials: int) -> RandomChoice:
    """A start draws every option; each later trial draws two parts anew and is undone if it makes things worse."""
    stream, parts = uniform_stream(seed, 0), problem.options
    limited = [(j, limit, problem.span(j)) for j, limit in enumerate(problem.limits) if limit is not None]
    first: list[Trial] = []
    records: list[Trial] = []
    ends = []
    for start in range(starts):
        draw = iter(stream.random(len(parts) + 4 * (trials - 1)).tolist()).__next__
        variant = problem.variant(tuple(int(draw() * len(options)) for options in parts))
        current = Trial(0, variant, math.inf, False)
        for number in range(start * trials + 1, (start + 1) * trials + 1):
            if current.number:
                variant = current.variant
                for _ in range(2):
                    part = int(draw() * len(parts))
                    variant = _changed(variant, part, int(draw() * len(parts[part])), parts[part])
            excess = 0.0
            for j, limit, span in limited:
                excess += max(variant.totals[j] - limit, 0) / span
            accepted = (excess, variant.totals[0]) <= (current.excess, current.variant.totals[0])
            if number <= min(SHOWN, trials):
                first.append(Trial(number, variant, excess, accepted))
            if accepted:
                current = Trial(number, variant, excess, True)
                if not excess and (not records or variant.totals[0] < records[-1].variant.totals[0]):
                    records.append(current)
        ends.append(current)
    return RandomChoice(tuple(first), tuple(ends), tuple(records), starts * trials, seed)


def _changed(variant: Variant, part: int, option: int, options: tuple[Row, ...]) -> Variant:
    totals = map(add, map(sub, variant.totals, options[variant.choices[part]]), options[option])
    return Variant((*variant.choices[:part], option, *variant.choices[part + 1 :]), tuple(totals))
