"""Variants of topic 24."""

from engine.choice.solution import ChoiceResult
from reportgen import resources
from reportgen.document.markup import Marked, fill, literal
from reportgen.topics.choice.findings import losses
from reportgen.topics.choice.task import ChoiceTask
from reportgen.topics.recipe import Answer, Dice, Recipe
from reportgen.topics.shared.optimization import variant_words

_KEYS = ("cost", "mass", "volume")
_GOALS = (("cost", "mass"), ("cost", "volume"), ("mass", "cost"), ("volume", "cost"), ("cost", "mass", "volume"))


class ChoiceRecipe(Recipe[ChoiceTask, ChoiceResult]):
    def draw(self, dice: Dice) -> dict[str, object]:
        words, keys = resources.variants("choice"), dice.pick(_GOALS)
        dropped = dice.shuffled(list(words["parts"]))[: dice.integer(1, 3)]
        parts = {
            part: {name: _figures(dice, figures) for name, *figures in options}
            for part, options in words["parts"].items()
            if part not in dropped
        }
        share, limits = dice.uniform(0.25, 0.55), {}
        for key in keys[1:]:
            least, most = (sum(end(row[key] for row in rows.values()) for rows in parts.values()) for end in (min, max))
            limits[key] = variant_words.amount(key, round(least + share * (most - least), 0 if key == "cost" else -1))
        listed = {
            part: [
                {"name": name} | {key: variant_words.amount(key, row[key]) for key in _KEYS if key in keys}
                for name, row in rows.items()
            ]
            for part, rows in parts.items()
        }
        return {"device": {"name": dice.pick(words["devices"])}, "parts": listed, "minimize": keys[0], "limits": limits}

    def worthwhile(self, task: ChoiceTask, result: ChoiceResult) -> bool:
        """The limits must change the choice in two parts at least."""
        return bool(result.random.best) and sum(map(bool, losses(task.problem, result.dynamic.best))) >= 2

    def brief(self, task: ChoiceTask) -> dict[str, Marked]:
        words, limits = resources.variants("choice"), variant_words.limits(task.resources, task.problem.limits)
        goal = fill(words["least"], title=task.resources[0].title)
        return dict(
            zip(words["brief"], (literal(task.subject.name), literal(len(task.parts)), goal, limits), strict=True)
        )

    def answers(self, task: ChoiceTask, result: ChoiceResult) -> list[Answer]:
        best, label = result.dynamic.best, resources.variants("choice")["answers"]["choices"]
        return [
            Answer(Marked(label), Marked(", ".join(str(k + 1) for k in best.choices))),
            *(variant_words.total(resource, total) for resource, total in zip(task.columns, best.totals, strict=True)),
        ]

    def assumptions(self, task: ChoiceTask, result: ChoiceResult) -> list[Marked]:
        return [Marked(text) for text in resources.variants("choice")["assumptions"].values()]


def _figures(dice: Dice, typical: list[float]) -> dict[str, float]:
    """Costs in tenths, and masses and volumes in fives."""
    cost, mass, volume = (value * dice.uniform(0.85, 1.15) for value in typical)
    return dict(zip(_KEYS, (round(cost, 1), 5 * round(mass / 5), 5 * round(volume / 5)), strict=True))
