"""Level curves by marching squares, and the polygon work that goes with them."""

from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from solvers.core.figures import XY
from solvers.problems.nonlinear_function import Array

Edge: TypeAlias = tuple[int, int, int, int]  # from the grid point below the level to the one above

_CORNERS = ((0, 0), (1, 0), (1, 1), (0, 1))


def level_curves(xs: Array, ys: Array, heights: Array, level: float) -> list[list[XY]]:
    """The curves where `heights[i, j]`, at (xs[i], ys[j]), equals the level, with the low side on their left."""
    above = heights > level
    count = sum(above[i : len(xs) - 1 + i, j : len(ys) - 1 + j].astype(int) for i, j in _CORNERS)
    known = np.isfinite(heights)
    whole = known[:-1, :-1] & known[1:, :-1] & known[1:, 1:] & known[:-1, 1:]
    onward: dict[Edge, Edge] = {}
    for i, j in np.argwhere(whole & (count % 4 > 0)).tolist():
        ring = [(i + a, j + b) for a, b in _CORNERS]
        crossed = [(p, q) for p, q in zip(ring, ring[1:] + ring[:1], strict=True) if above[p] != above[q]]
        for (p, q), (r, s) in zip(crossed, crossed[1:] + crossed[:1], strict=True):
            if above[q]:
                onward[*p, *q] = (*s, *r)

    def place(edge: Edge) -> XY:
        i, j, k, m = edge
        share = (level - heights[i, j]) / (heights[k, m] - heights[i, j])
        return float(xs[i] + share * (xs[k] - xs[i])), float(ys[j] + share * (ys[m] - ys[j]))

    curves = []
    reached = set(onward.values())
    for first in sorted(onward, key=reached.__contains__):  # open curves first, from their ends
        edges = [first]
        while edges[-1] in onward:
            edges.append(onward.pop(edges[-1]))
        if len(edges) > 1:
            curves.append(_thinned([place(edge) for edge in edges], xs[1] - xs[0], ys[1] - ys[0]))
    return curves


def _thinned(points: list[XY], width: float, height: float) -> list[XY]:
    """Douglas and Peucker: drops the points that the eye would not miss."""
    scaled = np.array(points) / (width, height)
    kept, spans = {0, len(points) - 1}, [(0, len(points) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first < 2:
            continue
        chord, offsets = scaled[last] - scaled[first], scaled[first + 1 : last] - scaled[first]
        length = np.hypot(*chord)
        distances = np.abs(offsets @ (chord[1], -chord[0])) / length if length else np.hypot(*offsets.T)
        if distances.max() > 0.04:
            kept.add(middle := first + 1 + int(distances.argmax()))
            spans += [(first, middle), (middle, last)]
    return [points[place] for place in sorted(kept)]


def region_below(xs: Array, ys: Array, heights: Array) -> list[XY]:
    """One polygon for all that is ≤ 0. Its loops are joined by seams of no width, so holes stay holes."""
    wall = float(np.nanmax(np.abs(heights), initial=1.0))
    walled = np.pad(np.nan_to_num(heights, nan=wall), 1, constant_values=wall)
    wide_xs, wide_ys = (np.pad(line, 1, mode="reflect", reflect_type="odd") for line in (xs, ys))
    loops = level_curves(wide_xs, wide_ys, walled, 0.0)
    return [point for loop in loops for point in (*loop, loops[0][0])]


def clipped(polygon: Sequence[XY], normal: Array, offset: float) -> list[XY]:
    """The part of a polygon where normal · x + offset ≤ 0."""
    kept = []
    for (x, y), (u, v) in zip(polygon, [*polygon[1:], *polygon[:1]], strict=True):
        here, there = (float(normal[0] * a + normal[1] * b + offset) for a, b in ((x, y), (u, v)))
        if here <= 0:
            kept.append((x, y))
        if (here < 0 < there) or (there < 0 < here):
            share = here / (here - there)
            kept.append((x + share * (u - x), y + share * (v - y)))
    return kept
