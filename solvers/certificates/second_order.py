"""What the second-order conditions say of a KKT point. In doubt they say nothing."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from solvers.problems.nonlinear import NonlinearProblem
from solvers.problems.nonlinear_evaluation import Magnitude, Undefined
from solvers.problems.nonlinear_function import Array, function_of

_MOST_WEAK = 10  # each subset of the active constraints without a multiplier is looked at


@dataclass(frozen=True, eq=False)
class Nature:
    """In terms of minimising."""

    kind: str  # global-minimum, local-minimum, maximum, saddle, not-minimum, undecided
    eigenvalues: tuple[float, ...] = ()  # of the Lagrangian's Hessian, along the constraints that bind
    descent: Array | None = None  # a feasible direction in which the Lagrangian curves downwards


def classify(problem: NonlinearProblem, x: Array, multipliers: Array, settled: bool = False) -> Nature:
    """`settled` says that the point is a KKT point but for rounding, not merely near one."""
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            nature = (
                Nature("undecided") if _at_a_kink(problem, x) else _classify(problem, x, multipliers, settled)
            )
    except (Undefined, FloatingPointError, np.linalg.LinAlgError):
        nature = Nature("undecided")
    local = nature.kind == "local-minimum"
    paraboloid = problem.f.degree <= 2 and problem.linearly_constrained and problem.equalities.all()
    if (local and paraboloid) or ((settled or local) and problem.convex):
        return Nature("global-minimum", nature.eigenvalues)
    return nature


def null_space(rows: Array) -> Array:
    """Orthonormal columns."""
    lengths = np.linalg.norm(rows, axis=1, keepdims=True)
    _, sizes, directions = np.linalg.svd(rows / np.where(lengths > 0, lengths, 1))
    basis: Array = directions[int((sizes > 1e-7).sum()) :].T
    return basis


def _at_a_kink(problem: NonlinearProblem, x: Array) -> bool:
    bars = [part for f in (problem.f, *problem.c) for part in f.expression.atoms(Magnitude)]
    return any(abs(function_of(part.args[0], problem.variables).value(x)) < 1e-5 for part in bars)


def _classify(problem: NonlinearProblem, x: Array, multipliers: Array, settled: bool) -> Nature:
    residuals, normals, equal = problem.residuals(x), problem.jacobian(x), problem.equalities
    lengths = np.linalg.norm(normals, axis=1)
    active = equal | (residuals >= -(1e-9 if settled else 3e-3) * lengths * (1 + np.abs(x).max()))
    binding = equal | (active & (multipliers * lengths > 1e-9) & (multipliers > 30 * np.abs(residuals)))
    multipliers = np.where(binding, multipliers, 0)
    hessian = problem.lagrangian_hessian(x, multipliers)
    further = hessian
    if not settled:
        # Near the flat point of x³ the curvature is positive too. It counts only if it lasts twice the way
        # to where Newton's method puts the true KKT point, and so does a multiplier.
        stride, change = _newton_step(problem, x, multipliers, binding, hessian)
        further = problem.lagrangian_hessian(x + 2 * stride, multipliers + 2 * change)
        binding &= equal | (np.abs(change) < multipliers / 4)
    tangent = null_space(normals[binding])
    eigenvalues = tuple(np.linalg.eigvalsh(tangent.T @ hessian @ tangent).tolist())
    weak = np.flatnonzero(active & ~binding).tolist()
    if len(weak) > _MOST_WEAK:
        return Nature("local-minimum" if min(eigenvalues, default=1) > 1e-6 else "undecided", eigenvalues)
    noise = 1e-11 * float(np.abs(hessian).max())
    bends = _bends(hessian, normals, np.flatnonzero(binding).tolist(), weak)
    signs = {
        int(np.sign(bend)) if abs(bend) > noise and abs(d @ further @ d - bend) < abs(bend) / 2 else 0
        for bend, d in bends
    }
    parabolic = problem.f.degree <= 2 and problem.linearly_constrained
    if signs <= ({0, 1} if parabolic else {1}):
        return Nature("local-minimum", eigenvalues)
    regular = problem.linearly_constrained or len(x) - null_space(normals[active]).shape[1] == active.sum()
    if -1 not in signs or not regular:
        return Nature("undecided", eigenvalues)
    if (binding & ~equal).any():
        kind = "not-minimum"
    else:
        kind = "saddle" if 1 in signs else "maximum" if parabolic or 0 not in signs else "not-minimum"
    return Nature(kind, eigenvalues, min(bends, key=lambda bend: bend[0])[1])


def _newton_step(
    problem: NonlinearProblem, x: Array, multipliers: Array, binding: Array, hessian: Array
) -> tuple[Array, Array]:
    normals = problem.jacobian(x)[binding]
    system = np.block([[hessian, normals.T], [normals, np.zeros((len(normals), len(normals)))]])
    errors = np.concatenate([problem.lagrangian_gradient(x, multipliers), problem.residuals(x)[binding]])
    step = np.linalg.lstsq(system, -errors, rcond=None)[0]
    change = np.zeros(len(multipliers))
    change[binding] = step[len(x) :]
    return step[: len(x)], change


def _bends(hessian: Array, normals: Array, binding: list[int], weak: list[int]) -> list[tuple[float, Array]]:
    """The extreme curvatures over the critical cone are eigenvalues on its faces."""
    found = []
    slack = 1e-9 * np.linalg.norm(normals[weak], axis=1)
    for size in range(len(weak) + 1):
        for face in combinations(weak, size):
            basis = null_space(normals[[*binding, *face]])
            values, vectors = np.linalg.eigh(basis.T @ hessian @ basis)
            for value, direction in zip(values.tolist(), (basis @ vectors).T, strict=True):
                found += [(value, d) for d in (direction, -direction) if (normals[weak] @ d <= slack).all()]
    return found
