"""Random passive experiments, and their key."""

from typing import Any

from engine.formula import value_at
from engine.regression.solution import Regression
from reportgen.document.markup import Marked
from reportgen.spec import formulas
from reportgen.topics.recipe import Answer, Dice
from reportgen.topics.regression.task import RegressionTask
from reportgen.topics.shared.observations.variants import TableRecipe, bounded, described, listed, readings


def _experiment(dice: Dice, catalogue: Any) -> dict[str, object]:
    entry, count = dice.pick(catalogue["experiments"]), dice.pick((20, 22, 24, 26))
    symbol, title, unit = entry["response"]
    data, parameters = {}, {}
    for name, (meaning, own_unit, low, high, share) in entry["factors"].items():
        nominal = dice.e24(low, high) if name[0] in "RCL" else dice.uniform(low, high)
        sd = nominal * share * dice.uniform(0.8, 1.25)
        data[name] = readings([nominal + sd * bounded(dice) for _ in range(count)], sd)
        parameters[name] = described(meaning, own_unit)
    formula = formulas.parse(entry["formula"], list(data))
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
        """Something to drop, something to keep, and no test so close that rounding decides it."""
        clear = all(abs(min(step.t_values) - step.t_critical) > 0.1 for step in result.steps if step.terms)
        return clear and not result.sounder and 2 <= len(result.final.terms) < len(result.full.terms)

    def brief(self, task: RegressionTask) -> dict[str, Marked]:
        return self.row(task, output=listed([task.response]), factors=listed(task.factors))

    def answers(self, task: RegressionTask, result: Regression) -> list[Answer]:
        fit, kept = result.final.fit, [task.factors[i] for i in result.final.factors]
        return [
            self.text("kept", listed(kept)),
            self.number("intercept", fit.intercept, task.response.mean / 100),
            *(
                self.number("slope", b, b / 100, column=column)
                for column, b in zip(kept, fit.slopes.tolist(), strict=True)
            ),
            self.number("sd", fit.sd, fit.sd / 50, task.response.unit),
            self.number("r_squared", fit.r_squared, min(0.002, 1 - fit.r_squared)),
            self.number("fisher", result.final.fisher, result.final.fisher / 20),
        ]

    def assumptions(self, task: RegressionTask, result: Regression) -> list[Marked]:
        return self.assumed("level", "steps")
