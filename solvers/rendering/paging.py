"""Shares blocks out among slides, so that none has to be set too small for the back row."""

from collections.abc import Callable, Sequence

from solvers.core.figures import Figure
from solvers.core.notation import Formula, Matrix, Message, Value
from solvers.core.step import Block, MoveForm, Notice, Offer, Panel, flatten
from solvers.core.tableau_view import TableauView
from solvers.core.tables import Table
from solvers.rendering.text_writer import plain

PAGE_LINES = 10
LINE_LETTERS = 55
CAPTION_LETTERS = 190


def is_sentence(block: Block) -> bool:
    return isinstance(block, Message | Notice)


def is_aside(block: Block) -> bool:
    return isinstance(block, Panel | MoveForm | Offer)


def shown(blocks: Sequence[Block]) -> list[Block]:
    return [block for block in flatten(blocks) if not is_aside(block)]


def pages(blocks: Sequence[Block]) -> list[list[Block]]:
    return _filled(shown(blocks), _lines, PAGE_LINES)


def captions(sentences: Sequence[Block]) -> list[list[Block]]:
    """At least one, even if it is empty."""
    return _filled(sentences, _letters, CAPTION_LETTERS) or [[]]


def _filled(blocks: Sequence[Block], size: Callable[[Block], float], most: int) -> list[list[Block]]:
    groups: list[list[Block]] = []
    used = 0.0
    for block in blocks:
        needs = size(block)
        # A single line is no slide of its own: it stays with its neighbour.
        if not groups or (used + needs > most and min(used, needs) > most / 6):
            groups.append([])
            used = 0
        groups[-1].append(block)
        used += needs
    return groups


def _letters(block: Block) -> int:
    said = block.message if isinstance(block, Notice) else block
    return len(plain(said, "en")) if isinstance(said, Message) else LINE_LETTERS


def _lines(block: Block) -> float:
    match block:
        case TableauView():
            return 1.5 * (len(block.basis) + 2)
        case Table():
            rows = (*block.head, *block.body, *block.foot)
            tall = sum(max((_height(cell.value) for cell in row), default=1) for row in rows)
            return tall + (block.caption is not None)
        case Formula():
            return _height(block)
        case Figure():  # it gets a pane of its own
            return 0
    return 1 + _letters(block) // LINE_LETTERS


def _height(value: Value | None) -> float:
    if isinstance(value, Formula):
        return max(map(_height, value.parts), default=1)
    return max(1, 0.8 * len(value.rows)) if isinstance(value, Matrix) else 1
