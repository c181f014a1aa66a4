"""A large tableau's rows, most of which are worked out only if someone asks.

A variable that stands in only one equation, as a slack does, is solved for from that equation with the other
basic variables substituted. So a pivot updates only those others' rows, and the ratio test needs just two columns.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from math import lcm
from typing import NamedTuple, overload

from solvers.kernels.integer_rows import PivotRow, Row, combine, lowest_terms, nonzero

RHS = -1  # stands for the right side wherever a variable's index is wanted


class Column(NamedTuple):
    """By row. A row has the same positive denominator in every column of one tableau."""

    cells: list[int]
    denominators: list[int]


class _FirstTableau:
    """Its equations, each multiplied out to integers."""

    def __init__(self, basis: Sequence[int], nonbasic: Sequence[int], rows: Sequence[Row]) -> None:
        self._basis, self._rows = basis, rows
        self._places = {variable: place for place, variable in enumerate(nonbasic)} | {RHS: -1}
        self._columns = {basic: [(row, rows[row].denominator)] for row, basic in enumerate(basis)}

    def column(self, variable: int) -> list[tuple[int, int]]:
        """The nonzero cells, each with its equation."""
        if variable not in self._columns:
            cells = [row.cells[self._places[variable]] for row in self._rows]
            self._columns[variable] = [(row, cells[row]) for row in nonzero(cells)]
        return self._columns[variable]

    def cells(self, equation: int, variables: Iterable[int]) -> list[int]:
        (cells, denominator), places, basic = self._rows[equation], self._places, self._basis[equation]
        return [cells[places[v]] if v in places else denominator * (v == basic) for v in variables]


class DeferredRows(Sequence[Row]):
    def __init__(
        self,
        first: _FirstTableau,
        basis: Sequence[int],
        nonbasic: Sequence[int],
        updated: Mapping[int, Row],
        lone: Mapping[int, tuple[int, int]],
    ) -> None:
        self._first, self._basis, self._variables = first, basis, (*nonbasic, RHS)
        # Each basic variable is in one of the two: with its row, or with its only equation and its cell there.
        self._updated, self._lone = updated, lone
        self._known = dict(updated)
        self._columns: dict[int, Column] = {}

    @staticmethod
    def of(basis: Sequence[int], nonbasic: Sequence[int], rows: Sequence[Row]) -> "DeferredRows":
        first = _FirstTableau(basis, nonbasic, rows)
        return DeferredRows(first, basis, nonbasic, {}, {basic: first.column(basic)[0] for basic in basis})

    @property
    def all_known(self) -> bool:
        return len(self._known) == len(self._basis)

    def __len__(self) -> int:
        return len(self._basis)

    def __iter__(self) -> Iterator[Row]:
        return map(self._row_of, self._basis)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and tuple(self) == tuple(other)

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Row, ...]: ...
    def __getitem__(self, index: int | slice) -> Row | tuple[Row, ...]:
        if isinstance(index, slice):
            return tuple(map(self._row_of, self._basis[index]))
        return self._row_of(self._basis[index])

    def _row_of(self, basic: int) -> Row:
        if basic not in self._known:
            equation, own = self._lone[basic]
            weights = (-cell for cell in self._first.cells(equation, self._updated))
            kept = Row(self._first.cells(equation, self._variables), 1)
            total = combine(zip(weights, self._updated.values(), strict=True), kept)
            self._known[basic] = lowest_terms(total.cells, total.denominator * own)
        return self._known[basic]

    @cached_property
    def _common(self) -> int:
        return lcm(*{row.denominator for row in self._updated.values()})

    @cached_property
    def _denominators(self) -> list[int]:
        updated, lone, common = self._updated, self._lone, self._common
        return [common * abs(lone[v][1]) if v in lone else updated[v].denominator for v in self._basis]

    def column(self, place: int) -> Column:
        if place not in self._columns:
            common, totals = self._common, [0] * len(self._basis)
            found = {v: row.cells[place] for v, row in self._updated.items()}
            weights = [
                (v, -cell * (common // self._updated[v].denominator)) for v, cell in found.items() if cell
            ]
            for variable, weight in (*weights, (self._variables[place], common)):
                for equation, cell in self._first.column(variable):
                    totals[equation] += weight * cell
            for basic, (equation, own) in self._lone.items():
                found[basic] = totals[equation] if own > 0 else -totals[equation]
            self._columns[place] = Column([*map(found.__getitem__, self._basis)], self._denominators)
        return self._columns[place]

    def pivoted(self, pivot: PivotRow, basis: Sequence[int], nonbasic: Sequence[int]) -> "DeferredRows":
        """`basis` and `nonbasic` are those after the pivot."""
        entering, leaving = self._variables[pivot.place], nonbasic[pivot.place]
        updated = {v: pivot.cleared(row) for v, row in self._updated.items() if v != leaving}
        lone = dict(self._lone)
        lone.pop(leaving, None)
        if len(cells := self._first.column(entering)) == 1:
            lone[entering] = cells[0]
        else:
            updated[entering] = pivot.divided
        return DeferredRows(self._first, basis, nonbasic, updated, lone)
