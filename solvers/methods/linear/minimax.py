"""Minimax: make the worst of several objectives as good as it can be."""

from collections.abc import Iterable, Sequence
from typing import ClassVar

from solvers.core.notation import Message, Var
from solvers.core.options import Option, Options
from solvers.core.result import Result
from solvers.methods.linear.objectives import settings
from solvers.methods.linear.objectives.game import Compromising, State
from solvers.problems.linear import LinearProgram
from solvers.problems.preferences import Minimax, Preference


class MinimaxMethod(Compromising):
    options: ClassVar[Sequence[Option]] = (settings.WEIGHTS,)

    def prefer(self, problem: LinearProgram, options: Options, alone: Sequence[Result]) -> Preference:
        return Minimax(settings.read_weights(problem, options, zeros=False))

    def introduce(self, state: State) -> Iterable[Message]:
        yield Message(
            f"objectives.minimax.{Minimax.sense(state.problem)}", worst=Var(state.program.variables[-1])
        )
        if len({goal.sense for goal in state.problem.objectives}) > 1:
            yield Message("objectives.negated.min")
        if set(state.preference.weights) != {1}:
            yield Message("objectives.scaled", weights=tuple(state.preference.weights))


METHOD = MinimaxMethod()
