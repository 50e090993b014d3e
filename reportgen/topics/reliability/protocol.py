"""Puts the engine's numbers into the program's variables, and has it print them."""

from typing import Any

from engine.reliability.solution import Reliability
from engine.shared.structure.model import Standby, Unit
from engine.shared.structure.sampling import Parts, unit_life
from reportgen.program.session import Session
from reportgen.topics.reliability.task import ReliabilityTask
from reportgen.topics.reliability.working import prints_parts


def _program_parts(unit: Unit, parts: Parts, column: int) -> dict[str, Any]:
    """A node in one realization, as the program's arrays hold it."""
    arrays = {"life": parts.lives[:, column].tolist()}
    if parts.shorts is not None:
        arrays["is_short"] = parts.shorts[:, column].tolist()
    if parts.waits is not None:
        arrays["life_wait"] = [0.0] * (len(parts.lives) - len(parts.waits)) + parts.waits[:, column].tolist()
    if parts.switched is not None and isinstance(unit, Standby):
        arrays["is_on"] = [True] * unit.working + parts.switched[:, column].tolist()
    return arrays


def replay(session: Session, task: ReliabilityTask, result: Reliability) -> None:
    simulated = result.simulated
    session.call("print_input")
    session.call("check_case")
    nodes = [unit_life(unit, parts).tolist() for unit, parts in zip(task.design.structure, result.shown, strict=True)]
    for j, lives in enumerate(zip(*nodes, strict=True), 1):
        for i, parts in enumerate(result.shown if prints_parts(task.design) else ()):
            session.set(_program_parts(task.design.structure[i], parts, j - 1))
            session.call("print_parts", j, i)
        session.set({"t_node": list(lives), "t_first": min(lives), "weakest": lives.index(min(lives))})
        session.call("print_realization", j)
    session.set({"t_mean": simulated.mean_life.value, "t_sd": simulated.sd, "t_gamma": simulated.gamma_life.value})
    session.set({"n_failed": simulated.probability.trials - simulated.probability.events})
    session.set({"p_work": simulated.probability.value, "blamed": list(simulated.culprits)})
    session.call("print_results")
