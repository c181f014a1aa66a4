"""A state with all that a grader asks of it, each worked out once."""

from collections.abc import Collection, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any

from solvers.core.asking import Entries, Posed, tableau_of
from solvers.core.marking import Marking
from solvers.core.method import Method
from solvers.core.moves import Advance, Move, Pivot
from solvers.core.numbers import Number
from solvers.core.result import Result
from solvers.core.step import Pick, Step, flatten
from solvers.core.tableau_view import TableauView


class _PartlyGiven(Posed):
    def answers(self) -> dict[str, Number]:
        return {key: value for key, value in super().answers().items() if key not in self.known}


class Position:
    def __init__(self, method: Method[Any, Any], state: Any, marking: Marking) -> None:
        self.method, self.state, self.marking = method, state, marking

    def at(self, state: Any) -> "Position":
        return Position(self.method, state, self.marking)

    def asking(self, step: Posed, given: Collection[str] = ()) -> "Position":
        """The same state with another question, in which the cells `given` are not asked."""
        twin = copy(self)
        twin.step = _PartlyGiven(**vars(replace(step, known=step.known.union(given))))
        twin.answers = twin.step.answers()
        vars(twin).pop("starts_from", None)
        return twin

    @cached_property
    def step(self) -> Posed:
        step = Posed.of(self.method.describe(self.state))
        return _PartlyGiven(**vars(step)) if step.known else step

    @cached_property
    def answers(self) -> Entries:
        return self.step.answers()

    @cached_property
    def starts_from(self) -> Entries:
        """The numbers in sight that this step's are worked from, where they have the same keys."""
        view = tableau_of(self.step)
        earlier = [*flatten(self.step.given), view and view.previous]
        found = {key: value for key, value in Step.answers(self.step).items() if key in self.step.known}
        for block in earlier:
            found |= block.entries() if isinstance(block, TableauView) else {}
        return found

    @cached_property
    def choices(self) -> Sequence[Move]:
        return self.method.choices(self.state)

    @cached_property
    def result(self) -> Result:
        return self.method.result(self.state)

    @cached_property
    def following(self) -> "Position":
        """By the rule's default move. Only this one is kept, so no student can make the chain grow."""
        return self.at(self.method.apply(self.state, self.choices[0]))

    def after(self, move: Move) -> "Position":
        if self.choices and move == self.choices[0]:
            return self.following
        return self.at(self.method.apply(self.state, move))

    @property
    def pick(self) -> Pick | None:
        return self.step.choice or self.step.pick

    @property
    def must_move(self) -> bool:
        return bool(self.choices) and not isinstance(self.choices[0], Advance)

    @property
    def may_stop(self) -> bool:
        """Whether "no move is left" is among the answers."""
        return bool(self.step.stop or (tableau_of(self.step) and not (self.pick and self.pick.candidates)))

    @cached_property
    def is_a_choice(self) -> bool:
        """A tableau always asks for a pivot, even the last one, so that being asked gives nothing away."""
        view = tableau_of(self.step)
        if self.step.stop or (view and not self.must_move):
            return True
        if not self.choices or self.pick is None:
            return False
        return len(self.pick.candidates) != 1 or view is not None

    def offers(self, move: Move) -> bool:
        """Whether it is the sort of move that is asked for. Changing the problem, say, is not."""
        listed = [*self.choices, *(other for _, other in (self.pick.candidates if self.pick else ()))]
        pivoting = isinstance(move, Pivot) and tableau_of(self.step) is not None
        return pivoting or move.partial or type(move) in (Advance, *map(type, listed))


class Preface(Position):
    """The question that comes before a first step."""

    def __init__(self, first: Position, preface: Posed) -> None:
        super().__init__(first.method, first.state, first.marking)
        self.step, self.choices, self.following = preface, (Advance(),), first
