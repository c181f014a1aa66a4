"""Evidence that a point is no KKT point: it is infeasible, irregular, or has a direction of descent."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers.certificates.kkt_point import point_of, states_its_objective
from solvers.core.notation import Message, Point
from solvers.core.result import Certificate, Result
from solvers.core.step import Block
from solvers.problems.nonlinear import NonlinearProblem


@dataclass(frozen=True)
class NoKktPoint(Certificate):
    kind = "no-kkt-point"
    direction: Sequence[
        float
    ]  # descends, and keeps to the linearised active constraints; empty if infeasible
    fritz_john: Sequence[
        float
    ]  # multipliers of the constraints, with 0 for the objective; empty if none exist
    tolerance: float

    def verify(self, problem: NonlinearProblem, result: Result) -> bool:
        x, equal = point_of(problem, result.values), problem.equalities
        residuals = problem.residuals(x)
        if not self.direction:
            return bool(np.abs(problem.excesses(residuals)).max(initial=0) > self.tolerance)
        normals, active = problem.jacobian(x), equal | (residuals >= -self.tolerance)
        direction = np.array(self.direction) / np.linalg.norm(self.direction)
        noise = self.tolerance * np.abs(normals).max(initial=1)
        keeps = (np.abs(problem.excesses(normals @ direction))[active] <= noise).all()
        if not (keeps and problem.f.gradient(x) @ direction < 0 and states_its_objective(problem, result)):
            return False
        weights = np.array(self.fritz_john)
        return not self.fritz_john or bool(
            weights.any()
            and (weights[~equal] >= 0).all()
            and not weights[~active].any()
            and np.abs(weights @ normals).max() <= noise * np.abs(weights).sum()
        )

    def explain(self, problem: NonlinearProblem) -> Sequence[Block]:
        if not self.direction:
            return [Message("constrained.proof.infeasible")]
        return [Message("constrained.proof.descent", direction=Point(self.direction))]
