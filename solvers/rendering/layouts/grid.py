"""A tableau's cells in a layout's signs, each with its marks, its arithmetic and its move."""

from solvers.core.moves import Pivot
from solvers.core.notation import Factor, Formula, Message, Value, Var
from solvers.core.numbers import Exact
from solvers.core.tableau_view import OBJECTIVE_ROW, RIGHT_SIDE, TableauView, cell_key
from solvers.core.tables import Cell
from solvers.rendering.style import Notation

# A larger tableau is a wall of numbers that nobody clicks on.
DETAILED_CELLS = 2500


def heading(value: Value | None, *marks: str, span: int = 1) -> Cell:
    return Cell(value, marks, header=True, span=span)


class Grid:
    """Rows count from the objective's, 0. The last column is the right side."""

    def __init__(self, view: TableauView, notation: Notation) -> None:
        self.view, self.notation = view, notation
        self.lines = _lines(view, notation)
        self.labels = [*view.names, RIGHT_SIDE]
        self.constraints = range(1, len(self.lines))
        self.detailed = len(self.lines) * len(self.labels) <= DETAILED_CELLS
        self.dual = view.column_ratios is not None and view.leaving is not None
        self.old: list[list[Exact]] | None = None
        previous = view.previous
        if (
            previous
            and previous.entering
            and previous.leaving in previous.basis
            and previous.names == view.names
        ):
            self.old = _lines(previous, notation) if len(previous.basis) == len(view.basis) else None
            self.old_row = previous.basis.index(previous.leaving) + 1
            self.old_column = previous.names.index(previous.entering)

    def var(self, name: str) -> Var:
        return Var(self.notation.names.get(name, name))

    def basic(self, row: int) -> Var:
        return self.var(self.view.basis[row - 1] if row else self.view.objective_name)

    def leaving(self, row: int) -> tuple[str, ...]:
        """The marks of a cell that stands beside a row's numbers."""
        return ("leaving",) * (row > 0 and self.view.basis[row - 1] == self.view.leaving)

    def label(self, row: int) -> Cell:
        return heading(self.basic(row), *self.leaving(row))

    def headers(self, *first_marks: str) -> list[Cell]:
        return [
            heading(self.var(name), *("entering",) * (name == self.view.entering), *first_marks * (not place))
            for place, name in enumerate(self.view.names)
        ]

    def row(self, row: int, *first_marks: str) -> list[Cell]:
        """The variables' columns, without the right side."""
        return [self.cell(row, place, *first_marks * (not place)) for place in range(len(self.labels) - 1)]

    def rhs(self, row: int) -> Cell:
        return self.cell(row, len(self.labels) - 1, "rule")

    def cell(self, row: int, column: int, *more_marks: str) -> Cell:
        view, value, label = self.view, self.lines[row][column], self.labels[column]
        basic = view.basis[row - 1] if row else OBJECTIVE_ROW
        entering, leaving = label == view.entering, basic == view.leaving
        marks = ("pivot",) if entering and leaving else ("entering",) * entering + ("leaving",) * leaving
        marks += more_marks + ("bad",) * (label == RIGHT_SIDE and row > 0 and value < 0)
        if not self.detailed:
            return Cell(value, marks)
        move = Pivot(label, basic) if view.playable and row and label != RIGHT_SIDE else None
        key = cell_key(basic, label) if view.playable else None
        return Cell(value, marks, self._arithmetic(row, column), move, key)

    def ratio_heading(self, title: Value | None = None) -> list[Cell]:
        """The ratio column gives way to a ratio row in the dual simplex method."""
        return [] if self.dual else [heading(title or Message("tableau.ratio"), "rule")]

    def ratio(self, row: int) -> list[Cell]:
        view = self.view
        if self.dual:
            return []
        if not row or view.ratios is None or view.entering is None:
            return [Cell(marks=("rule",))]
        column = self.labels.index(view.entering)
        if (ratio := view.ratios[row - 1]) is None:
            relation = "≥" if self.notation.negates_entries else "≤"
            return [Cell("—", ("rule", "muted"), Formula(self.lines[row][column], relation, 0))]
        why = Formula(view.rhs[row - 1], "÷", Factor(view.rows[row - 1][column]), "=", ratio)
        return [Cell(ratio, ("rule", "leaving", "best") if self.leaving(row) else ("rule",), why)]

    def column_ratios(self) -> list[Cell]:
        view = self.view
        if view.column_ratios is None or view.leaving is None:
            return []
        entries = self.lines[view.basis.index(view.leaving) + 1]
        return [
            Cell("—", ("muted",))
            if ratio is None
            else Cell(
                ratio,
                ("entering", "best") * (label == view.entering),
                Formula("|", Factor(cost), "÷", Factor(entry), "|", "=", ratio),
            )
            for label, ratio, cost, entry in zip(
                self.labels, view.column_ratios, self.lines[0], entries, strict=False
            )
        ]

    def ratio_rows(self, before: int, after: int, title: Value | None = None) -> list[list[Cell]]:
        """`before` and `after` count the columns on each side of the variables'."""
        label = heading(title or Message("tableau.ratio"), span=before)
        return [[label, *self.column_ratios(), *[Cell(span=after)] * bool(after)]] if self.dual else []

    def _arithmetic(self, row: int, column: int) -> Value | None:
        if self.old is None:
            return None
        old, new, factor = self.old[row][column], self.lines[row][column], self.old[row][self.old_column]
        # A dictionary substitutes where a tableau subtracts.
        substitutes = self.notation.negates_entries
        if row == self.old_row:
            return Formula(old, "÷", Factor(-factor if substitutes else factor), "=", new)
        pivot_row = Factor(self.lines[self.old_row][column])
        return Formula(old, "+" if substitutes else "−", Factor(factor), "×", pivot_row, "=", new)


def _lines(view: TableauView, notation: Notation) -> list[list[Exact]]:
    costs = [-cost for cost in view.reduced] if notation.negates_costs else view.reduced
    rows = [[-entry for entry in row] for row in view.rows] if notation.negates_entries else view.rows
    body: list[list[Exact]] = [[*row, rhs] for row, rhs in zip(rows, view.rhs, strict=True)]
    return [[*costs, -view.objective if notation.negates_value else view.objective], *body]
