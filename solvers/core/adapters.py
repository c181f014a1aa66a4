"""Shorter forms of `Method` for methods that leave nothing to choose."""

from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from solvers.core.figures import Figure
from solvers.core.method import Method, P, S
from solvers.core.moves import Advance, Iterate, Move
from solvers.core.options import Options
from solvers.core.result import Result
from solvers.core.step import Block, Step


class Stepper(Method[P, S]):
    """A method that is one `step` function."""

    @abstractmethod
    def step(self, state: S) -> S: ...

    @abstractmethod
    def finished(self, state: S) -> bool: ...

    def choices(self, state: S) -> Sequence[Move]:
        return () if self.finished(state) else (Advance(),)

    def apply(self, state: S, move: Move) -> S:
        return self.step(state)


class FloatStepper(Stepper[P, S]):
    """A floating-point `step` function. Each move records its iterate, which a replay then keeps to."""

    moves: ClassVar[Sequence[type[Move]]] = (Iterate,)
    _latest: tuple[S, S] | None = None

    @abstractmethod
    def point(self, state: S) -> tuple[float, ...]:
        """The iterate; always finite."""

    @abstractmethod
    def moved_to(self, state: S, point: tuple[float, ...]) -> S:
        """`state`, with another iterate in place of its own."""

    def following(self, state: S) -> S:
        # `choices`, `describe` and `apply` each look one step ahead.
        latest = self._latest
        if latest is None or latest[0] is not state:
            latest = self._latest = (state, self.step(state))
        return latest[1]

    def choices(self, state: S) -> Sequence[Move]:
        return () if self.finished(state) else (Iterate(self.point(self.following(state))),)

    def apply(self, state: S, move: Move) -> S:
        reached = self.following(state)
        if isinstance(move, Iterate) and move.point != self.point(reached):
            return self.moved_to(reached, move.point)
        return reached


@dataclass(frozen=True)
class Script:
    steps: Sequence[Step]
    result: Result
    setup: Sequence[Block] = ()
    position: int = 0


class Walkthrough(Stepper[P, Script]):
    """A short derivation whose steps, figures included, are all written at the start."""

    @abstractmethod
    def start(self, problem: P, options: Options) -> Script: ...

    def step(self, state: Script) -> Script:
        return replace(state, position=state.position + 1)

    def finished(self, state: Script) -> bool:
        return state.position == len(state.steps) - 1

    def describe(self, state: Script) -> Step:
        return state.steps[state.position]

    def draw(self, state: Script) -> Sequence[Figure]:
        return state.steps[state.position].figures

    def setup(self, state: Script) -> Sequence[Block]:
        return state.setup

    def result(self, state: Script) -> Result:
        return state.result
