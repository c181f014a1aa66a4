"""Marks how a student says a run ends."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import get_args

from solvers.core.notation import Message
from solvers.core.numbers import Number
from solvers.core.problem import Problem
from solvers.core.result import Result, Status
from solvers.grading.mistakes import Mistake
from solvers.grading.numbers_marking import agrees
from solvers.problems.linear import LinearProgram

ASKED_VALUES = 8
OBJECTIVE = "(objective)"
OPTIMA = ("unique", "several", "optimal")
VERDICTS = frozenset([*OPTIMA, *get_args(Status)])


@dataclass(frozen=True)
class Ending:
    verdict: str
    numbers: Mapping[str, Number]  # by variable, and under OBJECTIVE
    rounded: Collection[str] = ()


def verdict_of(result: Result) -> str:
    if result.status == "optimal" and "unique" in result.extras and "duals" in result.extras:
        return "unique" if result.extras["unique"] else "several"
    # A KKT point that is the best of its kind; offering another word for it would give the ending away.
    return "optimal" if result.status == "converged" else result.status


def verdicts(problem: Problem, tells_unique: bool, reference: Result) -> list[str]:
    """What a student may say. The list does not depend on which is true."""
    if isinstance(problem, LinearProgram):
        usual = [*(["unique", "several"] if tells_unique else ["optimal"]), "unbounded", "infeasible"]
    else:
        usual = ["optimal", "infeasible", "negative-cycle" if problem.kind == "graph" else "unbounded"]
    verdict = verdict_of(reference)
    return usual if verdict in (*usual, *OPTIMA) else [*usual, verdict]


def asked_variables(problem: Problem) -> Sequence[str]:
    names = problem.own_variables if isinstance(problem, LinearProgram) else ()
    return names if len(names) <= ASKED_VALUES else ()


def mark_ending(
    step: int, said: Ending, problem: Problem, fair: Sequence[Result]
) -> tuple[Fraction, list[Mistake]]:
    """Against the true result, and the one that follows from the student's own numbers; the kinder counts."""
    return max((_against(step, said, problem, result) for result in fair), key=lambda marked: marked[0])


def _against(step: int, said: Ending, problem: Problem, result: Result) -> tuple[Fraction, list[Mistake]]:
    verdict = verdict_of(result)
    wrong_ending = Message("grading.wrong.ending", verdict=Message(f"grading.verdict.{verdict}"))
    if said.verdict != verdict and not (said.verdict in OPTIMA and verdict in OPTIMA):
        kind = "infeasibility-missed" if verdict == "infeasible" else "wrong-ending"
        return Fraction(0), [Mistake(kind, wrong_ending, step)]
    checks: list[Mistake | None] = [None]
    if {said.verdict, verdict} == {"unique", "several"}:
        checks = [
            Mistake("other-optima-missed" if verdict == "several" else "wrong-ending", wrong_ending, step)
        ]
    if verdict in OPTIMA and result.objective is not None:
        checks.append(_objective(step, said, result.objective))
        if names := asked_variables(problem):
            checks.append(_point(step, said, problem, names, result))
    return Fraction(checks.count(None), len(checks)), [mistake for mistake in checks if mistake]


def _objective(step: int, said: Ending, expected: Number) -> Mistake | None:
    given, rounded = said.numbers.get(OBJECTIVE), OBJECTIVE in said.rounded
    if given is not None and agrees(given, expected, rounded):
        return None
    kind = (
        "objective-negated" if given is not None and agrees(-given, expected, rounded) else "wrong-objective"
    )
    return Mistake(kind, Message(f"grading.wrong.{kind}", expected=expected), step)


def _point(step: int, said: Ending, problem: Problem, names: Sequence[str], result: Result) -> Mistake | None:
    numbers = said.numbers
    wrong = [
        n
        for n in names
        if n not in numbers or not agrees(numbers[n], result.values.get(n), n in said.rounded)
    ]
    if not wrong:
        return None
    point = {name: value for name in names if isinstance(value := numbers.get(name), Fraction)}
    if isinstance(problem, LinearProgram) and len(point) == len(problem.variables):
        whole = result.extras.get("relaxation") or all(
            point[name].denominator == 1 for name in problem.integers
        )
        if whole and problem.allows(point) and problem.objective.at(point) == result.objective:
            return None  # another optimum
    message = Message("grading.wrong.point", name=wrong[0], expected=result.values.get(wrong[0], "?"))
    return Mistake("wrong-point", message, step, wrong[0])
