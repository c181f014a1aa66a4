"""A tableau's cells in a layout's signs, each with its marks, its arithmetic and its move."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import repeat
from operator import mul

from solvers.core.moves import Pivot
from solvers.core.notation import Factor, Formula, Message, Value, Var
from solvers.core.numbers import ZERO, Exact
from solvers.core.tableau_view import OBJECTIVE_ROW, RIGHT_SIDE, TableauView, cell_key
from solvers.core.tables import Cell
from solvers.core.worked import arithmetic, equation, products
from solvers.rendering.style import Notation

# A larger tableau is a wall of numbers that nobody clicks on.
DETAILED_CELLS = 2500


@lru_cache(maxsize=256)
def _handles(basic: str, names: tuple[str, ...]) -> tuple[list[Pivot | None], list[str]]:
    """What a click on each cell of a row does, and the key under which it is asked for."""
    moves = [None if basic == OBJECTIVE_ROW else Pivot(name, basic) for name in names]
    return [*moves, None], [cell_key(basic, label) for label in (*names, RIGHT_SIDE)]


def heading(value: Value | None, *marks: str, span: int = 1) -> Cell:
    return Cell(value, marks, header=True, span=span)


def variable_headings(
    names: Sequence[str], notation: Notation, entering: str | None, first_marks: tuple[str, ...]
) -> list[Cell]:
    return [
        heading(
            Var(notation.names.get(name, name)),
            *("entering",) * (name == entering),
            *first_marks * (not place),
        )
        for place, name in enumerate(names)
    ]


class Grid:
    """Rows count from the objective's, 0. The last column is the right side."""

    def __init__(self, view: TableauView, notation: Notation, explained: bool = True) -> None:
        self.view, self.notation = view, notation
        self.lines = _lines(view, notation)
        self.names = names = tuple(view.names)
        self.labels = [*names, RIGHT_SIDE]
        self.constraints = range(1, len(self.lines))
        detailed = len(self.lines) * len(self.labels) <= DETAILED_CELLS
        self.playable, self.explained = view.playable and detailed, explained and detailed
        self.dual = view.column_ratios is not None and view.leaving is not None
        self.entering_column = names.index(view.entering) if view.entering in names else None
        self.leaving_row = view.basis.index(view.leaving) + 1 if view.leaving in view.basis else None
        self.old: list[list[Exact]] = []  # the lines before the last pivot, where it is to be explained
        previous = view.previous if self.explained else None
        comparable = previous and previous.names == view.names and len(previous.basis) == len(view.basis)
        if previous and comparable and previous.entering and previous.leaving in previous.basis:
            self.old = _lines(previous, notation)
            self.old_row = previous.basis.index(previous.leaving) + 1
            self.old_column = names.index(previous.entering)

    @cached_property
    def marks(self) -> list[list[tuple[str, ...]]]:
        """Of every number."""
        found = []
        for row, line in enumerate(self.lines):
            marks = [leaving := self.leaving(row)] * len(line)
            if self.entering_column is not None:
                marks[self.entering_column] = ("pivot",) if leaving else ("entering",)
            if row and line[-1] < 0:
                marks[-1] += ("bad",)
            found.append(marks)
        return found

    def var(self, name: str) -> Var:
        return Var(self.notation.names.get(name, name))

    def basic(self, row: int) -> Var:
        return self.var(self.view.basis[row - 1] if row else self.view.objective_name)

    def leaving(self, row: int) -> tuple[str, ...]:
        """The marks of a cell that stands beside a row's numbers."""
        return ("leaving",) if row == self.leaving_row else ()

    def label(self, row: int) -> Cell:
        return heading(self.basic(row), *self.leaving(row))

    def headers(self, *first_marks: str) -> list[Cell]:
        return variable_headings(self.names, self.notation, self.view.entering, first_marks)

    def row(self, row: int, *first_marks: str) -> list[Cell]:
        """The variables' columns, without the right side. To change a cell, ask `cell` for it."""
        if self.explained or not (self.playable and self.names):
            return [self.cell(row, column, *first_marks * (not column)) for column in range(len(self.names))]
        first, *marks, _ = self.marks[row]
        return [*map(Cell, self.lines[row], (first + first_marks, *marks), repeat(None), *self._handles(row))]

    def rhs(self, row: int) -> Cell:
        return self.cell(row, len(self.names), "rule")

    def cell(self, row: int, column: int, *more_marks: str) -> Cell:
        value = self.lines[row][column]
        moves, keys = self._handles(row) if self.playable else (None, None)
        why = self.first_why(row, column) if self.explained and not self.old else None
        if self.old:
            factor = () if row == self.old_row else (Factor(self.lines[self.old_row][column]),)
            why = Formula(self.old[row][column], *self.last_pivot[row], *factor, "=", value)
        return Cell(
            value,
            self.marks[row][column] + more_marks,
            why,
            moves[column] if moves else None,
            keys[column] if keys else None,
        )

    def _handles(self, row: int) -> tuple[Sequence[Pivot | None], Sequence[str | None]]:
        return _handles(self.view.basis[row - 1] if row else OBJECTIVE_ROW, self.names)

    def first_why(self, row: int, column: int) -> Value | None:
        """The arithmetic of a number that no pivot led to."""
        origin = self.view.origin if self.explained else None
        if origin is None or (formula := origin(row, column)) is None:
            return None if row else self.priced(column)
        negated = self.notation.sign(not row, column == len(self.names)) < 0
        return equation(self.lines[row][column], *(("−", "(", formula, ")") if negated else (formula,)))

    @cached_property
    def basic_costs(self) -> list[Exact]:
        costs = {column.name: column.cost for column in self.view.columns}
        return [costs.get(name, ZERO) for name in self.view.basis]

    def priced(self, column: int) -> Value | None:
        """A number of the objective row, afresh from the costs. None for one that is a cost copied, or typed."""
        view, value = self.view, self.lines[0][column]
        if not self.explained or view.blank or not any(self.basic_costs):
            return None
        if column == len(self.names):
            entries, true, negated = view.rhs, view.objective, self.notation.negates_value
        else:
            entries, true = [row[column] for row in view.rows], view.reduced[column]
            negated = self.notation.negates_costs
        used, total = products(self.basic_costs, entries), sum(map(mul, self.basic_costs, entries), ZERO)
        if column == len(self.names):
            rest = Formula(used, *arithmetic("+", true - total).parts * (true != total))
            return equation(value, *(("−", "(", rest, ")") if negated else (rest,)))
        if total - (cost := view.columns[column].cost) != true:
            return None
        return equation(value, *((cost, "−", "(", used, ")") if negated else (used, "−", cost)))

    @cached_property
    def last_pivot(self) -> list[tuple[Value, ...]]:
        """What the last pivot did to each row's old numbers. Outside its own row, the new pivot row's number follows."""
        # A dictionary substitutes where a tableau subtracts.
        substitutes = self.notation.negates_entries
        entries = [line[self.old_column] for line in self.old]
        found: list[tuple[Value, ...]] = [
            ("+" if substitutes else "−", Factor(entry), "×") for entry in entries
        ]
        pivot = entries[self.old_row]
        found[self.old_row] = ("÷", Factor(-pivot if substitutes else pivot))
        return found

    def ratio_heading(self, title: Value | None = None) -> list[Cell]:
        """The ratio column gives way to a ratio row in the dual simplex method."""
        return [] if self.dual else [heading(title or Message("tableau.ratio"), "rule")]

    def ratio(self, row: int) -> list[Cell]:
        view = self.view
        if self.dual:
            return []
        if not row or view.ratios is None or (column := self.entering_column) is None:
            return [Cell(marks=("rule",))]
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


def _lines(view: TableauView, notation: Notation) -> list[list[Exact]]:
    costs = [-cost for cost in view.reduced] if notation.negates_costs else view.reduced
    rows = [[-entry for entry in row] for row in view.rows] if notation.negates_entries else view.rows
    body: list[list[Exact]] = [[*row, rhs] for row, rhs in zip(rows, view.rhs, strict=True)]
    return [[*costs, -view.objective if notation.negates_value else view.objective], *body]
