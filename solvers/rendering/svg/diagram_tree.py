"""Places for a tree, top down: subtrees as close as their outlines allow, each parent over its children."""

import numpy as np

from solvers.rendering.svg.diagram_spread import Pairs, Places


def top_down(count: int, pairs: Pairs) -> Places:
    """Neighbours in a row, and the rows, are at least one unit apart."""
    top = count  # a root above the roots, so that a forest is one tree
    after: dict[int, list[int]] = {node: [] for node in range(count)}
    for tail, head in pairs:
        after[tail].append(head)
    entered = {head for _, head in pairs}
    children: dict[int, list[int]] = {top: []}
    order = [top]
    for root in sorted(range(count), key=lambda node: node in entered):
        if root in children:
            continue
        children[top].append(root)
        children[root], waiting = [], [root]
        for node in waiting:
            for child in after[node]:
                if child not in children:
                    children[child] = []
                    children[node].append(child)
                    waiting.append(child)
        order += waiting

    shift = dict.fromkeys(order, 0.0)  # from the parent
    outline: dict[int, list[tuple[float, float]]] = {}  # a subtree's left and right edge, row by row
    for node in reversed(order):
        merged: list[tuple[float, float]] = []
        for child in children[node]:
            rows = outline.pop(child)
            x = shift[child] = max(
                (old[1] - new[0] + 1 for old, new in zip(merged, rows, strict=False)), default=0
            )
            shared = [(old[0], new[1] + x) for old, new in zip(merged, rows, strict=False)]
            merged = (
                shared
                + merged[len(shared) :]
                + [(left + x, right + x) for left, right in rows[len(shared) :]]
            )
        middle = (merged[0][0] + merged[0][1]) / 2 if merged else 0
        for child in children[node]:
            shift[child] -= middle
        outline[node] = [(0, 0), *((left - middle, right - middle) for left, right in merged)]

    places = np.zeros((count + 1, 2))
    for node in order:
        for child in children[node]:
            places[child] = places[node] + (shift[child], 1)
    return places[:count]
