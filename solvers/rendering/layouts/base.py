"""What all layouts share: their names and signs, and the row operations of a pivot."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction

from solvers.core.notation import Factor, Formula, Message, Value
from solvers.core.tableau_view import Column, TableauView
from solvers.core.tables import Table
from solvers.rendering.layouts.grid import Grid
from solvers.rendering.layouts.naming import added_names
from solvers.rendering.style import Notation, Style


class Layout(ABC):
    name = Message("tableau.name")
    operations_title = Message("tableau.operations")
    scheme = "by-row"  # of `added_names`
    usual_objective = "z"
    phase_one_objective = "w"
    shows_costs = True

    @abstractmethod
    def arrange(self, grid: Grid) -> Table: ...

    def signs(self, view: TableauView, names: dict[str, str]) -> Notation:
        return Notation(names=names)

    def row_name(self, grid: Grid, row: int, pivoted: bool = False) -> Value:
        """Row 0 is the objective's. `pivoted` asks for the pivot row's name once it is divided."""
        view = grid.view
        return Message("tableau.row-of", name=grid.var(view.entering or "") if pivoted else grid.basic(row))

    def table(self, view: TableauView, style: Style, explained: bool = True) -> Table:
        """Unless `explained`, the numbers come without their arithmetic."""
        return self.arrange(Grid(view, self.notation(view, style), explained))

    def added_names(self, columns: Sequence[Column], style: Style) -> dict[str, str]:
        return added_names(columns, self.scheme if style.names == "layout" else style.names)

    def notation(self, view: TableauView, style: Style) -> Notation:
        names, own = self.added_names(view.columns, style), view.objective_name
        usual = {"w": self.phase_one_objective} if view.phase_one else {"z": self.usual_objective}
        if usual.get(own, own) not in (own, *view.names):
            names[own] = usual[own]
        return self.signs(view, names)

    def row_operations(self, view: TableauView, style: Style) -> list[Value]:
        return self.operations_on(Grid(view, self.notation(view, style)))

    def operations_on(self, grid: Grid) -> list[Value]:
        """What the marked pivot does, in order."""
        row, column = grid.leaving_row, grid.entering_column
        return [] if row is None or column is None else self.operations(grid, row, column)

    def operations(self, grid: Grid, pivot_row: int, column: int) -> list[Value]:
        """Divides the pivot row, then clears the pivot column."""
        old, source = self.row_name(grid, pivot_row), self.row_name(grid, pivot_row, pivoted=True)
        pivot = grid.lines[pivot_row][column]
        found: list[Value] = []
        if pivot != 1 or old != source:
            found.append(Formula(source, "←", old, *(("÷", Factor(pivot)) if pivot != 1 else ())))
        for row, line in enumerate(grid.lines):
            if (entry := line[column]) and row != pivot_row:
                name = self.row_name(grid, row)
                sign, size = (
                    ("+", -entry) if type(entry) is Fraction and entry.numerator < 0 else ("−", entry)
                )
                times: list[Value] = [Factor(size), *["×"] * isinstance(source, Message)] if size != 1 else []
                found.append(Formula(name, "←", name, sign, *times, source))
        return found
