"""The parts-stress topic."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from engine.reliability import stress
from engine.reliability.prediction import COOLING, Prediction, measures, predict
from engine.run import Run
from engine.shared.structure.calculation import constant_rate, probability_at
from reportgen.document import numbers
from reportgen.document.markup import reveal
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Record
from reportgen.topics.base import Topic
from reportgen.topics.parts_stress.rows import Row
from reportgen.topics.parts_stress.spec import StressTask, read_task
from reportgen.topics.reliability.sudden import INDICATORS, calculated_json, design_context
from reportgen.topics.shared.structure.design import Design

if TYPE_CHECKING:
    from reportgen.figures.image import Drawing
    from reportgen.figures.sheets import Graphic
    from reportgen.program.session import Session
    from reportgen.topics.recipe import Recipe

STRAINED = 10.0  # a mode factor above this means that the part is beyond its usual duty
CURVE_POINTS = 6


def _predicted(task: StressTask, result: Prediction) -> Design:
    return Design(
        tuple(replace(block, unit=unit) for block, unit in zip(task.design.blocks, result.structure, strict=True))
    )


def _curve_step(result: Prediction) -> float:
    return float(f"{result.calculated.horizon / CURVE_POINTS:.1g}")


def _rate_digits(task: StressTask, rate: float) -> int:
    """The digits of the sum in the worked formulas: the usual four, or more if a reader would get other answers."""

    def answers(value: float) -> tuple[str, ...]:
        lives = (numbers.sig(life, 4) for life in (1 / value, -math.log(task.gamma) / value))
        return (*lives, numbers.probability(math.exp(-value * task.time), 4))

    return next((digits for digits in (4, 5) if answers(float(f"{rate:.{digits}g}")) == answers(rate)), 6)


def _origin(factor: str, task: StressTask, result: Prediction) -> dict[str, object]:
    """The rows for which the spec gives the factor, and the classes whose own value is used."""
    kinds = {
        row.part.kind: row.part.model for row in result.rows if factor in row.factors and factor not in row.part.given
    }
    return {"given": [row for row in task.rows if factor in row.part.given], "kinds": kinds}


class PartsStressTopic(Topic[StressTask, Prediction]):
    family = "parts_stress"

    def read(self, root: Record, subject: Subject) -> StressTask:
        return read_task(root, subject)

    def solve(self, task: StressTask, run: Run) -> Prediction:
        return predict(task.assembly, [row.name for row in task.rows], task.time, task.gamma)

    def _name(self, factor: str) -> str:
        return str(self.words["factors"].get(factor, {}).get("name", factor))

    def results(self, task: StressTask, result: Prediction) -> dict[str, Any]:
        total = result.rate
        rows = {
            row.name: {"class": row.part.kind, "count": row.part.count, "base_rate": row.part.base_rate}
            | ({"mode_factor": rated.factors["mode"]} if "mode" in rated.factors else {})
            | {"factors": {self._name(key): value for key, value in rated.factors.items()}}
            | {"rate": rated.rate, "share": rated.rate / total}
            for row, rated in zip(task.rows, result.rows, strict=True)
        }
        found = calculated_json(task.design, result.calculated)
        return {"elements": rows, "rate": total} | (found if task.design.reserved else {"analytic": found["analytic"]})

    def summary(self, task: StressTask, result: Prediction) -> list[tuple[str, str]]:
        device, total = result.calculated.device, result.rate
        return [
            *(
                (task.rows[k].name, f"{result.rows[k].rate:.4g} 1/h ({result.rows[k].rate / total:.1%})")
                for k in result.ranked[:10]
            ),
            ("All listed parts", f"{total:.5g} 1/h"),
            *((label, f"{getattr(device, name):.6g} {unit}".rstrip()) for name, (label, unit) in INDICATORS.items()),
        ]

    def warnings(self, task: StressTask, result: Prediction) -> list[str]:
        found = []
        for row, rated in zip(task.rows, result.rows, strict=True):
            if 1 < len(row.designators) != row.part.count:
                found.append(
                    f"{row.name} has {len(row.designators)} designators, but its count of {row.part.count} is used"
                )
            if rated.factors.get("mode", 0) > STRAINED:
                found.append(
                    f"{row.name} has a mode factor of {rated.factors['mode']:.3g}: check its load and the temperature"
                )
        return found

    def context(self, task: StressTask, result: Prediction) -> Mapping[str, object]:
        used = dict.fromkeys(key for rated in result.rows for key in rated.factors)
        known = self.words["factors"]
        order = [
            *(key for key in known if key in used and key != "environment"),
            *(key for key in used if key not in known),
            "environment",
        ]
        kinds = list(dict.fromkeys(row.part.kind for row in task.rows if row.part.is_stressed))
        formulas: dict[tuple[str, tuple[str, ...]], list[Row]] = {}
        for row, rated in zip(task.rows, result.rows, strict=True):
            formulas.setdefault((row.part.kind, tuple(key for key in order if key in rated.factors)), []).append(row)
        return design_context(_predicted(task, result), result.calculated, task.time) | {
            "rate": result.rate,
            "rate_digits": _rate_digits(task, result.rate),
            "base_rate": sum(row.part.count * row.part.base_rate for row in task.rows),
            "plain_rate": sum(map(constant_rate, result.structure)),
            "symbols": order,
            "origins": {key: _origin(key, task, result) for key in order},
            "lacking": {
                key: [row for row in task.rows if key in row.assumed] for key in ("base_rate", "load", "power")
            },
            "formulas": formulas,
            "models": {kind: stress.CLASSES[kind] for kind in stress.CLASSES if kind in kinds},
            "rated_mode": {kind: stress.mode_factor(stress.CLASSES[kind], 1.0, 25.0) for kind in kinds},
            "steps": {"resistance": stress.RESISTANCE_STEPS, "power": stress.POWER_STEPS},
            "measures": measures(task.assembly, result, task.time, task.gamma),
            "cooling": COOLING,
            "strained": STRAINED,
            "curve": {"step": _curve_step(result), "points": CURVE_POINTS},
        }

    def replay(self, session: Session, task: StressTask, result: Prediction) -> None:
        device, step = result.calculated.device, _curve_step(result)
        session.call("print_input")
        session.call("check_case")
        modes = [row.factors["mode"] if row.part.is_stressed else 1.0 for row in result.rows]
        session.set({"k_mode": modes, "rate": [row.unit_rate for row in result.rows], "rate_sum": result.rate})
        session.set({"t_mean": device.mean_life, "p_work": device.probability, "t_gamma": device.gamma_life})
        session.call("print_results")
        for point in range(1, CURVE_POINTS + 1):
            session.call("print_point", point * step, probability_at(result.structure, point * step))

    def task_figures(self, task: StressTask) -> Mapping[str, Drawing]:
        from reportgen.topics.reliability import drawings

        return drawings.schemes(task.subject, task.design)

    def figures(self, task: StressTask, result: Prediction) -> Mapping[str, Drawing]:
        from reportgen.topics.reliability import drawings

        words, total = self.words["plots"], result.rate
        figures = {"survival": drawings.survival_plot(_predicted(task, result), result.calculated, task.time)}
        if len(task.rows) > 1:
            shares = [(row.name, rated.rate / total) for row, rated in zip(task.rows, result.rows, strict=True)]
            figures["shares"] = drawings.shares_plot(words["group"], words["share"], shares)
        return figures

    def graphics(self, task: StressTask) -> list[Graphic]:
        from reportgen.figures.sheets import Part
        from reportgen.topics.reliability import drawings

        counts, spares = Counter[int](), Counter[int]()
        for name, count in task.design.counts.items():
            counts[task.assembly.rows[name]] += count
            spares[task.assembly.rows[name]] += task.design.spares[name]
        parts = [
            Part(row.name if row.designators else "", _described(row), counts[k], drawings.spares_remark(spares[k]))
            for k, row in enumerate(task.rows)
            if row.part.kind not in ("solder", "board") and not task.is_long
        ]
        return drawings.graphics(task.subject, task.design, parts)

    def methods(self, task: StressTask) -> tuple[str, Mapping[str, list[str]], list[str]]:
        methods = self.words["methods"]
        return methods["root"], methods["groups"], methods["used"]

    def recipe(self) -> Recipe[StressTask, Prediction]:
        from reportgen.topics.parts_stress.recipes import StressRecipe

        return StressRecipe()


def _described(row: Row) -> str:
    """A row's line in the parts list."""
    value = numbers.si(row.value.number, row.value.unit) if row.value else ""
    if row.value and (field := row.value.tolerance) and field.relative:
        value += f" {numbers.span(field.low, field.high)}{numbers.NBSP}%"
    power = numbers.si(row.part.power, "Вт") if row.part.power and "power" not in row.assumed else ""
    text = (
        reveal(" ".join(filter(None, [row.title if row.designators else row.name, row.type, power, value]))) or row.name
    )
    return text[0].upper() + text[1:]
