"""Winston: row 0 on top as z_j − c_j, and the basic variables beside the right side."""

from solvers.core.notation import Formula, Message, Scripted, Value, Var
from solvers.core.numbers import ONE, ZERO
from solvers.core.tables import Cell, Table
from solvers.rendering.layouts.base import Layout
from solvers.rendering.layouts.grid import Grid, heading

_ROW = Var("R")


class Winston(Layout):
    shows_costs = False
    phase_one_objective = "w'"

    def row_name(self, grid: Grid, row: int, pivoted: bool = False) -> Value:
        return Scripted(_ROW, row)

    def arrange(self, grid: Grid) -> Table:
        head = [
            heading(Message("tableau.row"), "muted"),
            heading(grid.basic(0)),
            *grid.headers(),
            heading(Message("tableau.rhs"), "rule"),
            heading(Message("tableau.basic"), "rule"),
            *grid.ratio_heading(),
        ]
        body = []
        for row, line in enumerate(grid.lines):
            basic, leaving = grid.basic(row), grid.leaving(row)
            body.append(
                [
                    heading(self.row_name(grid, row), "muted", *leaving),
                    Cell(ZERO if row else ONE, leaving),
                    *grid.row(row),
                    grid.rhs(row),
                    heading(basic if grid.view.blank else Formula(basic, "=", line[-1]), "rule", *leaving),
                    *grid.ratio(row),
                ]
            )
        return Table(None, [head], body, grid.ratio_rows(2, 2), look="tableau objective-first")
