"""The weighted sum of several objectives, in the sense of the first."""

from collections.abc import Iterable, Sequence
from typing import ClassVar

from solvers.core.notation import Message
from solvers.core.options import Option, Options
from solvers.core.result import Result
from solvers.methods.linear.objectives import settings
from solvers.methods.linear.objectives.game import Compromising, State
from solvers.problems.linear import LinearProgram
from solvers.problems.preferences import Preference, WeightedSum


class WeightedSumMethod(Compromising):
    options: ClassVar[Sequence[Option]] = (settings.WEIGHTS,)

    def prefer(self, problem: LinearProgram, options: Options, alone: Sequence[Result]) -> Preference:
        return WeightedSum(settings.read_weights(problem, options))

    def introduce(self, state: State) -> Iterable[Message]:
        yield Message("objectives.weighted-sum", weights=tuple(state.preference.weights))
        if len({goal.sense for goal in state.problem.objectives}) > 1:
            yield Message(f"objectives.negated.{state.problem.objective.sense}")


METHOD = WeightedSumMethod()
