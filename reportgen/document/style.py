"""The layout rules that the writers share, read from templates/styles."""

from dataclasses import dataclass

from reportgen import resources

MM_PER_POINT = 25.4 / 72
PAGE_WIDTH, PAGE_HEIGHT = 210.0, 297.0


def twips(mm: float) -> int:
    """In twentieths of a point, as a DOCX stores a length."""
    return round(mm / MM_PER_POINT * 20)


@dataclass(frozen=True)
class Type:
    """A size and a line spacing, in points."""

    size: float
    leading: float


@dataclass(frozen=True)
class Style:
    """Lengths are in mm, and the gaps in points. docs/styles.md describes the fields."""

    left: float
    right: float
    top: float
    bottom: float
    indent: float
    row_height: float
    cell_padding: float
    gap: float
    run_on: float
    page_number: str
    body: Type
    small: Type
    code: Type
    caption: Type
    sources: Type
    figure_gap: float
    figure_height: float
    sections: str
    contents_case: str
    continued: str
    continued_side: str
    appendix: str
    sources_title: str
    source_label: str
    records: str
    least_size: float
    bottom_number: str

    @property
    def width(self) -> float:
        return PAGE_WIDTH - self.left - self.right

    @property
    def height(self) -> float:
        return PAGE_HEIGHT - self.top - self.bottom


def load_style(name: str = "guide") -> Style:
    values = resources.data("styles.yaml")[name]
    return Style(**values | {key: Type(*values[key]) for key in ("body", "small", "code", "caption", "sources")})
