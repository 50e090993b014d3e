"""What several families use: designators, parts lists, comparisons, verdicts, requirements and sources."""

import pytest

from engine.estimates import Interval
from reportgen import SpecError
from reportgen.figures.sheets import Part
from reportgen.spec import sources, yaml_tree
from reportgen.topics.shared import comparison, designators, parts_list, realism, requirement
from reportgen.topics.shared.findings import Measure, at_least, at_most, whole_percents
from reportgen.topics.shared.requirement import Requirement


def node(text):
    return yaml_tree.parse(f"key: {text}", "spec.yaml").at("key")


@pytest.mark.parametrize(
    ("name", "marks"),
    [("R1…R3", "R1 R2 R3"), ("С1, С2", "C1 C2"), ("VD9-11; VD20", "VD9 VD10 VD11 VD20"), ("Пайка", ""), ("R", "")],
)
def test_a_name_gives_its_designators(name, marks):
    assert designators.expand(node("1"), name) == tuple(marks.split())


def test_a_parts_list_goes_by_designator_and_joins_like_neighbours():
    listed = [Part(mark, name) for mark, name in map(str.split, "R10 a,R2 a,C1 b,R1 a,R3 a,R5 a,R4 c,R6 a".split(","))]
    assert [(part.designators, part.count) for part in parts_list.arranged(listed)] == [
        ("C1", 1),
        ("R1…R3", 3),
        ("R4", 1),
        ("R5, R6", 2),
        ("R10", 1),
    ]


@pytest.mark.parametrize(
    ("limit", "met", "certain"), [(0.7, False, True), (0.85, False, False), (0.95, True, False), (1, True, True)]
)
def test_a_verdict_is_certain_only_if_the_whole_interval_agrees(limit, met, certain):
    verdict, opposite = at_most(Interval(0.9, 0.8, 1.0), limit), at_least(Interval(-0.9, -1.0, -0.8), -limit)
    assert (verdict.met, verdict.certain, verdict.margin) == (met, certain, pytest.approx(limit - 0.9))
    assert opposite == verdict


def test_estimates_differ_by_more_than_their_joint_error():
    """Errors of 3 and 4 make 5."""
    first = Interval(10, 7, 13)
    assert [comparison.differ(first, Interval(x, x - 4, x + 4)) for x in (14.9, 15.1, 4.9)] == [False, True, True]
    assert [Measure("x", first, Interval(x, x - 4, x + 4)).significant for x in (14.9, 15.1, 4.9)] == [
        False,
        True,
        False,
    ]


def test_rounded_shares_add_up():
    assert whole_percents([0.334, 0.333, 0.333]) == [34, 33, 33]


@pytest.mark.parametrize(
    ("hours", "years", "level"),
    [(500, 0.057, "short"), (2000, 0.23, "months"), (43_800, 5, "usual"), (1e7, 1100, "beyond")],
)
def test_a_life_is_judged_in_years(hours, years, level):
    assert (realism.of_life(hours, 100).years, realism.of_life(hours, 100).level) == (years, level)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("0,95", Requirement(0.95)),
        ("не менее 99,9 %", Requirement(0.999)),
        ("P(t) ≥ 0,9", Requirement(0.9)),
        ("60 000 ч", Requirement(None, 60_000)),
        ("Тср не менее 2e4", Requirement(None, 20_000)),
        ("[5000 ч; 0,97]", Requirement(0.97, 5000)),
    ],
)
def test_a_requirement_is_read_as_it_is_typed(text, wanted):
    assert requirement.read(node(text)) == wanted


@pytest.mark.parametrize("text", ["95", "1", "[0,9; 0,95]", "не более 0,9", "5 кОм"])
def test_an_unclear_requirement_is_refused(text):
    with pytest.raises(SpecError):
        requirement.read(node(text))


def test_a_source_is_a_key_of_the_literature_and_a_place():
    read = sources.key().kind.read
    with sources.citable(["my-book"]):
        assert read(node("my-book, с. 36, табл. 2")) == sources.Source("my-book", "с. 36, табл. 2")
        with pytest.raises(SpecError, match="not a key of literature"):
            read(node("Справочник по резисторам"))
