"""Puts the engine's numbers into the program's variables, and has it print them."""

from engine.queueing.solution import Study
from reportgen.program.session import Session
from reportgen.topics.queueing.task import QueueTask

_FATE_CODES = {"served": 0, "waited": 1, "no_place": 2, "gave_up": 3}


def replay(session: Session, task: QueueTask, result: Study) -> None:
    session.set({"n_pass": 1})
    session.call("main")  # the input and the check case, by the program itself
    session.call("print_heading")
    for request in result.stretch.requests:
        session.set({"t_come": request.arrival, "t_serve": request.service, "t_leave": request.departure})
        session.set({"channel": request.channel - 1, "fate": _FATE_CODES[request.fate]})
        if task.system.places != 0:
            session.set({"wait": request.wait})
        if request.patience is not None:
            session.set({"t_allow": request.patience})
        session.call("print_request", request.number)
    system, totals = task.system, result.given.totals
    session.set({"n_used": system.channels, "n_req": totals.requests, "t_total": totals.time})
    session.set({"t_idle": totals.idle, "busy": [load.value * totals.time for load in result.channel_loads]})
    optional = {
        "n_lost": (system.refuses, totals.refused),
        "n_queued": (system.places != 0, totals.queued),
        "sum_wait": (system.places != 0, totals.wait),
        "sum_queue": (system.places != 0 and system.shift, totals.queue),
        "sum_over": (system.shift, totals.overtime),
        "t_span": (system.shift, totals.span),
        "n_shift": (system.shift, totals.shifts),
    }
    session.set({name: value for name, (present, value) in optional.items() if present})
    session.call("estimate", 1)
    session.call("print_results", 1)
