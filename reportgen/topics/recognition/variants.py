"""Random training sets, and their keys."""

from typing import Any

from engine.recognition.solution.forecast import Recognition
from engine.recognition.solution.informative import Informativeness
from reportgen import resources
from reportgen.document.markup import Marked
from reportgen.topics.recipe import Answer, Dice
from reportgen.topics.recognition.task import ClassTask
from reportgen.topics.shared.observations.variants import TableRecipe, bounded, described, listed, readings


def _training(dice: Dice, catalogue: Any, *, forecasts: bool) -> dict[str, object]:
    """For a forecast, three useful features and new specimens; otherwise four, of which some are useless."""
    entry, count = dice.pick(catalogue["parts"]), dice.pick((26, 28, 30))
    features, failures = entry["features"], dice.integer(10, 13)
    first, second, third, idle, twin = features
    spare = dice.pick(((third, idle), (idle, twin), (third, twin)))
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
        spec["method"] = dice.pick(("discriminant", "threshold_logic"))
        spec["specimens"] = {name: values[count:] for name, values in cells.items()}
    return spec


class InformativeRecipe(TableRecipe[ClassTask, Informativeness]):
    family = "recognition"

    def draw(self, dice: Dice) -> dict[str, object]:
        return _training(dice, self.catalogue, forecasts=False)

    def worthwhile(self, task: ClassTask, result: Informativeness) -> bool:
        clear = all(abs(feature.t_value - result.t_critical) > 0.1 for feature in result.ranking)
        return clear and not result.windows and 2 <= len(result.recommended) < len(result.ranking)

    def brief(self, task: ClassTask) -> dict[str, Marked]:
        return self.row(task, features=listed(task.features))

    def answers(self, task: ClassTask, result: Informativeness) -> list[Answer]:
        return [
            self.text("ranking", listed(task.features[feature.index] for feature in result.ranking)),
            *(self.number("correlation", f.correlation, 0.005, column=task.features[f.index]) for f in result.ranking),
            self.text("recommended", listed(task.features[i] for i in result.recommended)),
        ]

    def assumptions(self, task: ClassTask, result: Informativeness) -> list[Marked]:
        return self.assumed("level", "redundant")


class ForecastRecipe(TableRecipe[ClassTask, Recognition]):
    family = "recognition"

    def draw(self, dice: Dice) -> dict[str, object]:
        return _training(dice, self.catalogue, forecasts=True)

    def worthwhile(self, task: ClassTask, result: Recognition) -> bool:
        trial = result.trials[task.method]
        clear = not (result.unusual or result.windows) and float(abs(trial.new_scores).min()) > 0.1
        return clear and 0.75 <= trial.held_out.correct < 1 and len(set(trial.predictions)) == 2

    def brief(self, task: ClassTask) -> dict[str, Marked]:
        return self.row(
            task, features=listed(task.features), method=Marked(resources.words(self.family)["rules"][task.method])
        )

    def answers(self, task: ClassTask, result: Recognition) -> list[Answer]:
        trial = result.trials[task.method]
        shares = {"training": trial.training.correct, "held_out": trial.held_out.correct}
        one = 1.01 / task.table.count  # a specimen near the border may fall on either side
        return [
            *(
                Answer(Marked(self.catalogue["key"][key]), share, "", share - one, min(share + one, 1.0))
                for key, share in shares.items()
            ),
            self.text("classes", ", ".join(f"$K_{own}$" for own in trial.predictions)),
        ]

    def assumptions(self, task: ClassTask, result: Recognition) -> list[Marked]:
        return self.assumed("priors", *["thresholds"] * (task.method == "threshold_logic"))
