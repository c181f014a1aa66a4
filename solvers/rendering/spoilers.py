"""What gives a step's next move away, and a step retold for a move that is not the rule's."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from solvers.core.figures import Curve, Diagram, Figure, Plot, Solid
from solvers.core.moves import Move, Pivot
from solvers.core.notation import Message, Value
from solvers.core.step import Block, Notice, Pick, Step, flatten
from solvers.core.tableau_view import TableauView
from solvers.core.tables import Cell, Table

_TELLING_MARKS = frozenset(["pivot", "entering", "leaving", "best"])


def tableau_of(blocks: Sequence[Block]) -> TableauView | None:
    return next((block for block in flatten(blocks) if isinstance(block, TableauView)), None)


def with_cells(table: Table, change: Callable[[Cell], Cell]) -> Table:
    head, body, foot = (
        [list(map(change, row)) for row in part] for part in (table.head, table.body, table.foot)
    )
    return replace(table, head=head, body=body, foot=foot)


def is_pointed_at(block: Block) -> bool:
    """Whether the coming move is chosen on this block."""
    if isinstance(block, Table):
        return any(cell.move or _TELLING_MARKS.intersection(cell.marks) for cell in block.cells())
    return isinstance(block, TableauView)


def unspoilt(block: Block) -> Block:
    if isinstance(block, TableauView):
        return replace(block, entering=None, leaving=None, ratios=None, column_ratios=None)
    if isinstance(block, Table):
        return with_cells(
            block, lambda cell: replace(cell, marks=tuple(m for m in cell.marks if m not in _TELLING_MARKS))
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
            links = [replace(n, role="plain") if n.role in ("best", "current") else n for n in figure.links]
            return replace(figure, nodes=nodes, links=links)
    return figure


def retold(step: Step, move: Move, name: Value, says: Sequence[Message | Notice]) -> Step:
    """The step with `move` marked and explained in place of the rule's."""

    def marked(block: Block) -> Block:
        if isinstance(block, TableauView) and isinstance(move, Pivot):
            return _pivoting(block, move)
        block = unspoilt(block)
        if isinstance(block, Table):
            return with_cells(block, lambda c: replace(c, marks=(*c.marks, "pivot")) if c.move == move else c)
        return block

    return replace(
        step,
        title=name if isinstance(name, Message) else Message("present.chosen", move=name),
        says=says,
        blocks=[marked(block) for block in flatten(step.blocks)],
        figures=[unspoilt_figure(figure) for figure in step.figures],
        pick=step.pick or Pick(Message("present.what-next")),
    )


def _pivoting(view: TableauView, move: Pivot) -> TableauView:
    bare = replace(view, entering=None, leaving=None, ratios=None, column_ratios=None)
    if move.entering not in view.names or move.leaving not in view.basis:
        return bare
    chosen = replace(bare, entering=move.entering, leaving=move.leaving)
    if view.column_ratios is not None:
        pairs = zip(view.reduced, view.rows[view.basis.index(move.leaving)], strict=True)
        return replace(chosen, column_ratios=[max(c, -c) / -a if a < 0 else None for c, a in pairs])
    entries = [row[view.names.index(move.entering)] for row in view.rows]
    return replace(chosen, ratios=[b / a if a > 0 else None for b, a in zip(view.rhs, entries, strict=True)])
