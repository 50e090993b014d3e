"""Reading a spec: its errors, its networks and its lists."""

import random

import pytest
from support import (
    parsed,
    problems,
)

from engine.laws import Exponential
from engine.shared.structure.model import Element, Group
from reportgen.spec.nodes import TextError
from reportgen.topics.assignment import read_assignment
from reportgen.topics.shared.structure.network import MOST_DEPTH, MOST_PARTS, parse_network

from .specs import spec


@pytest.mark.parametrize(
    ("text", "line", "message", "hint"),
    [
        (spec(15, "{element: A, spares: 1, reserve: hot}"), 6, "this node has a hot reserve", "topic: 17"),
        (spec(12, "permanent: parallel(A, A)"), 6, "redundancy in parallel", "topic: 13"),
        (spec(8, "permanent: series(A, parallel(A, A))"), 6, "mixed connection", "topic: 14"),
        (spec(17, "permanent: series(A, A)\n  - {element: A, spares: 1}"), 6, "redundancy in series", "topic: 18"),
        (spec(14), 1, "this one has no redundancy", "topic: 8"),
        (spec(16, "{element: A, spares: 1}"), 6, "needs the standby_rate of A", "standby_rate:"),
        (spec(18, "{element: A, spares: 1}"), 6, "kind of reserve is missing", "reserve: cold"),
        (spec(15, "{element: A, reserve: cold}"), 6, "number of spares is missing", "spares: 1"),
        (spec(15, "{element: A, spares: 1}", "rate: 1e-5, count: 3"), 6, "unclear how many", "working: 3"),
        (spec(12, "permanent: series(A, A)", "rate: 1e-5"), 6, "shorts to opens is missing for A", "short_to_open"),
        (spec(12, "permanent: series(A, AA)"), 6, 'there is no element "AA"', "A"),
        (spec(12, "permanent: series(A, A"), 6, "a bracket is not closed", "write it like"),
        (spec(12, "permanent: seris(A, A)"), 6, "not a kind of connection", '"series"'),
        (spec(12, "permanent: series(A, A)\n    needed: 2"), 7, "leaves no reserve", "less than 2"),
        (spec(12, "permanent: series(A, A)\n    spares: 2"), 7, 'belongs with "element"', ""),
        (spec(14, "permanent: series(A, parallel(A, A))\n    needed: 2"), 7, "no groups inside", ""),
        (spec(8, element="rate: 1e-5, short_to_open: 4"), 3, "not a ratio", "1:4"),
        (spec(8, element="rate: 1e-5, standby_rate: 2e-5"), 3, "cannot fail faster", ""),
        (spec(8, element="law: constant, mean: 5"), 3, "constant", "weibull"),
        (spec(8, element="law: normal, mean: 5000, sd: 1"), 3, "below the limit of 1%", ""),
        (spec(8, element="median: 5000, sigma: 1"), 3, "only with law: lognormal and sigma", ""),
        (spec(8, element="law: weibull, scale: 5000, rho: 1e-5, beta: 2"), 3, "only with law: weibull and beta", ""),
        (spec(8, element="law: weibull, scale: 1e9, beta: 50"), 3, "too steep", "normal"),
        (spec(8, element="rate: 1e8"), 2, "mean life is below the limit", "units"),
        (spec(13, "logic: vote(A, A, A)"), 6, "starts with the number", "vote(2"),
        (spec(13, "logic: vote(4, 3*A)"), 6, "4 members must work, of only 3", ""),
        (spec(13, "logic: bridge(4*A)"), 6, "five members, not 4", "a–e–d"),
        (spec(13, "logic: series(A, A)"), 6, "no reserve", ""),
        (spec(13, "logic: parallel(A, series(A, A))").replace("A", "A1"), 6, "cannot stand in two places", "bridge("),
        (spec(13, "permanent: vote(2, 3*A)"), 6, "not calculated with shorts and opens", "logic"),
        (spec(15, "logic: vote(2, 3*A)"), 6, "permanent redundancy", "topic: 14"),
        (spec(15, "{element: 'parallel(A, A)', spares: 1}"), 6, "one element, or a series", "logic"),
        (spec(15, "{element: A, switch: 0.9}"), 6, "number of spares is missing", ""),
        (spec(8) + "gamma: 0,1\n", 5, "must be from 50 %", ""),
    ],
)
def test_an_error_names_its_line_and_cause(text, line, message, hint):
    (problem,) = problems(text)
    assert (problem.line, message in problem.message, hint in problem.hint) == (line, True, True), problem


def known(word):
    if word != "A":
        raise TextError("unknown")
    return Element("A", Exponential(1.0))


def test_a_network_may_be_typed_in_russian_with_factors_and_needless_brackets():
    a = known("A")
    assert parse_network("Пар.(2*посл(A; A), parallel(A, series(A)))", known) == Group(
        "parallel", (*[Group("series", (a, a))] * 2, a, a)
    )


def test_a_network_is_limited_in_depth_and_size():
    assert len(parse_network("series(A, " * MOST_DEPTH + "A" + ")" * MOST_DEPTH, known).parts) == MOST_DEPTH + 1
    for text, message in (
        ("series(" * 5000, "deeper than the limit of 8"),
        ("series(99*parallel(99*A))", "limit of 100 parts"),
    ):
        with pytest.raises(TextError, match=message):
            parse_network(text, known)


def test_the_parser_gives_a_network_or_its_own_error_for_any_text():
    dice, parsed_count = random.Random(1), 0
    scraps = [
        "series(",
        "parallel(",
        "A",
        "A,",
        ",",
        ")",
        "(",
        ";",
        " ",
        "3*",
        "0*",
        "²*",
        "999999×",
        "\0",
        "пар",
        "{{",
        "",
    ]
    for _ in range(20_000):
        pieces = ["parallel(", "series(", "A", ",", "A", ")", ",", "2*", "A", ")"]
        for _ in range(dice.randint(1, 5)):
            start = dice.randrange(len(pieces) + 1)
            pieces[start : start + dice.randint(0, 1)] = [dice.choice(scraps) * dice.choice([1, 1, 1, 2, 40])]
        try:
            assert 2 <= len(parse_network("".join(pieces), known).parts) <= MOST_PARTS
            parsed_count += 1
        except TextError:
            pass
    assert 200 < parsed_count < 19_000


def test_parts_that_no_node_takes_stay_in_series():
    solution = parsed(spec(17, "{element: A, working: 1, spares: 1}", "rate: 1e-4, count: 4")).solve()
    assert solution.json()["results"]["analytic"]["mean_life"] == pytest.approx(2 / 4e-4 - 1 / 5e-4, rel=1e-6)
    assert "3 of A in no node" in solution.warnings()[0]


def test_a_list_in_a_file_reads_as_one_in_the_spec(tmp_path):
    (tmp_path / "list.csv").write_text("Элемент;Кол.;Интенсивность отказов, 1/ч\nR;4;0,5e-6\nVT1;;8e-6\n", "cp1251")
    (tmp_path / "spec.yaml").write_text("topic: 8\nelements: list.csv\ntime: 100\n")
    assert read_assignment(tmp_path / "spec.yaml").solve().json()["results"]["analytic"]["mean_life"] == pytest.approx(
        1e5
    )


@pytest.mark.parametrize(("name", "parts"), [("R1…R4", 4), ("C1, C2", 2), ("R1-R3, R7", 4), ("К10-17", 1), ("VT1", 1)])
def test_a_row_has_as_many_parts_as_designators(name, parts):
    solution = parsed(f"topic: 8\ntime: 100\nelements:\n  {name}: {{rate: 1e-6}}\n").solve()
    assert solution.json()["results"]["analytic"]["mean_life"] == pytest.approx(1e6 / parts)
    assert solution.warnings() == []


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (spec(8), ":3: elements.A.short_to_open: A is in no permanent node"),
        (spec(15, "{element: A, spares: 1}", "rate: 1e-4, standby_rate: 1e-5"), ":3: elements.A.standby_rate"),
        (spec(13, "permanent: parallel(3*A)", "rate: 1e-4, count: 2, short_to_open: '1:4'"), "take 3 parts of A"),
        (spec(9, element="law: normal, mean: 2000, sd: 1000"), "2.3% of the parts are dead"),
        (spec(8, element="rate: 1e-5, count: 3").replace("A:", "R1-R4:"), "lists 4 parts, but 3 are counted"),
        (spec(8).replace("A:", "R2: {rate: 1e-5}\n  R1-R4:"), "R2 is also in the row"),
        (spec(14, "permanent: parallel(A, series(A, A))").replace("A", "VD1"), "VD1: named in several places"),
    ],
)
def test_what_is_unused_or_doubtful_brings_a_warning(text, warning):
    assert warning in "\n".join(parsed(text).solve().warnings())


@pytest.mark.parametrize(
    "node",
    ["logic: vote(2, R1, R2, R3)", "{element: 'series(R1, R2)', spares: 1}", "{element: R1, spares: 1, switch: 0.9}"],
)
def test_parts_stress_refuses_the_nodes_that_it_cannot_calculate(node):
    rows = "elements:\n  R1-R3: {class: resistor, value: 1 кОм}\n"
    (problem,) = problems(f"topic: parts-stress\ntime: 1000\nambient: 25\n{rows}nodes:\n  - {node}\n")
    assert "does not calculate" in problem.message
