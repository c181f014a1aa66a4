"""Places labels where they cover the least: never another label, and a line only when they must."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise, product, repeat
from typing import NamedTuple

from solvers.core.figures import XY

CELL = 7
LINE, SOLID = 1, 60  # what it costs to cover one cell of each


class Spot(NamedTuple):
    """The middle of a label, and its slope in radians."""

    x: float
    y: float
    angle: float = 0.0


class Labels:
    def __init__(self, low: XY, high: XY) -> None:
        self.low, self.high = low, high
        self.costs: dict[tuple[int, int], int] = {}

    def add_line(self, corners: Sequence[XY]) -> None:
        for (x0, y0), (x1, y1) in pairwise(corners):
            count = min(200, int(math.hypot(x1 - x0, y1 - y0) / CELL) + 1)
            for step in range(count + 1):
                share = step / count
                self.costs.setdefault(
                    (int((x0 + share * (x1 - x0)) // CELL), int((y0 + share * (y1 - y0)) // CELL)), LINE
                )

    def add_dot(self, at: XY) -> None:
        self.costs |= dict.fromkeys(_cells(Spot(*at), 10, 10), SOLID)

    def place(self, spots: Iterable[Spot], width: float, height: float) -> Spot | None:
        """The first of the cheapest spots; None where each would cover a label or a dot, or stick out."""
        best: tuple[int, Spot, set[tuple[int, int]]] | None = None
        for spot in spots:
            cos, sin = abs(math.cos(spot.angle)), abs(math.sin(spot.angle))
            across, up = (width * cos + height * sin) / 2, (width * sin + height * cos) / 2
            if (
                self.low[0] + across <= spot.x <= self.high[0] - across
                and self.low[1] + up <= spot.y <= self.high[1] - up
            ):
                cells = _cells(spot, width, height)
                cost = sum(map(self.costs.get, cells, repeat(0)))
                if cost < (best[0] if best else SOLID):
                    best = (cost, spot, cells)
                if not cost:
                    break
        if best is None:
            return None
        self.costs |= dict.fromkeys(best[2], SOLID)
        return best[1]


def around(at: XY, width: float, height: float) -> list[Spot]:
    ways = ((1, -1), (1, 1), (-1, -1), (-1, 1), (1, 0), (0, -1), (-1, 0), (0, 1))
    return [
        Spot(at[0] + dx * (width / 2 + gap + 7 * (not dy)), at[1] + dy * (height / 2 + gap + 7 * (not dx)))
        for gap in (11, 20)
        for dx, dy in ways
    ]


def along(corners: Sequence[XY], height: float) -> list[Spot]:
    """Beside a line and parallel to it, its ends before its middle."""
    lengths = [math.dist(a, b) for a, b in pairwise(corners)]
    spots = []
    for share in (0.75, 0.25, 0.65, 0.35, 0.85, 0.15, 0.5):
        left = share * sum(lengths)
        for ((x0, y0), (x1, y1)), length in zip(pairwise(corners), lengths, strict=True):
            if 0 < left <= length:
                x, y = x0 + (x1 - x0) * left / length, y0 + (y1 - y0) * left / length
                angle = math.atan((y1 - y0) / (x1 - x0)) if abs(x1 - x0) > 1e-6 else -math.pi / 2
                for gap in (height / 2 + 7, -height / 2 - 7):
                    spots.append(Spot(x + gap * math.sin(angle), y - gap * math.cos(angle), angle))
            left -= length
    return spots


def label(markup: str, spot: Spot, size: float, classes: str) -> str:
    turn = (
        f' transform="rotate({math.degrees(spot.angle):.1f} {spot.x:.1f} {spot.y:.1f})"' if spot.angle else ""
    )
    return f'<text class="{classes}" x="{spot.x:.1f}" y="{spot.y + size * 0.32:.1f}" text-anchor="middle"{turn}>{markup}</text>'


def _cells(spot: Spot, width: float, height: float) -> set[tuple[int, int]]:
    if not spot.angle:
        return set(product(_span(spot.x, width), _span(spot.y, height)))
    cos, sin, floor = math.cos(spot.angle) / CELL, math.sin(spot.angle) / CELL, math.floor
    middle = [(spot.x / CELL + u * cos, spot.y / CELL + u * sin) for u in _offsets(width)]
    sideways = [(v * sin, v * cos) for v in _offsets(height)]
    return {(floor(x - dx), floor(y + dy)) for dx, dy in sideways for x, y in middle}


def _span(middle: float, size: float) -> range:
    return range(int((middle - size / 2) // CELL), int((middle + size / 2) // CELL) + 1)


def _offsets(size: float) -> list[float]:
    """From edge to edge, less than a cell apart."""
    count = int(size / CELL) + 1
    return [size * (step / count - 0.5) for step in range(count + 1)]
