"""What the topics on tables do alike."""

from abc import abstractmethod
from collections.abc import Mapping

from engine.arrays import Floats
from reportgen import resources
from reportgen.figures.canvas import Canvas
from reportgen.figures.image import Drawing
from reportgen.figures.sheets import Graphic
from reportgen.program.session import Session
from reportgen.topics.base import NO_SIMULATION, Topic
from reportgen.topics.shared.observations.figures import circuit
from reportgen.topics.shared.observations.working import Result, Task


class TableTopic(Topic[Task, Result]):
    @abstractmethod
    def observations(self, task: Task, /) -> Floats:
        """The program's table, a row for each observation."""

    @abstractmethod
    def structure(self, task: Task, /) -> Canvas: ...

    def ignores(self, task: Task) -> tuple[str, ...]:
        return NO_SIMULATION

    def replay(self, session: Session, task: Task, result: Result) -> None:
        """Nothing is simulated, so the program is quick enough to run whole. Only its file is not read."""
        if task.table.in_file:
            session.set({"source": self.observations(task), "read_data": lambda: None})
        session.call("main")

    def files(self, task: Task) -> Mapping[str, bytes]:
        if not task.table.in_file:
            return {}
        return {"data.txt": "".join(f"{value!r}\n" for value in self.observations(task).ravel().tolist()).encode()}

    def task_figures(self, task: Task) -> Mapping[str, Drawing]:
        drawn = circuit(task.subject)
        return {"structure": self.structure(task)} | ({"circuit": drawn} if drawn else {})

    def graphics(self, task: Task) -> list[Graphic]:
        drawn = circuit(task.subject)
        electrical = [Graphic(resources.words()["graphics"]["circuit"], [drawn], code="Э3")] if drawn else []
        return [*electrical, Graphic(self.words["structure"][self.key]["kind"], [self.structure(task)])]
