"""What the note concludes, against closed formulas."""

import math

import pytest
from support import findings_of

from .specs import mil, spec


def test_rows_are_ranked_by_the_rate_of_all_their_parts():
    found = findings_of(spec("A1: {base_rate: 3e-6}", "A2-A5: {base_rate: 1e-6}"))
    assert [(row.name, rated.rate) for row, rated in found.ranking] == [("A2-A5", 4e-6), ("A1", 3e-6)]
    assert found.base_rate == pytest.approx(7e-6)


@pytest.mark.parametrize(("factor", "direction", "times"), [(4, "rises", 4), (0.5, "falls", 2), (1, "stays", 1)])
def test_the_correction_is_the_product_of_the_factors(factor, direction, times):
    found = findings_of(spec("A1: {base_rate: 1e-6}", more=f"environment: {factor}\n")).correction
    assert (found.direction, found.times) == (direction, pytest.approx(times))


@pytest.mark.parametrize(("overheat", "hard", "strained"), [(0, 0, 0), (10, 1, 0), (45, 1, 1)])
def test_a_hot_diode_is_hard_worked_and_then_beyond_its_model(overheat, hard, strained):
    found = findings_of(spec("VD1: {load: 0.95}", more=f"overheat: {overheat}\n"))  # Kр is 0.72, 1.15 and 34
    assert (len(found.hard), len(found.strained)) == (hard, strained)


def test_a_part_with_no_model_gets_a_better_base_rate_and_joints_get_no_advice():
    (step,) = findings_of(spec("A1: {base_rate: 1e-5}")).measures
    assert (step.lever, step.after.probability) == ("base", pytest.approx(math.exp(-0.05)))
    assert findings_of(spec("Пайка: {class: solder, count: 9000}")).measures == ()


def test_parts_are_relieved_and_then_cooled_by_at_most_half_of_their_overheat():
    relief, cooling = findings_of(spec("VD1: {load: 0.8}", more="overheat: 7\n")).measures
    assert (relief.lever, relief.improved.rows[0].part.load) == ("load", 0.4)
    assert (cooling.lever, cooling.improved.overheat) == ("cooling", 3.5)
    assert [step.lever for step in findings_of(spec("VD1: {load: 0.8}").replace(": 25", ": 45")).measures] == ["load"]


def test_a_larger_resistor_is_not_advised_where_its_power_factor_eats_the_gain():
    assert findings_of(spec("R1: {value: 1к, power: 0.25, load: 0.5}")).measures[0].lever == "load"
    assert findings_of(spec("R1: {value: 1к, power: 0.5, load: 0.5}")).measures == ()  # KM goes from 0.7 to 1.5


def test_many_like_rows_are_improved_as_a_class():
    (step,) = findings_of(mil(*(f"HL{k}: {{class: led}}" for k in range(1, 6)))).measures
    assert (step.lever, step.rows) == ("quality", (0, 1, 2, 3, 4))
    assert step.improved.rows[0].rate / step.before.rows[0].rate == pytest.approx(2.4 / 8)


def test_equal_rows_share_the_first_place():
    found = findings_of(spec("A1: {base_rate: 3e-6}", "A2-A4: {base_rate: 1e-6}", "A5: {base_rate: 1e-6}"))
    assert [row.name for row in found.leaders] == ["A1", "A2-A4"]


def test_the_reserve_is_judged_with_the_predicted_rates():
    nodes = "environment: 2\nnodes: [{element: A1, spares: 1, reserve: hot}]\n"
    (effect,) = findings_of(spec("A1: {base_rate: 1e-5}", more=nodes)).assessment.redundancy.effects
    assert (effect.bare_life, effect.life) == pytest.approx((50_000, 75_000))


@pytest.mark.parametrize(
    ("required", "met", "times"),
    [("0.9", True, 1.053605), ("0.95", False, 1.949573), ("50000 ч", True, 2), ("[0.9, 300000 ч]", False, 3)],
)
def test_a_requirement_is_judged_with_the_change_of_rates_that_just_meets_it(required, met, times):
    found = findings_of(spec("A1: {base_rate: 1e-5}", more=f"required: {required}\n"))  # -ln 0.9 is 0.10536
    assert (found.assessment.compliance.met, found.slack.times) == (met, pytest.approx(times))


def test_no_requirement_is_invented():
    assert findings_of(spec("A1: {base_rate: 1e-5}")).slack is None
