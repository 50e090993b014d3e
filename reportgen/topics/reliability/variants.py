"""Assignment variants for topics 8, 9 and 12–18. The rates are of a usual order, not those of any datasheet."""

import json
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from statistics import NormalDist
from typing import Any

from engine.laws import Exponential, Lognormal
from engine.reliability.simulation import Simulated, simulate
from engine.reliability.solution import Reliability
from engine.run import Run
from engine.shared.structure.calculation import Indicators, hazard, mean_life, probability_at
from engine.shared.structure.model import Permanent, Plain, Standby, Structure, Unit, unreserved, with_elements
from reportgen import resources
from reportgen.document import numbers
from reportgen.document.markup import Marked, fill, literal
from reportgen.spec import yaml_tree
from reportgen.spec.common import Subject
from reportgen.topics.recipe import Answer, Dice, Recipe, typed
from reportgen.topics.reliability.task import RESERVES, ReliabilityTask, read
from reportgen.topics.shared.designators import contract
from reportgen.topics.shared.structure.design import Block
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
_MIXED = {
    "four": ("parallel(series(X, X), series(X, X))", "series(parallel(X, X), parallel(X, X))"),
    "six": (
        "series(parallel(X, X, X), parallel(X, X, X))",
        "parallel(series(X, X), series(X, X), series(X, X))",
        "series(parallel(X, X), parallel(X, X), parallel(X, X))",
        "parallel(series(X, X, X), series(X, X, X))",
    ),
}
_FORMS = {"14": ("four", "six", "six", "bridge"), "18": ("plain", "four", "vote")}
_LEVELS = (0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.92, 0.95, 0.97, 0.98, 0.99, 0.995)
_REACH = 1.5  # of a range: from further off, hardly any run of a wrong model strays into it
_CLEAR = 1.15  # the least ratio of the weakest node's hazard to the next one's


def _words() -> Any:
    return shared_words("variants") | resources.variants("reliability")


def _rate(value: float) -> str:
    return f"{value:.1e}".replace(".", ",").replace("e-0", "e-") + " ч⁻¹"


def _hours(value: float) -> str:
    return f"{float(f'{value:.2g}'):.0f} ч"


def _law(dice: Dice, name: str, exposure: float, time: float) -> Keys:
    """A law under which a part lasts the time with a probability of about exp(-exposure)."""
    if name == "exponential":
        return {"mean": _hours(time / exposure)} if dice.chance(0.25) else {"rate": _rate(exposure / time)}
    if name == "weibull":
        beta = dice.pick((0.6, 0.7, 0.8, 1.3, 1.5, 1.8, 2.0))
        return {"law": name, "rho": typed(exposure / time**beta, 2), "beta": typed(beta)}
    deviations = NormalDist().inv_cdf(math.exp(-exposure))
    if name == "normal":
        mean = time / (1 - deviations * (variation := dice.uniform(0.2, 0.28)))
        return {"law": name, "mean": _hours(mean), "sd": _hours(mean * variation)}
    sigma = dice.integer(5, 10) / 10
    law = Lognormal(math.log(time) + deviations * sigma, sigma)
    if dice.common().chance(0.5):
        return {"law": name, "mean": _hours(law.mean), "sd": _hours(law.sd)}
    return {"law": name, "mu": typed(law.mu, 3), "sigma": typed(sigma)}


def _same_laws(dice: Dice, common: Dice) -> tuple[Keys, int]:
    elements: Keys = {}
    total = parts = 0.0
    for name in ("R", "C", *dice.shuffled(("VT", "VD", "DA", "L"))[: common.integer(2, 3)]):
        low, high, fewest, most = _PARTS[name]
        rate, count = dice.e24(low, high) * 1e-6, dice.integer(fewest, most)
        elements[name] = {"count": str(count), "rate": _rate(rate)}
        total, parts = total + rate * count, parts + count
    elements[_words()["solder"]] = {"count": str(int(2.3 * parts)), "rate": _rate(dice.e24(0.01, 0.05, 2) * 1e-6)}
    return elements, dice.pick([time for time in _TIMES if 0.04 <= total * time <= 0.35])


def _different_laws(dice: Dice, common: Dice, time: float) -> Keys:
    """Each of the four laws, and for some groups a second Weibull's. The parts take turns at being the weakest."""
    laws = {"VT1": "weibull", "K1": "normal", "C1": "lognormal"} | ({"DA1": "weibull"} if common.chance(0.5) else {})
    weakest = list(laws)[dice.turn % len(laws)]
    elements: Keys = {
        "R": {"count": str(dice.integer(2, 6))} | _law(dice, "exponential", dice.uniform(0.003, 0.01), time)
    }
    for name in dice.shuffled(list(laws)):
        title = _words()["titles"].get(name)
        exposure = dice.uniform(0.08, 0.14) if name == weakest else dice.uniform(0.01, 0.05)
        elements[name] = ({"name": title} if title else {}) | _law(dice, laws[name], exposure, time)
    return elements


def _network(dice: Dice, common: Dice, key: str, form: str, time: float) -> tuple[str, Keys, Keys]:
    """A plain connection suits the kind of failure that prevails."""
    name = dice.pick({"12": ("C", "VD"), "13": ("R", "VD")}.get(key, ("C", "R", "VD")))
    law, count = common.pick(("exponential", "exponential", "weibull")), common.integer(2, 4)
    ratios = ((1, 2), (1, 3), (1, 4), (2, 3), (3, 7)) if form in _MIXED else ((1, 5), (1, 6), (1, 7), (1, 9), (1, 12))
    few, many = dice.pick(ratios)
    shorts = key == "12" or (key != "13" and name != "R" and dice.chance(0.5))
    element = _law(dice, law, dice.uniform(0.1, 0.4), time)
    element["short_to_open"] = f"{many}:{few}" if shorts else f"{few}:{many}"
    if form in _MIXED:
        return name, element, {"permanent": dice.pick(_MIXED[form]).replace("X", name)}
    node: Keys = {"permanent": f"{'series' if shorts else 'parallel'}({', '.join([name] * count)})"}
    return name, element, node | ({"needed": "2"} if count == 4 and common.chance(0.5) else {})


class _Device:
    """Collects nodes of units, which are numbered A1, A2 and so on."""

    def __init__(self, dice: Dice, time: float) -> None:
        self.elements: Keys = {}
        self.nodes: list[Keys] = []
        self._dice, self._time = dice, time
        self._titles = dice.shuffled(_words()["units"])
        self._count = 0

    def _add(self, exposure: float, law: str = "exponential", count: int = 1, *, warm: bool = False) -> str:
        name = contract(f"A{self._count + k + 1}" for k in range(count))
        waiting = {"standby_rate": _rate(exposure / self._time * self._dice.uniform(0.2, 0.5))} if warm else {}
        self.elements[name] = {"name": self._titles.pop()} | _law(self._dice, law, exposure, self._time) | waiting
        self._count += count
        return name

    def plain(self) -> None:
        self.nodes.append({"element": self._add(self._dice.uniform(0.02, 0.08))})

    def vote(self) -> None:
        self.nodes.append({"logic": f"vote(2, {self._add(self._dice.uniform(0.08, 0.22), count=3)})"})

    def bridge(self) -> None:
        """Two like branches, and a link between them."""
        self._titles = _words()["bridge"]["units"][::-1]
        parts = [self._add(self._dice.uniform(0.1, 0.4), count=count) for count in (2, 2, 1)]
        self.nodes.append({"logic": f"bridge({', '.join(parts)})"})

    def standby(self, reserve: str, form: str) -> None:
        """A switch-over can fail only where there is one spare, so the question of a second try does not arise."""
        dice = self._dice
        working, spares = dice.integer(2, 3) if form == "sliding" else 1, 2 if form == "double" else 1
        exposure = dice.uniform(0.2, 0.5) * spares / working
        law = "weibull" if form == "weibull" else "exponential"
        shares = ((share := dice.uniform(0.3, 0.7)), 1 - share) if form == "chain" else (1.0,)
        links = ", ".join(self._add(exposure * share, law, warm=reserve == "warm") for share in shares)
        node: Keys = {"element": f"series({links})" if form == "chain" else links}
        node |= {"working": str(working), "spares": str(spares), "reserve": reserve}
        self.nodes.append(node | ({"switch": typed(dice.pick((0.8, 0.85, 0.9)))} if form == "switch" else {}))

    def standbys(self, common: Dice, reserves: Sequence[str]) -> None:
        """The group's forms in an order of the variant's own, and a node with no reserve."""
        forms = ["single", "double", "sliding", "chain", "switch", *["weibull"] * (set(reserves) == {"hot"})]
        for reserve, form in self._dice.shuffled(list(zip(reserves, common.shuffled(forms), strict=False))):
            self.standby(reserve, form)
        self.plain()


def _required(key: str, spec: Keys, *, met: bool) -> str:
    """The nearest round probability that a simulation can tell from the device's own."""
    task = read(yaml_tree.parse(json.dumps(spec, ensure_ascii=False), "variant").record(), Subject(), key)
    probability = probability_at(task.design.structure, task.time)
    margin = min(0.03, (1 - probability) / 2)
    below = max((level for level in _LEVELS if level <= probability - margin), default=_LEVELS[0])
    above = min((level for level in _LEVELS if level >= probability + margin), default=_LEVELS[-1])
    return typed(below if met else above)


def _blunder(task: ReliabilityTask) -> Structure:
    """The device as it is solved by one who misses the topic: with no reserve, one law, or one part of each kind."""
    structure = task.design.structure
    if task.design.reserved:
        return tuple(map(unreserved, structure))
    if task.has_constant_rate:
        return tuple(Plain(unit.parts[0]) for unit in structure)
    return tuple(with_elements(unit, lambda e: replace(e, law=Exponential(1 / e.law.mean))) for unit in structure)


def _slips(structure: Structure) -> set[Structure]:
    """The device with another kind of standby, with perfect switches, or with every failure taken as harmless."""

    def standby(**keys: Any) -> Callable[[Unit], Unit]:
        return lambda unit: replace(unit, **keys) if isinstance(unit, Standby) else unit

    def harmless(unit: Unit) -> Unit:
        if not isinstance(unit, Permanent):
            return unit
        share = float(unit.network.is_plain and unit.network.joint == "series")
        return with_elements(unit, lambda element: replace(element, short_share=share))

    changes = (standby(reserve="cold"), standby(reserve="hot"), standby(switch=1.0), harmless)
    return {tuple(map(change, structure)) for change in changes} - {structure}


def _lines(found: Indicators, simulated: Simulated, form: str = "<label>") -> list[Answer]:
    words = _words()
    mean, probability, gamma = (fill(form, label=Marked(label)) for label in words["indicators"].values())
    return [
        Answer.simulated(mean, found.mean_life, simulated.mean_life.error, words["hours"], least=0),
        Answer.simulated(probability, found.probability, simulated.probability.error, least=0, most=1),
        Answer.simulated(gamma, found.gamma_life, simulated.gamma_life.error, words["hours"], least=0),
    ]


def _accepts(answer: Answer, value: float, reach: float = 1.0) -> bool:
    """`reach` widens the range."""
    assert isinstance(answer.value, float) and answer.low is not None and answer.high is not None
    return abs(value - answer.value) <= reach * max(answer.high - answer.value, answer.value - answer.low)


def _to_the_letter(task: ReliabilityTask, result: Reliability) -> list[Answer]:
    """The answers of one who keeps both conditions of the guide's (6.30)."""
    units = tuple(
        replace(unit, outlasting=True) if isinstance(unit, Standby) else unit for unit in task.design.structure
    )
    run = simulate(replace(task.mission, structure=units), [], Run(realizations=result.simulated.plan.realizations))
    found = Indicators(run.mean_life.value, run.probability.value, run.gamma_life.value)
    return _lines(found, run, _words()["answers"]["literal"])


def _told(task: ReliabilityTask, block: Block) -> Marked:
    """A node in the table of variants."""
    words, unit, entry = _words()["told"], block.unit, task.entries[task.index[block.elements[0].name]]
    name, count = ", ".join(block.runs), len(unit.parts)
    if isinstance(unit, Standby):
        text = words["chain"] * bool(unit.chain) + words["standby"] + words["switch"] * unit.may_misswitch
        reserve, switch = shared_words("reserves")[unit.reserve], numbers.num(unit.switch)
        return fill(text, name=name, reserve=reserve, working=unit.working, spares=unit.spares, switch=switch)
    if isinstance(unit, Permanent):
        text = words["permanent"] + words["needed"] * (unit.needed > 1)
        ratio = ":".join(map(numbers.num, entry.ratio or ()))
        return fill(text, name=name, count=count, joint=words[block.form], ratio=ratio, needed=unit.needed)
    if not isinstance(unit, Plain):
        return fill(words[unit.network.joint], name=name, needed=unit.network.needed, count=count)
    kind = "plain" if task.design.reserved else "count" if task.has_constant_rate else entry.law.name
    return fill(words[kind], name=name, count=count)


@dataclass(frozen=True)
class SuddenRecipe(Recipe[ReliabilityTask, Reliability]):
    """The forms of the nodes, their number and the laws are the group's; the parts and their data are the variant's."""

    key: str

    def draw(self, dice: Dice) -> dict[str, object]:
        common, words = dice.common(), _words()
        form, asks = common.pick(_FORMS.get(self.key, ("plain",))), common.chance(0.6)
        time, name = dice.pick(_TIMES[6:]), dice.pick(words["devices" if self.key in ("8", "9") else "systems"])
        device, reserves = _Device(dice, time), list[str]()
        if self.key == "8":
            device.elements, time = _same_laws(dice, common)
        elif self.key == "9":
            device.elements = _different_laws(dice, common, time)
        elif self.key in RESERVES:
            reserves = [RESERVES[self.key]] * common.integer(2, 3)
        elif form == "bridge":
            device.bridge()
            name = dice.pick(words["bridge"]["devices"])
        elif form == "vote":
            device.vote()
        else:
            part, element, node = _network(dice, common, self.key, form, time)
            device.elements, device.nodes = {part: element}, [node]
            name = name if self.key == "18" else dice.pick(words["networks"][part])
        if self.key == "18":
            reserves = common.shuffled(list[str](RESERVES.values()))[: common.integer(1, 2)]
        if reserves:
            device.standbys(common, reserves)
        spec: Keys = {"elements": device.elements, **({"nodes": device.nodes} if device.nodes else {})}
        spec |= {"time": f"{time} ч", "gamma": f"{dice.pick((80, 85, 90, 95))} %"}
        if asks and "warm" not in reserves:  # there the verdict would hang on how the guide's (6.30) is read
            spec["required"] = _required(self.key, spec, met=dice.turn % 2 == 0)
        return {"device": {"name": name}} | spec

    def worthwhile(self, task: ReliabilityTask, result: Reliability) -> bool:
        """The blunder must miss both the mean life and the probability, and a slip one of them.

        Among the mixed nodes of topic 18 a slip in one may weigh too little for any data to show it.
        """
        calculated = result.calculated
        device, bare = calculated.device, calculated.bare
        life, chance, _ = _lines(device, result.simulated)
        weakest = [hazard(calculated.nodes[k]) for k in calculated.weakest[:2]]

        def passes(structure: Structure, reach: float = 1.0) -> list[bool]:
            found = ((chance, probability_at(structure, task.time)), (life, mean_life(structure)))
            return [_accepts(answer, value, reach) for answer, value in found]

        return (
            0.6 <= device.probability <= 0.985
            and (not bare or bare.probability < device.probability)
            and all(weakest[0] >= _CLEAR * other for other in weakest[1:])
            and not (task.required and _accepts(chance, task.required.probability or 0))
            and not any(passes(_blunder(task), _REACH))
            and (self.key == "18" or not any(all(passes(slip)) for slip in _slips(task.design.structure)))
        )

    def brief(self, task: ReliabilityTask) -> dict[str, Marked]:
        nodes = Marked("; ".join(_told(task, block) for block in task.design.blocks))
        cells = {"device": literal(task.subject.name), "nodes" if task.design.reserved else "elements": nodes}
        cells |= {"time": numbers.exact(task.time), "gamma": numbers.num(100 * task.gamma)}
        if task.required and task.required.probability:
            cells["required"] = numbers.num(task.required.probability)
        return {_words()["brief"][key]: cell for key, cell in cells.items()}

    def answers(self, task: ReliabilityTask, result: Reliability) -> list[Answer]:
        words, calculated, design = _words()["answers"], result.calculated, task.design
        found = _lines(calculated.device, result.simulated)
        if calculated.bare:
            bare = calculated.bare.probability
            found.append(Answer(Marked(words["bare"]), bare, "", max(bare - 0.005, 0), min(bare + 0.005, 1)))
        if len(design.blocks) > 1:
            block, kind = design.blocks[calculated.weakest[0]], "node" if design.reserved else "elements"
            name = fill(words[kind], number=block.number, name=", ".join(block.runs))
            found.append(Answer(Marked(words["weakest"][kind]), name))
        if task.required and (least := task.required.probability):
            verdict = words["met" if calculated.device.probability >= least else "missed"]
            found.append(Answer(fill(words["required"], least=numbers.num(least)), Marked(verdict)))
        return found + (_to_the_letter(task, result) if "warm" in design.reserves else [])

    def assumptions(self, task: ReliabilityTask, result: Reliability) -> list[Marked]:
        words, design = _words()["assumptions"], task.design
        found = [Marked(words["independent"])]
        for entry in task.entries:
            if "mean" in entry.given and isinstance(entry.law, Exponential):
                found.append(fill(words["rate"], name=entry.name, rate=numbers.num(entry.law.rate)))
            if "mean" in entry.given and isinstance(entry.law, Lognormal):
                mu, sigma = numbers.num(entry.law.mu), numbers.num(entry.law.sigma)
                found.append(fill(words["lognormal"], name=entry.name, mu=mu, sigma=sigma))
        found += [fill(words["gamma"], gamma=numbers.num(100 * task.gamma))] * ("gamma" in task.assumed)
        applies = {
            "normal": "normal" in task.laws,
            "kinds": design.networks,
            "logic": design.logics,
            "voter": any(gate.joint == "vote" for gate in design.gates),
            "some_switches" if design.has_switches else "switches": design.standbys,
            "warm": "warm" in design.reserves,
        }
        return found + [Marked(words[key]) for key, holds in applies.items() if holds]
