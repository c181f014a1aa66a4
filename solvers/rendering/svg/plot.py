"""A plot in the plane: regions, lines, paths and points over labelled axes."""

import math
from collections.abc import Iterator, Sequence
from html import escape
from itertools import pairwise

from solvers.core.figures import XY, Area, Curve, Dot, Plot
from solvers.rendering.svg import plot_axes
from solvers.rendering.svg.canvas import Canvas, arrowhead, points, text_width
from solvers.rendering.svg.plot_axes import BOTTOM, FONT, HEIGHT, LEFT, RIGHT, TOP, WIDTH
from solvers.rendering.svg.plot_labels import Line, labels_of

LEGEND_LINE = 24
FAR = 20_000  # pixels; browsers drop shapes with much larger coordinates
RADII = {"lattice": 2.5, "current": 8, "optimum": 8}


def draw(plot: Plot, canvas: Canvas) -> str:
    across, up = plot_axes.scales(plot.x_range, plot.y_range, plot.log_y)

    def pixels(data: Sequence[XY]) -> Line:
        found = []
        for x, y in data:
            point = (across(x), up(y))
            if math.isfinite(y + point[0] + point[1]):
                found.append(point if abs(point[0]) + abs(point[1]) < FAR else _nearer(point))
        return tuple(found)

    curves = [(shape, pixels(shape.points)) for shape in plot.shapes if isinstance(shape, Curve)]
    placed = [
        (shape, (across(shape.at[0]), up(shape.at[1]))) for shape in plot.shapes if isinstance(shape, Dot)
    ]
    dots = [(dot, at) for dot, at in placed if _visible(at) and math.isfinite(dot.at[1])]
    clipped = [
        f'<polygon class="area r-{s.role}" points="{points(pixels(s.corners))}"/>'
        for s in plot.shapes
        if isinstance(s, Area)
    ]
    clipped += plot_axes.zero_lines(across, up)
    clipped += [part for curve, corners in curves for part in _curve(curve, corners)]
    box = f'x="{LEFT}" y="{TOP}" width="{RIGHT - LEFT}" height="{BOTTOM - TOP}"'
    restart = ""
    if plot.restart_option and canvas.style.interactive:
        window = f"{across.low} {across.high} {up.low} {up.high}"
        restart = f' data-restart="{escape(plot.restart_option)}" data-window="{window}"'
    legend, legend_height = _legend(plot, canvas)
    body = [
        f'<rect class="paper" {box}{restart}/>',
        plot_axes.grid(plot.x_range, plot.y_range, plot.log_y),
        plot_axes.names(canvas.write(plot.x_label), canvas.write(plot.y_label)),
        f'<svg class="clip" {box} viewBox="{LEFT} {TOP} {RIGHT - LEFT} {BOTTOM - TOP}">{"".join(clipped)}</svg>',
        *labels_of(canvas, curves, dots, (across(0), up(0))),
        *(canvas.clickable(_dot(dot, at, canvas), dot.move, dot.label or dot.at) for dot, at in dots),
        legend,
    ]
    return canvas.frame(plot.title, WIDTH, HEIGHT + legend_height, body)


def _nearer(point: XY) -> XY:
    shrink = max(1.0, abs(point[0]) / FAR, abs(point[1]) / FAR)
    return point[0] / shrink, point[1] / shrink


def _visible(at: XY) -> bool:
    return LEFT - 1 <= at[0] <= RIGHT + 1 and TOP - 1 <= at[1] <= BOTTOM + 1


def _curve(curve: Curve, corners: Sequence[XY]) -> Iterator[str]:
    if len(corners) > 1:
        yield f'<polyline class="curve r-{curve.role}" points="{points(corners)}"/>'
    for tail, head in pairwise(corners) if curve.arrows else ():
        if (length := math.dist(tail, head)) > 26:
            share = 1 if curve.role == "ray" else min(0.5 + 8 / length, 1)
            tip = (tail[0] + share * (head[0] - tail[0]), tail[1] + share * (head[1] - tail[1]))
            yield f'<polygon class="head r-{curve.role}" points="{points(arrowhead(tail, tip, 16))}"/>'


def _dot(dot: Dot, at: XY, canvas: Canvas) -> str:
    centre = f'cx="{at[0]:.1f}" cy="{at[1]:.1f}"'
    target = f'<circle class="target" {centre} r="17"/>' if dot.move and canvas.style.interactive else ""
    return f'{target}<circle class="dot r-{dot.role}" {centre} r="{RADII.get(dot.role, 5)}"/>'


def _legend(plot: Plot, canvas: Canvas) -> tuple[str, float]:
    x, y, parts = float(LEFT), HEIGHT + 8, []
    for role, meaning in plot.legend:
        markup = canvas.write(meaning)
        width = 56 + text_width(markup, FONT)
        if x > LEFT and x + width > WIDTH:
            x, y = LEFT, y + LEGEND_LINE
        if any(isinstance(shape, Curve) and shape.role == role for shape in plot.shapes):
            parts.append(f'<path class="curve r-{role}" d="M{x:.0f} {y}h32"/>')
        elif any(isinstance(shape, Area) and shape.role == role for shape in plot.shapes):
            parts.append(f'<path class="area r-{role}" d="M{x:.0f} {y - 7}h32v14h-32z"/>')
        else:
            parts.append(f'<circle class="dot r-{role}" cx="{x + 24:.0f}" cy="{y}" r="5"/>')
        parts.append(f'<text class="label" x="{x + 40:.0f}" y="{y + 5}">{markup}</text>')
        x += width
    return "".join(parts), y + 16 - HEIGHT if parts else 0
