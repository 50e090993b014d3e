"""Random training sets, and their keys."""

from itertools import pairwise
from typing import Any

import numpy as np

from engine.arrays import Floats
from engine.recognition.model import passes
from engine.recognition.solution.forecast import METHODS, Recognition, Trial, with_equal_priors
from engine.recognition.solution.informative import Informativeness, recommended_at
from engine.shared.observations.columns import REDUNDANT
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked
from reportgen.topics.recipe import Answer, Dice
from reportgen.topics.recognition.task import ClassTask
from reportgen.topics.shared.observations.variants import (
    TableRecipe,
    accepts,
    bounded,
    described,
    in_turn,
    listed,
    readings,
)

_OTHER_BOUNDS = (0.7, 0.9)  # of redundancy
_SLACK = 0.005  # of a correlation or a share
_BORDER = 0.1  # a score that rounding, or priors that stay those of the whole set, may carry across zero


def _training(dice: Dice, catalogue: Any, *, forecasts: bool) -> dict[str, object]:
    """For a forecast, three useful features and new specimens; otherwise four, of which some are useless."""
    entry, count = in_turn(dice, catalogue["parts"]), dice.common().pick((26, 28, 30))
    features, failures = entry["features"], dice.integer(10, 12)
    first, second, third, idle, twin = features
    spare = in_turn(dice, ((third, idle), (idle, twin), (third, twin)))
    chosen = dice.shuffled([first, second, *([third] if forecasts else spare)])
    classes = dice.shuffled([2] * failures + [1] * (count - failures))
    new = dice.shuffled([1, 2, *(dice.integer(1, 2) for _ in range(3))]) if forecasts else []
    scores = {}
    for name, (*_, shift) in features.items():
        gap = shift * dice.uniform(0.55, 0.95)
        scores[name] = [bounded(dice) + gap * (own - 1) for own in classes]
        scores[name] += [0.7 * bounded(dice) + gap * (own - 1) for own in new]
    scores[twin] = [0.9 * score + 0.45 * bounded(dice) for score in scores[first]]
    cells = {}
    for name in chosen:
        mean, sd = features[name][2:4]
        cells[name] = readings([mean + sd * score for score in scores[name]], sd)
    column = catalogue["class_column"]
    spec: dict[str, object] = {
        "device": {"name": entry["device"]},
        "data": {name: values[:count] for name, values in cells.items()} | {column: list(map(str, classes))},
        "response": column,
        "parameters": {name: described(*features[name][:2]) for name in chosen},
    }
    if forecasts:
        spec["method"] = dice.common().shuffled(METHODS)[-1]
        spec["specimens"] = {name: values[count:] for name, values in cells.items()}
    return spec


class InformativeRecipe(TableRecipe[ClassTask, Informativeness]):
    family = "recognition"

    def draw(self, dice: Dice) -> dict[str, object]:
        return _training(dice, self.catalogue, forecasts=False)

    def worthwhile(self, task: ClassTask, result: Informativeness) -> bool:
        """No choice that rounding decides, and a ranking by the bare differences of the means must be wrong."""
        clear = all(abs(feature.t_value - result.t_critical) > 0.1 for feature in result.ranking)
        apart = all(abs(a.correlation) - abs(b.correlation) > 2 * _SLACK for a, b in pairwise(result.ranking))
        gaps = np.ptp(task.training.means, axis=0)
        telling = any(gaps[a.index] < gaps[b.index] for a, b in pairwise(result.ranking))
        return clear and apart and telling and not result.windows and 2 <= len(result.recommended) < len(result.ranking)

    def brief(self, task: ClassTask) -> dict[str, Marked]:
        return self.row(task, features=listed(task.features))

    def answers(self, task: ClassTask, result: Informativeness) -> list[Answer]:
        return [
            self.text("ranking", listed(task.features[feature.index] for feature in result.ranking)),
            *(
                self.number("correlation", own.correlation, _SLACK, x=listed([task.features[own.index]]))
                for own in result.ranking
            ),
            *(
                self.text("recommended", listed(task.features[i] for i in chosen), bound=numbers.exact(bound))
                for bound in (REDUNDANT, *_OTHER_BOUNDS)
                for chosen in [recommended_at(task.training, result, bound)]
            ),
        ]

    def assumptions(self, task: ClassTask, result: Informativeness) -> list[Marked]:
        return self.assumed("redundant")


class ForecastRecipe(TableRecipe[ClassTask, Recognition]):
    family = "recognition"

    def draw(self, dice: Dice) -> dict[str, object]:
        return _training(dice, self.catalogue, forecasts=True)

    def worthwhile(self, task: ClassTask, result: Recognition) -> bool:
        """No new specimen on the border, and the share on the training set must not pass for the held-out one."""
        trials = self._trials(task, result)
        trial = trials["shares"]
        if result.windows or not 0.75 <= trial.held_out.correct < 1 or len(set(trial.predictions)) < 2:
            return False
        return all(
            float(abs(own.new_scores).min()) > _BORDER
            and not accepts(self._share("held_out", task, own.held_out_scores), own.training.correct)
            for own in trials.values()
        )

    def _trials(self, task: ClassTask, result: Recognition) -> dict[str, Trial]:
        """By the priors."""
        trial = result.trials[task.method]
        return {"shares": trial, "equal": with_equal_priors(task.training, trial, result.confidence)}

    def _share(self, key: str, task: ClassTask, scores: Floats, priors: str = "shares") -> Answer:
        """A specimen near the border may fall on either side."""
        right, near = passes(scores) != task.training.failed, abs(scores) < _BORDER
        low, high = float((right & ~near).mean()) - _SLACK, float((right | near).mean()) + _SLACK
        return Answer(
            self.label(key, priors=self.catalogue["priors"][priors]), float(right.mean()), "", low, min(high, 1.0)
        )

    def brief(self, task: ClassTask) -> dict[str, Marked]:
        return self.row(
            task, features=listed(task.features), method=Marked(resources.words(self.family)["rules"][task.method])
        )

    def answers(self, task: ClassTask, result: Recognition) -> list[Answer]:
        found = []
        for priors, trial in self._trials(task, result).items():
            classes = ", ".join(f"$K_{own}$" for own in trial.predictions)
            found += [
                self._share("training", task, trial.scores, priors),
                self._share("held_out", task, trial.held_out_scores, priors),
                self.text("classes", classes, priors=self.catalogue["priors"][priors]),
            ]
        return found

    def assumptions(self, task: ClassTask, result: Recognition) -> list[Marked]:
        return self.assumed("priors", "losses")
