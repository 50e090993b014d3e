"""What the program is given. It is run whole, and prints its own protocol."""

from engine.arrays import Floats
from engine.regression.solution import Regression
from engine.shared.observations import critical
from reportgen.topics.regression.task import RegressionTask
from reportgen.topics.shared.observations.table import matrix


def observations(task: RegressionTask) -> Floats:
    return matrix([task.response, *task.factors])


def critical_values(task: RegressionTask, result: Regression, confidence: float) -> tuple[list[float], list[float]]:
    """Student's and Fisher's, for each number of terms."""
    sizes = [(terms, task.table.count - terms - 1) for terms in range(1, len(result.full.terms) + 1)]
    return (
        [round(critical.student(freedom, confidence), 6) for _, freedom in sizes],
        [round(critical.fisher(terms, freedom, confidence), 6) for terms, freedom in sizes],
    )
