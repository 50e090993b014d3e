"""Topics 6 and 7."""

from dataclasses import asdict

from engine.tolerance.solution.selection import Selection, Trial
from reportgen.messages import figures, tr, tr_later
from reportgen.topics.tolerance.findings import selection as findings
from reportgen.topics.tolerance.results import common
from reportgen.topics.tolerance.results.common import Json, Line, deviations_text
from reportgen.topics.tolerance.task import ToleranceTask


def _numbers(task: ToleranceTask, result: Selection) -> dict[str, int]:
    menus = zip(task.menus, result.picks, strict=True)
    return {menu.start.primary.name: k + 1 for menu, k in menus if menu.origin != "fixed"}


def _trial_json(trial: Trial, probability: float) -> Json:
    fields = {"analytic": asdict(trial.design.field), "simulated": asdict(trial.field)}
    return {"cost": trial.design.cost, "load": trial.design.load, **fields, "probability": probability}


def as_json(task: ToleranceTask, result: Selection) -> Json:
    found = findings.of(task, result)
    return {
        **common.task_json(task),
        "feasible": result.after.design.fits,
        "confirmed": result.after.design.fits and result.after.holds,
        "cost": result.after.design.cost,
        "selection": _numbers(task, result),
        "before": _trial_json(result.before, found.before.value),
        "after": _trial_json(result.after, found.after.value),
        "least_load": result.least_load,
        "required_realizations": result.after.observed.plan.demand.required,
    }


def summary(task: ToleranceTask, result: Selection) -> list[Line]:
    def fields(trial: Trial) -> str:
        calculated, simulated = (deviations_text(task, field) for field in (trial.design.field, trial.field))
        return tr("{calculated}; simulated {simulated}", calculated=calculated, simulated=simulated)

    design = result.after.design
    return [
        common.nominal_line(task),
        (tr("Required"), deviations_text(task, design.limits)),
        (tr("Before"), fields(result.before)),
        (tr("Choices"), ", ".join(f"{name}: {number}" for name, number in _numbers(task, result).items())),
        (tr("Cost"), figures("{cost:g}", cost=design.cost)),
        (tr("After"), fields(result.after)),
        (tr("Requirement"), tr("met") if design.fits else tr("not met by any combination; this one comes nearest")),
    ]


def warnings(task: ToleranceTask, result: Selection) -> list[str]:
    found, texts = findings.of(task, result), common.warnings(task)
    if found.keep and result.before.design.fits:
        texts.append(tr("the parts as given meet the tolerance, but no combination of the choices does"))
    elif found.shortfall and result.after.holds:
        texts.append(tr("no combination meets the tolerance by calculation, but the nearest does in the simulation"))
    elif found.shortfall:
        field = deviations_text(task, result.after.design.field)
        texts.append(tr("no combination meets the tolerance; the nearest gives {field}", field=field))
    elif found.check == "tails":
        message = tr_later("the simulation does not confirm the cheapest combination: {share:.4g} is within the limits")
        texts.append(tr(message, share=found.after.value))
    elif found.refuted:
        field = deviations_text(task, result.after.field)
        texts.append(tr("the simulation does not confirm the cheapest combination: it gives {field}", field=field))
    return texts
