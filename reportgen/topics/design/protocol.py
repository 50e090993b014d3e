"""Puts the engine's numbers into the program's variables, and has it print them."""

from engine.design.solution import DesignResult
from reportgen.program.session import Session
from reportgen.topics.design.task import DesignTask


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
        session.set({"x_best": search.point.x, "f_best": search.point.value, "best_start": search.best + 1})
    session.call("print_results")
