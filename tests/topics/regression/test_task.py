"""What a spec of topic 1 is refused for."""

import pytest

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
        (inline(1, "y", f"y: {Y}"), 3, "the table has no factors"),
        (inline(1, "y", "x: [1, 3, 3, 1, 3]", f"y: {Y}", more="model: quadratic"), 3, '"x^2" is collinear with "x"'),
        (inline(1, "y", *(f"x{k}: {X}" for k in range(21)), f"y: {Y}"), 3, "21 factors are more than the limit of 20"),
    ],
)
def test_a_bad_spec_is_refused_with_its_line_and_cause(text, line, message):
    check_refusal(text, line, message)
