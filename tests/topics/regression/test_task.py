"""What a spec of topic 1 is refused for."""

import pytest
from support import parsed, results

from ..shared.observations.specs import (
    X,
    Y,
    check_refusal,
    inline,
)


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (inline(1, "y", f"x: {X}", "z: [3, 3, 3, 3, 3]", f"y: {Y}"), 5, "the column is constant: every value is 3"),
        (inline(1, "y", f"x: {X}", "z: [5, 9, 11, 15, 17]", f"y: {Y}"), 5, '"z" is collinear with "x"'),
        (inline(1, "y", f"x: {X}", "z: [5, 9]", f"y: {Y}"), 5, 'this column has 2 values, but "x" has 5'),
        (inline(1, "y", "x: [1, 3]", "y: [2, 5]"), 3, "too few rows: 2 given, and at least 3 needed"),
        (inline(1, "y", "x: [1]", "y: [2]"), 3, "too few rows: 1 given"),
        (inline(1, "y", f"x: {X}", "y: [4, 8, 10, 14, 16]"), 2, "fits every row exactly"),
        (inline(1, "y", f"x: {X}", f"U: {Y}"), 2, 'there is no column "y"'),
        (inline(1, "y", f"x: {X}", f"y: {Y}", more="ignore: [x, y]"), 6, "this leaves out every column"),
        (inline(1, "y", f"x: {X}", f"y: {Y}", more="keep: x^2"), 6, 'the model has no term "x^2"'),
        (inline(1, "y", f"x: {X}", f"y: {Y}", more="degree: 4"), 3, "too few rows: 5 given, and at least 6 needed"),
        (inline(1, "y", f"x: {X}", f"y: {Y}", more="model: quadratic\ndegree: 1"), 7, "has the second degree"),
        (inline(1, "y", f"y: {Y}"), 3, "the table has no factors"),
        (inline(1, "y", "x: [1, 3, 3, 1, 3]", f"y: {Y}", more="model: quadratic"), 3, '"x^2" is collinear with "x"'),
        (inline(1, "y", *(f"x{k}: {X}" for k in range(21)), f"y: {Y}"), 3, "21 factors are more than the limit of 20"),
    ],
)
def test_a_bad_spec_is_refused_with_its_line_and_cause(text, line, message):
    check_refusal(text, line, message)


@pytest.mark.parametrize("term", ["x^2", "x²", "x*x", "[x, x**2]", "все"])
def test_a_kept_term_stays_however_it_is_spelt(term):
    text = inline(1, "y", f"x: {X}", f"y: {Y}", more="degree: 2\n")
    assert (results(text)["dropped"], results(f"{text}keep: {term}")["dropped"]) == (["x^2"], [])


@pytest.mark.parametrize(
    ("more", "warning"),
    [
        ("degree: 3", "takes only 3 values, so its powers stop at 2"),
        ("degree: 2\nmodel: linear", "the model is not linear"),
        ("seed: 3", "seed"),
        ("ignore: z\nparameters: {z: шум}", "its description is not used"),
    ],
)
def test_what_does_not_act_brings_a_warning(more, warning):
    spare = ["z: [1, 5, 2, 4, 4]"] * ("z" in more)
    text = inline(1, "y", "x: [2, 4, 4, 8, 8]", *spare, f"y: {Y}", more=more)
    assert any(warning in str(own) for own in parsed(text).solve().warnings())
