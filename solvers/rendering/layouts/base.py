"""What all layouts share: each cell's marks, arithmetic and move, and the row operations."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction

from solvers.core.moves import Pivot
from solvers.core.notation import Factor, Formula, Scripted, Sum, Value, Var
from solvers.core.numbers import ONE, Exact
from solvers.core.tableau_view import OBJECTIVE_ROW, RIGHT_SIDE, TableauView, cell_key
from solvers.core.tables import Cell, Table
from solvers.rendering.style import Notation, Style

# A larger tableau is a wall of numbers that nobody clicks on.
DETAILED_CELLS = 2500


class Layout(ABC):
    @abstractmethod
    def table(self, view: TableauView, style: Style) -> Table: ...

    def notation(self, view: TableauView, style: Style) -> Notation:
        return Notation()

    def row_name(self, view: TableauView, row: int) -> Value:
        """Row 0 is the objective's."""
        return Scripted(Var("R"), row)

    def row_operations(self, view: TableauView, style: Style) -> list[Value]:
        """What the marked pivot does, in order: divide its row, then clear its column."""
        if view.entering is None or view.leaving is None:
            return []
        column, pivot_row = view.names.index(view.entering), view.basis.index(view.leaving) + 1
        sign = -1 if self.notation(view, style).negates_costs else 1
        entries = [view.reduced[column] * sign, *(row[column] for row in view.rows)]
        pivot, source = view.rows[pivot_row - 1][column], self.row_name(view, pivot_row)
        operations: list[Value] = [Formula(source, "←", source, "÷", Factor(pivot))] if pivot != 1 else []
        for row, entry in enumerate(entries):
            if entry and row != pivot_row:
                name = self.row_name(view, row)
                terms = [(ONE, name), (-entry, source)]
                operations.append(
                    Formula(
                        name,
                        "←",
                        Sum(terms)
                        if isinstance(entry, Fraction)
                        else Formula(name, "−", Factor(entry), source),
                    )
                )
        return operations


class Grid:
    """A tableau's cells by row (0 is the objective's) and column (the last is the right side)."""

    def __init__(self, view: TableauView, objective_sign: int = 1) -> None:
        self.view = view
        self.lines = _lines(view, objective_sign)
        self.labels = [*view.names, RIGHT_SIDE]
        self.detailed = len(self.lines) * len(self.labels) <= DETAILED_CELLS
        self.old: list[list[Exact]] | None = None
        previous = view.previous
        if previous and previous.entering and previous.leaving and previous.names == view.names:
            self.old = _lines(previous, objective_sign) if len(previous.basis) == len(view.basis) else None
            self.old_row = previous.basis.index(previous.leaving) + 1
            self.old_column = previous.names.index(previous.entering)

    def row(self, row: int) -> list[Cell]:
        """The variables' columns, without the right side."""
        return [self.cell(row, column) for column in range(len(self.labels) - 1)]

    def rhs(self, row: int) -> Cell:
        return self.cell(row, len(self.labels) - 1)

    def cell(self, row: int, column: int) -> Cell:
        view, value, label = self.view, self.lines[row][column], self.labels[column]
        basic = view.basis[row - 1] if row else OBJECTIVE_ROW
        entering, leaving = label == view.entering, basic == view.leaving
        marks = ("pivot",) if entering and leaving else ("entering",) * entering + ("leaving",) * leaving
        if label == RIGHT_SIDE:
            marks += ("rule", "bad") if row and value < 0 else ("rule",)
        if not self.detailed:
            return Cell(value, marks)
        move = Pivot(label, basic) if view.playable and row and label != RIGHT_SIDE else None
        return Cell(
            value,
            marks,
            self._arithmetic(row, column),
            move,
            cell_key(basic, label) if view.playable else None,
        )

    def ratio(self, row: int) -> Cell:
        view = self.view
        if view.ratios is None or view.entering is None:
            return Cell(marks=("rule",))
        ratio, entry = view.ratios[row - 1], self.lines[row][self.labels.index(view.entering)]
        if ratio is None:
            return Cell("—", ("rule", "muted"), Formula(entry, "≤", 0))
        why = Formula(view.rhs[row - 1], "÷", Factor(entry), "=", ratio)
        wins = view.basis[row - 1] == view.leaving
        return Cell(ratio, ("rule", "leaving", "best") if wins else ("rule",), why)

    def column_ratios(self) -> list[Cell]:
        """The dual simplex method's ratio row."""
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

    def headers(self) -> list[Cell]:
        return [
            Cell(Var(name), ("entering",) * (name == self.view.entering), header=True)
            for name in self.view.names
        ]

    def _arithmetic(self, row: int, column: int) -> Value | None:
        if self.old is None:
            return None
        old, new, factor = self.old[row][column], self.lines[row][column], self.old[row][self.old_column]
        if row == self.old_row:
            return Formula(old, "÷", Factor(factor), "=", new)
        return Formula(old, "−", Factor(factor), "×", Factor(self.lines[self.old_row][column]), "=", new)


def _lines(view: TableauView, objective_sign: int) -> list[list[Exact]]:
    top: Sequence[Exact] = [*view.reduced, view.objective]
    body: list[list[Exact]] = [[*row, rhs] for row, rhs in zip(view.rows, view.rhs, strict=True)]
    return [list(top) if objective_sign == 1 else [-value for value in top], *body]
