"""What is asked of a device that fails suddenly."""

from dataclasses import dataclass

from engine.shared.structure.model import Structure


@dataclass(frozen=True)
class Mission:
    """The structure is to work for `time` hours, and its gamma-percent life is sought at the level `gamma`."""

    structure: Structure
    time: float
    gamma: float
