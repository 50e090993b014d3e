"""Puts the engine's numbers into the program's variables, and has it print them."""

from engine.design.solution import DesignResult
from reportgen.program.session import Session
from reportgen.topics.design.task.reader import DesignTask


def replay(session: Session, task: DesignTask, result: DesignResult) -> None:
    search = result.search
    for routine in ("print_input", "check_case"):
        session.call(routine)
    for number, trial in enumerate(search.first, 1):
        session.set({"x_new": trial.point.x, "f_new": trial.point.value, "v_new": trial.excess})
        session.call("print_trial", number)
    for number, end in enumerate(search.ends, 1):
        misfit = {"w_now": end.misfit} if task.problem.equalities.any() else {}
        session.set({"f_now": end.point.value, "v_now": end.excess, **misfit})
        session.call("print_start", number)
    if search.point and search.best is not None:
        session.set({"x_now": search.point.x, "f_now": search.point.value})
        session.call("print_found", search.best + 1)
    if task.problem.grids and (first := result.finish.first):
        session.set({"x_now": first.x, "f_now": first.value})
        session.call("print_relaxed")
    if last := result.finish.point:
        session.set({"x_best": last.x, "f_best": last.value, "is_found": True})
    session.call("print_results")
