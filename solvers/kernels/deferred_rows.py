"""A large tableau's rows, most of which are worked out only if someone asks.

Pivots update just the rows of the variables that have entered. Any other row is a row of the first tableau
with those variables substituted, and the ratio test needs only two of its cells.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from math import lcm
from typing import NamedTuple, overload

from solvers.kernels.integer_rows import PivotRow, Row, combine, lowest_terms

RHS = -1  # stands for the right side wherever a variable's index is wanted


class Column(NamedTuple):
    """By row. A row has the same positive denominator in every column of one tableau."""

    cells: list[int]
    denominators: list[int]


class _FirstTableau:
    def __init__(self, basis: Sequence[int], nonbasic: Sequence[int], rows: Sequence[Row]) -> None:
        self.rows = dict(zip(basis, rows, strict=True))
        self.places = {variable: place for place, variable in enumerate(nonbasic)} | {RHS: -1}
        self._columns: dict[int, list[tuple[int, int]]] = {}

    def column(self, variable: int) -> list[tuple[int, int]]:
        """The nonzero cells, each with the basic variable of its row."""
        if variable not in self._columns:
            place = self.places[variable]
            self._columns[variable] = [
                (v, cell) for v, row in self.rows.items() if (cell := row.cells[place])
            ]
        return self._columns[variable]


class DeferredRows(Sequence[Row]):
    def __init__(
        self, first: _FirstTableau, basis: Sequence[int], nonbasic: Sequence[int], entered: Mapping[int, Row]
    ) -> None:
        self._first, self._basis, self._variables = first, basis, (*nonbasic, RHS)
        self._entered = entered  # by basic variable, as `_known` is
        self._known = dict(entered)
        self._columns: dict[int, Column] = {}

    @staticmethod
    def of(basis: Sequence[int], nonbasic: Sequence[int], rows: Sequence[Row]) -> "DeferredRows":
        return DeferredRows(_FirstTableau(basis, nonbasic, rows), basis, nonbasic, {})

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
            places, (cells, denominator) = self._first.places, self._first.rows[basic]
            kept = Row([cells[places[v]] if v in places else 0 for v in self._variables], 1)
            total = combine(((-cells[places[v]], row) for v, row in self._entered.items()), kept)
            self._known[basic] = lowest_terms(total.cells, total.denominator * denominator)
        return self._known[basic]

    @cached_property
    def _common(self) -> int:
        return lcm(*{row.denominator for row in self._entered.values()})

    @cached_property
    def _denominators(self) -> list[int]:
        entered, first = self._entered, self._first.rows
        return [
            entered[v].denominator if v in entered else self._common * first[v].denominator
            for v in self._basis
        ]

    def column(self, place: int) -> Column:
        if place not in self._columns:
            first, common, own = self._first, self._common, self._variables[place]
            cells = [0] * (len(self._basis) + len(self._variables))  # by basic variable
            weights = [(own, common)] if own in first.places else []
            for variable, row in self._entered.items():
                if cell := row.cells[place]:
                    cells[variable] = cell
                    weights.append((variable, -cell * (common // row.denominator)))
            for variable, weight in weights:
                for basic, cell in first.column(variable):
                    cells[basic] += weight * cell
            self._columns[place] = Column([cells[basic] for basic in self._basis], self._denominators)
        return self._columns[place]

    def pivoted(self, pivot: PivotRow, basis: Sequence[int], nonbasic: Sequence[int]) -> "DeferredRows":
        """`basis` and `nonbasic` are those after the pivot."""
        entering, leaving = self._variables[pivot.place], nonbasic[pivot.place]
        entered = {
            v: pivot.cleared(row) if row.cells[pivot.place] else row
            for v, row in self._entered.items()
            if v != leaving
        }
        if entering in self._first.places:
            entered[entering] = pivot.divided
        return DeferredRows(self._first, basis, nonbasic, entered)
