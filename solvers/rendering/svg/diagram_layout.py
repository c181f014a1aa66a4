"""Where a diagram's nodes stand and how its links run, in pixels. Points are complex numbers, y down."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, pairwise

import numpy as np

from solvers.core.figures import XY
from solvers.rendering.svg.diagram_layers import layered
from solvers.rendering.svg.diagram_spread import Pairs, Places, faults, spread
from solvers.rendering.svg.diagram_tree import top_down

RADIUS = 21.0
UNIT = 128.0  # the usual length of a link
GAP = 62.0  # between two nodes: room for a label and an arrowhead
ROOM_PER_LABEL = 5200.0
TREE_GAP = complex(34, 66)
CLEARANCE = 15.0
LOOP = 40.0
_BENDS = (0, 0.14, -0.14, 0.22, -0.22, 0.3, -0.3)  # as shares of a link's length


@dataclass(frozen=True)
class Outline:
    """A box with rounded corners; a circle when all three sizes agree."""

    half: complex
    corner: float

    def distance(self, offset: complex) -> float:
        """How far a point, given from the centre, lies outside."""
        x = abs(offset.real) - self.half.real + self.corner
        y = abs(offset.imag) - self.half.imag + self.corner
        return math.hypot(max(x, 0), max(y, 0)) + min(max(x, y), 0) - self.corner


@dataclass(frozen=True)
class Plan:
    centres: Sequence[complex]
    bends: Mapping[tuple[int, int], float]  # how far the middle of a pair's link swings out; low node first


@dataclass(frozen=True)
class Route:
    """A cubic curve from centre to centre, of which `start` to `end` is drawn."""

    controls: tuple[complex, complex, complex, complex]
    start: float = 0.0
    end: float = 1.0

    def blossom(self, *shares: float) -> complex:
        points = list(self.controls)
        for t in shares:
            points = [a + (b - a) * t for a, b in pairwise(points)]
        return points[0]

    def at(self, t: float) -> complex:
        a, b, c, d = self.controls
        return (1 - t) ** 3 * a + 3 * (1 - t) * t * ((1 - t) * b + t * c) + t**3 * d

    def heading(self, t: float) -> complex:
        step = self.at(t + 0.01) - self.at(t - 0.01)
        return step / abs(step) if step else 1

    def drawn(self) -> list[complex]:
        """The controls of the drawn part."""
        return [self.blossom(*[self.start] * (3 - k), *[self.end] * k) for k in range(4)]

    def leaves(self, outline: Outline, end: int, margin: float) -> float:
        """Where the curve is `margin` outside the node at its start (`end` 0) or its finish (1)."""
        inner, outer = float(end), 0.5
        for _ in range(12):
            middle = (inner + outer) / 2
            if outline.distance(self.at(middle) - self.controls[3 * end]) < margin:
                inner = middle
            else:
                outer = middle
        return outer


def bent(tail: complex, head: complex, bend: float) -> Route:
    third = (head - tail) / 3
    swing = -1j * third / (abs(third) or 1) * bend * 4 / 3
    return Route((tail, tail + third + swing, head - third + swing, head))


def looped(centre: complex, reach: complex) -> Route:
    """A loop whose far end is at `centre + reach`."""
    return Route(
        (centre, centre + reach * complex(4 / 3, -0.9), centre + reach * complex(4 / 3, 0.9), centre)
    )


@lru_cache(maxsize=512)
def plan(
    outlines: tuple[Outline, ...],
    pairs: tuple[tuple[int, int], ...],
    arrangement: str,
    fixed: tuple[tuple[int, XY], ...],
    roomy: bool,
) -> Plan:
    count = len(outlines)
    directed = [pair for pair in dict.fromkeys(pairs) if pair[0] != pair[1]]
    joined = list(dict.fromkeys((min(pair), max(pair)) for pair in directed))
    halves = np.array([(outline.half.real, outline.half.imag) for outline in outlines])
    if arrangement == "tree" and not fixed:
        pitch = 2 * halves.max(0) + (TREE_GAP.real, TREE_GAP.imag)
        places = top_down(count, directed) * np.maximum(pitch, (96, 0))
        return Plan([complex(x, y) for x, y in places], dict.fromkeys(joined, 0.0))
    pins = {node: (float(x), -float(y)) for node, (x, y) in fixed}
    if len(pins) == count:
        places = _in_link_lengths(np.array([pins[node] for node in range(count)]), joined)
    elif arrangement == "layered" and not pins:
        places = layered(count, directed)
    else:
        places = spread(count, joined, pins) * (1.35 if roomy else 1)
    # A crossing takes the room of two labels, since no label may sit on it.
    centres = _in_pixels(places, halves, len(pairs) + 2 * min(faults(places, joined), len(pairs)))
    return Plan(centres, {pair: _bend(centres, outlines, *pair) for pair in joined})


def _in_link_lengths(places: Places, joined: Pairs) -> Places:
    places = places - places.min(0)
    places /= places.max() or 1
    lengths = [
        np.linalg.norm(places[a] - places[b]) for a, b in joined or combinations(range(len(places)), 2)
    ]
    return np.asarray(places / max(float(np.median(lengths)) if lengths else 1.0, 0.5 / len(places)))


def _in_pixels(places: Places, halves: Places, labels: float) -> list[complex]:
    """Stretches a layout until nodes and labels have room, then parts any nodes that still crowd."""
    places = places * (UNIT + 2 * (halves.mean(0) - RADIUS))
    area = float(np.prod(np.ptp(places, axis=0) + UNIT))
    places = places * max(1.0, math.sqrt(ROOM_PER_LABEL * (labels + len(places)) / area))
    # A slight twist tells apart nodes that were given one place.
    turn = np.arange(len(places)) * 2.4
    places = places + 1e-6 * np.stack([np.cos(turn), np.sin(turn)], axis=-1)
    wanted = halves[:, None] + halves[None] + GAP
    for _ in range(200):
        apart = places[:, None] - places[None]
        room = np.linalg.norm(apart / wanted, axis=-1) + np.eye(len(places))
        if room.min() > 0.97:
            break
        places = places + 0.4 * (apart * (np.maximum(1 - room, 0) / np.maximum(room, 1e-12))[..., None]).sum(
            1
        )
    return [complex(round(x), round(y)) for x, y in places]


def _bend(centres: Sequence[complex], outlines: Sequence[Outline], one: int, other: int) -> float:
    """The least bend that takes a link clear of the nodes between its ends; outward, given a choice."""
    tail, head = centres[one], centres[other]
    size = abs(head - tail) or 1
    # Each other node as (distance along the link, distance to its left).
    seen = [((centre - tail) * size / (head - tail or 1)).conjugate() for centre in centres]
    between = [
        (at.real / size, at.imag, _reach(outlines[node], (head - tail) / size) + CLEARANCE)
        for node, at in enumerate(seen)
        if 0 < at.real < size and node not in (one, other)
    ]
    outward = 1 if sum(at.imag for at in seen) <= 1 else -1

    def intrusion(bend: float) -> float:
        return sum(max(0, room - abs(left - 4 * t * (1 - t) * bend)) for t, left, room in between)

    return min((outward * share * size for share in _BENDS), key=intrusion) if intrusion(0) > 4 else 0.0


def _reach(outline: Outline, along: complex) -> float:
    """How far a node extends across a direction."""
    straight = outline.half - complex(outline.corner, outline.corner)
    return abs(along.imag) * straight.real + abs(along.real) * straight.imag + outline.corner
