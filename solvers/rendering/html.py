"""Steps and their blocks as HTML."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from html import escape
from typing import Self

from markupsafe import Markup

from solvers.core.figures import Figure
from solvers.core.moves import Move
from solvers.core.notation import Formula, Message, Value
from solvers.core.step import Beside, Block, Field, MoveForm, Notice, Offer, Panel, Step
from solvers.core.tableau_view import TableauView
from solvers.core.tables import Cell, Row, SharedTable, Table
from solvers.rendering import svg
from solvers.rendering.html_cells import button_tag, cell_markup, class_attribute, spoken
from solvers.rendering.html_grid import HtmlGrid, Typeset
from solvers.rendering.html_writer import HtmlWriter
from solvers.rendering.layouts import LAYOUTS, notation_of
from solvers.rendering.style import Notation, Style
from solvers.rendering.table_width import ems
from solvers.rendering.text_writer import TextWriter

SHOWN_CELLS = 60_000
SHOWN_OPERATIONS = 16
_ONLY_STYLED = frozenset(["entering", "leaving", "rule", "muted", "left", "lead"])  # they add no content


class Html:
    """Renders in one style and notation. Templates call `value`, `blocks` and `figures`."""

    def __init__(self, style: Style, notation: Notation | None = None) -> None:
        self.style = style
        self.notation = notation
        self._writer = writer = HtmlWriter.shared(style, notation)
        self.write, self._in_cell = writer.write, writer.in_cell
        self.plain = TextWriter.shared(style, notation).write

    def within(self, step: Step) -> Self:
        return type(self)(self.style, notation_of(step, self.style) or self.notation)

    def value(self, value: Value | None) -> Markup:
        return Markup(self.write(value))

    def blocks(self, blocks: Iterable[Block]) -> Markup:
        return Markup("".join(map(self.block, blocks)))

    def folded(self, blocks: Iterable[Block], first: int) -> Markup:
        """A closed panel holds only its number among the blocks, counting from `first`."""
        return Markup(
            "".join(
                self._panel(block, f'<p class="notes" data-folded="{number}">…</p>')
                if isinstance(block, Panel) and not block.open
                else self.block(block)
                for number, block in enumerate(blocks, first)
            )
        )

    def _unfolded(self) -> Self:
        """A panel's inside comes with its arithmetic."""
        folded = self.style.formulas == "folded"
        return type(self)(replace(self.style, formulas="all"), self.notation) if folded else self

    def _panel(self, panel: Panel, inside: str) -> str:
        opened = " open" * panel.open
        return (
            f'<details class="panel"{opened}><summary>{self.write(panel.title)}</summary>{inside}</details>'
        )

    def block(self, block: Block) -> str:
        match block:
            case Message():
                return f"<p>{self.write(block)}</p>"
            case Formula():
                return f'<p class="formula">{self.write(block)}</p>'
            case Notice():
                return f'<p class="notice {block.tone}">{self.write(block.message)}</p>'
            case SharedTable():
                return block.scratch.kept(self._writer, lambda: self.table(block))
            case Table():
                return self.table(block)
            case TableauView():
                return self.tableau(block)
            case Figure():
                drawing = svg.draw(block, self.style, self.notation)
                return f'<figure class="f-{block.kind}">{drawing}<figcaption>{self.write(block.title)}</figcaption></figure>'
            case Panel():
                return self._panel(block, self._unfolded().blocks(block.blocks))
            case Beside():
                return (
                    '<div class="beside">'
                    + "".join(f"<div>{self.blocks(group)}</div>" for group in block.groups)
                    + "</div>"
                )
            case Offer():
                return self.offer(block) if self.style.interactive else ""
            case MoveForm():
                return self.move_form(block) if self.style.interactive else ""
            case Step():
                return self.step(block)

    def step(self, step: Step) -> str:
        """A whole step, to be read and not played."""
        still = type(self)(self.style.still(), self.notation).within(step)
        work = still.blocks([*step.recap, *step.blocks, *step.says])
        figures = f'<div class="figures">{still.blocks(step.figures)}</div>' if step.figures else ""
        return f'<section class="step"><h3>{still.write(step.title)}</h3><div class="work">{work}</div>{figures}</section>'

    def tableau(self, view: TableauView) -> str:
        if len(view.columns) * len(view.basis) > SHOWN_CELLS:
            return self.block(Message("tableau.too-large", rows=len(view.basis), columns=len(view.columns)))
        layout = LAYOUTS[self.style.layout]
        notation = layout.notation(view, self.style)
        here = self if notation == self.notation else type(self)(self.style, notation)
        grid = HtmlGrid(view, here._writer)
        operations = layout.operations_on(grid)
        listed = ""
        if 0 < len(operations) <= SHOWN_OPERATIONS:
            items = "".join(f"<li><span>{here.write(operation)}</span></li>" for operation in operations)
            listed = f'<div class="operations"><span>{self.write(layout.operations_title)}</span><ol>{items}</ol></div>'
        return here.table(layout.arrange(grid), layout.name) + listed

    def table(self, table: Table, name: Value | None = None) -> str:
        looks = " ".join(f"t-{look}" for look in table.look.split())
        caption = f"<caption>{self.write(table.caption)}</caption>" if table.caption else ""
        label = f' aria-label="{escape(self.plain(name))}"' if name and not caption else ""
        parts = (("thead", table.head, "col"), ("tbody", table.body, "row"), ("tfoot", table.foot, "row"))
        contents: list[list[str]] = []
        body = "".join(
            [f"<{tag}>{self._rows(rows, scope, contents)}</{tag}>" for tag, rows, scope in parts if rows]
        )
        fitted = f" fitted w-{ems(contents, table.look)}" if "tableau" in table.look else ""
        return (
            f'<div class="table{fitted}"><div class="scroll" tabindex="0">'
            f'<table class="{looks}"{label}>{caption}{body}</table></div></div>'
        )

    def _rows(self, rows: Sequence[Row], scope: str, contents: list[list[str]]) -> str:
        """Adds to `contents` what each row holds in each column."""
        written = []
        for row in rows:
            written.append("<tr>")
            held: list[str] = []
            contents.append(held)
            for cell in row:
                if type(cell) is Typeset:
                    written.append(cell.markup)
                    held += cell.contents
                else:
                    markup, content = self._cell(cell, scope)
                    written.append(markup)
                    held += (content,) if cell.span == 1 else ("",) * cell.span
            written.append("</tr>")
        return "".join(written)

    def _cell(self, cell: Cell, scope: str) -> tuple[str, str]:
        """Its markup, and its content."""
        attributes = class_attribute(marks) if (marks := cell.marks) else ""
        if cell.corner is None and cell.badge is None and (not marks or _ONLY_STYLED.issuperset(marks)):
            content = "" if cell.value is None else self._in_cell(cell.value)
        elif "asked" in marks:
            return cell_markup(content := self._box(cell), attributes), content
        else:
            content = self.content(cell)
        if cell.span > 1:
            attributes += f' colspan="{cell.span}"'
        scope, button = scope if cell.header and content else "", ""
        if cell.move and self.style.interactive:
            button = button_tag(cell.move)
            content = content or f'<span class="unseen">{self.write(Message("tableau.empty"))}</span>'
        why = "" if cell.why is None else self._writer.why(cell.why)
        return cell_markup(content, attributes, button, why, scope), content

    def _box(self, cell: Cell) -> str:
        """A box to fill in: `value` is what was typed, and `why` names the cell."""
        corner = "" if cell.corner is None else self.content(Cell(corner=cell.corner))
        name, typed, label = map(escape, map(self.plain, (cell.key, cell.value, cell.why)))
        box = f'<input name="cell.{name}" value="{typed}" aria-label="{label}" size="5" autocomplete="off" autocapitalize="off" required>'
        return corner + box

    def content(self, cell: Cell) -> str:
        content = self._in_cell(cell.value)
        if "blank" in cell.marks:
            content = (
                f'<span class="box"><span class="unseen">{self.write(Message("export.blank"))}</span></span>'
            )
        if cell.corner is not None:
            content = f'<span class="corner">{self.write(cell.corner)}</span>{content}'
        if cell.badge is not None:
            content += f'<span class="badge">{self.write(cell.badge)}</span>'
        return content + spoken(cell.marks, self._writer)

    def move_button(self, move: Move, content: str) -> Markup:
        return Markup(f"{button_tag(move)}{content}</button>")

    def offer(self, offer: Offer) -> str:
        request = json.dumps(
            {"method": offer.method, "problem": offer.problem, "options": dict(offer.options)}
        )
        label = self.write(offer.label)
        return f'<button type="submit" class="offer" form="offer-form" name="offer" value="{escape(request)}">{label}</button>'

    def move_form(self, form: MoveForm) -> str:
        """Posts `move.FIELD` values to the page's own address."""
        fields = "".join(self._field(field) for field in form.fields)
        return (
            f'<form class="move" method="post"><input type="hidden" name="move.kind" value="{form.move.kind}">'
            f"{fields}<button>{self.write(form.submit)}</button></form>"
        )

    def _field(self, field: Field) -> str:
        name, value = f'name="move.{field.name}"', f'value="{escape(field.value)}"'
        if field.label is None:
            return f'<input type="hidden" {name} {value}>'
        if field.choices:
            options = "".join(
                f'<option value="{escape(key)}"{" selected" * (key == field.value)}>{escape(self.plain(label))}</option>'
                for key, label in field.choices
            )
            return f"<label>{self.write(field.label)} <select {name}>{options}</select></label>"
        control = (
            f'<label>{self.write(field.label)} <input {name} {value} autocomplete="off" required></label>'
        )
        if field.slider:
            low, high, step = (float(number) for number in field.slider)
            control += (
                f'<input type="range" class="needs-script" min="{low}" max="{high}" step="{step}" '
                f'data-field="move.{field.name}" aria-label="{escape(self.plain(field.label))}">'
            )
        return control
