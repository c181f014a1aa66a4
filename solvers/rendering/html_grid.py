"""A tableau's numbers as HTML, a row at a time.

The markup is that of `Grid`'s cells, but each number is spelt once, and not again in every cell's arithmetic.
"""

from collections.abc import Sequence
from functools import lru_cache

from solvers.core.moves import Pivot
from solvers.core.tableau_view import TableauView
from solvers.core.tables import Cell
from solvers.rendering.html_cells import BUTTONS, CLASSES, cell_markup, spoken
from solvers.rendering.html_writer import HtmlWriter
from solvers.rendering.layouts.grid import Grid, variable_headings


class Typeset(Cell):
    """Neighbouring cells that are markup already, and the content of each."""

    __slots__ = ("contents", "markup")

    def __init__(self, markup: str, contents: Sequence[str]) -> None:
        self.markup, self.contents = markup, contents


@lru_cache(maxsize=128)
def _buttons(basic: str, names: tuple[str, ...]) -> list[str]:
    return [*(BUTTONS[Pivot(name, basic)] for name in names), ""]


@lru_cache(maxsize=128)
def _headers(
    writer: HtmlWriter, names: tuple[str, ...], entering: str | None, first_marks: tuple[str, ...]
) -> Typeset:
    cells = variable_headings(names, writer.notation, entering, first_marks)
    contents = [writer.in_cell(cell.value) for cell in cells]
    pairs = zip(contents, cells, strict=True)
    return Typeset(
        "".join(cell_markup(text, CLASSES[cell.marks], scope="col") for text, cell in pairs), contents
    )


class HtmlGrid(Grid):
    def __init__(self, view: TableauView, writer: HtmlWriter) -> None:
        super().__init__(view, writer.notation)
        self._writer = writer
        self._factors = writer.factors(self.lines[self.old_row]) if self.old else []
        self._typeset: dict[int, tuple[list[str], list[str]]] = {}

    def headers(self, *first_marks: str) -> list[Cell]:
        return [_headers(self._writer, self.names, self.view.entering, first_marks)]

    def row(self, row: int, *first_marks: str) -> list[Cell]:
        cells, contents = self._typeset[row] = self._row(row, first_marks)
        return [Typeset("".join(cells[:-1]), contents[:-1])]

    def rhs(self, row: int) -> Cell:
        cells, contents = self._typeset.get(row) or self._row(row, ())
        return Typeset(cells[-1], contents[-1:])

    def _row(self, row: int, first_marks: tuple[str, ...]) -> tuple[list[str], list[str]]:
        """The markup of each cell, and its content. The last is the right side."""
        writer, marks = self._writer, self.marks[row].copy()
        if self.names:
            marks[0] += first_marks
        marks[-1] += ("rule",)
        numbers = writer.numbers(self.lines[row])
        contents = [f'<span class="math">{number}</span>' for number in numbers]
        shown = contents.copy()
        for column in (-1,) if self.entering_column is None else (self.entering_column, -1):
            shown[column] += spoken(marks[column], writer)
        blanks = [""] * len(marks)
        clicks = row and self.playable and writer.style.interactive
        buttons = _buttons(self.view.basis[row - 1], self.names) if clicks else blanks
        whys = self._whys(row, numbers) or blanks
        return [*map(cell_markup, shown, map(CLASSES.__getitem__, marks), buttons, whys)], contents

    def _whys(self, row: int, numbers: list[str]) -> list[str]:
        if not self.old:
            return []
        operation, old = (
            "".join(map(self._writer.math, self.operation(row))),
            self._writer.numbers(self.old[row]),
        )
        factors = [""] * len(old) if row == self.old_row else self._factors
        return [
            f'<span class="math">{before}{operation}{factor} = {after}</span>'
            for before, factor, after in zip(old, factors, numbers, strict=True)
        ]
