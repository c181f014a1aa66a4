"""Taha: the z-row on top, a Solution column, artificial variables R and a phase 1 that minimises r."""

from solvers.core.notation import Message
from solvers.core.numbers import ONE, ZERO
from solvers.core.tables import Cell, Table
from solvers.rendering.layouts.base import Layout
from solvers.rendering.layouts.grid import Grid, heading


class Taha(Layout):
    shows_costs = False
    scheme = "taha"
    phase_one_objective = "r"

    def arrange(self, grid: Grid) -> Table:
        head = [
            heading(Message("tableau.basic")),
            heading(grid.basic(0), "rule"),
            *grid.headers("rule"),
            heading(Message("tableau.solution"), "rule"),
            *grid.ratio_heading(),
        ]
        body = [
            [
                grid.label(row),
                Cell(ZERO if row else ONE, ("rule", *grid.leaving(row))),
                *grid.row(row, "rule"),
                grid.rhs(row),
                *grid.ratio(row),
            ]
            for row in (0, *grid.constraints)
        ]
        return Table(None, [head], body, grid.ratio_rows(2, 1), look="tableau objective-first")
