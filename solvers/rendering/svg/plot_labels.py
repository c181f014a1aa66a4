"""A plot's labels. Points choose first, then constraints, then what moves: so labels keep still between steps."""

from collections.abc import Sequence
from typing import NamedTuple

from solvers.core.figures import XY, Curve, Dot
from solvers.rendering.svg.canvas import Canvas, text_width
from solvers.rendering.svg.labels import SPARE_SHARES, Labels, along, around, label, placed_text
from solvers.rendering.svg.plot_axes import BOTTOM, FONT, LEFT, RIGHT, TOP, WIDTH
from solvers.rendering.svg.plot_shapes import Line, Place

TALL = FONT - 4
_MOVING = ("path", "objective", "ray", "contour", "guide")


class _Still(NamedTuple):
    """What the steps of one problem have in common."""

    curves: list[tuple[Curve, Line]]
    dots: list[XY]
    named: list[Place]


class _Settled(NamedTuple):
    still: _Still
    room: Labels  # what is left
    named: list[str]  # each dot's label, but for its class; empty where it has no room
    constraints: str


class PlotLabels:
    def __init__(self, origin: XY) -> None:
        self._origin = origin
        self._last: _Settled | None = None

    def draw(
        self, curves: Sequence[tuple[Curve, Line]], dots: Sequence[tuple[Dot, Place]], canvas: Canvas
    ) -> str:
        named = [(dot, place) for dot, place in dots if place.words is not None]
        still = _Still(
            [(curve, line) for curve, line in curves if curve.role not in _MOVING],
            [place.at for dot, place in dots if dot.role != "lattice"],
            [place for _, place in named],
        )
        if (settled := self._last) is None or settled.still != still:
            settled = self._last = self._settle(still, canvas)
        texts = zip(named, settled.named, strict=True)
        written = [f'<text class="label r-{dot.role}" {text}' for (dot, _), text in texts if text]
        room = settled.room.copy()
        others = [_beside(curve, line, room, canvas) for curve, line in curves if curve.role != "constraint"]
        return "".join([*written, settled.constraints, *others])

    def _settle(self, still: _Still, canvas: Canvas) -> _Settled:
        room, (zero_x, zero_y) = Labels((LEFT - 2, TOP - 8), (WIDTH, BOTTOM + 2)), self._origin
        if LEFT < zero_x < RIGHT:
            room.add_line([(zero_x, TOP), (zero_x, BOTTOM)])
        if TOP < zero_y < BOTTOM:
            room.add_line([(LEFT, zero_y), (RIGHT, zero_y)])
        for _, line in still.curves:
            room.add_line(line)
        for at in still.dots:
            room.add_dot(at)
        named = []
        for place in still.named:
            width = text_width(words := place.words or "", FONT + 1)  # room to turn bold
            spot = room.place(around(place.at, width, TALL), width, TALL)
            named.append(placed_text(words, spot, FONT) if spot else "")
        constraints = [
            _beside(curve, line, room, canvas) for curve, line in still.curves if curve.role == "constraint"
        ]
        return _Settled(still, room, named, "".join(constraints))


def _beside(curve: Curve, line: Line, room: Labels, canvas: Canvas) -> str:
    if curve.label is None:
        return ""
    markup = canvas.write(curve.label)
    width = text_width(markup, FONT)
    spot = room.place(along(line, TALL), width, TALL) or room.place(
        along(line, TALL, SPARE_SHARES), width, TALL
    )
    return label(markup, spot, FONT, f"label r-{curve.role}") if spot else ""
