"""Topics 8, 9 and 12–18: sudden failures, with and without redundancy."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from engine.reliability.improvement import improvements
from engine.reliability.solution import Calculated, Reliability, solve_reliability
from engine.run import Run
from engine.shared.structure import calculation
from engine.shared.structure.model import Standby
from engine.shared.structure.sampling import Parts, unit_life
from reportgen.spec import units
from reportgen.spec.common import Subject
from reportgen.spec.nodes import Record
from reportgen.spec.quantities import HOUR
from reportgen.topics.base import Topic, interval_json, interval_text
from reportgen.topics.reliability import working
from reportgen.topics.reliability.spec import read_task
from reportgen.topics.shared.structure.design import LONG_LIST, Block, Design, ReliabilityTask, postfix
from reportgen.topics.shared.structure.elements import check_life

if TYPE_CHECKING:
    from reportgen.figures.image import Drawing
    from reportgen.figures.sheets import Graphic
    from reportgen.program.session import Session
    from reportgen.topics.recipe import Recipe

INDICATORS = {
    "mean_life": ("Mean life", "h"),
    "probability": ("P(no failure)", ""),
    "gamma_life": ("Gamma-percent life", "h"),
}
MOST_PRINTED = 120  # parts whose lives the program prints for each of the first realizations


def node_name(block: Block) -> str:
    return block.title or ", ".join(element.name for element in block.elements)


def calculated_json(design: Design, calculated: Calculated) -> dict[str, Any]:
    nodes = [
        {"name": node_name(b), "kind": b.form, "probability": p}
        for b, p in zip(design.blocks, calculated.nodes, strict=True)
    ]
    found = {"analytic": asdict(calculated.device), "nodes": nodes, "weakest_node": calculated.weakest[0] + 1}
    return found | ({"without_reserve": asdict(calculated.bare)} if calculated.bare else {})


def design_context(design: Design, calculated: Calculated, time: float) -> dict[str, object]:
    """What the passages of templates/reliability/nodes.md.j2 need."""
    return {
        "design": design,
        "calc": calculated.device,
        "listed": working.listed_nodes(design, calculated.nodes),
        "effects": working.effects(design, time),
        "chances": working.chances,
        "network_chances": working.network_chances,
        "terms": working.terms,
        "postfix": postfix,
        "comb": math.comb,
        "expm1": math.expm1,
    }


def _prints_parts(design: Design) -> bool:
    return design.parts <= MOST_PRINTED and len(design.blocks) <= LONG_LIST


def _program_parts(parts: Parts, column: int) -> dict[str, Any]:
    """A node in one realization, as the program's arrays hold it."""
    arrays = {"life": parts.lives[:, column].tolist()}
    if parts.shorts is not None:
        arrays["is_short"] = parts.shorts[:, column].tolist()
    if parts.waits is not None:
        arrays["life_wait"] = [0.0] * (len(parts.lives) - len(parts.waits)) + parts.waits[:, column].tolist()
    return arrays


class SuddenTopic(Topic[ReliabilityTask, Reliability]):
    family = "reliability"

    @property
    def note_template(self) -> str:
        return "reliability/note.md.j2"

    @property
    def program_template(self) -> str:
        return "reliability/program.py.j2"

    def read(self, root: Record, subject: Subject) -> ReliabilityTask:
        return read_task(self.key, root, subject)

    def solve(self, task: ReliabilityTask, run: Run) -> Reliability:
        return solve_reliability(task.design.structure, task.time, task.gamma, run)

    def error_in_units(self, task: ReliabilityTask, error: float, unit: str) -> float | None:
        """A time of an hour or more is the error of the mean life."""
        hours = {units.SECOND: error / HOUR, "": error}.get(unit, 0)
        return hours if hours >= 1 else super().error_in_units(task, error, unit)

    def realizations(self, result: Reliability) -> int:
        return result.simulated.plan.realizations

    def results(self, task: ReliabilityTask, result: Reliability) -> dict[str, Any]:
        found, simulated = calculated_json(task.design, result.calculated), result.simulated
        for node, count in zip(found["nodes"], simulated.culprits, strict=True):
            node["failure_share"] = count / simulated.plan.realizations
        estimates = {
            key: value for name in INDICATORS for key, value in interval_json(getattr(simulated, name), name).items()
        }
        return found | {
            "simulated": estimates | {"sd": simulated.sd},
            "agreement": {name: getattr(simulated, name).covers(found["analytic"][name]) for name in INDICATORS},
            "required_realizations": simulated.plan.demand.required,
        }

    def summary(self, task: ReliabilityTask, result: Reliability) -> list[tuple[str, str]]:
        calculated, lines = result.calculated, []
        for name, (label, unit) in INDICATORS.items():
            lines.append((f"{label}, calculated", f"{getattr(calculated.device, name):.6g} {unit}".rstrip()))
            lines.append((f"{label}, simulated", interval_text(getattr(result.simulated, name), unit)))
        if calculated.bare:
            lines.append(
                ("Without reserve", f"mean life {calculated.bare.mean_life:.6g} h, P {calculated.bare.probability:.6g}")
            )
        return [*lines, ("Weakest node", node_name(task.design.blocks[calculated.weakest[0]]))]

    def warnings(self, task: ReliabilityTask, result: Reliability) -> list[str]:
        design = task.design
        found = [
            f"{len(b.unit.parts)} of {node_name(b)} in no node: taken in series, with no reserve"
            for b in design.blocks
            if b.implied and design.reserved
        ]
        if self.key == "9" and len({entry.law.name for entry in task.entries}) == 1:
            found.append("topic 9 is about different laws, but all the elements have the same one")
        if self.key == "18" and not (design.networks and design.standbys):
            found.append(
                "topic 18 is about permanent and standby redundancy together, but the device has only one of them"
            )
        return found

    def context(self, task: ReliabilityTask, result: Reliability) -> Mapping[str, object]:
        design, calculated = task.design, result.calculated
        laws = [entry.law.name for entry in task.entries]
        checked = min(design.networks, key=lambda block: len(block.labels), default=None)
        samples = [task.entries[laws.index(name)] for name in dict.fromkeys(laws)]
        sliding = {
            block.form for block in design.standbys if isinstance(block.unit, Standby) and block.unit.working > 1
        }
        return design_context(design, calculated, task.time) | {
            "sim": result.simulated,
            "rate": sum(map(calculation.constant_rate, design.structure)),
            "prints_parts": _prints_parts(design),
            "first": working.first_realizations(design, result.shown),
            "mean_life": lambda block: calculation.mean_life((block.unit,)),
            "distances": {
                n: working.distance(getattr(result.simulated, n), getattr(calculated.device, n)) for n in INDICATORS
            },
            "improvements": improvements(design.structure, calculated.weakest, task.time, task.gamma),
            "index": {entry.name: k for k, entry in enumerate(task.entries)},
            "check": {
                "laws": samples,
                "lives": [check_life(entry.law) for entry in samples],
                "network": checked,
                "groups": working.check_network(checked) if checked else [],
                "standbys": [(reserve, 2 if reserve in sliding else 1) for reserve in design.reserves],
            },
        }

    def replay(self, session: Session, task: ReliabilityTask, result: Reliability) -> None:
        simulated = result.simulated
        session.call("print_input")
        session.call("check_case")
        nodes = [
            unit_life(unit, parts).tolist() for unit, parts in zip(task.design.structure, result.shown, strict=True)
        ]
        for j, lives in enumerate(zip(*nodes, strict=True), 1):
            for i, parts in enumerate(result.shown if _prints_parts(task.design) else ()):
                session.set(_program_parts(parts, j - 1))
                session.call("print_parts", j, i)
            session.set({"t_node": list(lives), "t_first": min(lives), "weakest": lives.index(min(lives))})
            session.call("print_realization", j)
        session.set({"t_mean": simulated.mean_life.value, "t_sd": simulated.sd, "t_gamma": simulated.gamma_life.value})
        session.set({"n_failed": simulated.probability.trials - simulated.probability.events})
        session.set({"p_work": simulated.probability.value, "blamed": list(simulated.culprits)})
        session.call("print_results")

    def task_figures(self, task: ReliabilityTask) -> Mapping[str, Drawing]:
        from reportgen.topics.reliability import drawings

        return drawings.schemes(task.subject, task.design)

    def figures(self, task: ReliabilityTask, result: Reliability) -> Mapping[str, Drawing]:
        from reportgen.topics.reliability import drawings

        design, words, simulated = task.design, self.words["plots"], result.simulated
        figures = {"survival": drawings.survival_plot(design, result.calculated, task.time, result)}
        if len(design.blocks) > 1:
            names = [str(block.number) if design.reserved else block.elements[0].name for block in design.blocks]
            shares = [
                (name, count / simulated.plan.realizations)
                for name, count in zip(names, simulated.culprits, strict=True)
            ]
            figures["shares"] = drawings.shares_plot(
                words["node" if design.reserved else "element"], words["share"], shares
            )
        return figures

    def graphics(self, task: ReliabilityTask) -> list[Graphic]:
        from reportgen.topics.reliability import drawings

        return drawings.graphics(task.subject, task.design, drawings.parts_list(task))

    def methods(self, task: ReliabilityTask) -> tuple[str, Mapping[str, list[str]], list[str]]:
        methods = self.words["methods"]["redundancy" if task.design.reserved else "series"]
        return methods["root"], methods["groups"], methods["used"]

    def recipe(self) -> Recipe[ReliabilityTask, Reliability]:
        from reportgen.topics.reliability.recipes import SuddenRecipe

        return SuddenRecipe(self.key)
