"""Seeded programs: maximise c·x with A·x ≤ b and x ≥ 0."""

import random
import re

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


def textbook(a, b, c):
    """`typed` with `3x1` and a bare `x1`, named rows, and a closing line of signs."""
    goal, _, *rows = re.sub(r"\b1x", "x", re.sub(r"(?<=\d) x", "x", typed(a, b, c))).splitlines()
    named = (f"row{i}: {row}" for i, row in enumerate(rows, 1))
    signs = ", ".join(f"x{j}" for j in range(1, len(c) + 1))
    return "\n".join([goal, "subject to", *named, f"{signs} >= 0"])


def lp_file(a, b, c):
    rows = "".join(
        f" c{i}: {_total(row)} <= {rhs}\n" for i, (row, rhs) in enumerate(zip(a, b, strict=True), 1)
    )
    return f"Maximize\n obj: {_total(c)}\nSubject To\n{rows}End\n"


def wrapped_lp_file(a, b, c):
    """`lp_file` in short lines, as solvers write one."""
    return re.sub(r"((?: \+ \d+ x\d+){7})(?= \+)", "\\1\n", lp_file(a, b, c))
