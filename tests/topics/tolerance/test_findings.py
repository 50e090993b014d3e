"""What a note concludes. The expected values are worked out by hand."""

import math
from dataclasses import replace
from statistics import NormalDist

import pytest
from pytest import approx
from support import example_note, example_text, findings_of, note_of, parsed, prose, results, table

from engine.estimates import Proportion, Sample
from engine.tolerance.model import Limits
from reportgen.topics.shared.findings import whole_percents
from reportgen.topics.tolerance.findings import common, failures, study
from reportgen.topics.tolerance.findings.realism import realism

from .specs import COIL, GAIN, even, ratio

SUM = "topic: {}\noutput: {{formula: R1 + R2, tolerance: {}}}\nparameters: {{R1: 3 кОм ±10 %, R2: 4 кОм ±10 %}}\n"
ONE = "topic: 6\noutput: {{formula: R1, tolerance: {}}}\nparameters: {{R1: 1 кОм}}\n"
AGED = "-4…-3 % за 10000 ч"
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


def found(spec):
    return findings_of(spec, 4000)


def names(parameters):
    return [parameter.name for parameter in parameters]


@pytest.mark.parametrize(
    ("shares", "leading", "sole", "compensated"),
    [
        ([0.995, 0.005], ["R1"], True, False),
        ([0.15, 0.85], ["R2"], False, False),
        ([0.36, 0.64], ["R2", "R1"], True, False),
        ([1.2, -0.2], ["R1"], False, True),
    ],
)
def test_the_leaders_make_four_fifths(shares, leading, sole, compensated):
    leaders = common.leaders(parsed(ratio(2)).task, shares)
    assert (names(leaders.parameters), leaders.sole, leaders.compensated) == (leading, sole, compensated)
    assert leaders.overfull == compensated


def test_the_shares_of_the_factors_add_up_to_a_hundred():
    assert whole_percents([0.964, 0.0235, 0.0125]) == [97, 2, 1]
    assert whole_percents([0.0, 0.0, 0.0]) == [0, 0, 0]


def test_a_factor_is_ranked_by_its_shift_too():
    ranking = found(ratio(10, ageing=AGED)).ranking
    first = ranking.factors[0]
    assert (first.key, first.shifts, names(first.causes), ranking.tied) == ("ageing", True, ["R1"], False)
    assert first.shift == approx(2 / 0.965 - 2, rel=0.01)
    assert found(ratio(10, "±10 %", ageing="±10 % за 10000 ч")).ranking.tied


def test_a_gap_is_explained_by_chance_and_by_the_cut():
    sample = Sample(1000, 10.0, 1.0, 0.06, 0.002)
    assert common.gap(sample, 10.08, 1.01).explained
    gap = common.gap(sample, 9.9, 0.98)
    assert (gap.mean_explained, gap.sd_explained, gap.understates_mean, gap.overstates_sd) == (
        False,
        False,
        True,
        False,
    )


def test_a_tolerance_is_rounded_outwards_and_evened():
    assert common.rounded_out(Limits(-7.96, 7.98)) == Limits(-8, 8)
    assert common.rounded_out(Limits(-64.0, 64.7)) == Limits(-64, 65)
    assert vars(common.rounded_out(Limits(-11.9, 17.3))) == approx({"low": -12, "high": 17.5})


def test_a_calculation_suffices_within_a_tenth_of_the_half_width():
    assert study.adequacy((Limits(-10, 10), Limits(-9.5, 11))) == study.Adequacy(0.1, True)
    assert not study.adequacy((Limits(-10, 10), Limits(-10, 10)), (Limits(0, 2), Limits(0, 2.2))).sufficient


def test_accuracy_is_judged_against_the_limits():
    sd = 100 * math.hypot(0.1, 0.4 / 3) / 7
    wide, narrow = found(SUM.format(2, "±10 %")), found(SUM.format(2, "±3 %"))
    assert (wide.outlook.secured, wide.lopsided, narrow.fits, narrow.outlook.secured) == (True, False, False, False)
    assert narrow.outlook.verdict.margin == approx(0.0027 - 2 * NormalDist().cdf(-3 / sd), abs=0.02)
    assert wide.field.half_width == approx(3 * sd, rel=0.04)
    assert (wide.outlook.enough, found(SUM.format(2, "±0,1 %")).outlook.enough) == (True, False)


def test_an_asymmetric_tolerance_offsets_the_centre():
    centre = found(SUM.format(2, "±10 %").replace("4 кОм ±10 %", "4 кОм -5…+15 %")).centre
    assert (names(centre.skewed), centre.offset) == (["R2"], approx(200))


def test_a_flat_output_is_lopsided_and_beyond_the_linear_model():
    flat, linear = found(example_text("03-matched-load")), found(SUM.format(3, "±10 %"))
    assert (names(flat.flat), flat.leaders.curved, flat.lopsided, flat.adequacy.sufficient) == (
        ["R2"],
        True,
        True,
        False,
    )
    assert "low" in flat.strays
    assert (linear.adequacy.sufficient, linear.leaders.shares) == (True, approx([0.36, 0.64]))
    assert not linear.leaders.curved


def test_stability_names_the_strongest_case_and_its_trend():
    heated = found(ratio(4, tc="0,05…0,11 %/°C"))
    assert (heated.strongest, heated.trend, heated.alike, heated.bounding) == ("hot", "falls", False, ("hot", "cold"))
    assert not heated.outlook.secured
    aged = found(ratio(4, ageing="±2 % за 10000 ч"))
    assert (aged.strongest, aged.trend, aged.outlook.secured) == ("ageing", None, True)
    assert aged.together.high == approx(2, abs=0.1)
    assert found(ratio(4, tc="±0,04 %/°C", ageing="±2 % за 10000 ч")).alike


def test_a_measure_taken_twice_is_merged():
    advice = found(ratio(4, tc="±0,3 %/°C")).outlook.advice
    assert [(step.percent, step.repeated) for step in advice.steps] == [(50, 0), (50, 1)]
    assert [(step.kind, names(step.parameters), step.percent) for step in advice.merged] == [
        ("temperature", ["R1"], 75)
    ]


def test_a_narrower_tolerance_needs_a_better_source_or_another_type():
    spec = "topic: 2\noutput: {formula: U / R1}\nparameters: {U: 5 В ±2 %, R1: {value: 1 кОм ±2 %, type: МЛТ}}\n"
    advice = found(spec).outlook.advice
    assert (advice.kinds, advice.dearer, names(advice.sources), names(advice.unmade)) == (
        ["production"],
        True,
        ["U"],
        ["R1"],
    )
    assert advice.steps[0].narrowings[0][1:] == (2, 1)


def test_operation_widens_the_field():
    calm, heated = found(ratio(5)), found(ratio(5, tc="±0,3 %/°C"))
    assert (calm.level, calm.outlook.secured, calm.widening.wider) == (True, True, False)
    assert (heated.level, heated.worst, heated.outlook.secured, heated.widening.screening) == (
        False,
        "hot",
        False,
        True,
    )
    assert heated.widening.ratio == approx(math.hypot(15, 3**0.5) / 3**0.5, rel=0.05)
    assert heated.widening.lifelong is None
    assert found(ratio(5, ageing=AGED)).widening.lifelong.low < -1.7


def test_the_price_of_a_requirement():
    """A uniform ±2 % reaches ±3,46 % and costs 2,2; ±1 % costs 3, ±0,1 % costs 11 and ±20 % costs 1."""
    tight, roomy = found(ONE.format("±4 %")), found(ONE.format("±7 %"))
    assert ([offer.cost for offer in tight.chosen + tight.reserved], tight.ample) == ([2.2, 3], False)
    assert (tight.price.change, tight.price.dearest, tight.price.loosest) == ("rises", 11, None)
    assert tight.price.tightest.high == approx(0.175)
    assert (roomy.ample, roomy.price.loosest, roomy.after.value, roomy.shortfall) == (True, 1.2, 1, None)
    assert found(ONE.format("±30 %")).unchanged


def test_a_shortfall_says_how_much_wider_the_tolerance_must_be():
    near, far = (found(ONE.format(tolerance)).shortfall for tolerance in ("±0,1 %", "±0,05 %"))
    assert (near.percent, near.times, far.times) == (approx(73.2, abs=0.1), None, 3.5)


def test_a_curved_output_refutes_the_choice():
    assert found(ONE.format("±5 %").replace("formula: R1", "formula: 1 + (R1 / 1000 - 1)^2 * 20")).refuted


@pytest.mark.parametrize(("tc", "trend"), [("0", "marked"), ("+0.01 %/°C", "compensated")])
def test_the_drift_of_a_choice(tc, trend):
    spec = "topic: 7\noutput: {formula: R2 / R1, tolerance: ±2 %}\ntemperature: 0…+70 °C\ntime: 1000 ч\nparameters:\n"
    spec += "  R1: {value: 1 кОм, choices: [{tc: 0.01…0.03 %/°C, ageing: 0, cost: 1}]}\n"
    drift = found(spec + f"  R2: {{value: 1 кОм, tc: {tc}, ageing: 0}}\n").drift
    assert (drift.worst, drift.tied, drift.shares, drift.trend) == ("hot", False, [1, 0], trend)


def test_gradual_failures_are_graded_and_dated():
    sound, loose = found(ratio(10)), found(ratio(10, "±5 %"))
    assert (sound.verdict.met, sound.grade, sound.failing.extent, sound.offset) == (True, "high", "none", 0)
    assert (loose.fits, loose.grade, loose.failing.mostly_rejects, loose.advised) == (False, "low", True, "high")
    assert loose.failing.per_thousand == approx(400, abs=25)  # 2 of the 5 % on each side
    assert not found(ratio(10, ageing=AGED)).failing.mostly_rejects


def test_an_offset_may_make_up_for_the_drift():
    drifting = found(ratio(10, ageing=AGED).replace("tolerance: ±3 %", "tolerance: 2…2,1"))
    assert (drifting.offset, drifting.offsetting, drifting.failing.recovers) == (approx(-0.05), True, True)


def test_a_calculated_probability_agrees_to_the_printed_digits():
    estimate = Proportion(0.7, 0.6951, 0.7049, 7000, 10000, "normal")
    assert [failures.Compared(estimate, value).agrees for value in (0.7, 0.7053, 0.706)] == [True, True, False]


@pytest.mark.parametrize(
    ("counts", "prevails"), [((300, 50, 10), "gradual"), ((5, 50, 0), "sudden"), ((9, 4, 0), None)]
)
def test_a_kind_of_failure_prevails_only_beyond_chance(counts, prevails):
    assert failures.balance(counts, 1000).prevails == prevails


def test_sudden_failures_are_blamed_on_the_weakest_element():
    combined = found(ratio(11) + "elements: {R1: {rate: 1e-5}, R2: {rate: 4e-5}}\n")
    assert (combined.weakest.name, combined.grade, combined.remaining) == ("R2", "low", "sudden")
    assert (combined.sudden.calculated, combined.blamed) == (approx(math.exp(-0.5)), approx(0.8, abs=0.03))


def test_a_leader_without_choices_is_stuck():
    spec = "topic: 6\noutput: {formula: U / R1, tolerance: ±12 %}\nparameters: {U: 5 В ±10 %, R1: 1 кОм}\n"
    assert "U" in names(found(spec).stuck)


@pytest.mark.parametrize(
    ("low", "high", "chance", "mislead"), [(5, 6, 0.9, "more"), (1, 3, 0.1, "fewer"), (1, 3, 0.9, None)]
)
def test_the_first_realizations_may_mislead(low, high, chance, mislead):
    """All of them are near 2."""
    solution = parsed(ratio(10)).solve(None, 1000)
    task, result = solution.assignment.task, solution.result
    task = replace(task, output=replace(task.output, limits=Limits(low, high)))
    branches = {k: replace(b, probability=replace(b.probability, value=chance)) for k, b in result.branches.items()}
    assert failures.gradual(task, replace(result, branches=branches)).mislead == mislead


def number(cell):
    return float(cell.replace(",", ".").replace("−", "-").replace("·10", "e"))


def changed(advice):
    return {parameter.name for step in advice.steps for parameter in step.parameters}


@pytest.mark.parametrize("topic", [2, 5, 10])
def test_a_uniform_output_is_secured_although_three_deviations_overshoot(topic):
    """All devices are within ±5 %, and 3σ is 8,7 %."""
    seen = findings_of(f"topic: {topic}\n" + FLAT + CONDITIONS * (topic != 2), 4000)
    verdict = seen.verdict if topic == 10 else seen.outlook.verdict
    assert (seen.fits, verdict.met, verdict.certain) == (False, True, True)


def test_a_short_run_leaves_the_verdict_in_doubt():
    """With no failure in 500, the lower bound is 0,994."""
    text = prose(note_of("topic: 10\n" + FLAT + CONDITIONS + "simulation: {realizations: 500}\n"))
    assert "содержит уровень 0,9973, и для уверенного вывода нужно больше реализаций" in text
    assert "но этот вывод лежит в пределах ошибки моделирования" in text
    assert "этого числа недостаточно" not in text


def test_the_drift_is_judged_by_its_own_share():
    """A normal drift with σ = 3 % stays within ±3 % in 68 % of devices."""
    assert results(ratio(4, ageing="±9 % за 10000 ч"), 10_000)["probability"] == approx(0.685, abs=0.015)


def test_a_transistors_drift_is_not_advised_away():
    seen = findings_of(STAGE + CONDITIONS, 3000)
    assert changed(seen.outlook.advice) == {"R1", "R2", "R4"}
    assert [parameter.name for parameter in seen.leaders.inherent] == ["Uбэ"]


def test_the_load_is_left_alone_and_a_skewed_output_gets_a_larger_part():
    spec = "topic: 10\noutput: {formula: I / C1, tolerance: 1…140}\nparameters:\n"
    spec += "  I: {name: ток нагрузки, value: 100 мА ±50 %}\n  C1: 1000 мкФ ±2 %\n"
    advice = findings_of(spec + CONDITIONS, 4000).advice
    assert (changed(advice), advice.steps[0].kind, advice.steps[0].raises) == ({"C1"}, "centring", True)


def test_an_asymmetric_tolerance_is_narrowed_for_its_offset():
    spec = "topic: 10\noutput: {formula: a - b, tolerance: ±1}\nparameters: {a: 20 ±3, b: 10 0…+2}\n"
    assert changed(findings_of(spec + CONDITIONS, 3000).advice) == {"a", "b"}


def test_a_few_sudden_failures_bring_no_advice():
    seen = results(ratio(11) + "elements: {R1: {rate: 1e-7}}\n", 3000)
    assert 0 < seen["failures"]["sudden"] < 10
    assert seen["improvements"] == []


def test_equally_weak_elements_are_bettered_together():
    spec = ratio(11) + "elements: {" + ", ".join(f"VD{k}: {{rate: 1e-6}}" for k in range(1, 9)) + "}\n"
    seen = findings_of(spec, 3000)
    assert (len(seen.peers), len(seen.bettered), seen.rival) == (7, 8, None)


def test_few_failures_are_not_called_alike():
    assert [failures.balance(counts, 10_000).alike for counts in ((1, 0, 0), (500, 480, 20))] == [False, True]


def test_a_shift_is_blamed_on_curvature_where_the_second_derivative_gives_it():
    """The mean of x² exceeds the square of the mean by the variance."""
    centre = findings_of("topic: 2\noutput: {formula: x^2}\nparameters: {x: 10 ±6}\n", 50_000).centre
    assert (centre.curved, centre.bend) == (True, approx(4))


def test_a_gap_of_a_higher_order_is_not_put_down_to_the_second():
    seen = findings_of("topic: 3\noutput: {formula: 1 + (x - 10)^4}\nparameters: {x: 10 ±3}\n", 5000)
    assert (seen.gap.explained, seen.account) == (False, False)


def test_level_branches_are_ranked_where_temperature_acts_more():
    seen = findings_of(ratio(5, "±10 %").replace("-10…+70", "-60…+30"), 1000)
    assert (seen.level, seen.worst) == (True, "cold")


def test_another_factor_may_lead_at_the_other_end():
    ranking = findings_of(ratio(5, tc="±0,2 %/°C").replace("-10…+70", "+19…+70"), 1000).ranking
    assert (ranking.dominant, ranking.elsewhere) == ("temperature", ("cold", "production"))


@pytest.mark.parametrize(("reach", "level"), [(0.2, "precise"), (8, "usual"), (45, "coarse")])
def test_realism_follows_the_size_of_the_deviations(reach, level):
    seen = realism(parsed(ratio(5, tc="±1,2 %/°C")).task, Limits(-reach, 0))
    assert (seen.level, [parameter.name for parameter in seen.overdrawn]) == (level, ["R1"])


def test_a_balanced_bridge_can_be_checked_by_hand():
    note = note_of(BRIDGE)
    assert table(note, "tab:check")[1][1] != "0"
    rows = [list(map(number, row[1:])) for row in table(note, "tab:realizations")[2:]]
    for u, r1, r2, output in zip(*rows, strict=True):
        assert u * (r2 / (r1 + r2) - 0.5) == approx(output, abs=2e-6)


@pytest.mark.parametrize("name", ["10-inverting-amplifier", "11-inverting-amplifier"])
def test_an_odd_start_of_a_run_is_called_chance(name):
    assert "отказов случайно оказалось намного больше" in prose(example_note(name))


def test_a_single_limit_and_a_requirement():
    found = results(GAIN, 200_000)
    assert found["probability"] == approx(0.9098, abs=0.003)
    assert found["meets_requirement"] is False
    assert found["improvements"][-1]["probability"] > 0.95
    assert results(GAIN.replace("0,95", "0,85"))["improvements"] == []


def test_wider_limits_meet_what_the_measures_do_not():
    easing = results(even("±0,1 %") + "required: 0,9\n")["easing"]
    assert 90 <= easing["limits"]["high"] - easing["limits"]["low"] <= 94


def test_a_single_limit_in_the_choice_of_tolerances():
    """A uniform ±2 % has 3σ = 3,46 %, and a uniform ±5 % has 8,66 %."""
    found = results("topic: 6\noutput: {formula: R1, unit: Ом, tolerance: не менее 960 Ом}\nparameters: {R1: 1 кОм}\n")
    assert found["after"]["load"] == approx(2 * math.sqrt(3) / 4)


@pytest.mark.parametrize(
    ("beta", "rho", "measure", "hazard"),
    [(0.3, 0.05, "burn-in", 0.05 * (1100**0.3 - 100**0.3)), (3, 4e-10, "renewal", 0.1), (1, 4e-4, "life", 0.2)],
)
def test_the_advice_fits_the_law(beta, rho, measure, hazard):
    text = even("±10 %", 11) + f"elements: {{R1: {{law: weibull, rho: {rho}, beta: {beta}}}}}\n"
    (step,) = results(text, 30_000)["improvements"]
    assert (step["measure"], step["probability"]) == (measure, approx(math.exp(-hazard), abs=0.008))


def test_a_count_of_turns_is_not_moved_by_a_few_percent():
    (moved,) = (one for one in findings_of(COIL).outlook.advice.steps if one.kind == "centring")
    assert [parameter.name for parameter in moved.parameters] == ["l"]


def test_a_drift_multiplies_the_tolerance_in_the_widest_deviation():
    text = "topic: 5\noutput: {formula: a}\nparameters: {a: {value: 40…120, tc: '+0,5 %/°C', ageing: ±0 %/ч}}\n"
    assert findings_of(text + "temperature: -40…+40 °C\ntime: 1 ч\n").realism.widest == approx(100 * (1.5 * 1.1 - 1))
