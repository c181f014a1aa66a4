"""Places labels where they cover the least: never another label, and a line only when they must.

The picture is a grid of small cells, and a set of cells is the bits of one integer, row after row.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import pairwise
from math import floor
from typing import NamedTuple

from solvers.core.figures import XY

CELL = 4  # pixels
ROW = 160  # cells; wider than any picture
CLEARANCE = 4  # pixels, across both sides of a label
MOST_COVERED = 105  # cells of lines
USUAL_SHARES = (0.75, 0.25, 0.65, 0.35, 0.85, 0.15, 0.5)  # of the way along a line
SPARE_SHARES = (0.92, 0.08, 0.8, 0.2, 0.7, 0.3, 0.58, 0.42)
_TALLEST = 200  # cells
_FIRST_COLUMN = sum(1 << row * ROW for row in range(_TALLEST))
_WAYS = ((1, -1), (1, 1), (-1, -1), (-1, 1), (1, 0), (0, -1), (-1, 0), (0, 1))


class Spot(NamedTuple):
    """The middle of a label, and its slope in radians."""

    x: float
    y: float
    angle: float = 0.0


Candidate = tuple[float, float, float]  # a spot, which most never become


@dataclass
class Labels:
    low: XY
    high: XY
    lines: int = 0
    taken: int = 0  # by dots and labels

    def copy(self) -> "Labels":
        return Labels(self.low, self.high, self.lines, self.taken)

    def add_line(self, corners: Sequence[XY]) -> None:
        for tail, head in pairwise(corners):
            if ends := self._clipped(tail, head):
                self.lines |= _segment(*ends)

    def add_dot(self, at: XY) -> None:
        self.taken |= _upright(*at, 10, 10)

    def place(self, spots: Iterable[Candidate], width: float, height: float) -> Spot | None:
        """The first of the cheapest spots; None where each would cover a label or a dot, or stick out."""
        (left, top), (right, bottom) = self.low, self.high
        least, best, covered, slope = MOST_COVERED, None, 0, None
        size = (
            math.ceil((width + CLEARANCE) / CELL) * CELL,
            height + CLEARANCE,
        )  # so that few shapes serve all
        for x, y, angle in spots:
            if angle != slope:  # spots come in runs of one slope
                slope, cos, sin = angle, abs(math.cos(angle)), abs(math.sin(angle))
                across, up = (width * cos + height * sin) / 2, (width * sin + height * cos) / 2
                turned, middle = _turned(*size, 2 * round(math.degrees(angle) / 2)) if angle else (0, 0)
            if left + across <= x <= right - across and top + up <= y <= bottom - up:
                cells = _moved(turned, _bit(x, y) - middle) if angle else _upright(x, y, width, height)
                if not cells & self.taken and (cost := (cells & self.lines).bit_count()) < least:
                    least, best, covered = cost, (x, y, angle), cells
                    if not cost:
                        break
        if best is None:
            return None
        spot = Spot(*best)
        self.taken |= (
            covered if spot.angle else _upright(spot.x, spot.y, width + CLEARANCE, height + CLEARANCE)
        )
        return spot

    def _clipped(self, tail: XY, head: XY) -> tuple[XY, XY] | None:
        first, last = 0.0, 1.0
        for start, end, low, high in zip(tail, head, self.low, self.high, strict=True):
            if start != end:
                one, other = (low - start) / (end - start), (high - start) / (end - start)
                first, last = max(first, min(one, other)), min(last, max(one, other))
            elif not low <= start <= high:
                return None
        if first > last:
            return None
        (x, y), dx, dy = tail, head[0] - tail[0], head[1] - tail[1]
        return (x + first * dx, y + first * dy), (x + last * dx, y + last * dy)


def around(at: XY, width: float, height: float) -> Iterator[Candidate]:
    for gap in (11, 20):
        for dx, dy in _WAYS:
            yield (
                at[0] + dx * (width / 2 + gap + 7 * (not dy)),
                at[1] + dy * (height / 2 + gap + 7 * (not dx)),
                0,
            )


def along(corners: Sequence[XY], gap: float, shares: Sequence[float] = USUAL_SHARES) -> Iterator[Candidate]:
    """Beside a line and parallel to it, its ends before its middle."""
    pieces = [(a, b, math.dist(a, b)) for a, b in pairwise(corners)]
    whole = sum([length for _, _, length in pieces])
    for share in shares:
        left = share * whole
        for (x0, y0), (x1, y1), length in pieces:
            if 0 < left <= length:
                x, y = x0 + (x1 - x0) * left / length, y0 + (y1 - y0) * left / length
                angle = math.atan((y1 - y0) / (x1 - x0)) if abs(x1 - x0) > 1e-6 else -math.pi / 2
                aside, above = gap * math.sin(angle), gap * math.cos(angle)
                yield x + aside, y - above, angle
                yield x - aside, y + above, angle
            left -= length


def label(markup: str, spot: Spot, size: float, classes: str) -> str:
    return f'<text class="{classes}" {placed_text(markup, spot, size)}'


def placed_text(markup: str, spot: Spot, size: float) -> str:
    """A label from after its classes."""
    x, y, angle = spot
    turn = f' transform="rotate({math.degrees(angle):.1f} {x:.1f} {y:.1f})"' if angle else ""
    return f'x="{x:.1f}" y="{y + size * 0.32:.1f}" text-anchor="middle"{turn}>{markup}</text>'


def _bit(x: float, y: float) -> int:
    return floor(y / CELL) * ROW + floor(x / CELL)


def _moved(cells: int, by: int) -> int:
    return cells << by if by >= 0 else cells >> -by


def _upright(x: float, y: float, width: float, height: float) -> int:
    left, top = floor((x - width / 2) / CELL), floor((y - height / 2) / CELL)
    block = _block(floor((x + width / 2) / CELL) - left + 1, floor((y + height / 2) / CELL) - top + 1)
    return _moved(block, top * ROW + left)


def _block(columns: int, rows: int) -> int:
    firsts = _FIRST_COLUMN >> (_TALLEST - rows) * ROW
    return (firsts << columns) - firsts


@lru_cache(maxsize=2048)
def _turned(width: float, height: float, degrees: int) -> tuple[int, int]:
    """The cells whose centres lie in a turned rectangle, and the bit of its middle."""
    angle = math.radians(degrees)
    cos, sin = max(math.cos(angle), 1e-9), math.copysign(max(abs(math.sin(angle)), 1e-9), angle)
    long, short = width / 2 / CELL, height / 2 / CELL
    rows, cells = int(long * abs(sin) + short * cos), 0
    middle, to_end, to_side = rows * ROW + ROW // 2, long / cos, short / abs(sin)
    for row in range(rows + 1):
        between_ends, between_sides = -row * sin / cos, row * cos / sin
        first = math.ceil(max(between_ends - to_end, between_sides - to_side))
        last = floor(min(between_ends + to_end, between_sides + to_side))
        if first <= last:
            run = (2 << last - first) - 1
            cells |= run << middle + row * ROW + first | run << middle - row * ROW - last
    return cells, middle


def _segment(one: XY, other: XY) -> int:
    (x, y), (end_x, end_y) = (one, other) if one[1] <= other[1] else (other, one)
    ray = _ray(round(math.degrees(math.atan2(end_y - y, end_x - x))))
    return _moved(ray, _bit(x, y) - ROW) & _upright(
        (x + end_x) / 2, (y + end_y) / 2, abs(end_x - x), end_y - y
    )


@cache
def _ray(degrees: int) -> int:
    """From the first cell of the second row. Where it wraps round, it is outside the box of any segment."""
    dx, dy = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    step = CELL / max(abs(dx), dy)
    return sum({1 << ROW + _bit(CELL / 2 + n * step * dx, CELL / 2 + n * step * dy) for n in range(ROW - 1)})
