"""Turns any drawing into a finished picture. Importing it loads matplotlib."""

from reportgen.figures import painting, plotting
from reportgen.figures.canvas import Canvas
from reportgen.figures.image import Drawing, Image
from reportgen.figures.plot import Plot


def render(drawing: Drawing) -> Image:
    if isinstance(drawing, Canvas):
        return Image(*drawing.size, painting.png(drawing), painting.svg(drawing), painting.svg(drawing, outlines=True))
    if isinstance(drawing, Plot):
        return plotting.render(drawing)
    assert isinstance(drawing, Image)
    return drawing
