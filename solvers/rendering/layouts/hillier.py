"""Hillier and Lieberman: numbered equations under Z, and a min problem as max −Z."""

from solvers.core.notation import Message, Value
from solvers.core.numbers import ONE, ZERO
from solvers.core.tableau_view import TableauView
from solvers.core.tables import Cell, Table
from solvers.rendering.layouts.base import Layout
from solvers.rendering.layouts.grid import Grid, heading
from solvers.rendering.style import Notation


class Hillier(Layout):
    shows_costs = False
    scheme = "barred"
    usual_objective = "Z"
    phase_one_objective = "W"

    def signs(self, view: TableauView, names: dict[str, str]) -> Notation:
        turned = view.sense == "min"
        return Notation(turned, names, negates_value=turned, voices=("hillier", *["turned"] * turned))

    def row_name(self, grid: Grid, row: int, pivoted: bool = False) -> Value:
        return Message("tableau.equation-number", number=str(row))

    def arrange(self, grid: Grid) -> Table:
        head = [
            heading(Message("tableau.basic")),
            heading(Message("tableau.equation"), "rule"),
            heading(grid.basic(0), "rule"),
            *grid.headers("rule"),
            heading(Message("tableau.right-side"), "rule"),
            *grid.ratio_heading(),
        ]
        body = [
            [
                grid.label(row),
                Cell(f"({row})", ("rule", "muted", *grid.leaving(row))),
                Cell(ZERO if row else ONE * grid.notation.sign(True, True), ("rule", *grid.leaving(row))),
                *grid.row(row, "rule"),
                grid.rhs(row),
                *grid.ratio(row),
            ]
            for row in (0, *grid.constraints)
        ]
        return Table(None, [head], body, grid.ratio_rows(3, 1), look="tableau objective-first")
