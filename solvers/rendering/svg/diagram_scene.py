"""A diagram's whole geometry: links routed, and every label in a place of its own."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from solvers.core.figures import XY
from solvers.rendering.svg.diagram_layout import LOOP, Outline, Plan, Route, bent, looped, plan

MARGIN = complex(48, 36)
FAN = 30.0  # between the middles of parallel links
ARROW = 13.0
_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9)
# Above first, then below, then round the sides.
_BEARINGS = [
    cmath.rect(1, math.radians(sign * a)) for a in (90, 60, 120, 35, 145, 0, 180) for sign in (-1, 1)
]


@dataclass(frozen=True)
class Sketch:
    """All that the geometry depends on. Nodes are numbered; a label is its half size, or 0 for none."""

    outlines: tuple[Outline, ...]
    skeleton: tuple[tuple[int, int], ...]
    arrangement: str
    fixed: tuple[tuple[int, XY], ...]
    links: tuple[tuple[int, int, bool, complex], ...]  # tail, head, directed, label
    note: complex  # the room kept beside every node
    roomy: bool  # links come and go, so any of them may need room for an opposed one


@dataclass(frozen=True)
class Spot:
    centre: complex
    anchor: complex  # the point of the link or node that the label belongs to
    share: float = 0.5  # how far along a link that point is
    tethered: bool = False  # so far off that it needs a line to its anchor


@dataclass(frozen=True)
class Scene:
    centres: Sequence[complex]
    routes: Sequence[Route]
    bends: Sequence[complex]  # each link's swing, or a loop's reach
    labels: Sequence[Spot | None]
    notes: Sequence[Spot]
    corner: complex
    size: complex


class _Board:
    """What is taken: boxes that no label may touch, and lines that a label had better not cover."""

    def __init__(self, routes: Sequence[Route], low: complex, high: complex) -> None:
        self.low, self.high = low, high
        self.boxes = np.zeros((0, 4))
        samples = [(k, route.at(t)) for k, route in enumerate(routes[:150]) for t in _along(route)]
        self.owners = np.array([k for k, _ in samples])
        self.samples = np.array([point for _, point in samples], dtype=complex)

    def take(self, centre: complex, half: complex) -> None:
        self.boxes = np.vstack([self.boxes, (centre.real, centre.imag, half.real, half.imag)])

    def place(self, groups: Iterator[Sequence[tuple[float, Spot]]], half: complex, link: int = -1) -> Spot:
        """The cheapest free spot of the first group that has one."""
        x, y, across, down = self.boxes.T
        for group in groups:
            at = np.array([spot.centre for _, spot in group])[:, None]
            free = ~(
                (abs(at.real - x) < across + half.real + 1) & (abs(at.imag - y) < down + half.imag + 1)
            ).any(1)
            if not free.any():
                continue
            apart = at - self.samples[self.owners != link]
            covered = ((abs(apart.real) < half.real + 3) & (abs(apart.imag) < half.imag + 3)).sum(1)
            under, over = at[:, 0] - half - self.low, self.high - at[:, 0] - half
            outside = np.minimum.reduce([under.real, under.imag, over.real, over.imag]) < 0
            cost = np.array([cost for cost, _ in group]) + 1.5 * covered + 50 * outside
            spot = group[int(np.argmin(np.where(free, cost, np.inf)))][1]
            self.take(spot.centre, half)
            return spot
        raise AssertionError("the rings widen without end")


def _along(route: Route) -> list[float]:
    count = min(60, 6 + int(abs(route.controls[3] - route.controls[0]) / 9))
    return [route.start + (route.end - route.start) * k / count for k in range(count + 1)]


def _extent(half: complex, bearing: complex) -> float:
    """How far a box reaches from its centre in a direction."""
    return min(half.real / (abs(bearing.real) or 1e-9), half.imag / (abs(bearing.imag) or 1e-9))


def _rings(anchor: complex, inner: complex, half: complex) -> Iterator[list[tuple[float, Spot]]]:
    """Spots round a box, ever farther off."""
    ring = 0
    while True:
        yield [
            (
                0.25 * k,
                Spot(anchor + b * (_extent(inner + half, b) + 3 + 14 * ring), anchor, tethered=ring > 1),
            )
            for k, b in enumerate(_BEARINGS)
        ]
        ring += 1


def _link_spots(route: Route, half: complex) -> Iterator[list[tuple[float, Spot]]]:
    """On the line where it fits, else beside it, else anywhere near."""
    shares = [route.start + (route.end - route.start) * share for share in _SHARES]
    span = sum(abs(route.at(shares[0]) - route.at(t)) for t in (route.start, route.end))
    fits = span - 2 * _extent(half, route.heading(shares[0])) > 22
    on = [(0.4 * k + 5 * (not fits), Spot(route.at(t), route.at(t), t)) for k, t in enumerate(shares)]
    beside = []
    for k, t in enumerate(shares):
        normal = route.heading(t) * -1j
        normal = -normal if normal.imag > 0 else normal
        reach = abs(normal.real) * half.real + abs(normal.imag) * half.imag + 3
        for extra, side in ((0, 1), (0.2, -1)):
            beside.append((0.4 * k + 4.5 + extra, Spot(route.at(t) + side * reach * normal, route.at(t), t)))
    yield on + beside
    for ring in _rings(route.at(shares[0]), 0, half):
        yield [(cost, replace(spot, tethered=True, share=shares[0])) for cost, spot in ring]


def _routes(sketch: Sketch, laid: Plan) -> tuple[list[Route], list[complex]]:
    centres = laid.centres
    bundles = Counter((min(tail, head), max(tail, head)) for tail, head, _, _ in sketch.links)
    met: Counter[tuple[int, int]] = Counter()
    routes, bends = [], []
    for tail, head, directed, _ in sketch.links:
        pair = (min(tail, head), max(tail, head))
        bend: complex
        if tail == head:
            bearing = _freest(sketch, centres, tail)
            bend = bearing * (_extent(sketch.outlines[tail].half, bearing) + LOOP + 24 * met[pair])
            route = looped(centres[tail], bend)
        else:
            swing = laid.bends.get(pair, 0.0) + FAN * ((bundles[pair] - 1) / 2 - met[pair])
            bend = swing = swing if tail < head else -swing
            route = bent(centres[tail], centres[head], swing)
        met[pair] += 1
        start = route.leaves(sketch.outlines[tail], 0, 0)
        routes.append(
            replace(route, start=start, end=route.leaves(sketch.outlines[head], 1, ARROW * directed))
        )
        bends.append(bend)
    return routes, bends


def _freest(sketch: Sketch, centres: Sequence[complex], node: int) -> complex:
    """The direction farthest from a node's links."""
    others = [centres[a + b - node] - centres[node] for a, b in sketch.skeleton if node in (a, b) and a != b]
    return max(_BEARINGS, key=lambda b: round(min((abs(cmath.phase(o / b)) for o in others), default=0), 1))


def _bounds(points: Sequence[complex]) -> tuple[complex, complex]:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


@lru_cache(maxsize=512)
def scene(sketch: Sketch) -> Scene:
    laid = plan(sketch.outlines, sketch.skeleton, sketch.arrangement, sketch.fixed, sketch.roomy)
    centres = laid.centres
    routes, bends = _routes(sketch, laid)
    nodes = list(zip(centres, (outline.half for outline in sketch.outlines), strict=True))
    # The frame follows the skeleton, not the labels, so that it keeps still unless a label must leave it.
    margin = complex(10, 10) if sketch.arrangement == "tree" and not sketch.note else MARGIN
    frame = [centre + sign * (half + margin) for centre, half in nodes for sign in (-1, 1)]
    arches = [bent(centres[a], centres[b], bend).at(0.5) for (a, b), bend in laid.bends.items() if bend]
    frame += [point + sign * complex(30, 24) for point in arches for sign in (-1, 1)]
    frame += [route.at(0.5) + sign * complex(16, 16) for route in routes for sign in (-1, 1)]
    board = _Board(routes, *_bounds(frame))
    for centre, half in nodes:
        board.take(centre, half)
    for route, (_, _, directed, _) in zip(routes, sketch.links, strict=True):
        if directed:
            board.take(route.at(route.end) + route.heading(route.end) * ARROW / 2, complex(5, 5))
    notes = [board.place(_rings(*node, sketch.note), sketch.note) for node in nodes if sketch.note]
    frame += [spot.centre + sign * sketch.note for spot in notes for sign in (-1, 1)]
    labels: list[Spot | None] = [None] * len(routes)
    # Short links first: they have the least choice.
    for k in sorted(range(len(routes)), key=lambda k: abs(routes[k].controls[3] - routes[k].controls[0])):
        if half := sketch.links[k][3]:
            spot = labels[k] = board.place(_link_spots(routes[k], half), half, k)
            frame += [spot.centre - half, spot.centre + half]
    low, high = _bounds(frame)
    return Scene(centres, routes, bends, labels, notes, low, high - low)
