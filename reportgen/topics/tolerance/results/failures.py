"""Topics 10 and 11."""

from dataclasses import asdict

from engine.tolerance.model import BRANCHES
from engine.tolerance.solution.combined import CombinedResult, Outcome
from engine.tolerance.solution.gradual import BranchResult, GradualResult
from reportgen.messages import tr
from reportgen.topics.base import interval_json, interval_text
from reportgen.topics.tolerance.findings import failures as findings
from reportgen.topics.tolerance.findings.common import Ranking
from reportgen.topics.tolerance.results import common
from reportgen.topics.tolerance.results.common import Json, Line, sample_json, scatter_text
from reportgen.topics.tolerance.task import ToleranceTask
from reportgen.topics.tolerance.working.failures import gamma_life


def _branch_json(branch: BranchResult) -> Json:
    return sample_json(branch.output) | interval_json(branch.probability, "probability")


def _drifting_json(task: ToleranceTask, result: GradualResult, ranking: Ranking) -> Json:
    return {
        **common.task_json(task),
        "factors": {name: sample_json(sample) for name, sample in result.factors.items()},
        "branches": {name: _branch_json(branch) for name, branch in result.branches.items()},
        "initial_probability": result.start.value,
        "worst_branch": result.worst,
        "dominant_factor": ranking.dominant,
        "required_realizations": result.plan.demand.required,
    }


def _compliance_json(found: findings.Compliance | None) -> Json:
    if not found:
        return {}
    if not (easing := found.easing):
        return {"meets_requirement": found.verdict.met}
    eased = {"limits": easing.limits and common.edges_json(easing.limits), "life_factor": easing.times}
    return {"meets_requirement": found.verdict.met, "easing": eased | interval_json(easing.probability, "probability")}


def _compliance_lines(found: findings.Compliance | None) -> list[Line]:
    return [(tr("Requirement"), tr("met") if found.verdict.met else tr("not met"))] if found else []


def gradual_json(task: ToleranceTask, result: GradualResult) -> Json:
    linear, steps, found = result.linear, result.improvements, findings.gradual(task, result)
    inside = {branch: findings.normal_probability(linear, task.limits, branch) for branch in BRANCHES}
    analytic = {b: {"mean": linear.mean(b), "sd": linear.sd(b), "probability": inside[b]} for b in BRANCHES}
    return {
        **_drifting_json(task, result, found.ranking),
        **_compliance_json(found.compliance),
        **interval_json(result.probability, "probability"),
        "analytic": {"branches": analytic},
        "improvements": [common.measure_json(task, step.measure) | _branch_json(step.result) for step in steps],
    }


def gradual_summary(task: ToleranceTask, result: GradualResult) -> list[Line]:
    unit, ends = task.output.unit, {branch: task.device.temperature(branch) for branch in BRANCHES}
    alone = {"production": tr("Production alone"), "ageing": tr("Ageing alone")}
    alone |= {branch: tr("{t:+g} °C alone", t=t) for branch, t in ends.items()}
    edges = common.bound_text(task.limits) if task.limits.side else tr("{low:.6g} to {high:.6g}", **asdict(task.limits))
    lines = [common.nominal_line(task), (tr("Limits"), edges)]
    lines += [(alone[name], scatter_text(sample.mean, sample.sd, unit)) for name, sample in result.factors.items()]
    for name, branch in result.branches.items():
        text = scatter_text(branch.output.mean, branch.output.sd, unit)
        text = tr("{scatter}, P {value:.4f}", scatter=text, value=branch.probability.value)
        lines.append((tr("All at {t:+g} °C", t=ends[name]), text))
    found = findings.gradual(task, result)
    lines += [common.dominant_line(found.ranking), (tr("P(no gradual failure)"), interval_text(result.probability))]
    return lines + _compliance_lines(found.compliance)


def _outcome_json(outcome: Outcome) -> Json:
    return {
        **interval_json(outcome.probability, "probability"),
        "gradual": interval_json(outcome.gradual.probability, "probability"),
        "sudden": interval_json(outcome.sudden, "probability"),
    }


def combined_json(task: ToleranceTask, result: CombinedResult) -> Json:
    outcome, found = result.outcome, findings.combined(task, result)
    longer: Json = {"measure": "life", "elements": [entry.name for entry in found.bettered]}
    longer |= {"measure": found.upkeep.measure, "hours": found.upkeep.hours} if found.upkeep else {}
    return {
        **_drifting_json(task, outcome.gradual, found.ranking),
        **_outcome_json(outcome),
        **_compliance_json(found.compliance),
        "worst_branch": outcome.worst,
        "failures": dict(zip(("gradual", "sudden", "both"), outcome.failures, strict=True)),
        "weakest": found.weakest.name,
        "analytic": {
            "sudden": {
                "probability": found.sudden.calculated,
                **({"gamma_life": gamma_life(task)} if task.gamma else {}),
            },
            "gradual": {"probability": found.gradual.calculated},
            "probability": found.total.calculated,
        },
        "improvements": [
            (common.measure_json(task, step.measure) if step.measure else longer) | _outcome_json(step.outcome)
            for step in result.steps
        ],
    }


def combined_summary(task: ToleranceTask, result: CombinedResult) -> list[Line]:
    outcome, found = result.outcome, findings.combined(task, result)
    sudden = tr(
        "{estimate}; calculated {value:.5g}", estimate=interval_text(outcome.sudden), value=found.sudden.calculated
    )
    return [
        common.nominal_line(task),
        (tr("P(no gradual failure)"), interval_text(outcome.gradual.probability)),
        (tr("P(no sudden failure)"), sudden),
        (tr("Weakest element"), found.weakest.name),
        (tr("P(no failure)"), interval_text(outcome.probability)),
        *_compliance_lines(found.compliance),
    ]


def combined_warnings(task: ToleranceTask, result: CombinedResult) -> list[str]:
    unused = [entry.name for entry in task.elements if entry.ratio or entry.element.standby_rate]
    texts = [tr("{name} has short_to_open or standby_rate, which only redundancy uses", name=name) for name in unused]
    return common.warnings(task) + texts
