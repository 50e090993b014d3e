"""The numbers of results.json, and the warnings."""

import math

import pytest
from support import (
    example_solution,
    parsed,
    results,
)

from .specs import mil, spec


def test_the_example_gives_the_known_rates():
    found = example_solution("parts-stress").json()["results"]
    rates = {"R1-R5": 5.01340832e-7, "C1, C2": 6.92601779e-7, "C3": 5.65213425e-8, "VD1, VD2": 4.05186582e-7}
    rates |= {"VT1, VT2": 8.64672035e-8, "Пайка волной": 1.989e-7}
    assert {name: row["rate"] for name, row in found["elements"].items()} == pytest.approx(rates, rel=1e-7)
    assert found["elements"]["R1-R5"]["mode_factor"] == pytest.approx(0.62008761)
    assert found["analytic"] == pytest.approx(
        {"mean_life": 515193.643, "probability": 0.994193868, "gamma_life": 26425.9792}
    )


def test_every_factor_can_be_overridden_in_either_alphabet():
    found = results(spec("R1: {factors: {КР: 2, KR: 3, Км: 5, Кэ: 7, Kсвой: 11}}", more="environment: 4\n"))
    assert found["rate"] == pytest.approx(0.132e-6 * 2 * 3 * 5 * 7 * 11)


def test_predicted_rates_feed_the_nodes_and_the_rest_stays_in_series():
    row = "VD1-VD3: {class: other, base_rate: 1e-5, short_to_open: '0:1'}"
    found = results(spec(row, more="environment: 2\nnodes:\n  - permanent: parallel(VD1, VD2)\n"))
    p = math.exp(-0.2)
    assert [node["name"] for node in found["nodes"]] == ["VD1, VD2", "VD3"]
    assert found["analytic"]["probability"] == pytest.approx((1 - (1 - p) ** 2) * p)


def test_a_count_that_contradicts_the_designators_is_reported():
    assert "2 designators, but its count of 3" in parsed(spec("VT1, VT2: {count: 3}")).solve().warnings()[0]


@pytest.mark.parametrize("row", ["HL1: {class: led}", "DD1: {pins: 14}"])
def test_a_borrowed_model_counts_the_environment_once(row):
    (found,) = results(spec(row, more="environment: 3\n"))["elements"].values()
    assert (found["borrowed"], found["rate"]) == ("mil-217f", pytest.approx(3 * results(mil(row))["rate"]))
    own = results(spec(row.replace("}", ", factors: {πE: 2}}"), more="environment: 3\n"))["rate"]
    assert own == pytest.approx(results(mil(row, environment="GF"))["rate"])


def test_a_range_counts_by_its_hot_end_and_a_category_by_its_factor():
    plain = results(spec("VD1: {load: 0.5}", more="environment: 2,5\n"))
    assert results(spec("VD1: {load: 0.5}", more="environment: УХЛ 4.1\n").replace(": 25", ": -40…+25 °C")) == plain
    assert results(mil("VD1: {load: 0.5}", environment="OM1")) == results(mil("VD1: {load: 0.5}", environment="NU"))


def test_joints_are_estimated_from_the_pins():
    found = results(
        spec("R1-R3: {value: 1к}", "VT1: {load: 0.5}", "DD1: {footprint: SOIC-14}", more="joints: estimate\n")
    )
    assert found["elements"]["Паяные соединения"]["rate"] == pytest.approx((6 + 3 + 14) * 0.00034e-6)


@pytest.mark.parametrize(("required", "met"), [("0.9", True), ("[0.9, 200000 ч]", False)])
def test_the_verdict_is_in_the_results_only_with_a_requirement(required, met):
    assert results(spec("A1: {base_rate: 1e-5}", more=f"required: {required}\n"))["meets_requirement"] is met
    assert "meets_requirement" not in results(spec("A1: {base_rate: 1e-5}"))
