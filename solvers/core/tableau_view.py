"""A simplex tableau in one sign convention, z_j − c_j. A layout turns it into a textbook's table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any, Literal

from solvers.core.notation import Value, Var
from solvers.core.numbers import Exact, Number
from solvers.core.records import record

Sense = Literal["max", "min"]
Relation = Literal["<=", ">=", "="]
REVERSED: dict[Relation, Relation] = {"<=": ">=", ">=": "<=", "=": "="}
Role = Literal["decision", "slack", "surplus", "artificial"]

# The row and column names in the keys of a tableau's cells. No variable is spelt with brackets.
OBJECTIVE_ROW = "(z)"
RIGHT_SIDE = "(rhs)"


@record
class Column:
    name: str
    role: Role
    cost: Exact
    row: int | None = None  # the constraint that an added variable belongs to, counting from 1


@record
class Introduced(Var):
    """An added variable in a step that has no tableau yet. From `columns` a layout knows what to call it."""

    columns: Sequence[Column]


@record
class TableauView:
    sense: Sense
    objective_name: str
    columns: Sequence[Column]
    basis: Sequence[str]
    rows: Sequence[Sequence[Fraction]]
    rhs: Sequence[Fraction]
    reduced: Sequence[Exact]
    objective: Exact
    entering: str | None = None
    leaving: str | None = None
    ratios: Sequence[Fraction | None] | None = None  # by row
    column_ratios: Sequence[Exact | None] | None = None  # the dual simplex method's
    previous: "TableauView | None" = None  # with the pivot that led here; it yields each cell's arithmetic
    phase_one: bool = False
    playable: bool = False  # a click on a cell is a `Pivot`, and a student can be asked for the cells
    blank: bool = False  # its numbers are being asked for, so none may be repeated outside its own cell
    # With no `previous`: the arithmetic of a row's and a column's number, if any. Row 0 is the objective's.
    origin: Callable[[int, int], Value | None] | None = field(default=None, compare=False, repr=False)

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    def entries(self) -> dict[str, Number]:
        """Every number, by the key under which a student is asked for it."""
        return dict(zip(*self._keyed(), strict=True))

    def _keyed(self) -> tuple[list[str], list[Number]]:
        numbers: list[Number] = [*self.reduced, self.objective]
        for row, side in zip(self.rows, self.rhs, strict=True):
            numbers += (*row, side)
        return _keys(tuple(self.basis), tuple(self.names)), numbers

    def holding(self, entries: Mapping[str, Number]) -> "TableauView":
        """The same tableau with other numbers, keyed as `entries()` keys them."""
        width = len(self.columns) + 1
        numbers: list[Any] = [*map(entries.get, *self._keyed())]
        (*reduced, objective), *lines = (numbers[at : at + width] for at in range(0, len(numbers), width))
        rows, rhs = [line[:-1] for line in lines], [line[-1] for line in lines]
        return replace(self, rows=rows, rhs=rhs, reduced=reduced, objective=objective)

    def data(self) -> dict[str, object]:
        return {
            "basis": self.basis,
            "columns": self.names,
            "rows": self.rows,
            "rhs": self.rhs,
            "reduced_costs": self.reduced,
            "objective": self.objective,
            "entering": self.entering,
            "leaving": self.leaving,
            "ratios": self.ratios or [None] * len(self.basis),
        }


def cell_key(row: str, column: str) -> str:
    """Rows go by their basic variable, so the order of rows does not matter to a grader."""
    return f"{row}|{column}"


@lru_cache(maxsize=32)
def _keys(basis: tuple[str, ...], names: tuple[str, ...]) -> list[str]:
    return [cell_key(row, label) for row in (OBJECTIVE_ROW, *basis) for label in (*names, RIGHT_SIDE)]
