"""The one run loop. It keeps moves, not states, so that steps cost nothing until someone looks."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic

from solvers.core.errors import RefusedMove, UnwiseMove
from solvers.core.limits import STEPS
from solvers.core.method import Method, P, S
from solvers.core.moves import Move, Standing, Verdict
from solvers.core.notation import Message
from solvers.core.options import resolve_options
from solvers.core.result import Result
from solvers.core.step import Step


@dataclass(frozen=True)
class Run(Generic[S]):
    method: Method[Any, S]
    first: S
    moves: Sequence[Move]
    last: S

    @cached_property
    def result(self) -> Result:
        return self.method.result(self.last)

    def states(self) -> Iterator[S]:
        state = self.first
        yield state
        for move in self.moves:
            state = self.method.apply(state, move)
            yield state

    def steps(self, drawn: bool = False) -> Iterator[Step]:
        return (step_of(self.method, state, drawn) for state in self.states())


def step_of(method: Method[Any, S], state: S, drawn: bool = True) -> Step:
    return replace(method.describe(state), figures=method.draw(state) if drawn else ())


def finish(
    method: Method[Any, S], state: S, taken: int = 0, progress: Callable[[int], None] | None = None
) -> Run[S]:
    """Takes the rule's default move until there is none. `progress` hears how many have been made."""
    first = state
    moves: list[Move] = []
    while choices := method.choices(state):
        STEPS.check(taken + len(moves) + 1)
        moves.append(choices[0])
        state = method.apply(state, choices[0])
        if progress:
            progress(len(moves))
    return Run(method, first, moves, state)


def run(method: Method[P, S], problem: P, options: Mapping[str, object] | None = None) -> Run[S]:
    return finish(method, method.start(problem, resolve_options(method.options, options or {})))


def allow(method: Method[Any, S], state: S, move: Move, force: bool = False) -> Verdict:
    """The verdict on a move that may be made; any other raises."""
    verdict = method.judge(state, move)
    reason = verdict.reason or Message("core.not-now")
    if verdict.standing is Standing.IMPOSSIBLE:
        raise RefusedMove(reason)
    if verdict.standing is Standing.UNWISE and not force:
        raise UnwiseMove(reason)
    return verdict
