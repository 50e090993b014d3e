"""Odd experiments: curved, misread, collinear, coarse, with no effect at all, of a few runs and of many."""

import copy

import numpy as np
import pytest

from ..shared.observations import drawing


def draw(dice, topic):
    width = dice.pick((1, 1, 2, 3, 5))
    keys = dice.pick(({}, {}, {}, {"model": "quadratic"}, {"degree": dice.integer(2, 5)}))
    terms = width * (width + 3) // 2 if "model" in keys else width * keys.get("degree", 1)
    count = terms + dice.pick((2, 3, 5, 8, 14, 30, 60))
    x = np.column_stack([drawing.normals(dice, count) for _ in range(width)])
    if width > 1 and dice.chance(0.25):
        x[:, 1] = x[:, 0] + x[:, 1] / dice.pick((2, 8))
    if "model" not in keys and dice.chance(0.15):
        x[:, -1] = np.arange(count) % dice.pick((2, 3))
    if dice.chance(0.1):
        x[0, 0] += 12
    y = x @ [dice.pick((0, 0, 0.3, 1, -1, 3)) for _ in range(width)]
    y += dice.pick((0, 0, 0, x[:, 0] ** 2, x[:, 0] ** 3 / 3, x[:, 0] * x[:, -1], np.exp(np.minimum(x[:, 0], 3))))
    y += (
        drawing.normals(dice, count)
        * dice.pick((0.03, 0.1, 0.3, 1))
        * dice.pick((1, 1, 1, np.exp(x[:, 0].clip(-2, 2))))
    )
    for _ in range(dice.pick((0, 0, 0, 1, 2))):
        y[dice.integer(0, count - 1)] += dice.pick((-8, 5, 40))
    *names, response = drawing.headings(dice, width + 1)
    if dice.chance(0.25):
        keys["keep"] = dice.pick(("все", dice.pick(names).partition(",")[0]))
    data = {name: drawing.placed(dice)(own) for name, own in zip([*names, response], [*x.T, y], strict=True)}
    return {"data": data, "response": response, **keys, **drawing.confidence(dice)}


def check(case):
    result, found = case.result, case.findings
    experiment, model, rows = result.sound.experiment, result.sound.final, result.diagnosis.screening.rows
    design = experiment.design(model.terms)
    unit = np.column_stack([np.ones(len(design)), (design - design.mean(axis=0)) / design.std(axis=0)])
    centred = experiment.response - experiment.response.mean()
    assert result.sound.residuals == pytest.approx(
        centred - unit @ np.linalg.lstsq(unit, centred)[0], abs=1e-5 * centred.std()
    )
    for final in (result.final, model):
        assert set(experiment.kept) <= set(final.terms)
        assert all(own or kept for own, kept in zip(final.significant_terms, final.kept, strict=True))
    sizes = [abs(beta) for _, beta in found.influence.ranking]
    assert sizes == pytest.approx(sorted(sizes, reverse=True))
    assert len(experiment.response) + len(rows) == case.task.table.count
    assert sum("misreading" in str(text) for text in case.solution.warnings()) == len(rows)
    assert found.fitness == "poor" or model.significant
    if result.sounder and not model.exact and not result.diagnosis.curved:
        _check_the_sounder_model(case, rows)
    for step in result.narrowings:
        factors = experiment.factors.copy()
        for i in step.factors:
            factors[:, i] -= (factors[:, i] - factors[:, i].mean()) / 2
        after = model.fit.predict(experiment.design(model.terms, factors)) + result.sound.residuals
        assert step.sd == pytest.approx(after.std(ddof=1))
        assert step.sd + step.error < experiment.response.std(ddof=1)


def _check_the_sounder_model(case, rows):
    """It is what the spec gives once the misread rows are deleted."""

    def delete(spec):
        spec["data"] = {name: [c for j, c in enumerate(cells) if j not in rows] for name, cells in spec["data"].items()}

    assert case.changed(delete).result.full.fit.sd == pytest.approx(case.result.sounder.full.fit.sd, rel=1e-5)


def equivalents(spec, dice):
    other, name = copy.deepcopy(spec), dice.pick(list(spec["data"]))
    other["data"][name] = drawing.scaled(other["data"][name], dice.pick((-3, 3)))
    return [other, drawing.reordered(spec, dice), drawing.with_an_ignored_column(spec)]


def essence(case):
    found, result = case.findings, case.result
    return (
        (
            result.final.terms,
            result.sound.final.terms,
            len(result.sound.fitted),
            [step.factors for step in result.narrowings],
        ),
        (found.fitness, found.related, found.uneven, found.influence.leader, found.influence.tied),
        (found.realism.accuracy, found.realism.rounding),
    )
