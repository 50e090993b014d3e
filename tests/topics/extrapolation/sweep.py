"""Odd drifts: flat, saturating, turning, exact, misread, through zero, of three points and of many, forecast near and far."""

import copy
from decimal import Decimal

import numpy as np
import pytest

from ..shared.observations import drawing

COURSES = (
    lambda x: 0 * x,
    lambda x: x,
    lambda x: x * x,
    np.sqrt,
    lambda x: 1 - np.exp(-3 * x),
    lambda x: np.expm1(2 * x) / 6,
    lambda x: 4 * (x - 0.4) ** 2,
    lambda x: 1.0 * (x > 0.6),
)


def draw(dice, topic):
    count, step = dice.pick((3, 4, 5, 7, 9, 12, 30)), dice.pick((1, 24, 250, 1000))
    gaps = [dice.pick((1, 1, 2, 5)) for _ in range(count)] if dice.chance(0.3) else [1] * count
    times = step * (np.cumsum(gaps) - dice.pick((0, gaps[0])))
    place, size, data = drawing.placed(dice), dice.pick((-4, -1, 1, 4)), {"t": list(map(str, times))}
    several = dice.pick((1, 1, 1, 2, 4))
    for name in drawing.headings(dice, 1) if several == 1 else [f"Образец {k + 1}" for k in range(several)]:
        values = size * dice.pick(COURSES)(times / times[-1])
        values += drawing.normals(dice, count) * dice.pick((0.02, 0.05, 0.1, 0.4) + (0,) * bool(values.any()))
        values[dice.integer(0, count - 1)] += dice.pick((0, 0, 0, 0, 3))
        data[name] = place(values)
    spec = {"data": data, "time": f"{int(times[-1] * dice.pick((1.1, 1.5, 2, 2, 4, 30))) + 1} ч"}
    if dice.chance(0.85):
        low, high = place(sorted((size * dice.pick((0.53, 1.37, 2.11, 6.3)), -size * dice.pick((1.13, 9.7)))))
        spec["limit"] = dice.pick((f"не менее {low}", f"не более {high}", f"{low}…{high}"))
    if dice.chance(0.3):
        positive = all(float(cell) > 0 for cells in list(data.values())[1:] for cell in cells)
        spec["model"] = dice.pick(
            ["linear", "logarithmic"] + ["parabola"] * (count > 3) + ["exponential", "power"] * positive
        )
    return spec | drawing.confidence(dice)


def check(case):
    drift, found = case.task.drift, case.findings
    for own, outlook in zip(case.result.specimens, found.outlooks, strict=True):
        interval, times = own.interval, np.linspace(drift.times[0], drift.target, 400)
        assert interval.low <= interval.value <= interval.high
        if not drift.shape and not own.exact:
            assert own.chosen.shape.degree == 1 or own.chosen.vertex < drift.times[-1]
            assert all(interval.covers(trend.forecast(drift.target).value) for trend in own.comparison.plausible)
        if outlook.verdict == "holds":
            assert not drift.outside(*own.band(times)).any()
            assert drift.shape or not outlook.contested
        if outlook.verdict != "fails":
            assert not drift.outside(own.chosen.at(times), own.chosen.at(times)).any()
        if found.inspection == "scheduled":
            assert not drift.outside(*own.band(np.linspace(drift.times[0], found.deadline * (1 - 1e-9), 50))).any()
    assert not found.prolongation or found.prolongation.after < 0.9 * found.prolongation.before
    if found.selection and not case.result.forecast.exact and drift.shape and not drift.shape.log_value:
        _check_selection(case, found.selection)
    if found.change:
        start = case.result.forecast.chosen.at(drift.times)[0]
        assert start + found.change.amount * (1 if found.change.rises else -1) == pytest.approx(
            case.results["forecast"]
        )


def _check_selection(case, selection):
    def shift(spec):
        name = list(spec["data"])[1 + case.result.worst]
        amount = Decimal(f"{selection.amount:.3g}") * (1 if selection.higher else -1)
        spec["data"][name] = [format(Decimal(cell) + amount, "f") for cell in spec["data"][name]]

    assert case.changed(shift).findings.outlooks[case.result.worst].verdict == "holds"


def equivalents(spec, dice):
    minutes = copy.deepcopy(spec)
    minutes["data"] = {"Время, мин": [str(60 * int(time)) for time in minutes["data"].pop("t")]} | minutes["data"]
    return [minutes, drawing.reordered(spec, dice), drawing.with_an_ignored_column(spec)]


def essence(case):
    return case.results["model"], case.findings.outlooks, case.findings.trust, case.findings.inspection
