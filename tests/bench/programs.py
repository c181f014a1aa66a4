"""Seeded programs: maximise c·x with A·x ≤ b and x ≥ 0."""

import random

import numpy as np


def dense(size, seed):
    """A, b and c, all integers from 1 to 20."""
    rng = random.Random(seed)
    *a, b, c = ([rng.randint(1, 20) for _ in range(size)] for _ in range(size + 2))
    return a, b, c


def roomy(size, seed):
    """`dense` with right sides `size` times as large and closer together, so that many more rows bind."""
    a, b, c = dense(size, seed)
    return a, [size * (20 + value // 4) for value in b], c


def signed(rows, columns, seed):
    """A = rand − rand, b = 1, c = rand, to six decimals."""
    rng = np.random.default_rng(seed)
    a = rng.random((rows, columns)) - rng.random((rows, columns))
    return a.round(6), np.ones(rows, int), rng.random(columns).round(6)


def _total(values):
    """Decimals go without spaces, since only so do 150,000 of them fit the limit on text."""
    if isinstance(values[0], float):
        return "".join(f"{value:+.6f}x{j}" for j, value in enumerate(values, 1))
    return " + ".join(f"{value} x{j}" for j, value in enumerate(values, 1))


def typed(a, b, c):
    rows = "".join(f"{_total(row)} <= {rhs}\n" for row, rhs in zip(a, b, strict=True))
    return f"max z = {_total(c)}\ns.t.\n{rows}"


def lp_file(a, b, c):
    rows = "".join(
        f" c{i}: {_total(row)} <= {rhs}\n" for i, (row, rhs) in enumerate(zip(a, b, strict=True), 1)
    )
    return f"Maximize\n obj: {_total(c)}\nSubject To\n{rows}End\n"
