"""Tables as plain data."""

from collections.abc import Iterable, Sequence
from dataclasses import field

from solvers.core.moves import Move
from solvers.core.notation import Value
from solvers.core.records import record
from solvers.core.scratch import Scratch

DEFINED = "defined"  # the mark of a symbol whose row says what it means


@record
class Cell:
    """`marks` are styled as `m-MARK`. Every format knows these:

    pivot, entering, leaving, changed, best, muted, bad, struck; `rule` draws a line on the cell's left.
    """

    value: "Value | None" = None
    marks: tuple[str, ...] = ()
    why: "Value | None" = None  # the arithmetic that made the value
    move: Move | None = None  # what a click on the cell does
    key: str | None = None  # set where a student can be asked for the value; unique in its step
    corner: "Value | None" = None  # a transportation cost
    badge: "Value | None" = None  # a small sign beside the value: +, −, *
    header: bool = False
    span: int = 1


Row = Sequence[Cell]


@record
class Table:
    caption: "Value | None"
    head: Sequence[Row]
    body: Sequence[Row]
    foot: Sequence[Row] = ()
    look: str = "plain"  # styled as `t-LOOK`: plain, tableau, grid, or equations (no lines)

    def cells(self) -> Iterable[Cell]:
        return (cell for part in (self.head, self.body, self.foot) for row in part for cell in row)


@record
class SharedTable(Table):
    """Many students get this very one, so a renderer keeps its work on it. A changed copy starts afresh."""

    scratch: Scratch = field(default_factory=Scratch, init=False, compare=False, repr=False)


def table(
    caption: "Value | None",
    header: Iterable["Value | Cell | None"],
    rows: Iterable[Iterable["Value | Cell | None"]],
    look: str = "plain",
) -> Table:
    """The usual table: one header row, and a bare value that starts a row heads it."""
    head = [item if isinstance(item, Cell) else Cell(item, header=True) for item in header]
    body = [
        [item if isinstance(item, Cell) else Cell(item, header=place == 0) for place, item in enumerate(row)]
        for row in rows
    ]
    return Table(caption, [head] if head else [], body, look=look)
