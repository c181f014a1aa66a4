"""A run as Markdown, with pipe tables and mathematics between dollar signs."""

import re
from base64 import b64encode
from collections.abc import Iterator

from solvers.core.figures import Figure
from solvers.core.notation import Message, Value
from solvers.core.step import Notice
from solvers.core.tables import Cell, Row, Table
from solvers.rendering import svg_file
from solvers.rendering.latex_writer import LatexWriter
from solvers.rendering.report import Report
from solvers.rendering.style import Style
from solvers.rendering.text_writer import TextWriter
from solvers.rendering.typesetter import Typesetter, column_count

_MARKUP = re.compile(r"[\\`*_\[\]<>|$&~#!]|^[-+=]|(?<=^\d)[.)]|(?<=\w):(?=//)|(?<=www)\.")
# Markdown reads these before the mathematics is set.
_SAFE_SPELLINGS = {
    "<": r"\lt ",
    ">": r"\gt ",
    "|": r"\vert ",
    "*": r"\ast ",
    "[": r"\lbrack ",
    "]": r"\rbrack ",
}
_WHOLE_NUMBER = re.compile(r"-?[0-9]+")


def escape(text: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text))


class _NotPortable(Exception):
    """Words that the renderers of Markdown's mathematics do not all treat as words."""


class MarkdownWriter(LatexWriter):
    row_break = r" \cr "  # Markdown would make one backslash of two

    def text(self, text: str) -> str:
        return escape(text)

    def upright(self, text: str, command: str = "text") -> str:
        if not all(character.isalnum() or character in " .,:;()-—" for character in text):
            raise _NotPortable
        return rf"\{command}{{{text}}}"

    def words(self, message: Message) -> str:
        return self.upright(TextWriter(self.style, self.notation).write(message))

    def mathematics(self, content: str) -> str:
        if _WHOLE_NUMBER.fullmatch(content):
            return content.replace("-", "−")
        safe = "".join(_SAFE_SPELLINGS.get(character, character) for character in content.replace("\\ ", "~"))
        return f"${safe.strip()}$" if safe.strip() else ""

    def write(self, value: Value | None) -> str:
        try:
            return super().write(value)
        except _NotPortable:
            return escape(TextWriter(self.style, self.notation).write(value))


class Markdown(Typesetter):
    writer = MarkdownWriter

    def heading(self, title: Value, level: int) -> str:
        return f"{'#' * (level + 1)} {self.write(title)}"

    def notice(self, notice: Notice) -> str:
        return f"> {self.write(notice.message)}"

    def figure(self, figure: Figure) -> str:
        drawing = b64encode(svg_file.write(figure, self.style, self.notation).encode()).decode()
        title = escape(TextWriter(self.style, self.notation).write(figure.title))
        return f"![{title}](data:image/svg+xml;base64,{drawing})"

    def table(self, table: Table) -> str:
        columns = column_count(table)
        rows = [self._row(row, columns) for row in (*(table.head or [[]]), *table.body, *table.foot)]
        rows.insert(
            1, "|" + ("--:|" if "equations" in table.look or "dictionary" in table.look else ":-:|") * columns
        )
        return "\n".join([self.write(table.caption), "", *rows] if table.caption else rows)

    def _row(self, row: Row, columns: int) -> str:
        cells = [text for cell in row for text in self._cells(cell)]
        return "| " + " | ".join(cells + [""] * (columns - len(cells))) + " |"

    def _cells(self, cell: Cell) -> Iterator[str]:
        text = self.write(cell.value)
        if "pivot" in cell.marks:
            text = rf"**\[{text}\]**"
        elif "best" in cell.marks and text:
            text += " ◂"
        elif "struck" in cell.marks and text:
            text = f"~~{text}~~"
        if cell.badge is not None:
            text += f" {self.write(cell.badge)}"
        if cell.corner is not None:
            corner = self.write(cell.corner)
            text = f"{corner} {text}" if "prefixed" in cell.marks else f"{text} (@{corner})"
        yield from [text, *[""] * (cell.span - 1)]


def write(report: Report, style: Style) -> str:
    return Markdown(style).report(report) + "\n"
