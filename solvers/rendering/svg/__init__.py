"""Figures as inline SVG. The module named for a figure's kind has `draw(figure, canvas)`."""

from importlib import import_module

from solvers.core.figures import Figure
from solvers.rendering.style import Notation, Style
from solvers.rendering.svg.canvas import Canvas


def draw(figure: Figure, style: Style, notation: Notation | None = None) -> str:
    drawing: str = import_module(f"solvers.rendering.svg.{figure.kind}").draw(figure, Canvas(style, notation))
    return drawing
