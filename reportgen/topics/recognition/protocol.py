"""What the programs are given. They are run whole, and print their own protocols."""

from engine.arrays import Floats
from reportgen.topics.recognition.task import ClassTask
from reportgen.topics.shared.observations.table import matrix


def observations(task: ClassTask) -> Floats:
    return matrix([task.table.columns[-1], *task.features])
