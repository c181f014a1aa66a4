"""Evidence for where a floating-point run stopped: small KKT residuals, a root, or no more than a point."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from solvers.certificates.second_order import classify
from solvers.core.notation import Message
from solvers.core.result import Certificate, Result
from solvers.core.step import Block
from solvers.problems.nonlinear import NonlinearProblem
from solvers.problems.nonlinear_evaluation import Undefined
from solvers.problems.nonlinear_function import Array


class Residuals(NamedTuple):
    """With constraints, `stationarity` and `gap` are relative to ‖∇f‖ where that is above 1."""

    stationarity: float
    violation: float
    gap: float  # Σ|λc|, and any negative multiplier of an inequality


def kkt_residuals(problem: NonlinearProblem, x: Array, multipliers: Array) -> Residuals:
    values = problem.residuals(x)
    scale = max(1.0, math.hypot(*problem.f.gradient(x))) if problem.c else 1.0
    gap = np.abs(multipliers * values).sum() - np.minimum(multipliers[~problem.equalities], 0).sum()
    return Residuals(
        math.hypot(*problem.lagrangian_gradient(x, multipliers)) / scale,
        float(np.abs(problem.excesses(values)).max(initial=0)),
        float(gap) / scale,
    )


def point_of(problem: NonlinearProblem, values: Mapping[str, Any]) -> Array:
    return np.array([float(values[name]) for name in problem.variables])


def states_its_objective(problem: NonlinearProblem, result: Result) -> bool:
    try:
        value = problem.sign * problem.f.value(point_of(problem, result.values))
    except Undefined:
        return result.objective is None
    if problem.objective is None or not isinstance(result.objective, float | Fraction):
        return problem.objective is None and result.objective is None
    return math.isclose(value, result.objective, rel_tol=1e-9, abs_tol=1e-9)


@dataclass(frozen=True)
class KktPoint(Certificate):
    kind = "kkt-residuals"
    multipliers: Mapping[str, float | Fraction]
    stationarity: float
    violation: float
    gap: float
    tolerance: float
    nature: str
    settled: bool = False

    def verify(self, problem: NonlinearProblem, result: Result) -> bool:
        x = point_of(problem, result.values)
        multipliers = np.array([float(self.multipliers[row.name]) for row in problem.conditions])
        try:
            small = max(kkt_residuals(problem, x, multipliers)) <= self.tolerance
        except Undefined:
            return False
        return (
            small
            and states_its_objective(problem, result)
            and classify(problem, x, multipliers, self.settled).kind == self.nature
            and (result.status != "optimal" or self.nature == "global-minimum")
        )

    def explain(self, problem: NonlinearProblem) -> Sequence[Block]:
        if not problem.c:
            return [Message("nonlinear.proof.gradient", norm=self.stationarity, tolerance=self.tolerance)]
        found = {"stationarity": self.stationarity, "violation": self.violation, "gap": self.gap}
        return [Message("nonlinear.proof.kkt", tolerance=self.tolerance, **found)]


@dataclass(frozen=True)
class RootResidual(Certificate):
    kind = "root-residual"
    residual: float
    tolerance: float

    def verify(self, problem: NonlinearProblem, result: Result) -> bool:
        x = point_of(problem, result.values)
        try:
            return math.hypot(*problem.residuals(x)) <= max(self.tolerance, rounding_floor(problem, x))
        except Undefined:
            return False

    def explain(self, problem: NonlinearProblem) -> Sequence[Block]:
        return [Message("nonlinear.proof.root", residual=self.residual)]


def rounding_floor(problem: NonlinearProblem, x: Array) -> float:
    """The residual that rounding x to floating point can cause by itself."""
    try:
        return 1e-15 * math.hypot(*(np.abs(problem.jacobian(x)) @ np.abs(x)))
    except Undefined:
        return 0.0


@dataclass(frozen=True)
class NoClaim(Certificate):
    """A run that found no answer claims only that it reports its last point truly."""

    kind = "no-claim"

    def verify(self, problem: NonlinearProblem, result: Result) -> bool:
        modest = result.status in ("diverged", "iteration-limit", "breakdown", "done")
        return modest and (not result.values or states_its_objective(problem, result))

    def explain(self, problem: NonlinearProblem) -> Sequence[Block]:
        return [Message("nonlinear.proof.none")]
