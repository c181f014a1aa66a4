"""Floating-point revised simplex beside HiGHS's dual simplex: `python -m tests.revised.benchmark`."""

import time
from dataclasses import replace
from fractions import Fraction

import numpy as np
from scipy.optimize import linprog

from solvers.core.errors import TooLarge
from solvers.game import Game
from solvers.problems.linear import Constraint, LinearProgram, Objective

SIZES = ((200, 100), (300, 200), (500, 300))
SEEDS = 3
REPEATS = 5
OPTIONS = {"arithmetic": "float"}


def measure(rows, columns, seed):
    """The least CPU milliseconds of HiGHS, of a built program and of its text; the runs take turns."""
    rng = np.random.default_rng(seed)
    a, c = (rng.random((rows, columns)) - rng.random((rows, columns))).round(6), rng.random(columns).round(6)
    names = tuple(f"x{j + 1}" for j in range(columns))
    lines = [dict(zip(names, (f"{value:+.6f}" for value in line), strict=True)) for line in (c, *a)]
    goal, *bodies = ({name: Fraction(value) for name, value in line.items()} for line in lines)
    constraints = tuple(Constraint(f"c{i + 1}", body, "<=", Fraction(1)) for i, body in enumerate(bodies))
    program = LinearProgram(names, (Objective("max", goal),), constraints)
    first, *others = ("".join(value + name for name, value in line.items()) for line in lines)
    text = f"max {first}\n" + "".join(f"{line} <= 1\n" for line in others)
    solvers = (
        lambda: -linprog(-c, a, np.ones(rows), method="highs-ds").fun,
        # A copy, so that each run converts the numbers again.
        lambda: Game.of(replace(program), "revised-simplex", OPTIONS).run().result.objective,
        lambda: Game.read(text, "revised-simplex", OPTIONS).run().result.objective,
    )
    times, optima = np.full((REPEATS, len(solvers)), np.nan), []
    for repeat, column in np.ndindex(times.shape):
        if repeat and column == 2:
            continue  # reading the text is slow enough to time once
        began = time.process_time()
        try:
            optima.append(solvers[column]())
        except TooLarge:
            continue
        times[repeat, column] = 1000 * (time.process_time() - began)
    assert np.allclose(optima, optima[0], rtol=1e-9)
    return np.fmin.reduce(times)


if __name__ == "__main__":
    for size in SIZES:
        highs, built, typed = np.mean([measure(*size, seed) for seed in range(SEEDS)], axis=0)
        print(
            f"{size[0]}×{size[1]}: HiGHS {highs:.0f} ms, built {built:.0f} ms, from text {typed:.0f} ms",
            flush=True,
        )
