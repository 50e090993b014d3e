"""Puts the engine's numbers into the program's variables, and has it print them."""

from engine.choice.solution import ChoiceResult
from reportgen.program.session import Session
from reportgen.topics.choice.task import ChoiceTask


def replay(session: Session, task: ChoiceTask, result: ChoiceResult) -> None:
    dynamic, search = result.dynamic, result.random
    for routine in ("print_input", "check_case"):
        session.call(routine)
    session.set({"branches": dynamic.tried, "kept": dynamic.kept})
    session.set({"choice": dynamic.best.choices})
    session.call("print_dynamic")
    for trial in search.first:
        session.set({"trial": trial.variant.choices})
        session.call("print_trial", trial.number)
    for number, end in enumerate(search.ends, 1):
        session.set({"f_now": float(end.variant.totals[0]), "v_now": end.excess})
        session.call("print_start", number)
    if search.best:
        session.set({"best_plan": search.best.variant.choices, "found_at": search.best.number})
    session.call("print_random")
