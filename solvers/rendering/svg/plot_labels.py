"""A plot's labels. Points choose first, then constraints, then what moves: so labels keep still between steps."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from solvers.core.figures import XY, Curve, Dot
from solvers.core.notation import Value
from solvers.rendering.svg.canvas import Canvas, text_width
from solvers.rendering.svg.labels import SPARE_SHARES, Labels, Spot, along, around, label
from solvers.rendering.svg.plot_axes import BOTTOM, FONT, KEPT, LEFT, RIGHT, TOP, WIDTH

TALL = FONT - 4
KEPT_POINTS = 100  # a plot with more is not worth remembering
_MOVING = ("path", "objective", "ray", "contour", "guide")

Line = tuple[XY, ...]


@dataclass(frozen=True)
class _Still:
    """What the steps of one problem have in common, in pixels."""

    origin: XY
    lines: tuple[Line, ...]
    dots: tuple[XY, ...]
    named_dots: tuple[tuple[XY, str], ...]
    write: Callable[[Value], str]
    # A region hands the same curves to every step, so they are told apart without being written.
    identities: tuple[int, ...]
    constraints: Sequence[tuple[Curve, Line]] = field(compare=False)


def labels_of(
    canvas: Canvas, curves: Sequence[tuple[Curve, Line]], dots: Sequence[tuple[Dot, XY]], origin: XY
) -> Iterator[str]:
    named = [(dot, at) for dot, at in dots if dot.label is not None]
    constraints = [(curve, line) for curve, line in curves if curve.role == "constraint"]
    still = _Still(
        origin,
        tuple([line for curve, line in curves if curve.role not in _MOVING]),
        tuple([at for dot, at in dots if dot.role != "lattice"]),
        tuple([(at, canvas.write(dot.label)) for dot, at in named]),
        canvas.write,
        tuple([id(curve) for curve, _ in constraints]),
        constraints,
    )
    small = len(dots) + sum(map(len, still.lines)) <= KEPT_POINTS
    room, spots, written = (_remembered if small else _placed)(still)
    for (dot, _), (_, markup), spot in zip(named, still.named_dots, spots, strict=True):
        if spot:
            yield label(markup, spot, FONT, f"label r-{dot.role}")
    yield written
    room = Labels(room.low, room.high, room.lines, room.taken)
    for curve, line in curves:
        if curve.role != "constraint":
            yield _beside(curve, line, room, canvas.write)


def _placed(still: _Still) -> tuple[Labels, list[Spot | None], str]:
    """The room that is left, the spots for the dots' labels, and the constraints' labels."""
    room, (zero_x, zero_y) = Labels((LEFT - 2, TOP - 8), (WIDTH, BOTTOM + 2)), still.origin
    if LEFT < zero_x < RIGHT:
        room.add_line([(zero_x, TOP), (zero_x, BOTTOM)])
    if TOP < zero_y < BOTTOM:
        room.add_line([(LEFT, zero_y), (RIGHT, zero_y)])
    for line in still.lines:
        room.add_line(line)
    for at in still.dots:
        room.add_dot(at)
    spots = []
    for at, markup in still.named_dots:
        width = text_width(markup, FONT + 1)  # room to turn bold
        spots.append(room.place(around(at, width, TALL), width, TALL))
    return (
        room,
        spots,
        "".join([_beside(curve, line, room, still.write) for curve, line in still.constraints]),
    )


_remembered = lru_cache(maxsize=KEPT)(_placed)


def _beside(curve: Curve, line: Line, room: Labels, write: Callable[[Value], str]) -> str:
    if curve.label is None:
        return ""
    markup = write(curve.label)
    width = text_width(markup, FONT)
    spot = room.place(along(line, TALL), width, TALL) or room.place(
        along(line, TALL, SPARE_SHARES), width, TALL
    )
    return label(markup, spot, FONT, f"label r-{curve.role}") if spot else ""
