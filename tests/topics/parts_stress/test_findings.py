"""What the note concludes, against closed formulas."""

import math

import pytest
from support import findings_of

from .specs import spec


def test_rows_are_ranked_by_the_rate_of_all_their_parts():
    found = findings_of(spec("A1: {base_rate: 3e-6}", "A2-A5: {base_rate: 1e-6}"))
    assert [(row.name, rated.rate) for row, rated in found.ranking] == [("A2-A5", 4e-6), ("A1", 3e-6)]
    assert found.base_rate == pytest.approx(7e-6)


@pytest.mark.parametrize(("factor", "direction", "times"), [(4, "rises", 4), (0.5, "falls", 2), (1, "stays", 1)])
def test_the_correction_is_the_product_of_the_factors(factor, direction, times):
    found = findings_of(spec("A1: {base_rate: 1e-6}", more=f"environment: {factor}\n")).correction
    assert (found.direction, found.times) == (direction, pytest.approx(times))


@pytest.mark.parametrize(("overheat", "hard", "beyond"), [(0, [], None), (10, ["VD1"], None), (45, ["VD1"], 10)])
def test_a_hot_diode_is_hard_worked_and_then_beyond_its_model(overheat, hard, beyond):
    found = findings_of(spec("VD1: {load: 0.95}", more=f"overheat: {overheat}\n"))  # Kр is 0.72, 1.15 and 34
    assert ([row.name for row in found.hard], found.beyond) == (hard, beyond)


def test_a_part_with_no_model_of_its_load_gets_a_better_base_rate():
    found = findings_of(spec("A1: {base_rate: 1e-5}"))
    (step,) = found.measures
    assert (step.kind, step.after.probability) == ("base", pytest.approx(math.exp(-0.05)))


def test_a_warm_loaded_part_is_relieved_and_then_cooled():
    relief, cooling = findings_of(spec("VD1: {load: 0.8}", more="overheat: 20\n")).measures
    assert (relief.kind, relief.part.load, cooling.kind) == ("load", 0.4, "cooling")


def test_the_reserve_is_judged_with_the_predicted_rates():
    nodes = "environment: 2\nnodes: [{element: A1, spares: 1, reserve: hot}]\n"
    (effect,) = findings_of(spec("A1: {base_rate: 1e-5}", more=nodes)).assessment.redundancy.effects
    assert (effect.bare_life, effect.life) == pytest.approx((50_000, 75_000))


@pytest.mark.parametrize(
    ("required", "met", "times"),
    [("0.9", True, 1.053605), ("0.95", False, 1.949573), ("50000 ч", True, 2), ("[0.9, 300000 ч]", False, 3)],
)
def test_a_requirement_is_judged_with_the_change_of_rates_that_just_meets_it(required, met, times):
    found = findings_of(spec("A1: {base_rate: 1e-5}", more=f"required: {required}\n")).demanded  # -ln 0.9 is 0.10536
    assert (found.now.met, found.times) == (met, pytest.approx(times))


def test_no_requirement_is_invented():
    assert findings_of(spec("A1: {base_rate: 1e-5}")).demanded is None
