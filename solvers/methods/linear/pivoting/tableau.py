"""The exact tableau: plain integers over one denominator a row, and only the nonbasic columns.

A pivot is integer multiplication and one exact division a cell. `Fraction`s are made only when asked for.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from solvers.core.numbers import ONE, ZERO
from solvers.core.records import record
from solvers.methods.linear.pivoting.deferred_rows import RHS, Column, DeferredRows
from solvers.methods.linear.pivoting.integer_rows import PivotRow, Row, combine

__all__ = ["RHS", "Row", "Tableau", "combine"]


@record
class Tableau:
    """Variables go by their index in `names`. A "place" is a position in `nonbasic` and in each row."""

    names: tuple[str, ...]
    basis: tuple[int, ...]
    nonbasic: tuple[int, ...]
    rows: Sequence[Row]
    cost: Row  # z_j − c_j, and z
    penalty: Row | None = None  # the same for w, the sum of the artificial variables

    @cached_property
    def places(self) -> Mapping[int, int]:
        return {variable: place for place, variable in enumerate(self.nonbasic)} | {RHS: -1}

    @cached_property
    def sides(self) -> list[int]:
        """The numerators of the right sides."""
        return self.numerators(RHS)

    @property
    def feasible(self) -> bool:
        return min(self.sides, default=0) >= 0

    def deferred(self) -> "Tableau":
        """The same tableau, whose pivots leave most rows until they are asked for."""
        return replace(self, rows=DeferredRows.of(self.basis, self.nonbasic, self.rows))

    def numerators(self, variable: int) -> list[int]:
        """The cells of `column`, which are enough for signs and ratios."""
        place = -1 if variable == RHS else self.nonbasic.index(variable)
        rows = self.rows
        return rows.numerators(place) if type(rows) is DeferredRows else [row.cells[place] for row in rows]

    def column(self, variable: int) -> Column:
        """Of a nonbasic variable, or `RHS`."""
        rows = self.rows
        denominators = rows.denominators if type(rows) is DeferredRows else [row.denominator for row in rows]
        return Column(self.numerators(variable), denominators)

    def entry(self, row: int, variable: int) -> Fraction:
        return ONE if self.basis[row] == variable else self.read(self.rows[row], variable)

    def read(self, row: Row, variable: int) -> Fraction:
        """An entry of `cost`, `penalty` or any row in which the variable is not the basic one."""
        return row.at(self.places[variable]) if variable in self.places else ZERO

    def values(self) -> list[Fraction]:
        """The basic solution, by variable."""
        return self._values.copy()

    @cached_property
    def _values(self) -> list[Fraction]:
        return self._by_variable(RHS, 1)

    def values_after(self, row: int, variable: int) -> list[Fraction]:
        """The basic solution that a pivot leads to, without the rest of its tableau."""
        (sides, denominators), entries = self.column(RHS), self.numerators(variable)
        side, pivot, values = sides[row], entries[row], [ZERO] * len(self.names)
        for basic, own, entry, denominator in zip(self.basis, sides, entries, denominators, strict=True):
            if above := own * pivot - entry * side:
                values[basic] = Fraction(above, denominator * pivot)
        values[variable] = Fraction(side, pivot)
        return values

    def edge(self, variable: int) -> list[Fraction]:
        """How every variable moves as a nonbasic one rises by 1."""
        direction = self._by_variable(variable, -1)
        direction[variable] = ONE
        return direction

    def _by_variable(self, variable: int, sign: int) -> list[Fraction]:
        found = [ZERO] * len(self.names)
        for basic, cell, denominator in zip(self.basis, *self.column(variable), strict=True):
            if cell:
                found[basic] = Fraction(sign * cell, denominator)
        return found

    def least_ratio_rows(self, variable: int) -> list[int]:
        """The rows that win the ratio test, from the top; none where the column is unbounded."""
        winners: list[int] = []
        best_rhs, best_entry = 1, 0
        sides = self.sides
        for index, entry in enumerate(self.numerators(variable)):
            # A negative right side can only be a student's own number; it has no ratio.
            if entry > 0 and sides[index] >= 0:
                excess = sides[index] * best_entry - best_rhs * entry
                if excess < 0:
                    winners, best_rhs, best_entry = [index], sides[index], entry
                elif excess == 0:
                    winners.append(index)
        return winners

    def ratios(self, variable: int) -> list[Fraction | None]:
        pairs = zip(self.sides, self.numerators(variable), strict=True)
        return [Fraction(rhs, entry) if entry > 0 else None for rhs, entry in pairs]

    def pivot(self, row: int, variable: int) -> "Tableau":
        place = self.nonbasic.index(variable)
        pivot = PivotRow(self.rows[row], place)
        basis = (*self.basis[:row], variable, *self.basis[row + 1 :])
        nonbasic = (*self.nonbasic[:place], self.basis[row], *self.nonbasic[place + 1 :])
        rows: Sequence[Row]
        # Whoever has asked for every row is likely to ask again, and then it is cheaper to update them all.
        if type(self.rows) is DeferredRows and not self.rows.all_known:
            rows = self.rows.pivoted(pivot, row, basis, nonbasic)
        else:
            rows = tuple(
                [
                    pivot.divided if i == row else pivot.cleared(old) if old.cells[place] else old
                    for i, old in enumerate(self.rows)
                ]
            )
        penalty = self.penalty and pivot.cleared(self.penalty)
        return Tableau(self.names, basis, nonbasic, rows, pivot.cleared(self.cost), penalty)

    def price(self, costs: Mapping[int, Fraction], constant: Fraction = ZERO) -> Row:
        """The objective row z_j − c_j of any costs, priced out."""
        start = Row.of([*(-costs[v] if v in costs else 0 for v in self.nonbasic), constant])
        return combine([(costs[b], self.rows[row]) for row, b in enumerate(self.basis) if b in costs], start)

    def with_row(self, slack: str, coefficients: Mapping[int, Fraction], rhs: Fraction) -> "Tableau":
        """Adds `coefficients · x + slack = rhs`, written in the nonbasic variables, with the slack basic."""
        priced = self.price({variable: -value for variable, value in coefficients.items()}, rhs)
        return replace(
            self, names=(*self.names, slack), basis=(*self.basis, len(self.names)), rows=(*self.rows, priced)
        )
