"""Turns any drawing into a finished picture."""

from reportgen.figures import painting
from reportgen.figures.canvas import Canvas
from reportgen.figures.image import Drawing, Image
from reportgen.figures.plot import Plot


def render(drawing: Drawing) -> Image:
    if isinstance(drawing, Canvas):
        return Image(*drawing.size, painting.png(drawing), painting.svg(drawing), painting.svg(drawing, outlines=True))
    if isinstance(drawing, Plot):
        from reportgen.figures import plotting

        return plotting.render(drawing)
    assert isinstance(drawing, Image)
    return drawing
