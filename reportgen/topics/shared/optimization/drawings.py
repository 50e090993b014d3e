"""What the structure diagrams of the three topics share, and their sheets."""

from collections.abc import Sequence

from reportgen import resources
from reportgen.document.markup import Marked, literal
from reportgen.figures import circuits
from reportgen.figures.canvas import Canvas, picture_canvas
from reportgen.figures.sheets import Graphic, Part
from reportgen.spec.common import Subject
from reportgen.topics.shared import parts_list

WIDTH = 165.0


def title(subject: Subject) -> Marked:
    return literal(subject.name or resources.words("shared/optimization")["device"])


def circuit(subject: Subject) -> dict[str, Canvas]:
    """The device's own circuit, if the spec names one."""
    if subject.schematic:
        return {"circuit": picture_canvas(subject.schematic)}
    return {"circuit": circuits.draw(subject.circuit)} if subject.circuit else {}


def graphics(subject: Subject, structure: Canvas, parts: Sequence[Part] = ()) -> list[Graphic]:
    """The list of `parts` belongs to the structure diagram, so the circuit comes first."""
    sheets = [sheet for canvas in circuit(subject).values() for sheet in parts_list.graphics(circuit=canvas)]
    return sheets + parts_list.graphics(structure, parts=parts)


def rows(count: int, most: int) -> list[range]:
    """Rows of about equal length."""
    length = -(-count // -(-count // most))
    return [range(start, min(start + length, count)) for start in range(0, count, length)]
