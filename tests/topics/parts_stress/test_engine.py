"""The handbooks' models, against their own worked examples and closed formulas."""

import math

import pytest
from support import results

from reportgen.topics.parts_stress.task import handbook

from .specs import mil, spec

COURSE, MIL = handbook.built_in("course"), handbook.built_in("mil-217f")


def row_of(text):
    (row,) = results(text)["elements"].values()
    return row


def test_a_mode_factor_is_about_one_at_full_load_and_room_temperature():
    laws = [page.laws["Kр"] for pages in COURSE.classes.values() for page in pages.values() if page.laws]
    assert [law.at({"K": 1, "T": 298}) for law in laws] == pytest.approx([1.015] * 14, abs=0.05)


@pytest.mark.parametrize(
    ("ohms", "watts", "expected"),
    [(999, 0.5, (1, 0.7)), (1e3, 1, (0.7, 1.5)), (1e5, 2, (2, 1.5)), (1e6, 5, (0.6, 4.5))],
)
def test_a_resistor_steps_at_the_bounds(ohms, watts, expected):
    factors = row_of(spec(f"R1: {{value: {ohms}, power: {watts}}}"))["factors"]
    assert (factors["KR"], factors["KM"]) == expected


def test_every_model_has_a_factor_for_every_environment_but_a_relay_in_a_gun():
    lengths = {kind: {len(page.laws["πE"]) for page in pages.values()} for kind, pages in MIL.classes.items()}
    assert {kind: found for kind, found in lengths.items() if found != {14}} == {"relay": {13}}


def test_the_worked_microcircuit_of_section_5_13():
    row = row_of(
        mil("DD1: {style: glass-dip, pins: 24, overheat: 0, factors: {πQ: 3.1}}", ambient=50, environment="AIC")
    )
    assert [round(row["factors"][name], digits) for name, digits in (("πT", 2), ("C2", 3))] == [0.29, 0.011]
    assert row["rate"] == pytest.approx(0.153e-6, abs=0.0005e-6)


def test_the_worked_dual_transistor_of_section_6_15():
    side = "VT{}: {{style: linear, power: 0.35, load: {}, overheat: {}, factors: {{piQ: 2.4}}}}"
    text = mil(side.format(1, 0.5, 7), side.format(2, 0.3, 4), ambient=55, environment="NS")
    assert results(text)["rate"] == pytest.approx(0.0114e-6, abs=0.00005e-6)


def test_the_worked_capacitor_of_section_10_2():
    load = (200 + 50 * math.sqrt(2)) / 400
    row = row_of(
        mil(f"C1: {{class: film, value: 15 нФ, load: {load}, factors: {{πQ: 3}}}}", ambient=50, environment="GF")
    )
    assert [row["factors"][name] for name in ("πT", "πC", "πV")] == pytest.approx([1.6, 0.69, 2.9], rel=0.03)
    assert row["rate"] == pytest.approx(0.0466e-6, abs=0.00005e-6)


@pytest.mark.parametrize(
    ("row", "millionths"),
    [
        ("R1: {power: 2, load: 0.5}", 0.0037 * 0.71 * math.exp(0.55) * 10 * 4),  # it dissipates 1 W
        ("VD1: {load: 0.3, overheat: 0}", 0.0038 * 0.054 * 8 * 6),
        ("VD1: {load: 1, overheat: 0, type: 1N4007}", 0.003 * 8 * 6),
        ("K1: {load: 0.8}", 0.0059 * math.e * 1.75 * 3 * 2.9 * 2),
        ("SB1: {load: 0}", 0.1 * 2 * 3),
        ("BQ1: {value: 1 МГц}", 0.013 * 2.1 * 3),
        ("XP1: {type: PLD-10}", 0.046 * 2),
        ("T1: {class: transformer}", 0.022 * 3 * 6),
        ("FU1: {class: fuse}", 0.01 * 2),
    ],
)
def test_a_model_at_room_temperature_on_fixed_ground(row, millionths):
    assert row_of(mil(row, environment="GF"))["rate"] == pytest.approx(millionths * 1e-6)
