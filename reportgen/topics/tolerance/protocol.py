"""Puts the engine's numbers into the variables of the note's program, and calls its printing routines."""

from collections.abc import Iterable, Mapping

import numpy as np

from engine.arrays import Floats
from engine.estimates import Sample
from engine.tolerance.model import BRANCHES
from engine.tolerance.simulation.sampling import Batch
from engine.tolerance.solution.combined import CombinedResult
from engine.tolerance.solution.gradual import GradualResult
from engine.tolerance.solution.selection import Selection
from engine.tolerance.solution.study import DRIFTS, FACTORS, TOTAL_DRIFTS, Study
from reportgen.program.session import Session
from reportgen.topics.tolerance.task import ToleranceTask


def _start(session: Session) -> None:
    session.call("print_input")
    session.call("check_case")


def _drawn(shown: Batch) -> dict[str, Floats]:
    """The random numbers of the first realizations, and their initial output."""
    coefficients = {"tc_hot": shown.tc["hot"], "tc_cold": shown.tc["cold"], "age": shown.ageing} if shown.tc else {}
    return {"x_start": shown.initial, "y_start": shown.start} | coefficients


def _operated(shown: Batch) -> dict[str, Floats]:
    """The same with the parameters and the output under all factors."""
    arrays = _drawn(shown) | {f"x_{branch}": shown.values(branch=branch, aged=True) for branch in BRANCHES}
    return arrays | {f"y_{branch}": shown.output(branch=branch, aged=True) for branch in BRANCHES}


def _realizations(session: Session, arrays: Mapping[str, Floats], routine: str = "print_one") -> None:
    """The last axis of each array runs over the realizations."""
    for j in range(len(arrays["y_start"])):
        session.set({name: array[..., j] for name, array in arrays.items()})
        session.call(routine, j + 1)


def _estimates(session: Session, samples: Iterable[Sample]) -> None:
    means, sds = zip(*((sample.mean, sample.sd) for sample in samples), strict=True)
    session.set({"y_mean": list(means), "y_sd": list(sds)})


def accuracy(session: Session, task: ToleranceTask, result: Study) -> None:
    spread = result.observed.spreads["production"]
    _start(session)
    _realizations(session, _drawn(result.observed.shown))
    _estimates(session, [spread.sample])
    session.set({"y_least": spread.extremes.low, "y_most": spread.extremes.high})
    if spread.inside:
        session.set({"good": spread.inside.events})
    session.call("conclude")
    session.call("print_results")


def compared_accuracy(session: Session, task: ToleranceTask, result: Study) -> None:
    session.call("find_means")
    session.call("calculate")
    accuracy(session, task, result)


def stability(session: Session, task: ToleranceTask, result: Study) -> None:
    shown = result.observed.shown
    _start(session)
    drifts = np.array([case.of(shown) for case in DRIFTS.values()])
    _realizations(session, _drawn(shown) | {"drift": drifts})
    _estimates(session, (spread.sample for spread in result.observed.spreads.values()))
    session.call("calculate")
    session.call("conclude")
    session.call("print_results")


def operation(session: Session, task: ToleranceTask, result: Study) -> None:
    _start(session)
    _realizations(session, _operated(result.observed.shown))
    _estimates(session, (spread.sample for spread in result.observed.spreads.values()))
    session.call("conclude")
    session.call("print_results")


def selection(session: Session, task: ToleranceTask, result: Selection) -> None:
    _start(session)
    session.call("prepare")
    session.set({"pick": [first + k for first, k in zip(session["first"], result.picks, strict=False)]})
    session.call("remember")
    session.call("print_choice")
    for variant, trial in enumerate((result.before, result.after), 1):
        shown, spreads = trial.observed.shown, trial.observed.spreads.values()
        session.call("print_title", variant)
        if trial is result.after:
            drifts = {"drift": np.array([case.of(shown) for case in TOTAL_DRIFTS.values()])} if task.drifts else {}
            _realizations(session, _drawn(shown) | drifts)
        _estimates(session, (spread.sample for spread in spreads))
        session.set({"good": [spread.inside.events for spread in spreads if spread.inside]})
        session.call("print_results")


def _branches(session: Session, result: GradualResult) -> None:
    _estimates(session, [*(result.factors[n] for n in FACTORS), *(result.branches[b].output for b in BRANCHES)])
    session.set({f"good_{name}": branch.probability.events for name, branch in result.branches.items()})


def gradual(session: Session, task: ToleranceTask, result: GradualResult) -> None:
    _start(session)
    _realizations(session, _operated(result.shown))
    _branches(session, result)
    session.set({"good_start": result.start.events, "p_final": result.probability.value})
    session.set({f"p_{name}": branch.probability.value for name, branch in result.branches.items()})
    session.call("print_results")


def combined(session: Session, task: ToleranceTask, result: CombinedResult) -> None:
    outcome = result.outcome
    session.call("print_input")
    session.call("print_elements")
    session.call("check_case")
    session.call("check_life")
    lives = {"t_group": result.lives, "t_first": result.lives.min(axis=0)}
    _realizations(session, _operated(outcome.gradual.shown) | lives, "print_full")
    _branches(session, outcome.gradual)
    session.set({f"sound_{branch}": share.events for branch, share in outcome.joint.items()})
    session.set({"n_alive": outcome.sudden.events, "blamed": outcome.blamed, "p_final": outcome.probability.value})
    session.call("print_results")
