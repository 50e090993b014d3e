"""Random assignments and their key."""

import numpy as np

from ..shared.observations.specs import check_variants, group_of, sheet, variant


def test_variants_differ_fit_the_sheet_and_are_mostly_worthwhile():
    check_variants("1")


def test_the_key_takes_a_refitted_model_and_refuses_the_full_one():
    leaders = set()
    for task, result, answers in group_of("1", 15):
        kept, y = result.final.factors, task.response.values
        design = np.column_stack([task.experiment.factors, np.ones(len(y))])
        lines = [answer for answer in answers if answer.label.startswith("Коэффициент при")]
        right, stale = (
            np.linalg.lstsq(design[:, [*kept, -1]], y, None)[0][:-1],
            np.linalg.lstsq(design, y, None)[0][kept],
        )
        assert all(line.low < b < line.high for line, b in zip(lines, right, strict=True))
        assert not all(line.low < b < line.high for line, b in zip(lines, stale, strict=True))
        leaders.add((task.subject.name, answers[1].value))
    assert len(leaders) >= 13


def test_the_sheet_gives_the_level():
    assert "значимости 0,05;" in sheet(variant("1", 0))
    assert "значимости 0,1;" in sheet(variant("1", 0) + "simulation: {confidence: 0.9}")
