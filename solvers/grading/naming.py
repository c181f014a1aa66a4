"""What an asked cell is called to a student: by the headings that they see, never by its key."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from solvers.core.notation import Formula, Message, Value, Var
from solvers.core.step import Step, flatten
from solvers.core.tableau_view import OBJECTIVE_ROW, RIGHT_SIDE, TableauView, cell_key
from solvers.core.tables import Cell, Table
from solvers.rendering.spoilers import placed


def cell_names(step: Step) -> dict[str, Value]:
    names: dict[str, Value] = {}
    for block in flatten(step.blocks):
        if isinstance(block, TableauView) and block.playable:
            names |= tableau_names(block.objective_name, tuple(block.basis), tuple(block.names))
        elif isinstance(block, Table):
            names |= _in_table(block)
    return names


@lru_cache(maxsize=32)
def tableau_names(objective: str, basis: tuple[str, ...], variables: tuple[str, ...]) -> dict[str, Value]:
    rows = {OBJECTIVE_ROW: Var(objective)} | {name: Var(name) for name in basis}
    columns: dict[str, Value] = {RIGHT_SIDE: "rhs", **{name: Var(name) for name in variables}}
    return {cell_key(r, c): _name(rows[r], columns[c]) for r in rows for c in columns}


def _in_table(table: Table) -> Iterator[tuple[str, Value]]:
    headings = _headings(table.head[-1] if table.head else ())
    for row in (*table.body, *table.foot):
        label: Value | None = None
        for column, cell in placed(row):
            if cell.key:
                yield cell.key, _name(label, headings.get(column))
            elif (cell.header or not column) and cell.value is not None:
                label = cell.value


def _headings(row: Sequence[Cell]) -> dict[int, Value]:
    return {
        column + offset: cell.value if cell.span == 1 else Formula(cell.value, f" ({offset + 1})")
        for column, cell in placed(row)
        if cell.value is not None
        for offset in range(cell.span)
    }


def _name(row: Value | None, column: Value | None) -> Value:
    if row is None:
        return (
            Message("asking.cell.alone") if column is None else Message("asking.cell.column", column=column)
        )
    if column is None:
        return Message("asking.cell.row", row=row)
    return Message("grading.cell", row=row, column=column)
