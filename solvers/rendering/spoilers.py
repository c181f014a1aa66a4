"""What gives a step's next move away."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from solvers.core.figures import Curve, Diagram, Figure, Plot, Solid
from solvers.core.step import Block, flatten
from solvers.core.tableau_view import TableauView
from solvers.core.tables import Cell, Row, Table

TELLING_MARKS = frozenset(["pivot", "entering", "leaving", "best"])


def tableau_of(blocks: Sequence[Block]) -> TableauView | None:
    return next((block for block in flatten(blocks) if isinstance(block, TableauView)), None)


def placed(row: Row) -> Iterator[tuple[int, Cell]]:
    """Each cell with its first column."""
    column = 0
    for cell in row:
        yield column, cell
        column += cell.span


def with_cells(table: Table, change: Callable[[Cell], Cell]) -> Table:
    head, body, foot = (
        [list(map(change, row)) for row in part] for part in (table.head, table.body, table.foot)
    )
    return Table(table.caption, head, body, foot, table.look)


def is_pointed_at(block: Block) -> bool:
    """Whether the coming move is chosen on this block."""
    if isinstance(block, Table):
        return any(cell.move or TELLING_MARKS.intersection(cell.marks) for cell in block.cells())
    return isinstance(block, TableauView)


def unspoilt(block: Block) -> Block:
    if isinstance(block, TableauView):
        return replace(block, entering=None, leaving=None, ratios=None, column_ratios=None)
    if isinstance(block, Table):
        return with_cells(
            block, lambda cell: replace(cell, marks=tuple(m for m in cell.marks if m not in TELLING_MARKS))
        )
    return block


def unspoilt_figure(figure: Figure) -> Figure:
    """Unlike in homework, the region and the path so far stay: only the way ahead goes."""
    match figure:
        case Plot():
            shapes = [s for s in figure.shapes if not (isinstance(s, Curve) and s.role == "ray")]
            return replace(figure, shapes=shapes)
        case Solid():
            return replace(figure, paths=[path for path in figure.paths if path[0] != "ray"])
        case Diagram():
            nodes = [replace(n, role="plain") if n.role == "best" else n for n in figure.nodes]
            links = [replace(n, role="plain") if n.role == "best" else n for n in figure.links]
            return replace(figure, nodes=nodes, links=links)
    return figure
