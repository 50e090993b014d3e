"""Assignment variants for topics 8, 9 and 12–18. The rates are of a usual order, not those of any datasheet."""

import math
from dataclasses import dataclass
from typing import Any

from engine.laws import Exponential, Lognormal
from engine.reliability.solution import Reliability
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal
from reportgen.topics.recipe import Answer, Dice, Recipe, typed
from reportgen.topics.reliability.task import ReliabilityTask
from reportgen.topics.shared.structure.design import words as shared_words

Keys = dict[str, object]
_TIMES = (1000, 1500, 2000, 2500, 3000, 4000, 5000, 6000, 8000, 10000, 12000, 15000, 20000)
_PARTS = {  # the rate's range in 1e-6 per hour, and the count's
    "R": (0.1, 0.8, 3, 9),
    "C": (0.3, 2.0, 2, 6),
    "VT": (1.0, 6.0, 1, 4),
    "VD": (0.5, 3.0, 1, 4),
    "DA": (1.0, 8.0, 1, 2),
    "L": (0.2, 1.5, 1, 2),
}
_RESERVES = {"15": "cold", "16": "warm", "17": "hot"}
_MIXED = (
    "parallel(series(X, X), series(X, X))",
    "series(parallel(X, X), parallel(X, X))",
    "series(parallel(X, X, X), parallel(X, X, X))",
    "parallel(series(X, X), series(X, X), series(X, X))",
    "series(parallel(X, X), parallel(X, X), parallel(X, X))",
    "parallel(series(X, X, X), series(X, X, X))",
)


def _words() -> Any:
    return shared_words("variants") | resources.variants("reliability")


def _rate(value: float) -> str:
    return f"{value:.1e}".replace(".", ",").replace("e-0", "e-") + " 1/ч"


def _hours(value: float) -> str:
    return f"{float(f'{value:.2g}'):.0f} ч"


def _law(dice: Dice, name: str, exposure: float, time: float) -> Keys:
    """A law under which about `exposure` failures are expected within the time."""
    if name == "weibull":
        beta = dice.pick((0.6, 0.7, 0.8, 1.3, 1.5, 1.8, 2.0))
        return {"law": name, "rho": typed(exposure / time**beta, 2), "beta": typed(beta)}
    if name == "normal":
        mean = time * dice.uniform(2.5, 6)
        return {"law": name, "mean": _hours(mean), "sd": _hours(mean * dice.uniform(0.15, 0.3))}
    if name == "lognormal" and dice.chance(0.5):
        mean = time * dice.uniform(4, 10)
        return {"law": name, "mean": _hours(mean), "sd": _hours(mean * dice.uniform(0.5, 1))}
    if name == "lognormal":
        mu = typed(math.log(time * dice.uniform(3, 9)), 3)
        return {"law": name, "mu": mu, "sigma": typed(dice.integer(5, 10) / 10)}
    return {"mean": _hours(time / exposure)} if dice.chance(0.25) else {"rate": _rate(exposure / time)}


def _same_laws(dice: Dice) -> tuple[Keys, int]:
    elements: Keys = {}
    total = parts = 0.0
    for name in ("R", "C", *dice.shuffled(("VT", "VD", "DA", "L"))[: dice.integer(2, 3)]):
        low, high, fewest, most = _PARTS[name]
        rate, count = dice.e24(low, high) * 1e-6, dice.integer(fewest, most)
        elements[name] = {"count": str(count), "rate": _rate(rate)}
        total, parts = total + rate * count, parts + count
    elements[_words()["solder"]] = {"count": str(int(2.3 * parts)), "rate": _rate(dice.e24(0.01, 0.05, 2) * 1e-6)}
    return elements, dice.pick([time for time in _TIMES if 0.04 <= total * time <= 0.35])


def _different_laws(dice: Dice, time: float) -> Keys:
    elements: Keys = {
        "R": {"count": str(dice.integer(2, 6))} | _law(dice, "exponential", dice.uniform(0.004, 0.02), time)
    }
    for name, law in dice.shuffled((("VT1", "weibull"), ("K1", "normal"), ("C1", "lognormal"), ("DA1", "weibull")))[
        : dice.integer(3, 4)
    ]:
        title = _words()["titles"].get(name)
        elements[name] = ({"name": title} if title else {}) | _law(dice, law, dice.uniform(0.02, 0.12), time)
    return elements


def _network(dice: Dice, key: str, time: float) -> tuple[str, Keys, Keys]:
    name = dice.pick({"12": ("C", "VD"), "13": ("R", "VD")}.get(key, ("C", "R", "VD")))
    few, many = dice.pick(((1, 2), (1, 3), (1, 4), (1, 5), (1, 9), (2, 3), (3, 7)))
    shorts = key == "12" or (key != "13" and name != "R" and dice.chance(0.5))
    element = _law(dice, dice.pick(("exponential", "exponential", "weibull")), dice.uniform(0.08, 0.4), time)
    element["short_to_open"] = f"{many}:{few}" if shorts else f"{few}:{many}"
    count = dice.integer(2, 4)
    plain = f"{'series' if shorts else 'parallel'}({', '.join('X' * count)})"
    mixed = key == "14" or (key == "18" and dice.chance(0.5))
    node: Keys = {"permanent": (dice.pick(_MIXED) if mixed else plain).replace("X", name)}
    return name, element, node | ({"needed": "2"} if not mixed and count == 4 and dice.chance(0.5) else {})


def _standbys(dice: Dice, reserves: list[str], time: float) -> tuple[Keys, list[Keys]]:
    """A node for each reserve, and one without."""
    elements: Keys = {}
    nodes: list[Keys] = []
    for number, (title, reserve) in enumerate(zip(dice.shuffled(_words()["units"]), [*reserves, ""], strict=False), 1):
        working = dice.pick((1, 1, 1, 2, 3))
        exposure = dice.uniform(0.25, 0.8) / working if reserve else dice.uniform(0.02, 0.1)
        law = "weibull" if reserve in ("hot", "") and dice.chance(0.3) else "exponential"
        waiting = {"standby_rate": _rate(exposure / time * dice.uniform(0.1, 0.5))} if reserve == "warm" else {}
        elements[f"A{number}"] = {"name": title} | _law(dice, law, exposure, time) | waiting
        spares = {"working": str(working), "spares": str(dice.integer(1, 2)), "reserve": reserve}
        nodes.append({"element": f"A{number}", **(spares if reserve else {})})
    return elements, nodes


@dataclass(frozen=True)
class SuddenRecipe(Recipe[ReliabilityTask, Reliability]):
    key: str

    def draw(self, dice: Dice) -> dict[str, object]:
        time, device = dice.pick(_TIMES[4:]), dice.pick(_words()["devices" if self.key in ("8", "9") else "systems"])
        elements: Keys = {}
        nodes: list[Keys] = []
        if self.key == "8":
            elements, time = _same_laws(dice)
        elif self.key == "9":
            elements = _different_laws(dice, time)
        elif self.key in _RESERVES:
            elements, nodes = _standbys(dice, [_RESERVES[self.key]] * dice.integer(1, 3), time)
        else:
            name, element, node = _network(dice, self.key, time)
            if self.key == "18":
                elements, nodes = _standbys(dice, dice.shuffled(list(_RESERVES.values()))[: dice.integer(1, 2)], time)
            else:
                device = dice.pick(_words()["networks"][name])
            elements, nodes = {name: element} | elements, [node, *nodes]
        spec: Keys = {
            "device": {"name": device},
            "elements": elements,
            **({"nodes": nodes} if nodes else {}),
            "time": f"{time} ч",
        }
        return spec | {"gamma": f"{dice.pick((80, 85, 90, 95, 98))} %"}

    def worthwhile(self, task: ReliabilityTask, result: Reliability) -> bool:
        device, bare = result.calculated.device, result.calculated.bare
        return (
            0.5 <= device.probability <= 0.985
            and device.gamma_life > 0
            and (not bare or bare.probability < device.probability)
        )

    def brief(self, task: ReliabilityTask) -> dict[str, Marked]:
        forms, headings = _words()["forms"], _words()["brief"]
        nodes = [
            fill(_words()["node"], name=b.name, form=forms[b.form], count=len(b.labels)) for b in task.design.reserved
        ]
        cells = {"device": literal(task.subject.name)}
        if nodes:
            cells["reserve"] = Marked("; ".join(nodes))
        else:
            cells["elements"] = literal(", ".join(e.name + f" ({e.count})" * (e.count > 1) for e in task.entries))
        cells |= {"time": numbers.exact(task.time), "gamma": numbers.num(100 * task.gamma)}
        return {headings[key]: cell for key, cell in cells.items()}

    def answers(self, task: ReliabilityTask, result: Reliability) -> list[Answer]:
        labels, calculated, simulated = (
            _words()["indicators"] | _words()["answers"],
            result.calculated,
            result.simulated,
        )
        hours, device = _words()["hours"], calculated.device
        found = [
            Answer.simulated(labels["mean_life"], device.mean_life, simulated.mean_life.error, hours, least=0),
            Answer.simulated(labels["probability"], device.probability, simulated.probability.error, least=0, most=1),
            Answer.simulated(labels["gamma_life"], device.gamma_life, simulated.gamma_life.error, hours, least=0),
        ]
        if calculated.bare:
            bare = calculated.bare.probability
            found.append(Answer(Marked(labels["bare"]), bare, "", max(bare - 0.005, 0), min(bare + 0.005, 1)))
        if len(task.design.blocks) > 1:
            found.append(Answer(Marked(labels["weakest"]), literal(task.design.blocks[calculated.weakest[0]].name)))
        return found

    def assumptions(self, task: ReliabilityTask, result: Reliability) -> list[Marked]:
        words = _words()["assumptions"]
        found = [Marked(words["independent"])]
        for entry in task.entries:
            if "mean" in entry.given and isinstance(entry.law, Exponential):
                found.append(fill(words["rate"], name=entry.name, rate=numbers.num(entry.law.rate)))
            if "mean" in entry.given and isinstance(entry.law, Lognormal):
                mu, sigma = numbers.num(entry.law.mu), numbers.num(entry.law.sigma)
                found.append(fill(words["lognormal"], name=entry.name, mu=mu, sigma=sigma))
        found += [fill(words["gamma"], gamma=numbers.num(100 * task.gamma))] * ("gamma" in task.assumed)
        return (
            found
            + [Marked(words["switches"])] * bool(task.design.standbys)
            + [Marked(words["warm"])] * ("warm" in task.design.reserves)
        )
