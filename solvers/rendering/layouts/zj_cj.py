"""The row z_j − c_j at the bottom, with the objective's value in the corner."""

from solvers.core.notation import Message
from solvers.core.tables import Table
from solvers.rendering.catalogue import inline_formula
from solvers.rendering.layouts.base import Layout
from solvers.rendering.layouts.grid import Grid, heading

_LABEL = inline_formula("z_j − c_j")


class ZjCj(Layout):
    shows_costs = False
    scheme = "numbered"

    def arrange(self, grid: Grid) -> Table:
        head = [
            heading(Message("tableau.basic")),
            *grid.headers("rule"),
            heading(Message("tableau.rhs"), "rule"),
            *grid.ratio_heading(),
        ]
        *body, bottom = (
            [
                grid.label(row) if row else heading(_LABEL),
                *grid.row(row, "rule"),
                grid.rhs(row),
                *grid.ratio(row),
            ]
            for row in (*grid.constraints, 0)
        )
        return Table(None, [head], body, [bottom, *grid.ratio_rows(1, 1)], look="tableau objective-last")
