"""The rules for topics 6 and 7."""

import itertools
import math

import pytest

from engine.tolerance.model import Limits
from reportgen.topics.recipe import typed

from .simulated import stated

MOST_TRIED = 150


def _with_tolerance(case, field):
    """The case under a tolerance that the note names, as deviations in its own gauge."""
    unit = "%" if case.task.output.nominal else case.task.output.unit
    device = case.task.device
    if field.side or not field.covers(0):
        edges = Limits(*sorted(device.nominal + edge / device.gain for edge in (field.low, field.high)))
        text = stated(edges, case.task.output.unit)
    else:
        text = f"{typed(field.low, 9)}…{typed(field.high, 9)} {unit}".strip()
    return case.changed(lambda spec: spec["output"].update(tolerance=text))


def _check_search(case):
    problem, design = case.task.problem, case.result.after.design
    if math.prod(map(len, problem.menus)) <= MOST_TRIED:
        designs = [problem.design(choices) for choices in itertools.product(*problem.menus)]
        fitting = [other.cost for other in designs if other.fits]
        assert design.fits == bool(fitting)
        assert design.cost == pytest.approx(min(fitting, default=design.cost))
        assert case.result.least_load == pytest.approx(min(other.load for other in designs), abs=1e-6)
    costs = [other.cost for _, other in case.result.prices]
    assert all(wider <= narrower + 1e-9 for narrower, wider in itertools.pairwise(costs))


def _check_advice(case):
    found, design, reserve = case.findings, case.result.after.design, case.result.reserve
    if found.reserved:
        assert reserve.holds
        assert reserve.design.cost == pytest.approx(sum(offer.cost for offer in found.reserved))
        assert reserve.load < case.result.after.load or not case.result.after.holds
    assert not found.fallback or case.result.before.inside.high >= 0.9973
    if found.shortfall:
        if (field := found.shortfall.attainable).covers(0) and field.width:
            assert _with_tolerance(case, field).results["least_load"] < 1.001
    elif found.price.loosest is not None:
        wider = _with_tolerance(case, design.limits.narrowed(found.price.widening))
        assert wider.results["cost"] == pytest.approx(found.price.loosest)
    elif (field := found.price.tightest) and field.low < 0 < field.high:
        assert _with_tolerance(case, field).results["least_load"] < 1.001


def check(case):
    found = case.findings
    _check_search(case)
    _check_advice(case)
    if found.after.low > 0.9973:
        assert not found.refuted
        assert case.results["confirmed"] == case.results["feasible"]
    if found.after.high < 0.9973:
        assert not case.results["confirmed"]
        assert not found.ample
    assert not any(found.leaders.shares) or sum(found.leaders.shares) == pytest.approx(1)
    assert all(first > second - 1e-3 for first, second in itertools.pairwise(found.leaders.parts))


def essence(case):
    found, results = case.findings, case.results
    loads = [round(load + 1e-7 * math.pi, 4) for load in (results["after"]["load"], results["least_load"])]
    return results["feasible"], round(results["cost"], 6), found.keep, found.price.change, found.price.cheapest, loads
