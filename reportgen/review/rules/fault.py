"""What a rule finds, and a measure that several rules share."""

from dataclasses import dataclass

from reportgen.review.outline import Outline
from reportgen.review.paper import Paragraph

_LEAST_GAP = 5.0  # pt


@dataclass(frozen=True)
class Fault:
    """`message` says what is wrong and how to mend it; faults with one message are of one kind. `detail` is this one's own."""

    rule: str
    paragraph: Paragraph | None
    message: str
    detail: str = ""


def touches(outline: Outline, paragraph: Paragraph, way: int) -> bool:
    """Whether neither an empty line nor spacing parts it from the text above (-1) or below (1)."""
    other = next(iter(outline.beside(paragraph, way, 1)), None)
    if not other or other.is_empty or other.table or other.picture_height:
        return False
    upper, lower = (other, paragraph) if way < 0 else (paragraph, other)
    is_automatic = "1" in (
        upper.properties.get("spacing.afterAutospacing"),
        lower.properties.get("spacing.beforeAutospacing"),
    )
    is_broken = upper.text.rstrip(" ").endswith("\n") or lower.text.lstrip(" ").startswith("\n")
    gap = max(upper.points("spacing.after"), lower.points("spacing.before"))
    return gap < _LEAST_GAP and not (is_automatic or is_broken or lower.opens_page or lower.was_page_top)
