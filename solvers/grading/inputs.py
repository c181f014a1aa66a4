"""What a question asks, as plain data. A page shows an input by its `template`, under exercises/inputs/."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import ClassVar, NamedTuple

from solvers.core.limits import Limit
from solvers.core.moves import Move
from solvers.core.notation import Message, Value
from solvers.core.records import record
from solvers.core.step import Block
from solvers.core.tables import Cell, table

FIELD = Limit("grading.limit.field", 20_000)


class Feedback(Enum):
    NONE = "none"
    GUARDED = "guarded"  # where and what kind of mistake, but never the right number, move or ending
    FULL = "full"


BLANK = Cell(None, ("blank",))


class Prose(NamedTuple):
    """The teacher's words, set as a prompt is."""

    text: str


def letter(place: int) -> str:
    return chr(ord("A") + place)


class Input:
    """Its template puts the section's `prefix` before the name of each field."""

    template: ClassVar[str]

    def names(self) -> list[str]:
        """Of its fields."""
        return []

    def on_paper(self) -> list[Block | Prose]:
        return []


@dataclass(frozen=True)
class Boxes(Input):
    template = "boxes"
    labels: Sequence[tuple[str, Value]]  # by the name of their field
    note: Message | None = None
    wide: bool = False

    def names(self) -> list[str]:
        return [name for name, _ in self.labels]

    def on_paper(self) -> list[Block | Prose]:
        boxes = table(None, [], ([label, BLANK] for _, label in self.labels), look="equations")
        return [*filter(None, [self.note]), *[boxes] * (bool(self.labels) and not self.wide)]


@dataclass(frozen=True)
class Grid(Input):
    template = "grid"
    rows: Sequence[Value]
    columns: Sequence[Value]
    cells: Sequence[Sequence[str | None]]  # the name of each box's field
    note: Message | None = None

    def names(self) -> list[str]:
        return [name for row in self.cells for name in row if name]

    def on_paper(self) -> list[Block | Prose]:
        body = (
            [label, *(BLANK if name else None for name in row)]
            for label, row in zip(self.rows, self.cells, strict=True)
        )
        return [*filter(None, [self.note]), table(None, [None, *self.columns], body)]


@dataclass(frozen=True)
class TextArea(Input):
    template = "text_area"
    name: str
    prose: bool = False

    def names(self) -> list[str]:
        return [self.name]


@dataclass(frozen=True)
class Choices(Input):
    """With `several`, each is a field of its own, `NAME.VALUE`."""

    template = "choices"
    name: str
    options: Sequence[tuple[str, "Value | Prose"]]
    several: bool = False
    lettered: bool = False  # each value is shown before its words
    settled: Sequence[str] | None = None  # what was chosen, once it cannot be changed

    def names(self) -> list[str]:
        return [f"{self.name}.{value}" for value, _ in self.options] if self.several else [self.name]

    def on_paper(self) -> list[Block | Prose]:
        lines: list[Block | Prose] = [Message("parts.choice.several")] if self.several else []
        for value, label in self.options:
            box = "☐ " + f"({value}) " * self.lettered
            lines.append(
                Prose(box + label.text)
                if isinstance(label, Prose)
                else Message("papers.choice", box=box, words=label)
            )
        return lines


@dataclass(frozen=True)
class Moves(Input):
    template = "moves"
    candidates: Sequence[tuple[Value, Move]]
    stop: Value | None = None


@record
class Section:
    title: Value
    blocks: Sequence[Block] = ()
    inputs: Sequence[Input] = ()
    typed_in: bool = False  # it is answered by typing and a button, and not by one click
    prompt: str = ""  # the teacher's words
    answer: Value | None = None  # the student's; a `str` keeps its line breaks
    remarks: Sequence[Block] = ()  # on that answer
    minor: bool = False  # it belongs to the section before it
    prefix: str = ""  # goes before the names of its fields
    lasting: bool = False  # no later answer changes it, unless that also ends this
