"""Variants of topic 24."""

from engine.choice.calculation import dynamic_programming
from engine.choice.model import ChoiceProblem, Variant
from engine.choice.solution import ChoiceResult
from reportgen import resources
from reportgen.document.markup import Marked, fill, literal
from reportgen.topics.choice.findings import losses
from reportgen.topics.choice.task import ChoiceTask
from reportgen.topics.recipe import Answer, Dice, Recipe
from reportgen.topics.shared.optimization import variant_words

_KEYS = ("cost", "mass", "volume")
_ONE_LIMIT = (("cost", "mass"), ("mass", "cost"), ("cost", "volume"), ("volume", "cost"))
_TWO_LIMITS = (("cost", "mass", "volume"), ("mass", "cost", "volume"), ("volume", "cost", "mass"))


class ChoiceRecipe(Recipe[ChoiceTask, ChoiceResult]):
    def draw(self, dice: Dice) -> dict[str, object]:
        words, common = resources.variants("choice"), dice.common()
        keys = variant_words.in_turn(dice, _TWO_LIMITS if common.chance(0.4) else _ONE_LIMIT)
        optional = [part for part, options in words["parts"].items() if len(options) == 3]
        dropped = dice.shuffled(optional)[: common.integer(1, 3)]
        parts = {
            part: {name: _figures(dice, figures) for name, *figures in options}
            for part, options in words["parts"].items()
            if part not in dropped
        }
        limits = {}
        for key in keys[1:]:
            share = dice.uniform(0.25, 0.55)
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
        """The limits must change the choice in two parts at least, and each must matter; swaps one by one must miss."""
        problem, best = task.problem, result.dynamic.best
        if not result.random.best or sum(map(bool, losses(problem, best))) < 2:
            return False
        eased = (dynamic_programming(problem.with_limit(j, None)) for j in problem.limited)
        return all(other.totals[0] != best.totals[0] for other in (_greedy(problem), *(d.best for d in eased if d)))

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


def _greedy(problem: ChoiceProblem) -> Variant:
    """From each part's best option, the swap that lessens the excess over the limits most cheaply, while there is one."""

    def excess(variant: Variant) -> float:
        return sum(max(variant.totals[j] - problem.column_limits[j], 0) / problem.span(j) for j in problem.limited)

    now = problem.variant(tuple(options.index(min(options)) for options in problem.options))
    while over := excess(now):
        places = ((i, k) for i, options in enumerate(problem.options) for k in range(len(options)))
        swaps = (problem.variant((*now.choices[:i], k, *now.choices[i + 1 :])) for i, k in places)
        prices = {s: (s.totals[0] - now.totals[0]) / gain for s in swaps if (gain := over - excess(s)) > 0}
        if not prices:
            break
        now = min(prices, key=prices.__getitem__)
    return now


def _figures(dice: Dice, typical: list[float]) -> dict[str, float]:
    """Costs in tenths, and masses and volumes in fives."""
    cost, mass, volume = (value * dice.uniform(0.85, 1.15) for value in typical)
    return dict(zip(_KEYS, (round(cost, 1), 5 * round(mass / 5), 5 * round(volume / 5)), strict=True))
