"""Chvátal's dictionary: each basic variable, and then the objective, in terms of the nonbasic ones."""

from dataclasses import replace
from fractions import Fraction

from solvers.core.notation import Formula, Message, Sum, Value
from solvers.core.numbers import BigM, Exact
from solvers.core.tableau_view import TableauView
from solvers.core.tables import Cell, Table
from solvers.rendering.layouts.base import Layout
from solvers.rendering.layouts.grid import Grid, heading
from solvers.rendering.spelling import is_negative
from solvers.rendering.style import Notation


class Dictionary(Layout):
    shows_costs = False
    name = Message("tableau.layout.dictionary")
    operations_title = Message("tableau.substitution")
    scheme = "numbered"

    def signs(self, view: TableauView, names: dict[str, str]) -> Notation:
        return Notation(True, names, negates_entries=True, voices=("dictionary", "turned"))

    def arrange(self, grid: Grid) -> Table:
        columns = _nonbasic(grid)
        *body, objective = (_equation(grid, row, columns) for row in (*grid.constraints, 0))
        foot = [objective]
        if ratios := grid.column_ratios():
            foot.append([heading(Message("tableau.ratio"), span=3), *(ratios[column] for column in columns)])
        return Table(None, [], body, foot, look="tableau dictionary")

    def operations(self, grid: Grid, pivot_row: int, column: int) -> list[Value]:
        line, entering = grid.lines[pivot_row], grid.var(grid.labels[column])
        pivot = grid.view.rows[pivot_row - 1][column]
        kept = sorted({*_nonbasic(grid), grid.labels.index(grid.view.basis[pivot_row - 1])} - {column})
        terms = [(line[other] / pivot, grid.var(grid.labels[other])) for other in kept if line[other]]
        solved = Formula(
            entering, "=", line[-1] / pivot, *(part for term in terms for part in _term(*term).parts[1:])
        )
        rows = tuple(
            grid.basic(r) for r in (*grid.constraints, 0) if r != pivot_row and grid.lines[r][column]
        )
        return [solved, *[Message("tableau.substitute", name=entering, rows=rows)] * bool(rows)]


def _nonbasic(grid: Grid) -> list[int]:
    basis = set(grid.view.basis)
    return [column for column, name in enumerate(grid.view.names) if name not in basis]


def _term(coefficient: Exact, variable: Value) -> Formula:
    negative = is_negative(coefficient)
    return Formula("", "−" if negative else "+", Sum([(-coefficient if negative else coefficient, variable)]))


def _equation(grid: Grid, row: int, columns: list[int]) -> list[Cell]:
    view = grid.view
    cells = [grid.label(row), Cell(Formula("="), grid.leaving(row)), grid.cell(row, len(view.columns))]
    for column in columns:
        cell, variable = grid.cell(row, column), grid.var(grid.labels[column])
        if view.blank:
            # Each coefficient has a cell to itself, a zero too.
            cells += [Cell(Formula("+")), cell, Cell(variable, ("left",))]
        else:
            coefficient = grid.lines[row][column]
            cells.append(replace(cell, value=_term(coefficient, variable) if coefficient else None))
    if view.ratios is not None and view.entering is not None:
        for limit in grid.ratio(row):
            bound = isinstance(limit.value, Fraction | BigM)
            cells.append(
                replace(limit, value=Formula(grid.var(view.entering), "≤", limit.value or 0))
                if bound
                else limit
            )
    return cells
