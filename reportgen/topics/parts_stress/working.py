"""The handbook's formulas as the note and its program give them, the worked rows, and the check case."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from engine.formula import Formula, Number, substituted, variables
from engine.parts_stress import model
from engine.parts_stress.improvement import LIGHT_LOAD
from engine.parts_stress.model import DIE, PACKAGE, SURROUNDINGS, Factor, Rated
from engine.parts_stress.solution import Prediction
from engine.run import Run
from reportgen import resources
from reportgen.document import numbers, symbols
from reportgen.document.markup import Marked
from reportgen.program import literals
from reportgen.topics.parts_stress.task import StressTask
from reportgen.topics.parts_stress.task.handbook import SERVICE, Entry
from reportgen.topics.parts_stress.task.rows import Row
from reportgen.topics.shared import designators
from reportgen.topics.shared.structure.design import Design, words
from reportgen.topics.shared.structure.working import NodeWorking

CURVE_POINTS = 6
MODE = "Kр"
_COLUMNS = 10  # of factors in a table; with more, each row writes out its product
_MANY_ROWS = 12  # more are also summed, drawn and plotted by class
_JOINED, _TABLE_LINES = 20, 100  # of a long list: rows in a line, and lines in a table
Duty = tuple[tuple[str, Factor], ...]


@dataclass(frozen=True)
class Origin:
    """The rows for which the spec gives a factor, and whether a model gives it to others, as a formula or a number.

    `meanings` are what it allows for in these rows, and `of_formulas` in those where it is calculated.
    """

    given: list[Row]
    is_calculated: bool
    is_taken: bool
    meanings: list[str]
    of_formulas: list[str]


@dataclass(frozen=True)
class Section:
    """The rows, by their numbers, that have one model and the same factors; `laws` are those that some row takes."""

    entry: Entry
    names: tuple[str, ...]
    rows: list[int]
    laws: dict[str, Factor]


@dataclass(frozen=True)
class Line:
    """Rows of a long list that are calculated alike, like the first of them. `values` are theirs, in order."""

    first: Row
    rated: Rated
    label: str
    values: list[float]
    count: int
    rate: float


@dataclass(frozen=True)
class Worked:
    """A row, with the formulas that it is the first to put numbers into."""

    row: Row
    rated: Rated
    formulas: dict[str, Marked]


def predicted(task: StressTask, result: Prediction) -> Design:
    """The design with the predicted rates for its laws."""
    return Design(
        tuple(replace(block, unit=unit) for block, unit in zip(task.design.blocks, result.structure, strict=True))
    )


def is_board(task: StressTask) -> bool:
    return len(task.rows) > _MANY_ROWS and len({row.part.kind for row in task.rows}) > 1


def curve_step(result: Prediction) -> float:
    return float(f"{result.calculated.horizon / CURVE_POINTS:.1g}")


def duties(task: StressTask) -> dict[Duty, Row]:
    """What the program calculates, each with its first row."""
    found: dict[Duty, Row] = {}
    for row in (row for row in task.rows if row.part.duty):
        found.setdefault(row.part.duty, row)
    return found


def inputs(task: StressTask) -> dict[str, list[float]]:
    """The program's arrays by name."""
    codes, rows = {duty: code for code, duty in enumerate(duties(task), 1)}, task.assembly.rows
    usual: dict[str, list[float]] = {
        "model": [codes.get(row.part.duty, 0) for row in rows],
        "amount": [row.part.count for row in rows],
        "base": [row.part.base_rate for row in rows],
        "load": [row.part.load for row in rows],
        "k_rest": [row.terms[0] / row.duty for row in rows],
    }
    rare = {"rise": [row.part.overheat for row in rows], "extra": [row.terms[1] for row in rows]}
    found = usual | {name: values for name, values in rare.items() if any(values)}
    return {name: [float(f"{v:.15g}") if isinstance(v, float) else v for v in values] for name, values in found.items()}


def _rate_digits(task: StressTask, rate: float) -> int:
    """The digits of the sum in the worked formulas: the usual four, or more if a reader would get other answers."""

    def answers(value: float) -> tuple[str, ...]:
        lives = (numbers.sig(life, 4) for life in (1 / value, -math.log(task.gamma) / value))
        return (*lives, numbers.probability(math.exp(-value * task.time), 4))

    return next((digits for digits in (4, 5) if answers(float(f"{rate:.{digits}g}")) == answers(rate)), 6)


def _sections(task: StressTask, result: Prediction) -> list[Section]:
    found: dict[object, Section] = {}
    for k, (row, rated) in enumerate(zip(task.rows, result.rows, strict=True)):
        names = tuple(sorted(rated.factors, key=lambda name: name == SERVICE))
        section = found.setdefault((row.entry, names), Section(row.entry, names, [], {}))
        section.rows.append(k)
        section.laws.update(row.part.laws)
    return list(found.values())


def _tables(task: StressTask, result: Prediction, section: Section) -> list[list[Line]]:
    alike: dict[object, list[int]] = {}
    for k in section.rows:
        row, part = task.rows[k], task.rows[k].part
        data = (part.base_rate, part.load, part.overheat, row.power, row.voltage, row.pins, row.source, row.ratio)
        told = (row.assumed, tuple(part.given), row.element.standby_rate, row.value and row.value.unit)
        alike.setdefault((*result.rows[k].factors.values(), data, told, None if row.designators else k), []).append(k)
    lines = []
    for places in (group[k : k + _JOINED] for group in alike.values() for k in range(0, len(group), _JOINED)):
        rows, rated = task.picked(places), result.rows[places[0]]
        marks = sorted((mark for row in rows for mark in row.designators), key=designators.split)
        values, count = sorted({row.value.number for row in rows if row.value}), sum(row.part.count for row in rows)
        lines.append(
            Line(rows[0], rated, designators.contract(marks) or rows[0].name, values, count, count * rated.unit_rate)
        )
    return [lines[k : k + _TABLE_LINES] for k in range(0, len(lines), _TABLE_LINES)]


def _safely(value: float, digits: int, is_down: bool) -> float:
    step = 10.0 ** (math.floor(math.log10(value)) + 1 - digits)
    return float(
        f"{(math.floor(value / step + 1e-6) if is_down else math.ceil(value / step - 1e-6)) * step:.{digits}g}"
    )


def _meanings(name: str, rows: Iterable[Row]) -> list[str]:
    told = resources.words("parts_stress")
    found = (told["class_factors"].get(row.part.kind, {}).get(name) or told["factors"].get(name) for row in rows)
    return list(dict.fromkeys(filter(None, found)))


def _filled(law: Factor, values: Mapping[str, float]) -> Marked:
    return symbols.latex(law.formula, {**values, **dict(law.constants)})


def _product(base: str, terms: Mapping[str, str], has_package: bool, dot: str) -> Marked:
    if has_package:
        base = f"({base}{dot}{terms[DIE]} + {terms[PACKAGE]}{dot}{terms[SURROUNDINGS]})"
        terms = {name: text for name, text in terms.items() if name not in (DIE, PACKAGE, SURROUNDINGS)}
    return Marked(dot.join([base, *(terms[name] for name in sorted(terms, key=lambda name: name == SERVICE))]))


class Working(NodeWorking):
    """`origins` has the factors in use, in the order of the tables, and `equations` the numbers of their formulas.

    `tables` are those of a long list's appendix. `checked` are the answers of the check case: each of the `duties`
    at `check_load` and `check_kelvin`, and then a probability.
    """

    curve_points, light_load = CURVE_POINTS, LIGHT_LOAD

    def __init__(self, task: StressTask, result: Prediction, run: Run) -> None:
        super().__init__(predicted(task, result), result.calculated, task.time)
        self._words, self._rate = resources.words("parts_stress"), result.rate
        self.sections, self.is_board = _sections(task, result), is_board(task)
        used = dict.fromkeys(name for section in self.sections for name in section.names)
        order = sorted(dict.fromkeys([*(k for k in self._words["factors"] if k in used), *used]), key=SERVICE.__eq__)
        self.origins = {name: self._origin(name, task.rows) for name in order}
        self.is_wide = len(order) > _COLUMNS or PACKAGE in order or task.is_long
        laws = [(name, s.laws[name]) for name in order for s in self.sections if name in s.laws]
        shapes = dict.fromkeys((name, law.formula) for name, law in laws if not isinstance(law.formula, Number))
        self.equations = {shape: number for number, shape in enumerate(shapes, 1)}
        long = self.sections if task.is_long else []
        self.tables = [(section, lines) for section in long for lines in _tables(task, result, section)]
        self.worked = self._worked(task, result)
        keys = ("base_rate", "load", "power", "overheat")
        self.lacking = {key: [row for row in task.rows if key in row.assumed] for key in keys}
        self.lacking["pins"] = [row for row in task.rows if "pins" in row.assumed and "N" in row.part.inputs]
        unusual = {row.entry: row for row in task.rows if "pins" in row.assumed and row.pins > 2}
        self.usual_pins = list(unusual.values())
        self.duties, self.inputs = duties(task), inputs(task)
        self.is_nominal = all([name for name, _ in duty] == [MODE] for duty in self.duties)
        self.check_load, self.check_kelvin = (1.0, 298.0) if self.is_nominal else (0.5, 323.0)
        self._check = {"K": self.check_load, "T": self.check_kelvin}
        self.checked = [*(math.prod(law.at(self._check) for _, law in d) for d in self.duties), math.exp(-0.01)]
        self.kelvin, self.is_frost = model.KELVIN + task.celsius, task.celsius < 0
        self.parts = sum(row.part.count for row in task.rows)
        self.rate_digits, self.curve_step = _rate_digits(task, result.rate), curve_step(result)

    @staticmethod
    def _origin(name: str, rows: Sequence[Row]) -> Origin:
        modelled = [row for row in rows if name in row.part.laws]
        calculated = [row for row in modelled if row.part.laws[name].inputs]
        given = [row for row in rows if name in row.part.given]
        meanings = _meanings(name, modelled + given), _meanings(name, calculated)
        return Origin(given, bool(calculated), len(calculated) < len(modelled), *meanings)

    @staticmethod
    def _worked(task: StressTask, result: Prediction) -> list[Worked]:
        """The leading row of each class."""
        leading = {task.rows[k].part.kind: k for k in reversed(result.ranked)}
        found, shown = [], set[tuple[str, Formula]]()
        for k in sorted(leading.values()):
            row, rated = task.rows[k], result.rows[k]
            values = row.part.values(rated.kelvin)
            laws = {name: law for name, law in row.part.laws.items() if variables(law.formula) and not law.step(values)}
            fresh = {name: law for name, law in laws.items() if (name, law.formula) not in shown}
            shown |= {(name, law.formula) for name, law in fresh.items()}
            found.append(Worked(row, rated, {name: _filled(law, values) for name, law in fresh.items()}))
        return found

    def form(self, section: Section) -> Marked:
        """The model in symbols."""
        terms = {name: symbols.symbol(name) for name in section.names}
        return _product("λ_б", terms, PACKAGE in section.entry.model.factors, " ")

    def product(self, rated: Rated, dot: str = " · ") -> Marked:
        """The model in numbers, in millionths per hour."""
        terms = {name: numbers.num(value) for name, value in rated.factors.items()}
        return _product(self.micro(rated.part.base_rate, 6), terms, rated.has_package, dot)

    def check(self, duty: Duty) -> Marked:
        return Marked(r" \cdot ".join(self._factor(law, len(duty) > 1) for _, law in duty))

    def _factor(self, law: Factor, is_term: bool) -> str:
        if step := law.step(self._check):
            return numbers.num(step)
        is_sum = is_term and getattr(law.formula, "operator", "") in ("+", "-")
        return rf"\left({_filled(law, self._check)}\right)" if is_sum else _filled(law, self._check)

    def code(self, law: Factor) -> Marked:
        """The formula as the program has it."""
        constants = {name: Number(value) for name, value in law.constants}
        return literals.expression(substituted(law.formula, constants), {"K": "k", "T": "kelvin"})

    def passed(self, answers: Iterable[float]) -> bool:
        return all(
            math.isclose(value, answer, rel_tol=1e-9) for value, answer in zip(self.checked, answers, strict=True)
        )

    def slack(self, times: float, is_spare: bool) -> Marked:
        rounded, nouns = _safely(times, 3, is_spare), words("times")
        return numbers.counted(rounded, *nouns) if rounded < 1e4 else numbers.with_unit(numbers.num(rounded), nouns[-1])

    def thin_slack(self, times: float, is_spare: bool) -> Marked:
        """The rise of the rates that can be borne, or the fall that is needed, in percent."""
        percent = 100 * (times - 1 if is_spare else 1 - 1 / times)
        return numbers.with_unit(numbers.num(percent and _safely(percent, 2, is_spare)), "%")

    def share(self, rate: float) -> Marked:
        """A percentage of the total rate."""
        part = rate / self._rate
        return Marked(words("percent")["none"]) if part < 0.0005 else numbers.fixed(100 * part, 1)

    def micro(self, rate: float, digits: int = 4) -> Marked:
        """A rate in a column of millionths, where a second power of ten would mislead."""
        value = float(f"{rate * 1e6:.{digits}g}")
        return Marked(numbers.fixed(value, 12).rstrip("0")) if 1e-6 <= value < 1e-3 else numbers.num(rate * 1e6, digits)
