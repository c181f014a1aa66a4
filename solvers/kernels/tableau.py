"""The exact tableau: plain integers over one denominator a row, and only the nonbasic columns.

A pivot is integer multiplication and one exact division a cell. `Fraction`s are made only when asked for.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import gcd, lcm
from typing import NamedTuple

from solvers.core.numbers import ONE, ZERO

RHS = -1  # stands for the right side wherever a variable's index is wanted


class Row(NamedTuple):
    """The nonbasic columns, then the right side, over a positive denominator. `cells` is never mutated."""

    cells: list[int]
    denominator: int

    @staticmethod
    def of(values: Sequence[Fraction]) -> "Row":
        common = lcm(*(value.denominator for value in values))
        return Row([value.numerator * (common // value.denominator) for value in values], common)

    def at(self, place: int) -> Fraction:
        return Fraction(self.cells[place], self.denominator)

    def fractions(self) -> list[Fraction]:
        return [Fraction(cell, self.denominator) if cell else ZERO for cell in self.cells]


def combine(weighted_rows: Iterable[tuple[Fraction, Row]], start: Row) -> Row:
    """`start` plus the weighted sum of the rows."""
    cells, denominator = start
    for weight, row in weighted_rows:
        if weight:
            common = lcm(denominator, row.denominator * weight.denominator)
            ours, theirs = (
                common // denominator,
                common // row.denominator // weight.denominator * weight.numerator,
            )
            cells = [a * ours + b * theirs for a, b in zip(cells, row.cells, strict=True)]
            denominator = common
    return _lowest_terms(cells, denominator)


@dataclass(frozen=True)
class Tableau:
    """Variables go by their index in `names`. A "place" is a position in `nonbasic` and in each row."""

    names: tuple[str, ...]
    basis: tuple[int, ...]
    nonbasic: tuple[int, ...]
    rows: tuple[Row, ...]
    cost: Row  # z_j − c_j, and z
    penalty: Row | None = None  # the same for w, the sum of the artificial variables

    @cached_property
    def places(self) -> Mapping[int, int]:
        return {variable: place for place, variable in enumerate(self.nonbasic)} | {RHS: -1}

    @property
    def feasible(self) -> bool:
        return all(row.cells[-1] >= 0 for row in self.rows)

    def entry(self, row: int, variable: int) -> Fraction:
        return ONE if self.basis[row] == variable else self.read(self.rows[row], variable)

    def read(self, row: Row, variable: int) -> Fraction:
        """An entry of `cost`, `penalty` or any row in which the variable is not the basic one."""
        return row.at(self.places[variable]) if variable in self.places else ZERO

    def values(self) -> list[Fraction]:
        """The basic solution, by variable."""
        values = [ZERO] * len(self.names)
        for variable, row in zip(self.basis, self.rows, strict=True):
            values[variable] = row.at(-1)
        return values

    def edge(self, variable: int) -> list[Fraction]:
        """How every variable moves as a nonbasic one rises by 1."""
        direction = [ZERO] * len(self.names)
        direction[variable] = ONE
        for basic, row in zip(self.basis, self.rows, strict=True):
            direction[basic] = -self.read(row, variable)
        return direction

    def least_ratio_rows(self, variable: int) -> list[int]:
        """The rows that win the ratio test, from the top; none where the column is unbounded."""
        place = self.places[variable]
        winners: list[int] = []
        best_rhs, best_entry = 1, 0
        for index, (cells, _) in enumerate(self.rows):
            entry = cells[place]
            # A negative right side can only be a student's own number; it has no ratio.
            if entry > 0 and cells[-1] >= 0:
                excess = cells[-1] * best_entry - best_rhs * entry
                if excess < 0:
                    winners, best_rhs, best_entry = [index], cells[-1], entry
                elif excess == 0:
                    winners.append(index)
        return winners

    def ratios(self, variable: int) -> list[Fraction | None]:
        place = self.places[variable]
        return [Fraction(cells[-1], cells[place]) if cells[place] > 0 else None for cells, _ in self.rows]

    def pivot(self, row: int, variable: int) -> "Tableau":
        place = self.nonbasic.index(variable)
        cells, denominator = self.rows[row]
        divided = _lowest_terms([*cells[:place], denominator, *cells[place + 1 :]], cells[place])
        total = sum(divided.cells)
        rows = tuple(
            divided if index == row else _eliminate(other, divided, total, place)
            for index, other in enumerate(self.rows)
        )
        return Tableau(
            self.names,
            (*self.basis[:row], variable, *self.basis[row + 1 :]),
            (*self.nonbasic[:place], self.basis[row], *self.nonbasic[place + 1 :]),
            rows,
            _eliminate(self.cost, divided, total, place),
            self.penalty and _eliminate(self.penalty, divided, total, place),
        )

    def price(self, costs: Mapping[int, Fraction], constant: Fraction = ZERO) -> Row:
        """The objective row z_j − c_j of any costs, priced out."""
        start = Row.of([*(-costs.get(variable, ZERO) for variable in self.nonbasic), constant])
        return combine(
            ((costs.get(b, ZERO), row) for b, row in zip(self.basis, self.rows, strict=True)), start
        )

    def with_row(self, slack: str, coefficients: Mapping[int, Fraction], rhs: Fraction) -> "Tableau":
        """Adds `coefficients · x + slack = rhs`, written in the nonbasic variables, with the slack basic."""
        priced = self.price({variable: -value for variable, value in coefficients.items()}, rhs)
        return replace(
            self, names=(*self.names, slack), basis=(*self.basis, len(self.names)), rows=(*self.rows, priced)
        )


def _lowest_terms(cells: list[int], denominator: int) -> Row:
    common = gcd(denominator, *cells) * (1 if denominator > 0 else -1)
    return (
        Row(cells, denominator)
        if common == 1
        else Row([cell // common for cell in cells], denominator // common)
    )


def _eliminate(row: Row, divided: Row, divided_total: int, place: int) -> Row:
    """`row` less the multiple of the divided pivot row that clears the pivot column."""
    factor = row.cells[place]
    if not factor:
        return row
    own, pivot_cells = row.cells.copy(), divided.cells
    own[place] = 0
    shared = gcd(factor, divided.denominator)
    scale, factor = divided.denominator // shared, factor // shared
    denominator = row.denominator * scale
    # A gcd over the whole row would cost more than the elimination. A few cells nearly always give it, and
    # the sum proves it: floor division leaves no negative remainder, so equal sums mean none at all.
    total = sum(own) * scale - factor * divided_total
    sample = [a * scale - factor * b for a, b in zip(own[-4:], pivot_cells[-4:], strict=True)]
    guess = gcd(denominator, total, *sample)
    cells = [(a * scale - factor * b) // guess for a, b in zip(own, pivot_cells, strict=True)]
    if guess == 1 or sum(cells) * guess == total:
        return Row(cells, denominator // guess)
    return _lowest_terms([a * scale - factor * b for a, b in zip(own, pivot_cells, strict=True)], denominator)
