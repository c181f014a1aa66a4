"""Places for a graph of no special shape, by stress majorisation. An edge is about one unit long."""

import random
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from solvers.core.figures import XY

Places = NDArray[np.float64]  # a row (x, y) for each node
Pairs = Sequence[tuple[int, int]]

STARTS = 16
ROUNDS = 120
JUDGED_PAIRS = 250  # more edges than this are a tangle in any layout
NEAR = 0.22


def faults(places: Places, pairs: Pairs) -> float:
    """What makes a drawing hard to read: crossings, edges that graze a node, and crowded nodes."""
    if not pairs or len(pairs) > JUDGED_PAIRS:
        return 0.0
    tails, heads = np.array(pairs).T
    along = (places[heads] - places[tails])[:, None]
    offset = places[None] - places[tails][:, None]
    side = along[..., 0] * offset[..., 1] - along[..., 1] * offset[..., 0]
    parts = side[:, tails] * side[:, heads] < -1e-9
    share = (along * offset).sum(-1) / np.maximum((along**2).sum(-1), 1e-9)
    gap = np.linalg.norm(offset - share[..., None] * along, axis=-1)
    grazes = (share > 0.01) & (share < 0.99) & (gap < NEAR)
    crowded = (np.linalg.norm(places[None] - places[:, None], axis=-1) < 0.5).sum() - len(places)
    return float((parts & parts.T).sum() / 2 + 1.5 * grazes.sum() + crowded)


def spread(count: int, pairs: Pairs, fixed: Mapping[int, XY]) -> Places:
    if count == 1:
        return np.zeros((1, 2))
    hops = _hops(count, pairs)
    weights = np.where(hops > 0, 1 / np.maximum(hops, 1) ** 2, 0)
    # Seeded, so that every worker draws the same picture.
    chance = random.Random(count)
    starts = STARTS if count <= 40 else 3
    places = np.array(
        [[[chance.gauss(0, 1), chance.gauss(0, 1)] for _ in range(count)] for _ in range(starts)]
    )
    values, vectors = np.linalg.eigh(
        -(hops**2 - (hops**2).mean(0) - (hops**2).mean(1)[:, None] + (hops**2).mean())
    )
    places[0] = 0.05 * places[0] + vectors[:, -2:] * np.sqrt(np.maximum(values[-2:], 0) / 2)
    pinned = list(fixed)
    pins = _in_units(np.array(list(fixed.values())), hops[np.ix_(pinned, pinned)]) if pinned else None
    points = places[..., 0] + 1j * places[..., 1]
    for _ in range(ROUNDS):
        apart = points[:, :, None] - points[:, None, :]
        wanted = points[:, None, :] + apart * (hops / np.maximum(np.abs(apart), 1e-9))
        points = 0.15 * points + 0.85 * (weights * wanted).sum(-1) / weights.sum(-1)
        if pins is not None:
            points[:, pinned] = pins[:, 0] + 1j * pins[:, 1]
    stress = (weights * (np.abs(points[:, :, None] - points[:, None, :]) - hops) ** 2).sum((1, 2))
    drawings = np.stack([points.real, points.imag], axis=-1)
    best: Places = drawings[
        min(range(starts), key=lambda k: round(faults(drawings[k], pairs) + stress[k], 3))
    ]
    return best if pinned else _turned(best, pairs)


def _hops(count: int, pairs: Pairs) -> Places:
    hops = np.full((count, count), np.inf)
    for tail, head in pairs:
        hops[tail, head] = hops[head, tail] = 1
    np.fill_diagonal(hops, 0)
    for k in range(count):
        hops = np.minimum(hops, hops[:, k, None] + hops[k])
    apart = np.isinf(hops)
    return np.where(apart, max(1.3, 0.75 * hops[~apart].max()), hops)


def _in_units(places: Places, hops: Places) -> Places:
    size = np.linalg.norm(places[None] - places[:, None], axis=-1).sum()
    return np.asarray((places - places.mean(0)) * (hops.sum() / size if size else 1))


def _turned(places: Places, pairs: Pairs) -> Places:
    """Lying flat, with edges level where they can be, the first node on the left and the second above it."""
    turns = (places[:, 0] + 1j * places[:, 1]) * np.exp(1j * np.radians(np.arange(360)))[:, None]
    cost = np.ptp(turns.imag, axis=1) - 0.5 * np.ptp(turns.real, axis=1)
    cost += 0.4 * (turns.real[:, 0] - turns.real.min(1)) + 0.3 * np.abs(turns.imag[:, 0] - turns.imag.mean(1))
    for tail, head in pairs[:JUDGED_PAIRS]:
        cost -= 1.5 / len(pairs) * np.exp(-np.abs(turns.imag[:, tail] - turns.imag[:, head]) * 10)
    best = turns[np.argmin(cost.round(4))]
    return np.stack([best.real, best.imag if best[1].imag <= best[0].imag else -best.imag], axis=-1)
