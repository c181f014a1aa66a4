"""A tableau's cells in a layout's signs, each with its marks, its arithmetic and its move."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from solvers.core.lazy import lazy
from solvers.core.moves import Pivot
from solvers.core.notation import Factor, Formula, Message, Value, Var
from solvers.core.numbers import Exact
from solvers.core.tableau_view import OBJECTIVE_ROW, RIGHT_SIDE, TableauView, cell_key
from solvers.core.tables import Cell
from solvers.rendering.style import Notation

# A larger tableau is a wall of numbers that nobody clicks on.
DETAILED_CELLS = 2500


@lru_cache(maxsize=2048)
def _handles(basic: str, label: str) -> tuple[Pivot | None, str]:
    """What a click on a cell does, and the key under which it is asked for."""
    pivots = basic != OBJECTIVE_ROW and label != RIGHT_SIDE
    return Pivot(label, basic) if pivots else None, cell_key(basic, label)


def heading(value: Value | None, *marks: str, span: int = 1) -> Cell:
    return Cell(value, marks, header=True, span=span)


class Grid:
    """Rows count from the objective's, 0. The last column is the right side."""

    def __init__(self, view: TableauView, notation: Notation) -> None:
        self.view, self.notation = view, notation
        self.lines = _lines(view, notation)
        names = view.names
        self.labels = [*names, RIGHT_SIDE]
        self.constraints = range(1, len(self.lines))
        self.detailed = len(self.lines) * len(self.labels) <= DETAILED_CELLS
        self.dual = view.column_ratios is not None and view.leaving is not None
        self.old: list[list[Exact]] | None = None
        previous = view.previous
        if previous and previous.entering and previous.leaving in previous.basis and previous.names == names:
            self.old = _lines(previous, notation) if len(previous.basis) == len(view.basis) else None
            self.old_row = previous.basis.index(previous.leaving) + 1
            self.old_column = names.index(previous.entering)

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
        cells = self._cells(row, range(len(self.labels) - 1))
        if first_marks and cells:
            cells[0] = self.cell(row, 0, *first_marks)
        return cells

    def rhs(self, row: int) -> Cell:
        return self.cell(row, len(self.labels) - 1, "rule")

    def cell(self, row: int, column: int, *more_marks: str) -> Cell:
        return self._cells(row, [column], more_marks)[0]

    def _cells(self, row: int, columns: Iterable[int], more_marks: tuple[str, ...] = ()) -> list[Cell]:
        view, line, labels = self.view, self.lines[row], self.labels
        basic = view.basis[row - 1] if row else OBJECTIVE_ROW
        leaving = basic == view.leaving
        usual = ("leaving",) * leaving + more_marks
        entering = ("pivot" if leaving else "entering", *more_marks)
        arithmetic, playable = self._arithmetic(row), view.playable and self.detailed
        cells = []
        for column in columns:
            value, label = line[column], labels[column]
            marks = entering if label == view.entering else usual
            if label == RIGHT_SIDE and row and value < 0:
                marks += ("bad",)
            move, key = _handles(basic, label) if playable else (None, None)
            cells.append(Cell(value, marks, arithmetic(column) if arithmetic else None, move, key))
        return cells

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

    @lazy
    def _pivot_row(self) -> list[Factor]:
        return [Factor(value) for value in self.lines[self.old_row]]

    def _arithmetic(self, row: int) -> Callable[[int], Value] | None:
        """How the last pivot made each of the row's numbers, by column."""
        if self.old is None or not self.detailed:
            return None
        old, new, entry = self.old[row], self.lines[row], self.old[row][self.old_column]
        # A dictionary substitutes where a tableau subtracts.
        substitutes = self.notation.negates_entries
        if row == self.old_row:
            divisor = Factor(-entry if substitutes else entry)
            return lambda column: Formula(old[column], "÷", divisor, "=", new[column])
        sign, factor, pivot_row = "+" if substitutes else "−", Factor(entry), self._pivot_row
        return lambda column: Formula(old[column], sign, factor, "×", pivot_row[column], "=", new[column])


def _lines(view: TableauView, notation: Notation) -> list[list[Exact]]:
    costs = [-cost for cost in view.reduced] if notation.negates_costs else view.reduced
    rows = [[-entry for entry in row] for row in view.rows] if notation.negates_entries else view.rows
    body: list[list[Exact]] = [[*row, rhs] for row, rhs in zip(rows, view.rhs, strict=True)]
    return [[*costs, -view.objective if notation.negates_value else view.objective], *body]
