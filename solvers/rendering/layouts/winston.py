"""Winston: row 0 on top as z_j − c_j, and the basic variables beside the right side."""

from solvers.core.notation import Formula, Message, Var
from solvers.core.numbers import ONE, ZERO
from solvers.core.tableau_view import TableauView
from solvers.core.tables import Cell, Table
from solvers.rendering.layouts.base import Grid, Layout
from solvers.rendering.style import Style


class Winston(Layout):
    def table(self, view: TableauView, style: Style) -> Table:
        grid = Grid(view)
        dual = grid.column_ratios()
        head = [
            Cell(Message("tableau.row"), ("muted",), header=True),
            Cell(Var(view.objective_name), header=True),
            *grid.headers(),
            Cell(Message("tableau.rhs"), ("rule",), header=True),
            Cell(Message("tableau.basic"), ("rule",), header=True),
            *([] if dual else [Cell(Message("tableau.ratio"), ("rule",), header=True)]),
        ]
        body = []
        for row, name in enumerate([view.objective_name, *view.basis]):
            leaving = ("leaving",) * (row > 0 and name == view.leaving)
            rhs = grid.rhs(row)
            body.append(
                [
                    Cell(self.row_name(view, row), ("muted", *leaving), header=True),
                    Cell(ZERO if row else ONE, leaving),
                    *grid.row(row),
                    rhs,
                    Cell(
                        Var(name) if view.blank else Formula(Var(name), "=", rhs.value or ZERO),
                        ("rule", *leaving),
                        header=True,
                    ),
                    *([] if dual else [grid.ratio(row) if row else Cell(marks=("rule",))]),
                ]
            )
        foot = [[Cell(Message("tableau.ratio"), header=True, span=2), *dual, Cell(span=2)]] if dual else []
        return Table(None, [head], body, foot, look="tableau objective-first")
