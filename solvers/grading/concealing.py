"""A step with nothing in it that gives the answer away, holding a student's numbers or boxes for them."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from solvers.core.asking import DERIVED, TELLING, Posed, Telling, tableau_of
from solvers.core.figures import Diagram, Figure, Link, Node
from solvers.core.moves import Move, Pivot
from solvers.core.notation import Message, Value
from solvers.core.numbers import ONE, ZERO, Number
from solvers.core.step import Block, Step, flatten
from solvers.core.tableau_view import Column, Sense, TableauView
from solvers.core.tables import Cell, Row, SharedTable, Table
from solvers.grading.mistakes import place_of
from solvers.grading.naming import cell_names, tableau_names
from solvers.rendering import retelling
from solvers.rendering.layouts import LAYOUTS
from solvers.rendering.spoilers import placed, with_cells
from solvers.rendering.style import Style

_TELLING_MARKS = frozenset(["pivot", "entering", "leaving", "best", "changed", "bad"])
_LAYOUT_MARKS = frozenset(["rule", "left", "lead", "wrap", "margin", "entry", "solved", "limit", "prefixed"])
UNSEEN = frozenset([TELLING, DERIVED])
_SHARED_CELLS = 120


def _keyed(table: Table) -> bool:
    return any(cell.key for cell in table.cells())


def without(table: Table, marks: Collection[str]) -> Table | None:
    """Less the cells, rows and columns that bear one of `marks`; None if only headings are left."""

    def hidden(cell: Cell) -> bool:
        return any(mark in marks for mark in cell.marks)

    if not any(map(hidden, table.cells())):
        return table
    gone = {column for row in table.head for column, cell in placed(row) if hidden(cell)}

    def kept(row: Row) -> Iterator[Cell]:
        for column, cell in placed(row):
            if span := cell.span - len(gone.intersection(range(column, column + cell.span))):
                layout = tuple(mark for mark in cell.marks if mark in _LAYOUT_MARKS)
                yield replace(Cell(None, layout, corner=cell.corner) if hidden(cell) else cell, span=span)

    body, foot = (
        [list(kept(row)) for row in part if not (row and hidden(row[0]))] for part in (table.body, table.foot)
    )
    shown = replace(table, head=[list(kept(row)) for row in table.head], body=body, foot=foot)
    return shown if any(not cell.header for row in (*body, *foot) for cell in row) else None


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
    hiding: Collection[str] = (),
) -> list[Table]:
    """The step's tables with the student's `numbers`, marked by `grades`, and their `move` if it is a pivot."""
    numbers, grades = numbers or {}, grades or {}

    def marked(cell: Cell) -> Cell:
        grade = grades.get(cell.key or "")
        if grade is None and cell.why is None:
            return cell
        marks = (*cell.marks, grade) if grade else cell.marks
        return Cell(
            cell.value, marks, None, cell.move, cell.key, cell.corner, cell.badge, cell.header, cell.span
        )

    def theirs(cell: Cell) -> Cell:
        marks = tuple(mark for mark in cell.marks if mark not in _TELLING_MARKS)
        return marked(replace(cell, value=numbers.get(cell.key or "", cell.value), marks=marks))

    found = []
    for block in flatten(step.blocks):
        if isinstance(block, TableauView):
            view = _bare(block.holding(numbers) if block.playable and numbers else block, move)
            table = LAYOUTS[style.layout].table(view, style, explained=False)
            found.append(with_cells(table, marked))
        elif isinstance(block, Table):
            found += [with_cells(shown, theirs)] if (shown := without(block, hiding)) else []
    return found


def asked_part(step: Step, choosing: bool) -> Step:
    """The tables that hold the student's numbers, and all of them where a move is chosen from them."""
    whole = choosing and tableau_of(step) is None
    blocks = [
        block
        for block in flatten(step.blocks)
        if (isinstance(block, TableauView) and block.playable)
        or (isinstance(block, Table) and (whole or _keyed(block)))
    ]
    return replace(step, blocks=blocks)


def given(step: Posed, style: Style) -> list[Block]:
    """What the student is told at this step."""
    found: list[Block] = []
    for block in flatten(step.given):
        if isinstance(block, Table | TableauView):
            shown = tables(replace(step, blocks=[block]), style, hiding=[TELLING])
            found += map(unclickable, shown)
        else:
            found.append(block)
    return found


def unclickable(table: Table) -> Table:
    return with_cells(table, lambda cell: replace(cell, move=None))


def asked_signs(step: Step, style: Style) -> dict[str, int]:
    """The cells that this layout shows, and what turns a number written there into ours."""
    signs: dict[str, int] = {}
    for block in flatten(step.blocks):
        if isinstance(block, TableauView) and block.playable:
            signs |= _signs(style.layout, block.sense, tuple(block.names), tuple(block.basis))
        elif isinstance(block, Table) and (shown := without(block, UNSEEN)):
            signs |= {cell.key: 1 for cell in shown.cells() if cell.key}
    answers = step.answers()
    return {key: sign for key, sign in signs.items() if key in answers}


@lru_cache(maxsize=256)
def _signs(layout: str, sense: Sense, names: tuple[str, ...], basis: tuple[str, ...]) -> dict[str, int]:
    columns = tuple(Column(name, "decision", ZERO) for name in names)
    cells = (
        LAYOUTS[layout]
        .table(_Shape(sense, "z", columns, basis, False).of_ones(), Style(layout=layout), False)
        .cells()
    )
    return {cell.key: -1 if cell.value == -1 else 1 for cell in cells if cell.key}


class _Shape(NamedTuple):
    """A tableau without its numbers."""

    sense: Sense
    objective_name: str
    columns: tuple[Column, ...]
    basis: tuple[str, ...]
    phase_one: bool

    def of_ones(self) -> TableauView:
        """So that a layout shows the sign that it gives each cell."""
        row, column = [ONE] * len(self.columns), [ONE] * len(self.basis)
        numbers = [row] * len(self.basis), column, row, ONE
        return TableauView(*self[:4], *numbers, phase_one=self.phase_one, playable=True, blank=True)


def boxes(step: Step, style: Style, typed: Mapping[str, str]) -> list[Table]:
    """Nothing in these follows from a number that is asked."""
    answers, layout, found = step.answers(), LAYOUTS[style.layout], list[Table]()
    for block in flatten(step.blocks):
        if isinstance(block, TableauView) and block.playable:
            ones = {key: ONE for key in block.entries() if key in answers}
            if not typed and len(ones) == (len(block.basis) + 1) * (len(block.columns) + 1) <= _SHARED_CELLS:
                columns = (
                    c if layout.shows_costs else Column(c.name, c.role, ZERO, c.row) for c in block.columns
                )
                shape = _Shape(
                    block.sense, block.objective_name, (*columns,), (*block.basis,), block.phase_one
                )
                found.append(_empty_boxes(shape, style))
            else:
                view = replace(_bare(block).holding(ones), blank=bool(ones))
                found.append(
                    _boxed(layout.table(view, style, explained=False), ones, cell_names(step), typed)
                )
        elif isinstance(block, Table) and _keyed(block) and (shown := without(block, UNSEEN)):
            found.append(_boxed(shown, answers, cell_names(step), typed))
    return found


@lru_cache(maxsize=32)
def _empty_boxes(shape: _Shape, style: Style) -> Table:
    """A class's variants differ in their numbers, and have few shapes."""
    view = shape.of_ones()
    names = tableau_names(shape.objective_name, shape.basis, tuple(view.names))
    table = _boxed(LAYOUTS[style.layout].table(view, style, explained=False), names, names, {})
    return SharedTable(table.caption, table.head, table.body, table.foot, table.look)


def _boxed(
    table: Table, asked: Collection[str], names: Mapping[str, Value], typed: Mapping[str, str]
) -> Table:
    def box(cell: Cell) -> Cell:
        rule = tuple(filter(_LAYOUT_MARKS.__contains__, cell.marks))
        if cell.key is None or cell.key not in asked:
            marks = (*rule, *{"basic"}.intersection(cell.marks))
            return replace(cell, marks=marks, why=None, move=None, badge=None)
        text = typed.get(f"cell.{cell.key}", "")
        return Cell(text, ("asked", *rule), names[cell.key], key=cell.key, corner=cell.corner)

    return with_cells(table, box)


def as_left(
    step: Step, style: Style, numbers: Mapping[str, Number], grades: Mapping[str, str]
) -> list[Table]:
    """The boxes of an unfinished step, with nothing in the empty ones and nothing worked out from them."""
    signs = asked_signs(step, style)

    def left(cell: Cell) -> Cell:
        if cell.key is None or "asked" not in cell.marks:
            return cell
        number = numbers.get(cell.key)
        marks = (*cell.marks[1:], *([grades[cell.key]] if cell.key in grades else ()))
        return replace(
            cell, value=number if number is None or signs[cell.key] > 0 else -number, marks=marks, why=None
        )

    return [with_cells(table, left) for table in boxes(step, style, {})]


def cell_name(key: str) -> Value:
    """For a cell whose step is not at hand; `naming.cell_names` reads better."""
    row, column = place_of(key)
    return row if column is None else Message("grading.cell", row=row, column=column)


def figures(drawn: list[Figure], earlier: bool = False) -> list[Block]:
    """Only what the problem cannot be read without: a region's corners would give its optimum away.

    A figure of an `earlier` step also loses what was current then.
    """
    hidden = ("best", "current") if earlier else ("best",)

    def node(old: Node) -> Node:
        if isinstance(old.note, Telling):
            return replace(old, role="plain", note=None)
        return replace(old, role="plain") if old.role in hidden and not old.lines else old

    def link(old: Link) -> Link:
        # The rule's own backward arc would stand out among the others if they kept their look.
        return replace(old, role="plain") if old.role in (*hidden, "backward") else old

    return [
        replace(figure, nodes=list(map(node, figure.nodes)), links=list(map(link, figure.links)))
        for figure in drawn
        if isinstance(figure, Diagram)
    ]


def move_name(step: Step, move: Move | None) -> Value:
    return retelling.move_name(step, move) if move else Posed.of(step).stop or Message("grading.no-move")
