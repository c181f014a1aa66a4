"""A linear program, with integer variables or several objectives too, as it is shown, edited and stored."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from solvers.core.problem import Problem
from solvers.core.step import Block
from solvers.methods.linear.display import show_program
from solvers.methods.linear.grid import editable
from solvers.methods.linear.parts import ProgramParts
from solvers.methods.linear.spelling import spell_program

# Past either, branch and bound may need more steps than a run can have.
BRANCHED_INTEGERS = 24
BRANCHED_VARIABLES = 50


class LinearProgram(ProgramParts):
    def touchstones(self) -> Sequence[Problem]:
        return [replace(self, objectives=(goal,)) for goal in self.objectives]

    def show(self) -> Sequence[Block]:
        return [show_program(self)]

    @property
    def usual_method(self) -> str | None:
        hopeless = len(self.integers) > BRANCHED_INTEGERS or len(self.variables) > BRANCHED_VARIABLES
        return "direct" if self.kind == "integer" and hopeless else None

    def editable(self) -> Mapping[str, object]:
        return editable(self)

    @property
    def draggable(self) -> bool:
        return len(self.own_variables) == 2

    def spell(self) -> str:
        return spell_program(self)
