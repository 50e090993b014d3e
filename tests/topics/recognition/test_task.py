"""Reading the classes and the new specimens."""

import pytest
from support import parsed, results

from reportgen.document.markup import reveal

from ..shared.observations.specs import (
    X,
    check_refusal,
    inline,
    sheet,
)

CLASSES = "[1, 1, 1, 2, 2]"


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (inline(21, "K", f"x: {X}", "K: [1, 1, 1, 1, 1]"), 5, "there is a single class"),
        (inline(21, "K", f"x: {X}", "K: [1, 1, 2, 2, 3]"), 5, 'row 5: "3" is a third class'),
        (inline(20, "T", f"x: {X}", "T: [9, 8, 7, 6, 5]", more="reliable: не менее 6"), 6, "1 of 5 specimens fail"),
        (inline(20, "T", f"x: {X}", "T, ч: [9, 8, 7, 6, 5]", more="reliable: не менее 7 лет"), 6, "the limit in ч"),
        (inline(21, "K", f"x: {X}", "K: [1, 1, 1, 1, 2]"), 5, 'the class "2" has only one specimen'),
        (inline(21, "K", f"x: {X}", "K: [0, 0, 0, 1, 1]"), 5, 'which of the classes "0" and "1" is the reliable one'),
        (inline(20, "K", f"x: {X}", f"K: {CLASSES}", more="ignore: [x, K]"), 6, "this leaves out every column"),
        (inline(21, "K", "x: [4, 4, 4, 9, 9]", f"K: {CLASSES}"), 4, '"x" is constant within each class'),
        (inline(21, "K", "x: [4, 4, 5, 9, 9]", f"K: {CLASSES}"), 4, 'without row 3, "x" is constant'),
        (inline(21, "K", f"x: {X}", f"K: {CLASSES}", more="specimens: {z: [1]}"), 6, 'the feature "x" is missing'),
    ],
)
def test_a_bad_spec_is_refused_with_its_line_and_cause(text, line, message):
    check_refusal(text, line, message)


def test_other_class_marks_need_only_the_reliable_one_named():
    new = "specimens: {x: [1, 9]}\n"
    worded = inline(21, "K", f"x: {X}", "K: [годен, Годен, годен, брак, брак]", more=f"{new}reliable: годен")
    assert results(worded) == results(inline(21, "K", f"x: {X}", f"K: {CLASSES}", more=new))
    assert results(worded)["predictions"] == [1, 2]


def test_a_column_of_the_new_specimens_that_is_no_feature_brings_a_warning():
    text = inline(21, "K", f"x: {X}", f"K: {CLASSES}", more="specimens: {x: [4], z: [1]}")
    assert any("not a feature of the training set" in str(own) for own in parsed(text).solve().warnings())


@pytest.mark.parametrize("bound", ["не менее 700 ч", "'> 600'"])
def test_a_column_of_lives_is_parted_by_a_bound(bound):
    lives = inline(20, "T", f"x: {X}", "T, ч: [900, 800, 700, 600, 500]", more=f"reliable: {bound}")
    assert results(lives) == results(inline(20, "K", f"x: {X}", f"K: {CLASSES}"))
    assert "Выдержавшим испытания считается" in sheet(lives)


def test_a_bound_takes_the_unit_of_the_columns_description():
    more = "reliable: не менее 7\nparameters: {T: {unit: лет}}"
    assert "не менее 7 лет" in " ".join(
        reveal(sheet(inline(20, "T", f"x: {X}", "T: [9, 8, 7, 6, 5]", more=more))).split()
    )
