"""Puts the engine's numbers into the program's variables, and has it print them."""

from engine.reserve.solution import ReserveResult
from reportgen.program.session import Session
from reportgen.topics.reserve.task import ReserveTask


def replay(session: Session, task: ReserveTask, result: ReserveResult) -> None:
    for routine in ("print_input", "fill_options", "check_case"):
        session.call(routine)
    session.set({"bound": result.bound})
    session.call("print_bound")
    for walk in result.passes:
        session.set({"threshold": walk.threshold, "branches": walk.branches, "kept": walk.kept})
        session.call("print_pass")
    chosen = zip(task.problem.options, result.plan.types, result.plan.units, strict=True)
    session.set({"choice": [options.index((t, n)) for options, t, n in chosen]})
    session.call("print_results")
