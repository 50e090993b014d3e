"""What the program is given. It is run whole, and prints its own protocol."""

from engine.arrays import Floats
from engine.shared.observations import critical
from reportgen.topics.extrapolation.task import DriftTask
from reportgen.topics.shared.observations.table import matrix


def observations(task: DriftTask) -> Floats:
    return matrix(task.table.columns)


def critical_values(task: DriftTask, confidence: float) -> list[float]:
    """Student's, for trends of two and of three coefficients.

    An end of a wide interval may lie near zero, where its printed digits take up far digits of the coefficient.
    """
    return [round(critical.student(max(task.table.count - k, 1), confidence), 12) for k in (2, 3)]
