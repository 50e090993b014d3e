"""Specs of technological processes, from the data in variants.yaml."""

from typing import Any

from reportgen import resources
from reportgen.topics.recipe import Dice
from reportgen.topics.tolerance.variants import effort, specs
from reportgen.topics.tolerance.variants.specs import Spec


def is_due(dice: Dice) -> bool:
    """Every third variant of a topic that allows it is a process."""
    return dice.turn % 3 == 2


def given(dice: Dice, *, drifts: bool) -> Spec:
    """Every parameter has its tolerance."""
    wanted = effort.of_group(dice)
    process = _picked(dice, wanted)
    spec = _frame(dice, process)
    if drifts:
        for name, known in process["parameters"].items():
            spec["parameters"][name] |= {key: dice.pick(known.get(key, ["0"])) for key in ("tc", "ageing")}
            spec["parameters"][name]["tc"] += " %/°C"
            spec["parameters"][name]["ageing"] += " % за 10000 ч"
        spec |= specs.conditions(*dice.pick(specs.SERVICE))
    return spec | specs.correlation(dice, process["pair"] if wanted.correlated else "")


def tolerances_to_choose(dice: Dice) -> Spec:
    process = _picked(dice, effort.of_group(dice, choosing=True))
    spec = _frame(dice, process)
    for name, known in process["parameters"].items():
        if len(known["tolerances"]) == effort.CHOICES:
            choices = specs.priced(dice, known["tolerances"], dice.uniform(1, 3))
            spec["parameters"][name] |= {"value": dice.pick(known["values"]), "choices": choices}
    return spec


def _picked(dice: Dice, wanted: effort.Effort) -> Any:
    return dice.pick([p for p in resources.variants("tolerance")["processes"] if len(p["parameters"]) in wanted.sizes])


def _frame(dice: Dice, process: Any) -> Spec:
    parameters = {}
    for name, known in process["parameters"].items():
        value = f"{dice.pick(known['values'])} {dice.pick(known['tolerances'][-3:])}"
        parameters[name] = {"name": known["name"], "operation": known["operation"], "value": value}
    device = {"kind": "process", "name": process["name"]}
    return {"device": device, "output": dict(process["output"]), "parameters": parameters}
