"""Problems written as formulas: linear where they can be, otherwise nonlinear."""

from contextlib import suppress
from importlib import import_module

from solvers.core.errors import BadProblem
from solvers.core.notation import Message
from solvers.core.problem import Problem
from solvers.reading.linear import build_linear
from solvers.reading.linearity import NotLinear
from solvers.reading.statements import read_model
from solvers.reading.tokens import tokenize


def read_algebraic(text: str) -> Problem:
    model = read_model(tokenize(text))
    if not model.goals and not model.solve:
        line = model.comparisons[0].at.line if model.comparisons else 1
        raise BadProblem(Message("reading.no-objective"), line, 1)
    if not model.solve and not model.start:
        with suppress(NotLinear):
            return build_linear(model)
    # Loaded here because it brings in sympy.
    problem: Problem = import_module("solvers.reading.nonlinear").build_nonlinear(model)
    return problem
