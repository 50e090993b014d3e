"""Topics 2–5, 10 and 11: verdicts, advice and stated causes on devices unlike the examples."""

import pytest
from pytest import approx
from support import example_note, findings_of, note_of, parsed, prose, results, table

from engine.tolerance.model import Limits
from reportgen.topics.tolerance.findings import failures
from reportgen.topics.tolerance.findings.realism import realism

from .specs import ratio

CONDITIONS = "temperature: -40…+70 °C\ntime: 10000 ч\n"
FLAT = "output: {formula: R1, tolerance: ±6 %}\nparameters: {R1: {value: 1 кОм ±5 %, tc: 0, ageing: 0}}\n"
STAGE = """topic: 4
device: {circuit: common-emitter}
parameters:
  h21э: {type: КТ315Б, value: 50…350}
  Uбэ: {value: 0.65 В ±0.05 В, tc: -0.31 %/°C}
  Uпит: 12 В
  R1: {value: 47 кОм ±10 %, type: МЛТ}
  R2: {value: 10 кОм ±10 %, type: МЛТ}
  R4: {value: 1 кОм ±5 %, type: МЛТ}
"""
BRIDGE = """topic: 3
output: {formula: U * (R2 / (R1 + R2) - 0.5), unit: В}
parameters: {U: 10 В ±5 %, R1: 1 кОм ±0.01 %, R2: 1 кОм ±0.01 %}
simulation: {realizations: 500}
"""


def number(cell):
    return float(cell.replace(",", ".").replace("−", "-").replace("·10", "e"))


def changed(advice):
    return {parameter.name for step in advice.steps for parameter in step.parameters}


@pytest.mark.parametrize("topic", [2, 5, 10])
def test_a_uniform_output_is_secured_although_three_deviations_overshoot(topic):
    """All devices are within ±5 %, and 3σ is 8,7 %."""
    found = findings_of(f"topic: {topic}\n" + FLAT + CONDITIONS * (topic != 2), 4000)
    verdict = found.verdict if topic == 10 else found.outlook.verdict
    assert (found.fits, verdict.met, verdict.certain) == (False, True, True)


def test_a_short_run_leaves_the_verdict_in_doubt():
    """With no failure in 500, the lower bound is 0,994."""
    text = prose(note_of("topic: 10\n" + FLAT + CONDITIONS + "simulation: {realizations: 500}\n"))
    assert "допуск обеспечивается, но этот вывод лежит в пределах ошибки моделирования" in text
    assert "этого числа недостаточно" not in text


def test_the_drift_is_judged_by_its_own_share():
    """A normal drift with σ = 3 % stays within ±3 % in 68 % of devices."""
    assert results(ratio(4, ageing="±9 % за 10000 ч"), 10_000)["probability"] == approx(0.685, abs=0.015)


def test_a_transistors_drift_is_not_advised_away():
    found = findings_of(STAGE + CONDITIONS, 3000)
    assert changed(found.outlook.advice) == {"R1", "R2", "R4"}
    assert [parameter.name for parameter in found.leaders.inherent] == ["Uбэ"]


def test_the_load_is_left_alone_and_a_skewed_output_gets_a_larger_part():
    spec = "topic: 10\noutput: {formula: I / C1, tolerance: 1…140}\nparameters:\n"
    spec += "  I: {name: ток нагрузки, value: 100 мА ±50 %}\n  C1: 1000 мкФ ±2 %\n"
    advice = findings_of(spec + CONDITIONS, 4000).advice
    assert (changed(advice), advice.steps[0].kind, advice.steps[0].raises) == ({"C1"}, "centring", True)


def test_an_asymmetric_tolerance_is_narrowed_for_its_offset():
    spec = "topic: 10\noutput: {formula: a - b, tolerance: ±1}\nparameters: {a: 20 ±3, b: 10 0…+2}\n"
    assert changed(findings_of(spec + CONDITIONS, 3000).advice) == {"a", "b"}


def test_a_few_sudden_failures_bring_no_advice():
    found = results(ratio(11) + "elements: {R1: {rate: 1e-7}}\n", 3000)
    assert 0 < found["failures"]["sudden"] < 10
    assert found["improvements"] == []


def test_equally_weak_elements_are_bettered_together():
    spec = ratio(11) + "elements: {" + ", ".join(f"VD{k}: {{rate: 1e-6}}" for k in range(1, 9)) + "}\n"
    found = findings_of(spec, 3000)
    assert (len(found.peers), len(found.bettered), found.rival) == (7, 8, None)


def test_few_failures_are_not_called_alike():
    assert [failures.balance(counts, 10_000).alike for counts in ((1, 0, 0), (500, 480, 20))] == [False, True]


def test_a_shift_is_blamed_on_curvature_where_the_second_derivative_gives_it():
    """The mean of x² exceeds the square of the mean by the variance."""
    centre = findings_of("topic: 2\noutput: {formula: x^2}\nparameters: {x: 10 ±6}\n", 50_000).centre
    assert (centre.curved, centre.bend) == (True, approx(4))


def test_a_gap_of_a_higher_order_is_not_put_down_to_the_second():
    found = findings_of("topic: 3\noutput: {formula: 1 + (x - 10)^4}\nparameters: {x: 10 ±3}\n", 5000)
    assert (found.gap.explained, found.account) == (False, False)


def test_level_branches_are_ranked_where_temperature_acts_more():
    found = findings_of(ratio(5, "±10 %").replace("-10…+70", "-60…+30"), 1000)
    assert (found.level, found.worst) == (True, "cold")


def test_another_factor_may_lead_at_the_other_end():
    ranking = findings_of(ratio(5, tc="±0,2 %/°C").replace("-10…+70", "+19…+70"), 1000).ranking
    assert (ranking.dominant, ranking.elsewhere) == ("temperature", ("cold", "production"))


@pytest.mark.parametrize(("reach", "level"), [(0.2, "precise"), (8, "usual"), (45, "coarse")])
def test_realism_follows_the_size_of_the_deviations(reach, level):
    found = realism(parsed(ratio(5, tc="±1,2 %/°C")).task, Limits(-reach, 0))
    assert (found.level, [parameter.name for parameter in found.overdrawn]) == (level, ["R1"])


def test_a_balanced_bridge_can_be_checked_by_hand():
    note = note_of(BRIDGE)
    assert table(note, "tab:check")[1][1] != "0"
    rows = [list(map(number, row[1:])) for row in table(note, "tab:realizations")[2:]]
    for u, r1, r2, output in zip(*rows, strict=True):
        assert u * (r2 / (r1 + r2) - 0.5) == approx(output, abs=2e-6)


@pytest.mark.parametrize("name", ["10-inverting-amplifier", "11-inverting-amplifier"])
def test_an_odd_start_of_a_run_is_called_chance(name):
    assert "отказов случайно оказалось намного больше" in prose(example_note(name))
