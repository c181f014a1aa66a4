"""Problems written as formulas: linear where they can be, otherwise nonlinear."""

import re
from contextlib import suppress
from importlib import import_module

from solvers.core.errors import BadProblem
from solvers.core.notation import Message
from solvers.core.problem import Problem
from solvers.reading.linear import build_linear
from solvers.reading.linearity import NotLinear
from solvers.reading.source import QUOTED
from solvers.reading.statements import Model, read_model
from solvers.reading.tokens import tokenize
from solvers.reading.typed import read_typed

_NAME = rf"(?:[A-DF-Za-df-z](?:_?[0-9]++)*+(?![A-Za-z])|{QUOTED.pattern})"
_SUM = rf"(?:[-+/| 0-9]++|{_NAME})++"
_LIST = rf"{_NAME}(?:, {_NAME})*+"
_PLAIN_SPELLING = re.compile(
    rf"(?:(?:max|min) {_NAME} = {_SUM}\n)++s\.t\.\n"
    rf"(?:(?:{_NAME}: )?{_SUM}[<>]?= -?[0-9/]++\n|{_LIST} (?:[<>]= 0|free|integer)\n|variables {_LIST}\n)++"
)


def read_plain_spelling(text: str) -> Problem | None:
    """A linear program as `spell` writes it, with every sign stated, is read to the letter.

    Stored sessions hold such text, so no guess about what a person meant may ever touch it.
    """
    if text.endswith("\n") and _PLAIN_SPELLING.fullmatch(text):
        with suppress(BadProblem, NotLinear):
            if re.search(r"(?m)(?:[<>]= 0|free)$", text):
                program = build_linear(read_model(tokenize(text)))
                return None if program.notes else program
    return None


def read_algebraic(text: str) -> Problem:
    return build(read_typed(text))


def build(model: Model) -> Problem:
    if not model.goals and not model.solve:
        line = model.comparisons[0].at.line if model.comparisons else 1
        raise BadProblem(Message("reading.no-objective"), line, 1)
    if not model.solve and not model.start:
        with suppress(NotLinear):
            return build_linear(model)
    # Loaded here because it brings in sympy.
    problem: Problem = import_module("solvers.reading.nonlinear").build_nonlinear(model)
    return problem
