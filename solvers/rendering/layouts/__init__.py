"""Textbook layouts: one tableau, shown as the reader's own book shows it."""

from collections.abc import Sequence

from solvers.core.notation import Message
from solvers.core.step import Block, Step, flatten
from solvers.core.tableau_view import Introduced, TableauView
from solvers.rendering.layouts.base import Layout
from solvers.rendering.layouts.chinese import Chinese
from solvers.rendering.layouts.dictionary import Dictionary
from solvers.rendering.layouts.hillier import Hillier
from solvers.rendering.layouts.taha import Taha
from solvers.rendering.layouts.winston import Winston
from solvers.rendering.layouts.zj_cj import ZjCj
from solvers.rendering.style import Notation, Noted, Style

LAYOUTS: dict[str, Layout] = {
    "winston": Winston(),
    "hillier": Hillier(),
    "taha": Taha(),
    "zj-cj": ZjCj(),
    "chinese": Chinese(),
    "dictionary": Dictionary(),
}


def notation_for(blocks: Sequence[Block], style: Style) -> Notation | None:
    """The notation of the first tableau among the blocks."""
    view = next((block for block in flatten(blocks) if isinstance(block, TableauView)), None)
    return LAYOUTS[style.layout].notation(view, style) if view else None


def notation_of(step: Step, style: Style) -> Notation | None:
    """A step without a tableau may still introduce the variables of one."""
    if notation := notation_for(step.blocks, style):
        return notation
    for value in (v for said in step.says if isinstance(said, Message) for v in said.values.values()):
        first = value[0] if isinstance(value, tuple) and value else value
        if isinstance(first, Introduced):
            return Notation(names=LAYOUTS[style.layout].added_names(first.columns, style))
    return None


def noted(message: Message, step: Step, style: Style) -> Message:
    """A sentence about a step that will be written away from it, such as a verdict on a move."""
    notation = notation_of(step, style)
    return Noted(message, notation) if notation else message
