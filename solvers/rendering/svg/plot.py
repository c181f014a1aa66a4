"""A plot in the plane: regions, lines, paths and points over labelled axes."""

import math
from collections.abc import Iterator, Sequence
from html import escape
from itertools import pairwise

from solvers.core.figures import XY, Area, Curve, Dot, Plot
from solvers.core.notation import Scripted, Value
from solvers.rendering.svg.canvas import Canvas, arrowhead, points, text_width
from solvers.rendering.svg.labels import Labels, along, around, label

WIDTH, HEIGHT = 560, 470
LEFT, TOP, RIGHT, BOTTOM = 62, 30, 544, 420
FONT = 17
LEGEND_LINE = 24
FAR = 20_000  # pixels; browsers drop shapes with much larger coordinates
_MOVING = ("path", "objective", "ray", "contour", "guide")
RADII = {"lattice": 2.5, "current": 8, "optimum": 8}


class Scale:
    def __init__(self, low: float, high: float, start: float, end: float, log: bool = False) -> None:
        self.log, self.start, self.end = log, start, end
        self.low, self.high = self._linear(low), self._linear(high)
        if not self.high - self.low > abs(self.low) * 1e-12:
            margin = max(1.0, abs(self.low) / 10)
            self.low, self.high = self.low - margin, self.high + margin

    def _linear(self, value: float) -> float:
        return math.log10(max(value, 1e-300)) if self.log else float(value)

    def __call__(self, value: float) -> float:
        return self.start + (self._linear(value) - self.low) / (self.high - self.low) * (
            self.end - self.start
        )

    def ticks(self) -> list[tuple[float, Value]]:
        rough = (self.high - self.low) / 7
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(size * power for size in (1, 2, 5, 10) if size * power >= rough)
        step = max(step, 1) if self.log else step
        values = [n * step for n in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)]
        if self.log:
            return [(self(10.0**value), Scripted(10, sup=round(value))) for value in values]
        return [(self(value), float(value)) for value in values]


def draw(plot: Plot, canvas: Canvas) -> str:
    across, up = Scale(*plot.x_range, LEFT, RIGHT), Scale(*plot.y_range, BOTTOM, TOP, plot.log_y)

    def pixels(data: Sequence[XY]) -> list[XY]:
        finite = [(across(x), up(y)) for x, y in data if math.isfinite(x) and math.isfinite(y)]
        return [_nearer(point) for point in finite if math.isfinite(point[0] + point[1])]

    curves = [(shape, pixels(shape.points)) for shape in plot.shapes if isinstance(shape, Curve)]
    dots = [(s, at) for s in plot.shapes if isinstance(s, Dot) for at in pixels([s.at]) if _visible(at)]
    clipped = [
        f'<polygon class="area r-{s.role}" points="{points(pixels(s.corners))}"/>'
        for s in plot.shapes
        if isinstance(s, Area)
    ]
    clipped += _zero_lines(across, up)
    clipped += [part for curve, corners in curves for part in _curve(curve, corners)]
    box = f'x="{LEFT}" y="{TOP}" width="{RIGHT - LEFT}" height="{BOTTOM - TOP}"'
    restart = ""
    if plot.restart_option and canvas.style.interactive:
        window = f"{across.low} {across.high} {up.low} {up.high}"
        restart = f' data-restart="{escape(plot.restart_option)}" data-window="{window}"'
    legend, legend_height = _legend(plot, canvas)
    body = [
        f'<rect class="paper" {box}{restart}/>',
        *_axes(plot, canvas, across, up),
        f'<svg class="clip" {box} viewBox="{LEFT} {TOP} {RIGHT - LEFT} {BOTTOM - TOP}">{"".join(clipped)}</svg>',
        *_labels(canvas, curves, dots, across(0), up(0)),
        *(canvas.clickable(_dot(dot, at, canvas), dot.move, dot.label or dot.at) for dot, at in dots),
        legend,
    ]
    return canvas.frame(plot.title, WIDTH, HEIGHT + legend_height, body)


def _nearer(point: XY) -> XY:
    shrink = max(1.0, abs(point[0]) / FAR, abs(point[1]) / FAR)
    return point[0] / shrink, point[1] / shrink


def _visible(at: XY) -> bool:
    return LEFT - 1 <= at[0] <= RIGHT + 1 and TOP - 1 <= at[1] <= BOTTOM + 1


def _axes(plot: Plot, canvas: Canvas, across: Scale, up: Scale) -> Iterator[str]:
    columns, rows = across.ticks(), up.ticks()
    lines = [f"M{x:.1f} {TOP}V{BOTTOM}" for x, _ in columns] + [f"M{LEFT} {y:.1f}H{RIGHT}" for y, _ in rows]
    yield f'<path class="grid" d="{"".join(lines)}"/>'
    for x, value in columns:
        yield f'<text class="tick" x="{x:.1f}" y="{BOTTOM + 20}" text-anchor="middle">{canvas.write(value)}</text>'
    for y, value in rows:
        yield f'<text class="tick" x="{LEFT - 7}" y="{y + 5:.1f}" text-anchor="end">{canvas.write(value)}</text>'
    yield f'<text class="axis-name" x="{RIGHT}" y="{BOTTOM + 42}" text-anchor="end">{canvas.write(plot.x_label)}</text>'
    yield f'<text class="axis-name" x="{LEFT - 24}" y="{TOP - 12}">{canvas.write(plot.y_label)}</text>'


def _zero_lines(across: Scale, up: Scale) -> Iterator[str]:
    if across.low <= 0 <= across.high:
        yield f'<path class="axis" d="M{across(0):.1f} {TOP}V{BOTTOM}"/>'
    if not up.log and up.low <= 0 <= up.high:
        yield f'<path class="axis" d="M{LEFT} {up(0):.1f}H{RIGHT}"/>'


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


def _labels(
    canvas: Canvas,
    curves: Sequence[tuple[Curve, Sequence[XY]]],
    dots: Sequence[tuple[Dot, XY]],
    zero_x: float,
    zero_y: float,
) -> Iterator[str]:
    """Points first, then constraints, then what moves: so that labels keep still from step to step."""
    labels = Labels((LEFT - 2, TOP - 8), (WIDTH, BOTTOM + 2))
    if LEFT < zero_x < RIGHT:
        labels.add_line([(zero_x, TOP), (zero_x, BOTTOM)])
    if TOP < zero_y < BOTTOM:
        labels.add_line([(LEFT, zero_y), (RIGHT, zero_y)])
    for curve, corners in curves:
        if curve.role not in _MOVING:
            labels.add_line(corners)
    for dot, at in dots:
        if dot.role != "lattice":
            labels.add_dot(at)
    for dot, at in dots:
        if dot.label is not None:
            markup = canvas.write(dot.label)
            width = text_width(markup, FONT + 1)  # room to turn bold
            if spot := labels.place(around(at, width, FONT - 4), width, FONT - 4):
                yield label(markup, spot, FONT, f"label r-{dot.role}")
    for curve, corners in sorted(curves, key=lambda pair: pair[0].role != "constraint"):
        if curve.label is not None:
            markup = canvas.write(curve.label)
            if spot := labels.place(along(corners, FONT - 4), text_width(markup, FONT), FONT - 4):
                yield label(markup, spot, FONT, f"label r-{curve.role}")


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
