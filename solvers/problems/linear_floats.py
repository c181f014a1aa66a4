"""A linear program's numbers as floats. Converting them costs as much as a fast solve, so it is done once."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from solvers.problems.linear import LinearProgram
from solvers.problems.linear_terms import ScaledTerms

_EXACT = 2.0**53  # floats hold every integer below this, so their quotient is rounded only once


class Floats(NamedTuple):
    """In the order of the program's constraints and variables. No array is ever mutated."""

    matrix: NDArray[np.float64]
    rhs: NDArray[np.float64]
    costs: NDArray[np.float64]
    constant: float


_converted: "WeakKeyDictionary[LinearProgram, Floats]" = WeakKeyDictionary()


def floats_of(program: LinearProgram) -> Floats:
    """Raises OverflowError for a number that no float can hold."""
    if (found := _converted.get(program)) is None:
        found = _converted[program] = _convert(program)
    return found


def _quotients(coefficients: Mapping[str, Fraction]) -> NDArray[np.float64]:
    if isinstance(coefficients, ScaledTerms) and coefficients.scale < _EXACT:
        whole = np.fromiter(coefficients.cells, float, len(coefficients))
        if whole.dot(whole) < _EXACT**2:
            return np.asarray(whole / coefficients.scale)
    return np.array([above / below for above, below in map(Fraction.as_integer_ratio, coefficients.values())])


def _convert(program: LinearProgram) -> Floats:
    places = {name: place for place, name in enumerate(program.variables)}

    def dense(coefficients: Mapping[str, Fraction]) -> NDArray[np.float64]:
        values = _quotients(coefficients)
        if tuple(coefficients) == program.variables:
            return values
        line = np.zeros(len(places))
        line[[places[name] for name in coefficients]] = values
        return line

    rows, goal = program.constraints, program.objective
    matrix = np.array([dense(row.coefficients) for row in rows]).reshape(len(rows), len(places))
    rhs = np.array([float(row.rhs) for row in rows])
    return Floats(matrix, rhs, dense(goal.coefficients), float(goal.constant))
