"""A step with nothing in it that gives the answer away, holding a student's numbers or boxes for them."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache

from solvers.core.asking import DERIVED, TELLING, Posed, Telling, tableau_of
from solvers.core.figures import Diagram, Figure, Link, Node
from solvers.core.moves import Move, Pivot
from solvers.core.notation import Message, Value
from solvers.core.numbers import ONE, ZERO, Number
from solvers.core.step import Block, Step, flatten
from solvers.core.tableau_view import Column, Sense, TableauView
from solvers.core.tables import Cell, Row, Table
from solvers.grading.mistakes import place_of
from solvers.grading.naming import cell_names
from solvers.rendering import retelling
from solvers.rendering.layouts import LAYOUTS
from solvers.rendering.spoilers import placed, with_cells
from solvers.rendering.style import Style

_TELLING_MARKS = frozenset(["pivot", "entering", "leaving", "best", "changed", "bad"])
_LAYOUT_MARKS = frozenset(["rule", "left", "lead", "wrap", "margin", "entry", "solved", "limit", "prefixed"])
UNSEEN = frozenset([TELLING, DERIVED])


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
            found.append(with_cells(LAYOUTS[style.layout].table(view, style, explained=False), marked))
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


def _asked_tables(step: Step, answers: Collection[str], style: Style) -> Iterator[Table]:
    """With 1 in every asked cell, so that nothing in a table follows from a true number."""
    for block in flatten(step.blocks):
        if isinstance(block, TableauView) and block.playable:
            ones = {key: ONE for key in block.entries() if key in answers}
            yield LAYOUTS[style.layout].table(
                replace(_bare(block).holding(ones), blank=bool(ones)), style, False
            )
        elif isinstance(block, Table) and _keyed(block) and (shown := without(block, UNSEEN)):
            yield with_cells(shown, lambda cell: replace(cell, value=ONE) if cell.key in answers else cell)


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
    """As the layout shows a tableau of ones."""
    columns, row, column = (
        [Column(name, "decision", ZERO) for name in names],
        [ONE] * len(names),
        [ONE] * len(basis),
    )
    ones = TableauView(
        sense, "z", columns, basis, [row] * len(basis), column, row, ONE, playable=True, blank=True
    )
    cells = LAYOUTS[layout].table(ones, Style(layout=layout), explained=False).cells()
    return {cell.key: -1 if cell.value == -1 else 1 for cell in cells if cell.key}


def boxes(step: Step, style: Style, typed: Mapping[str, str]) -> list[Table]:
    answers, names = step.answers(), cell_names(step)

    def box(cell: Cell) -> Cell:
        rule = tuple(filter(_LAYOUT_MARKS.__contains__, cell.marks))
        if cell.key is None or cell.key not in answers:
            if rule == cell.marks and cell.why is None and cell.move is None and cell.badge is None:
                return cell
            return replace(
                cell, marks=(*rule, *{"basic"}.intersection(cell.marks)), why=None, move=None, badge=None
            )
        return Cell(
            typed.get(f"cell.{cell.key}", ""),
            ("asked", *rule),
            names[cell.key],
            key=cell.key,
            corner=cell.corner,
        )

    return [with_cells(table, box) for table in _asked_tables(step, answers, style)]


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
