"""The family's pictures, by the names that the templates use."""

from engine.queueing.solution import Study
from reportgen import resources
from reportgen.figures.image import Drawing
from reportgen.figures.sheets import Graphic
from reportgen.topics.queueing.figures import plots, structure
from reportgen.topics.queueing.figures.timing_diagram import timing_diagram
from reportgen.topics.queueing.task import QueueTask
from reportgen.topics.queueing.working import shown
from reportgen.topics.queueing.working.timing import timing


def of_task(task: QueueTask) -> dict[str, Drawing]:
    observed = {f"intervals-{f.key}": structure.intervals(task, f.observations) for f in task.flows if f.observations}
    return {"structure": structure.structure(task), **observed}


def of_result(task: QueueTask, study: Study) -> dict[str, Drawing]:
    stretch = shown(task.system, study.stretch).stretch
    return {
        "timing": timing_diagram(timing(task.system, stretch), task.unit.name),
        "batches": plots.batches(task, study),
        "channels": plots.channels(task, study),
    }


def graphics(task: QueueTask) -> list[Graphic]:
    return [Graphic(resources.words()["graphics"]["structure"], [structure.structure(task)])]
