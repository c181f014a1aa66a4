"""Newton's method on the Lagrange conditions ∇f + Aᵀλ = 0, c = 0."""

from collections.abc import Sequence

import numpy as np

from solvers.core.errors import Unsuitable
from solvers.core.notation import Formula, Message, Scripted, Value, Var
from solvers.core.options import Options
from solvers.core.step import Offer
from solvers.kernels.float_algebra import bordered, solve_regular
from solvers.kernels.iteration import Ending, State, Stride, matrix, try_method, vector
from solvers.methods.nonlinear.shared.constrained import Constrained, Duals
from solvers.problems.nonlinear import NonlinearProblem


class LagrangeNewton(Constrained):
    def start(self, problem: NonlinearProblem, options: Options) -> State[Duals]:
        if not problem.equalities.all():
            raise Unsuitable(Message("nonlinear.equations-only"), offers=["sqp", "interior-point", "kkt"])
        return super().start(problem, options)

    def stride(self, state: State[Duals]) -> Stride:
        system = bordered(state.problem.lagrangian_hessian(state.x, state.memory.multipliers), state.jacobian)
        solution = solve_regular(system, -np.concatenate([state.gradient, state.residuals]))
        if solution is None:
            raise Ending("breakdown", Message("constrained.singular-system"))
        step, multipliers = np.split(solution, [len(state.x)])
        says = Message("constrained.lagrange-newton", step=vector(step), multipliers=vector(multipliers))
        return Stride(state.x + step, [says], step, 1.0, memory=Duals(multipliers))

    def facts(self, state: State[Duals]) -> Sequence[tuple[Value, Value]]:
        hessian = state.problem.lagrangian_hessian(state.x, state.memory.multipliers)
        return [
            (Formula(Scripted("∇", sup=2), Var("L")), matrix(hessian)),
            (Var("A"), matrix(state.jacobian)),
        ]

    def remedies(self, state: State[Duals]) -> Sequence[Offer]:
        return [try_method("sqp", "constrained"), try_method("augmented-lagrangian", "constrained")]


METHOD = LagrangeNewton()
