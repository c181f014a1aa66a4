"""Textbook layouts: one tableau, shown as the reader's own book shows it."""

from collections.abc import Sequence

from solvers.core.step import Block, flatten
from solvers.core.tableau_view import TableauView
from solvers.rendering.layouts.base import Layout
from solvers.rendering.layouts.winston import Winston
from solvers.rendering.style import Notation, Style

LAYOUTS: dict[str, Layout] = {"winston": Winston()}


def notation_for(blocks: Sequence[Block], style: Style) -> Notation | None:
    """The notation of the first tableau among the blocks."""
    view = next((block for block in flatten(blocks) if isinstance(block, TableauView)), None)
    return LAYOUTS[style.layout].notation(view, style) if view else None
