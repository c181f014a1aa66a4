"""The record of a student's working: the steps that they reached, and each answer with its mark."""

from collections.abc import Mapping, Sequence
from dataclasses import field
from fractions import Fraction
from typing import Any

from solvers.core.moves import Move
from solvers.core.numbers import Number
from solvers.core.records import record
from solvers.grading.endings import Ending
from solvers.grading.mistakes import Mistake
from solvers.grading.position import Position


@record
class Part:
    asked: str
    step: int
    state: Any  # for a fill, the one that holds the student's numbers
    score: Fraction
    mistakes: Sequence[Mistake] = ()
    move: Move | None = None
    given: Mapping[str, Number] = field(default_factory=dict)
    grades: Mapping[str, str] = field(default_factory=dict)
    ending: Ending | None = None
    counts: bool = True  # false after an invented step
    made: bool = True  # false for a move that cannot be made
    worked: bool | None = None  # see `evidence.shows_work`
    unfinished: bool = False  # time ran out with boxes empty, and the work ends here
    shown: bool = False  # a hint gave the answer


@record
class Visit:
    """A step that the student has reached, and their answers there."""

    index: int
    position: Position
    parts: tuple[Part, ...] = ()
    held: bool = True  # whether the position holds their numbers, and so tells no true ones
