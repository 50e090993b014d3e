"""Odd training sets: useless, parted by a window, skewed, misread, with twins, with a tiny class and far new specimens."""

import copy
import math

import numpy as np
import pytest

from ..shared.observations import drawing


def draw(dice, topic):
    width = dice.pick((1, 2, 3, 3, 6))
    count = width + dice.pick((5, 8, 14, 25, 60))
    failures = min(max(round(count * dice.pick((0.05, 0.25, 0.5, 0.7))), 2), count - 2)
    new = dice.pick((0, 1, 4, 12)) * (topic == "21")
    failed = np.array(
        dice.shuffled([1] * failures + [0] * (count - failures)) + [dice.integer(0, 1) for _ in range(new)]
    )
    data, specimens, last = {}, {}, None
    for name in drawing.headings(dice, width):
        noise, gap = drawing.normals(dice, count + new), dice.pick((0, 0, 1, -2, 3, 7))
        sides = np.array([dice.pick((-1, 1)) for _ in failed])
        twin = noise / 3 + (gap * failed if last is None else last)
        shifted = noise + gap * failed
        last = dice.pick((shifted, shifted, shifted, noise + gap * failed * sides, np.exp(noise) + gap * failed, twin))
        last[dice.integer(0, count + new - 1)] += dice.pick((0, 0, 0, 0, 25))
        cells = drawing.placed(dice)(last)
        data[name], specimens[name] = cells[:count], cells[count:]
    marks = dice.pick((("1", "2"), ("1", "2"), ("годен", "брак"), ("0", "1")))
    spec = {"data": data | {"Класс": [marks[own] for own in failed[:count]]}, "response": "Класс"}
    spec |= {"reliable": marks[0]} if marks[0] != "1" else {}
    spec |= {"method": dice.pick(("discriminant", "threshold_logic"))} if topic == "21" else {}
    return spec | ({"specimens": specimens} if new else {}) | drawing.confidence(dice)


def check(case):
    (_check_ranking if case.topic.key == "20" else _check_forecast)(case)


def _only(case, features):
    """The case with the other features deleted."""

    def delete(spec):
        for k, name in enumerate(list(spec["data"])[:-1]):
            if k not in features:
                del spec["data"][name]
                spec.get("specimens", {}).pop(name, None)

    return case.changed(delete)


def _check_ranking(case):
    result, found, training = case.result, case.findings, case.task.training
    sizes = [abs(feature.correlation) for feature in result.ranking]
    assert sizes == pytest.approx(sorted(sizes, reverse=True), abs=1e-8)
    for feature in result.ranking:
        values = training.features[:, feature.index]
        values = abs(values - values[~training.failed].mean()) if feature.window else values
        assert feature.correlation == pytest.approx(np.corrcoef(values, training.failed)[0, 1], abs=1e-7)
        assert feature.significant == (abs(feature.correlation) > result.r_critical)
        assert feature.significant or not feature.window
    assert sorted((*result.recommended, *found.weak, *found.twins)) == list(range(len(sizes)))
    assert found.next_step != "search" or found.benefit != "clear"
    if found.reduction:
        assert _only(case, result.recommended).result.sets[-1].errors == found.recommended.errors


def _check_forecast(case):
    result, found, training = case.result, case.findings, case.task.training
    trial, new = result.trials[case.task.method], found.screening
    assert found.benefit != "proven" or trial.correct.low > training.blind.correct
    assert (found.benefit == "none") == (trial.held_out.correct <= training.blind.correct)
    assert sorted((*new.reliable, *new.failing, *new.undecided)) == list(range(1, len(case.task.new) + 1))
    if found.trust == "none":
        assert not (new.reliable or new.failing or found.threshold or found.spare is not None)
    low, high = training.features.min(axis=0), training.features.max(axis=0)
    for j in (*new.reliable, *new.failing):
        assert (abs(case.task.new[j - 1] - (low + high) / 2) < 0.61 * (high - low)).all()
        score = (result.windowed.trial if found.refined else trial).new_scores[j - 1]
        assert score * (1 if j in new.reliable else -1) > 1.6
    if found.threshold and found.threshold.advised:
        passed = trial.held_out_scores > math.log(5) + 1e-9
        loss = 5 * (passed & training.failed).sum() + (~passed & ~training.failed).sum()
        assert loss < 5 * trial.held_out.missed + trial.held_out.rejected
    if found.spare is not None:
        rest = _only(case, set(range(len(training.names))) - {found.spare})
        assert rest.result.trials[case.task.method].held_out == result.without[found.spare]
        assert result.without[found.spare].wrong <= trial.held_out.wrong


def equivalents(spec, dice):
    other, name, power = copy.deepcopy(spec), dice.pick(list(spec["data"])[:-1]), dice.pick((-3, 3))
    for table in (other["data"], *[other.get("specimens")] * ("specimens" in other)):
        table[name] = drawing.scaled(table[name], power)
    return [other, drawing.reordered(spec, dice), drawing.with_an_ignored_column(spec)]


def essence(case):
    found, result = case.findings, case.result
    shared = [window.feature for window in result.windows], len(result.strays), found.benefit
    if case.topic.key == "20":
        return shared, case.results["ranking"], result.recommended, found.reduction, found.next_step
    return shared, found.screening, found.refined, found.better, found.threshold, found.spare
