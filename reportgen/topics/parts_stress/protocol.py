"""Puts the engine's numbers into the program's variables, and has it print them."""

from engine.parts_stress.solution import Prediction
from engine.shared.structure.calculation import probability_at
from reportgen.program.session import Session
from reportgen.topics.parts_stress.task import StressTask
from reportgen.topics.parts_stress.working import CURVE_POINTS, curve_step, inputs


def files(task: StressTask) -> dict[str, bytes]:
    """A long list is read from a file, a number a line."""
    rows = zip(*inputs(task).values(), strict=True) if task.is_long else ()
    return {"data.txt": text.encode()} if (text := "".join(f"{value!r}\n" for row in rows for value in row)) else {}


def replay(session: Session, task: StressTask, result: Prediction) -> None:
    device, step = result.calculated.device, curve_step(result)
    session.set(inputs(task))
    session.call("print_input")
    session.call("check_case")
    session.set({"k_mode": [row.duty for row in result.rows], "rate": [row.unit_rate for row in result.rows]})
    session.set({"rate_sum": result.rate})
    session.set({"t_mean": device.mean_life, "p_work": device.probability, "t_gamma": device.gamma_life})
    session.call("print_results")
    for point in range(1, CURVE_POINTS + 1):
        session.call("print_point", point * step, probability_at(result.structure, point * step))
