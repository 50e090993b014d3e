"""What a topic provides to the rest of the pipeline."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, TypeVar

from engine.estimates import Interval
from engine.run import Run
from reportgen import resources
from reportgen.figures.image import Drawing
from reportgen.figures.sheets import Graphic
from reportgen.messages import figures, tr, tr_later
from reportgen.program.session import Session
from reportgen.spec.common import Subject
from reportgen.spec.declarations import Group
from reportgen.spec.nodes import Record
from reportgen.topics.recipe import Recipe

Task = TypeVar("Task")
Result = TypeVar("Result")
NO_SIMULATION = ("seed", "simulation.realizations", "simulation.error", "simulation.shown")
NO_CIRCUIT = ("device.circuit", "device.schematic")


@dataclass(frozen=True)
class Topic(ABC, Generic[Task, Result]):
    """A task is all that the spec says and implies; a result is what the engine made of it."""

    key: str
    family: ClassVar[str]
    """Its folder in templates/."""
    keys: ClassVar[type[Group]]
    """Its own keys at the top of a spec."""
    refusals: ClassVar[Mapping[str, tuple[str, str]]] = {}
    """The message and the hint for each cause of the engine's `UnsolvableError`."""
    shown: ClassVar[tuple[int, int]] = (5, 7)
    """The range of simulation.shown."""

    @property
    def words(self) -> Any:
        return resources.words(self.family)

    def _template(self, *names: str) -> str:
        """The first of the family's files that exists."""
        paths = (f"{self.family}/{name}" for name in names)
        return next(path for path in paths if (resources.folder() / path).is_file())

    @property
    def note_template(self) -> str:
        return self._template(f"{self.key}.md.j2", "note.md.j2")

    @property
    def given_template(self) -> str:
        """The input data of the assignment sheet. It sees the task, never the result."""
        return self._template(f"given/{self.key}.md.j2", "given.md.j2")

    @property
    def program_template(self) -> str:
        return self._template(f"program/{self.key}.py.j2", "program.py.j2")

    @abstractmethod
    def read(self, root: Record, subject: Subject, /) -> Task:
        """Reads the family's keys inside `with root:`, which also reports the common keys' faults."""

    @abstractmethod
    def solve(self, task: Task, run: Run, /) -> Result: ...

    def error_in_units(self, task: Task, error: float, unit: str, /) -> float | None:
        """simulation.error as the engine takes it, or None if its unit does not suit. By default a probability."""
        share = {"": error, "%": error / 100}.get(unit)
        return share if share and share <= 0.2 else None

    def ignores(self, task: Task, /) -> tuple[str, ...]:
        """The common keys that have no effect on this task, as dotted paths. Giving one brings a warning."""
        return ()

    def realizations(self, result: Result, /) -> int | None:
        """None where nothing is simulated."""
        return None

    @abstractmethod
    def results(self, task: Task, result: Result, /) -> dict[str, Any]:
        """The `results` of results.json. Its keys are kept for good."""

    @abstractmethod
    def summary(self, task: Task, result: Result, /) -> list[tuple[str, str]]:
        """Labels and values for `reportgen solve`."""

    def warnings(self, task: Task, result: Result, /) -> list[str]:
        return []

    @abstractmethod
    def findings(self, task: Task, result: Result, /) -> object:
        """Every verdict, ranking, cause and piece of advice: the templates' `findings`."""

    @abstractmethod
    def working(self, task: Task, result: Result, run: Run, /) -> object:
        """The numbers of worked formulas, the check case and the rows shown: the templates' `working`."""

    @abstractmethod
    def replay(self, session: Session, task: Task, result: Result, /) -> None:
        """Prints the protocol: puts the engine's numbers into the program's variables and calls its printing routines."""

    def task_figures(self, task: Task, /) -> Mapping[str, Drawing]:
        """Pictures that follow from the task alone, by the names that the templates use."""
        return {}

    def figures(self, task: Task, result: Result, /) -> Mapping[str, Drawing]:
        return {}

    @abstractmethod
    def graphics(self, task: Task, /) -> list[Graphic]:
        """The framed sheets that come before the flowchart and the method diagram."""

    def methods(self, task: Task, /) -> tuple[str, Mapping[str, list[str]], list[str]]:
        """The root, the groups and the used methods of the method diagram."""
        methods = self.words["methods"][self.key]
        return methods["root"], methods["groups"], methods["used"]

    def files(self, task: Task, /) -> Mapping[str, bytes]:
        """Data files that the program reads from its own folder."""
        return {}

    @abstractmethod
    def recipe(self) -> Recipe[Task, Result]: ...


def interval_json(interval: Interval, name: str) -> dict[str, float]:
    return {name: interval.value, f"{name}_low": interval.low, f"{name}_high": interval.high}


def interval_text(interval: Interval, unit: str = "") -> str:
    value = figures("{value:.5g} {unit}", value=interval.value, unit=unit).rstrip()
    return tr("{value}  ({low:.5g} to {high:.5g})", value=value, low=interval.low, high=interval.high)


def short_run(done: int, needed: int) -> list[str]:
    """The warning about a number of realizations that misses the error, if it does."""
    message = tr_later(
        "{done:,} realizations are fewer than the {needed:,} that are needed, and the note says so; "
        "raise simulation.realizations"
    )
    return [tr(message, done=done, needed=needed)] * (done < needed)
