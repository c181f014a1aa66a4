"""Places in columns, left to right, for flows and stages."""

from graphlib import CycleError, TopologicalSorter
from itertools import combinations

import numpy as np

from solvers.rendering.svg.diagram_spread import Pairs, Places, faults, spread

COLUMN = 1.25
ROW = 0.95
SWEEPS = 6
SWAPPED_PAIRS = 60


def layered(count: int, pairs: Pairs) -> Places:
    """Columns by the longest or the shortest way from a source, whichever reads better."""
    longest = _longest(count, pairs)
    if longest and all(longest[head] == longest[tail] + 1 for tail, head in pairs):
        return _ordered(longest, pairs)
    shortest = _shortest(count, pairs)
    drawings = [_ordered(layers, pairs) for layers in (shortest, longest) if layers]
    best = min(drawings, key=lambda places: faults(places, pairs) + 0.3 * np.ptp(places[:, 0]))
    if faults(best, pairs) < 1.5:
        return best
    # Where columns tangle, a free layout that still runs from the sources to the far end does better.
    free = spread(count, pairs, {})
    points = free[:, 0] + 1j * free[:, 1]
    flow = sum(points[head] - points[tail] for tail, head in pairs)
    points = points * np.exp(-1j * np.angle(flow))
    free = np.stack([points.real * COLUMN, points.imag], axis=-1)
    return free if faults(free, pairs) + 1 < 0.7 * faults(best, pairs) else best


def _longest(count: int, pairs: Pairs) -> list[int] | None:
    before: dict[int, list[int]] = {node: [] for node in range(count)}
    for tail, head in pairs:
        before[head].append(tail)
    layers = [0] * count
    try:
        for node in TopologicalSorter(before).static_order():
            layers[node] = max((layers[tail] + 1 for tail in before[node]), default=0)
    except CycleError:
        return None
    return layers


def _shortest(count: int, pairs: Pairs) -> list[int]:
    after: dict[int, list[int]] = {node: [] for node in range(count)}
    for tail, head in pairs:
        after[tail].append(head)
    entered = {head for _, head in pairs}
    layers: dict[int, int] = {}
    for roots in ([node for node in range(count) if node not in entered], *([node] for node in range(count))):
        waiting = [root for root in roots if root not in layers]
        layers |= dict.fromkeys(waiting, 0)
        for node in waiting:
            for head in after[node]:
                if head not in layers:
                    layers[head] = layers[node] + 1
                    waiting.append(head)
    last = max((layers[node] + 1 for node in range(count) if after[node]), default=0)
    return [last if node in entered and not after[node] else layers[node] for node in range(count)]


def _ordered(layers: list[int], pairs: Pairs) -> Places:
    """Orders each column by its neighbours' heights, then by swaps. The given order stays unless beaten."""
    columns = [[node for node, layer in enumerate(layers) if layer == k] for k in sorted(set(layers))]
    neighbours: list[list[int]] = [[] for _ in layers]
    for tail, head in pairs:
        neighbours[tail].append(head)
        neighbours[head].append(tail)
    places = np.zeros((len(layers), 2))
    row = ROW * (1.4 if max(map(len, columns)) == 2 else 1)

    def stack(k: int) -> None:
        for place, node in enumerate(columns[k]):
            places[node] = k * COLUMN, (place - (len(columns[k]) - 1) / 2) * row

    for k in range(len(columns)):
        stack(k)
    best, least = places.copy(), faults(places, pairs)
    for sweep in range(SWEEPS if least else 0):
        sign = -1 if sweep % 2 else 1
        for k in range(len(columns))[::sign]:
            behind = {
                node: [places[n, 1] for n in neighbours[node] if sign * (layers[n] - layers[node]) < 0]
                for node in columns[k]
            }
            heights = {node: sum(ys) / len(ys) if ys else places[node, 1] for node, ys in behind.items()}
            columns[k].sort(key=heights.__getitem__)
            stack(k)
        if (found := faults(places, pairs)) < least:
            best, least = places.copy(), found
    swaps = [pair for column in columns for pair in combinations(column, 2)]
    for one, other in 2 * swaps[:100] if least and len(pairs) <= SWAPPED_PAIRS else ():
        trial = best.copy()
        trial[[one, other]] = best[[other, one]]
        if (found := faults(trial, pairs)) < least:
            best, least = trial, found
    return best
