"""Random passive experiments, and their key."""

from typing import Any

from engine.formula import value_at
from engine.regression.solution import Regression
from reportgen.document.markup import Marked
from reportgen.spec import formulas
from reportgen.topics.recipe import Answer, Dice
from reportgen.topics.regression.task import RegressionTask
from reportgen.topics.shared.findings import ranked
from reportgen.topics.shared.observations.variants import (
    TableRecipe,
    accepts,
    bounded,
    described,
    in_turn,
    listed,
    readings,
)

_LEAD = 1.6  # how many times the leading factor's effect exceeds any other's


def _experiment(dice: Dice, catalogue: Any) -> dict[str, object]:
    """The devices take turns, and so does the factor that leads: the scatter of the others is cut down."""
    entry, count = in_turn(dice, catalogue["experiments"]), dice.common().pick((20, 22, 24, 26))
    (symbol, title, unit), factors = entry["response"], entry["factors"]
    formula, nominals, sds = formulas.parse(entry["formula"], list(factors)), {}, {}
    for name, (_, _, low, high, share) in factors.items():
        nominals[name] = dice.e24(low, high) if name[0] in "RCL" else dice.uniform(low, high)
        sds[name] = nominals[name] * share * dice.uniform(0.8, 1.25)
    centre = value_at(formula, nominals)
    effects = {name: abs(value_at(formula, nominals | {name: nominals[name] + sds[name]}) - centre) for name in factors}
    leader = in_turn(dice, [name for name in factors if effects[name]])
    data, parameters = {}, {}
    for name in dice.shuffled(list(factors)):
        sd = sds[name] / (1 if name == leader else max(1, _LEAD * effects[name] / effects[leader]))
        data[name] = readings([nominals[name] + sd * bounded(dice) for _ in range(count)], sd)
        parameters[name] = described(*factors[name][:2])
    rows = [{name: float(cells[j].replace(",", ".")) for name, cells in data.items()} for j in range(count)]
    true = [value_at(formula, row) for row in rows]
    noise = (max(true) - min(true)) * dice.uniform(0.03, 0.07)
    data[symbol] = readings([value + noise * bounded(dice) for value in true], 2 * noise)
    parameters[symbol] = described(title, unit)
    return {
        "device": {"name": entry["device"]},
        "data": data,
        "response": symbol,
        "parameters": parameters,
        "model": "linear",
    }


class RegressionRecipe(TableRecipe[RegressionTask, Regression]):
    family = "regression"

    def draw(self, dice: Dice) -> dict[str, object]:
        return _experiment(dice, self.catalogue)

    def worthwhile(self, task: RegressionTask, result: Regression) -> bool:
        """Something to drop, something to keep, and no choice so close that rounding decides it.

        One who strikes a term out of the full model, and does not fit the rest again, must miss the key.
        """
        full, final = result.full, result.final
        if result.sounder or not 2 <= len(final.terms) < len(full.terms):
            return False
        clear = all(abs(min(step.t_values) - step.t_critical) > 0.1 for step in result.steps)
        first, second, *_ = sorted(map(abs, final.betas), reverse=True)
        stale = full.fit.slopes[final.factors].tolist()
        return clear and first > 1.1 * second and not all(map(accepts, self._slopes(task, result), stale))

    def brief(self, task: RegressionTask) -> dict[str, Marked]:
        return self.row(task, output=listed([task.response]), factors=listed(task.factors))

    def _slopes(self, task: RegressionTask, result: Regression) -> list[Answer]:
        pairs = zip(result.final.factors, result.final.fit.slopes.tolist(), strict=True)
        return [self.number("slope", b, b / 200, x=listed([task.factors[i]])) for i, b in pairs]

    def answers(self, task: RegressionTask, result: Regression) -> list[Answer]:
        fit, kept = result.final.fit, [task.factors[i] for i in result.final.factors]
        strongest = ranked([abs(beta) for beta in result.final.betas])[:1]
        return [
            self.text("kept", listed(kept)),
            self.text("leader", listed(kept[k] for k in strongest)),
            self.number("intercept", fit.intercept, max(abs(fit.intercept), abs(task.response.mean)) / 200),
            *self._slopes(task, result),
            self.number("sd", fit.sd, fit.sd / 50, task.response.unit),
            self.number("r_squared", fit.r_squared, min(0.002, 1 - fit.r_squared)),
            self.number("fisher", result.final.fisher, result.final.fisher / 20),
        ]

    def assumptions(self, task: RegressionTask, result: Regression) -> list[Marked]:
        return self.assumed("errors")
