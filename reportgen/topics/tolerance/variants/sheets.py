"""A variant's row in the table of all variants, and what its key says of the implicit data."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal, math
from reportgen.document.numbers import NBSP
from reportgen.spec.tolerances import Drift
from reportgen.topics.tolerance.task import Primary, ToleranceTask, rating
from reportgen.topics.tolerance.variants import laws


def words() -> Any:
    return resources.variants("tolerance")


def brief(task: ToleranceTask) -> dict[str, Marked]:
    output = task.output
    cells = {
        "device": literal(task.subject.name),
        "output": math(output.symbol) + (f" {output.requirement}" if output.limits else ""),
        "parameters": "<br>".join([*map(_described, task.parameters), *_correlations(task)]),
    }
    if task.drifts:
        cells["temperature"] = "…".join(numbers.signed(end) for end in task.device.temperatures)
        cells["time"] = numbers.exact(task.device.time)
    return {words()["headings"][key]: Marked(cell) for key, cell in cells.items()}


def _described(parameter: Primary) -> str:
    value = parameter.value.value
    sign = {"min": "≥", "max": "≤"}.get(value.form, "=")
    shown = parameter.rating if sign == "=" else rating(replace(value, form="exact"))
    described = NBSP.join((math(parameter.symbol), sign, shown))
    return f"{described}, {literal(parameter.type)}" if parameter.type else described


def _correlations(task: ToleranceTask) -> list[str]:
    names = [parameter.symbol for parameter in task.parameters]
    return [
        math(Marked(f"r({names[pair.first]}, {names[pair.second]}) = {numbers.exact(pair.r)}"))
        for pair in task.device.correlations
    ]


def assumptions(task: ToleranceTask) -> list[Marked]:
    patterns = words()["assumptions"]
    implicit = [p for p in task.parameters if not p.value.given]
    lines = [fill(patterns["value"], x=math(p.symbol), type=p.type, value=p.rating) for p in implicit]
    for p in task.parameters:
        if p.value.value.form in ("min", "max") and not p.variation.given:
            ratio, mean = numbers.exact(p.variation.value), p.scale.quantity(p.model.initial.mean)
            lines.append(fill(patterns["bound"], x=math(p.symbol), ratio=ratio, mean=mean))
    lines += _laws(task, patterns)
    if task.drifts:
        lines += _shared((p for p in task.offered if p.ageing.origin == "catalogue"), _drift)
        lines.append(Marked(patterns["coefficients"]))
    bound = [p for p in task.parameters if not (laws.is_open(p) or p.law_given)]
    if bound and not task.stability and "uniform" in (laws.problems(task) if task.menus else laws.devices(task)):
        lines.append(fill(patterns["still_normal"], x=numbers.series(math(p.symbol) for p in bound)))
    return lines


def _laws(task: ToleranceTask, patterns: Any) -> list[Marked]:
    """Where tolerances are chosen, the law goes with the tolerance."""
    choosing = {menu.start.primary.name for menu in task.menus if menu.origin != "fixed" and not task.drifts}
    named = resources.words("tolerance")["laws"]
    settled = (p for p in task.parameters if not p.law_given and p.name not in choosing)
    lines = _shared(settled, lambda p, x: fill(patterns["law"], x=x, law=named[p.model.initial.law]))
    return lines + [Marked(patterns["law_by_width"])] * bool(choosing)


def _shared(parameters: Iterable[Primary], sentence: Callable[[Primary, Marked], Marked]) -> list[Marked]:
    """One sentence for all the parameters of which the same is said."""
    groups: dict[str, dict[Marked, Primary]] = {}
    for parameter in parameters:
        groups.setdefault(sentence(parameter, Marked()), {})[math(parameter.symbol)] = parameter
    return [sentence(next(iter(group.values())), numbers.series(group)) for group in groups.values()]


def _drift(parameter: Primary, symbols: Marked) -> Marked:
    patterns, ageing = words()["assumptions"], parameter.ageing.value
    hot, cold = (_limits(side.value, 1, "%/°C") for side in (parameter.hot, parameter.cold))
    tc = hot if hot == cold else fill(patterns["two_sides"], hot=hot, cold=cold)
    aged = _limits(ageing, 1, "%/ч")
    if ageing.period:
        aged = fill(patterns["period"], change=_limits(ageing, ageing.period, "%"), time=numbers.exact(ageing.period))
    return fill(patterns["drift"], x=symbols, type=parameter.type, tc=tc, ageing=aged)


def _limits(drift: Drift, factor: float, unit: str) -> Marked:
    return numbers.with_unit(numbers.span(drift.low * factor, drift.high * factor), unit)
