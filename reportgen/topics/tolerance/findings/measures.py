"""The measures that a note proposes, and what they cost in kind."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from engine.tolerance.improvement import Change, Kind, Measure
from reportgen.spec.tolerances import Tolerance
from reportgen.topics.tolerance.task import Primary, ToleranceTask, catalogue

_HALVING = ("halving", "temperature", "ageing")


@dataclass(frozen=True)
class Proposal:
    """A measure on these `parameters`, of which an earlier one has already halved so many (`repeated`).

    `narrowings` group them by their old and new tolerance; the old is None where the spec has no such ± figure.
    `percent` is by how much the first one's value or coefficient changes, and `raises` says which way.
    """

    kind: Kind
    parameters: list[Primary]
    repeated: int
    narrowings: list[tuple[list[Primary], float | None, float]]
    percent: float
    raises: bool


@dataclass(frozen=True)
class Advice:
    """`steps` are the measures as they were simulated, `merged` as they are recommended.

    `kinds` have a price each. Narrower tolerances need `dearer` parts, some of them `unmade` in their type,
    or better `sources`.
    """

    steps: list[Proposal]
    merged: list[Proposal]
    kinds: list[Kind]
    dearer: bool
    unmade: list[Primary]
    sources: list[Primary]


def advice(task: ToleranceTask, measures: Sequence[Measure]) -> Advice:
    def proposed(some: Sequence[Measure]) -> list[Proposal]:
        return [_proposal(task, measure, measures[0] if k else None) for k, measure in enumerate(some)]

    indices = {c.parameter for m in measures if m.kind in ("production", "halving") for c in m.changes}
    narrowed = [task.parameters[i] for i in sorted(indices)]
    sources = [p for p in narrowed if not p.element and p.unit in ("В", "А") and p.value.value.tolerance]
    kinds: list[Kind] = list(dict.fromkeys("production" if m.kind == "halving" else m.kind for m in measures))
    merged = proposed(_merged(measures)) if measures else []
    return Advice(proposed(measures), merged, kinds, len(sources) < len(narrowed), _unmade(task, measures), sources)


def _proposal(task: ToleranceTask, measure: Measure, earlier: Measure | None) -> Proposal:
    groups: dict[tuple[float | None, float], list[Primary]] = {}
    for change in measure.changes:
        part = task.parameters[change.parameter]
        is_first = math.isclose(change.before, part.model.initial.percent)
        unnamed = is_first and (part.is_offset or part.value.value.form in ("min", "max", "range"))
        groups.setdefault((None if unnamed else round(change.before, 6), change.after), []).append(part)
    changed, after = [change.parameter for change in measure.changes], measure.changes[0].after
    halved = earlier.changes if earlier and earlier.kind == measure.kind in _HALVING else ()
    repeated = sum(change.parameter in changed for change in halved)
    narrowings = [(parts, *tolerances) for tolerances, parts in groups.items()]
    parameters = [task.parameters[i] for i in changed]
    return Proposal(measure.kind, parameters, repeated, narrowings, abs(after - 100), after > 100)


def _merged(measures: Sequence[Measure]) -> list[Measure]:
    """Successive narrowings of tolerances as one, from the first to the last; a repeated halving as a quartering."""
    first, last = measures[0], measures[-1]
    if len(measures) == 2 and first.kind == last.kind in _HALVING and first.changes == last.changes:
        return [replace(last, changes=tuple(replace(change, after=change.after / 2) for change in last.changes))]
    if any(measure.kind != "production" for measure in measures):
        return list(measures)
    changes: dict[int, Change] = {}
    for change in (change for measure in measures for change in measure.changes):
        changes[change.parameter] = replace(changes.get(change.parameter, change), after=change.after)
    return [replace(last, changes=tuple(changes[i] for i in sorted(changes)))]


def _unmade(task: ToleranceTask, measures: Sequence[Measure]) -> list[Primary]:
    """The parts whose type is not made with the proposed tolerance."""
    found = {}
    for change in (change for measure in measures if measure.kind == "production" for change in measure.changes):
        part = task.parameters[change.parameter]
        known = catalogue.part_type(part.type, task.catalogue) if part.type else None
        wanted = replace(part.value.value, tolerance=Tolerance(-change.after, change.after, "%"))
        if known and not (known.holds(wanted) and part.value.given):
            found[part.name] = part
    return list(found.values())
