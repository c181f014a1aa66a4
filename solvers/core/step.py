"""A step: everything that a page, a terminal or a grader needs to know about one state."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

from solvers.core.figures import Figure
from solvers.core.moves import Move
from solvers.core.notation import Formula, Message, Value
from solvers.core.numbers import BigM, Number
from solvers.core.options import OptionValue
from solvers.core.records import record
from solvers.core.tableau_view import TableauView
from solvers.core.tables import Table


@record
class Notice:
    """A sentence that must stand out."""

    message: Message
    tone: str = "warning"  # warning, good or bad


class Later(Sequence["Block"]):
    """Blocks that are worked out when first read, for a panel that most readers leave closed."""

    def __init__(self, make: Callable[[], Sequence["Block"]]) -> None:
        self._make = make

    @cached_property
    def _blocks(self) -> list["Block"]:
        return list(self._make())

    def __getitem__(self, place: Any) -> Any:
        return self._blocks[place]

    def __iter__(self) -> Iterator["Block"]:
        return iter(self._blocks)

    def __len__(self) -> int:
        return len(self._blocks)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._blocks == list(other)


@record
class Panel:
    """Folded detail. With steps as its blocks, it nests a sub-run."""

    title: Value
    blocks: Sequence["Block"]
    open: bool = False
    aside: bool = False  # repeated at every step, so pages show it and documents leave it out


@dataclass(frozen=True)
class Beside:
    """Groups of blocks side by side, where there is room."""

    groups: Sequence[Sequence["Block"]]


@dataclass(frozen=True)
class Offer:
    """A button that opens a new session. What is None stays as it is in this one."""

    label: Message
    method: str | None = None
    problem: str | None = None
    options: Mapping[str, OptionValue] = field(default_factory=dict)


@dataclass(frozen=True)
class Field:
    """One field of a move. With `choices` it is a menu; with `slider` (low, high, step) it previews live."""

    name: str
    label: "Value | None"  # None hides the field
    value: str = ""
    choices: Sequence[tuple[str, Value]] = ()
    slider: tuple[Fraction, Fraction, Fraction] | None = None


@dataclass(frozen=True)
class MoveForm:
    """A move that the student types, such as a new right side."""

    move: type[Move]
    fields: Sequence[Field]
    submit: Message


@record
class Pick:
    """The choice that a step puts to a student: every candidate, wrong ones too, in a neutral order.

    A tableau lists none, because its cells are the candidates. `Method.judge` marks the answer.
    """

    question: Message
    candidates: Sequence[tuple[Value, Move]] = ()


@dataclass(frozen=True)
class Step:
    """`blocks` and `recap` show the state as it is; `says` explains the move that the rule takes from it.

    Practice and homework hide `says` and the marks pivot, entering, leaving and best until they are answered.
    """

    title: Message
    says: Sequence[Message | Notice]
    blocks: Sequence["Block"] = ()
    data: Mapping[str, object] = field(default_factory=dict)
    pick: Pick | None = None
    recap: Sequence[Message] = ()  # what the last move did
    figures: Sequence[Figure] = ()  # filled from `Method.draw`, only for readers who can see them

    def answers(self) -> dict[str, Number]:
        """The numbers that a student who made the last move can be asked for."""
        found: dict[str, Number] = {}
        for block in flatten(self.blocks):
            if isinstance(block, TableauView) and block.playable:
                found |= block.entries()
            elif isinstance(block, Table):
                for cell in block.cells():
                    if cell.key and isinstance(cell.value, Fraction | BigM | float):
                        found[cell.key] = cell.value
        return found


Block: TypeAlias = (
    Message | Formula | Notice | Table | TableauView | Figure | Panel | Beside | Offer | MoveForm | Step
)


def flatten(blocks: Sequence[Block]) -> Iterator[Block]:
    """The blocks in plain sight: those beside each other, but none that is folded away."""
    for block in blocks:
        if isinstance(block, Beside):
            for group in block.groups:
                yield from flatten(group)
        else:
            yield block
