"""The family's pictures, by the names that the templates use."""

from engine.tolerance.model import BRANCHES
from engine.tolerance.solution.combined import CombinedResult
from engine.tolerance.solution.gradual import GradualResult
from engine.tolerance.solution.selection import Selection
from engine.tolerance.solution.study import FACTORS, Study
from reportgen import resources
from reportgen.document import numbers
from reportgen.figures.image import Drawing
from reportgen.figures.plot import Axis, Bars, Plot
from reportgen.topics.tolerance.figures import drawings, fields, plots
from reportgen.topics.tolerance.figures.fields import Row
from reportgen.topics.tolerance.findings import study as findings
from reportgen.topics.tolerance.task import ToleranceTask
from reportgen.topics.tolerance.working.selection import printed_error


def of_task(task: ToleranceTask) -> dict[str, Drawing]:
    return {"scheme": drawings.scheme(task)}


def accuracy(task: ToleranceTask, study: Study) -> dict[str, Drawing]:
    spread = study.observed.spreads["production"]
    return {"histogram": plots.histogram(spread.histogram, task.output, spread.field)}


def compared_accuracy(task: ToleranceTask, study: Study) -> dict[str, Drawing]:
    found, normal = findings.compared_accuracy(task, study), (study.linear.centre, study.linear.production.sd)
    rows = [Row("simulated", found.field), Row("calculated", task.device.deviations(found.calculated))]
    return {
        "histogram": plots.histogram(study.observed.spreads["production"].histogram, task.output, normal=normal),
        "fields": fields.diagram(task, rows, found.error),
    }


def stability(task: ToleranceTask, study: Study) -> dict[str, Drawing]:
    found, widest = findings.stability(task, study), study.observed.widest
    rows = [Row(f"drift_{branch}", found.simulated[branch], branch) for branch in BRANCHES]
    rows.append(Row("overall", found.simulated["temperature"], total=True))
    rows.append(Row("overall_calculated", found.calculated["temperature"], total=True))
    return {
        "fields": fields.diagram(task, rows, found.errors["temperature"], found.simulated["temperature"]),
        "histogram": plots.drift_histogram(study.observed.spreads[widest].histogram, normal=study.linear.drift(widest)),
    }


def operation(task: ToleranceTask, study: Study) -> dict[str, Drawing]:
    found, spreads, deviations = findings.operation(task, study), study.observed.spreads, task.device.deviations
    worst, rows = spreads[f"all_{found.worst}"], [Row("production", deviations(spreads["production"].field))]
    rows += [Row("all", deviations(spreads[f"all_{branch}"].field), branch) for branch in BRANCHES]
    return {
        "fields": fields.diagram(task, [*rows, Row("operating", found.field, total=True)], found.error, found.field),
        "histogram": plots.histogram(worst.histogram, task.output, worst.field),
        "factors": plots.factors(task, [*(spreads[name].sample for name in FACTORS), worst.sample]),
    }


def selection(task: ToleranceTask, result: Selection) -> dict[str, Drawing]:
    design, spreads, rows = result.after.design, result.after.observed.spreads, []
    for name, trial in (("before", result.before), ("after", result.after)):
        rows += [Row(f"{name}_calculated", trial.design.field), Row(f"{name}_simulated", trial.field)]
    rows.append(Row("required", design.limits, total=True))
    if task.drifts:
        histogram = plots.drift_histogram(spreads[BRANCHES[design.worst]].histogram, design.limits)
    else:
        histogram = plots.histogram(spreads["production"].histogram, task.output)
    return {"fields": fields.diagram(task, rows, printed_error(result), design.limits), "histogram": histogram}


def gradual(task: ToleranceTask, result: GradualResult) -> dict[str, Drawing]:
    worst = result.branches[result.worst]
    return {
        "histogram": plots.histogram(worst.histogram, task.output),
        "convergence": plots.convergence(worst.trace, worst.probability, result.plan.confidence),
        "factors": plots.factors(task, [*(result.factors[name] for name in FACTORS), worst.output]),
    }


def combined(task: ToleranceTask, result: CombinedResult) -> dict[str, Drawing]:
    outcome, words = result.outcome, resources.words("tolerance")["plots"]
    shares = [100 * count / outcome.sudden.trials for count in outcome.failures]
    captions = [numbers.to_error(share, 500 / outcome.sudden.trials) for share in shares]
    bars = Bars(range(len(shares)), shares, captions=captions)
    return gradual(task, outcome.gradual) | {
        "convergence": plots.convergence(outcome.trace, outcome.probability, outcome.gradual.plan.confidence),
        "failures": Plot(Axis(categories=words["failures"]), Axis(words["share"]), [bars], 150, 56),
    }
