"""A step with nothing in it that gives the answer away, holding a student's numbers or boxes for them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from solvers.core.figures import Diagram, Figure, Plot
from solvers.core.moves import Move, Pivot
from solvers.core.notation import Formula, Message, Value, Var
from solvers.core.numbers import ONE, Number
from solvers.core.problem import Problem
from solvers.core.step import Block, Step, flatten
from solvers.core.tableau_view import TableauView
from solvers.core.tables import Cell, Table
from solvers.grading.mistakes import place_of
from solvers.problems.linear import LinearProgram
from solvers.rendering.layouts import LAYOUTS
from solvers.rendering.style import Style

_TELLING_MARKS = frozenset(["pivot", "entering", "leaving", "best"])
_TELLING_ROLES = frozenset(["best", "current"])


def _each_cell(table: Table, change: Callable[[Cell], Cell]) -> Table:
    head, body, foot = (
        [[change(cell) for cell in row] for row in part] for part in (table.head, table.body, table.foot)
    )
    return replace(table, head=head, body=body, foot=foot)


def _bare(view: TableauView, move: Move | None = None) -> TableauView:
    entering, leaving = (move.entering, move.leaving) if isinstance(move, Pivot) else (None, None)
    known = entering in view.names and leaving in view.basis
    return replace(
        view,
        entering=entering if known else None,
        leaving=leaving if known else None,
        ratios=None,
        column_ratios=None,
        previous=None,
    )


def tables(
    step: Step,
    style: Style,
    numbers: Mapping[str, Number] | None = None,
    grades: Mapping[str, str] | None = None,
    move: Move | None = None,
) -> list[Table]:
    """The step's tables with the student's `numbers`, marked by `grades`, and their `move` if it is a pivot."""
    numbers, grades = numbers or {}, grades or {}

    def marked(cell: Cell) -> Cell:
        grade = grades.get(cell.key or "")
        return replace(cell, marks=(*cell.marks, grade) if grade else cell.marks, why=None)

    def theirs(cell: Cell) -> Cell:
        marks = tuple(mark for mark in cell.marks if mark not in _TELLING_MARKS)
        return marked(replace(cell, value=numbers.get(cell.key or "", cell.value), marks=marks))

    found = []
    for block in flatten(step.blocks):
        if isinstance(block, TableauView):
            view = _bare(block.holding(numbers) if block.playable else block, move)
            found.append(_each_cell(LAYOUTS[style.layout].table(view, style), marked))
        elif isinstance(block, Table):
            found.append(_each_cell(block, theirs))
    return found


def _asked_tables(step: Step, style: Style) -> Iterator[Table]:
    """With 1 in every cell of a tableau, so that the layout shows the sign that it gives each."""
    for block in flatten(step.blocks):
        if isinstance(block, TableauView) and block.playable:
            ones = replace(_bare(block).holding(dict.fromkeys(block.entries(), ONE)), blank=True)
            yield LAYOUTS[style.layout].table(ones, style)
        elif isinstance(block, Table) and any(cell.key for cell in block.cells()):
            yield _each_cell(
                block,
                lambda cell: (
                    replace(cell, value=ONE) if cell.key and not isinstance(cell.value, str | None) else cell
                ),
            )


def asked_signs(step: Step, style: Style) -> dict[str, int]:
    """The cells that this layout shows, and what turns a number written there into ours."""
    answers = step.answers()
    cells = (cell for table in _asked_tables(step, style) for cell in table.cells())
    return {cell.key: -1 if cell.value == -1 else 1 for cell in cells if cell.key in answers}


def boxes(step: Step, style: Style, typed: Mapping[str, str]) -> list[Table]:
    answers = step.answers()

    def box(cell: Cell) -> Cell:
        rule = tuple(mark for mark in cell.marks if mark in ("rule", "left", "lead"))
        if cell.key is None or cell.key not in answers:
            return replace(cell, marks=rule, why=None, move=None, badge=None)
        return Cell(
            typed.get(f"cell.{cell.key}", ""),
            ("asked", *rule),
            cell_name(cell.key),
            key=cell.key,
            corner=cell.corner,
        )

    return [_each_cell(table, box) for table in _asked_tables(step, style)]


def cell_name(key: str) -> Value:
    row, column = place_of(key)
    return row if column is None else Message("grading.cell", row=row, column=column)


def figures(drawn: list[Figure], problem: Problem) -> list[Block]:
    """Only what the problem cannot be read without: a region's corners would give its optimum away."""
    found: list[Block] = []
    for figure in drawn:
        if isinstance(figure, Diagram) and problem.kind != "replacement":
            nodes = [replace(n, role="plain") if n.role in _TELLING_ROLES else n for n in figure.nodes]
            links = [replace(n, role="plain") if n.role in _TELLING_ROLES else n for n in figure.links]
            found.append(replace(figure, nodes=nodes, links=links))
        elif not isinstance(problem, LinearProgram) and not isinstance(figure, Plot | Diagram):
            found.append(figure)
    return found


def move_name(step: Step, move: Move | None) -> Value:
    if move is None:
        return Message("grading.no-move")
    for label, candidate in step.pick.candidates if step.pick else ():
        if candidate == move:
            return label
    if isinstance(move, Pivot):
        return Message("simplex.step.pivot", entering=Var(move.entering), leaving=Var(move.leaving))
    return Formula(tuple(str(value) for name, value in move.encode().items() if name != "kind"))
