"""What a linear program is made of: its objectives, rows and signs."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from math import lcm
from typing import Any, Literal, Self, TypeVar

from solvers.core.errors import BadProblem
from solvers.core.notation import Message
from solvers.core.numbers import ZERO
from solvers.core.problem import Problem
from solvers.core.records import record
from solvers.core.tableau_view import Relation, Sense
from solvers.methods.linear.terms import ScaledPoint, ScaledTerms

T = TypeVar("T")

Sign = Literal["nonnegative", "nonpositive", "free"]
Coefficients = Mapping[str, Fraction]  # an absent variable has coefficient 0

_DIGITS = re.compile("([0-9]+)")


def evaluate(coefficients: Coefficients, point: Mapping[str, Fraction]) -> Fraction:
    total, common = 0, 1
    for name, value in coefficients.items():
        above, below = point[name].as_integer_ratio()
        if above:
            below *= value.denominator
            wider = lcm(common, below)
            total, common = total * (wider // common) + above * value.numerator * (wider // below), wider
    return Fraction(total, common)


@dataclass(frozen=True)
class Objective:
    sense: Sense
    coefficients: Coefficients
    constant: Fraction = ZERO
    name: str = "z"

    @property
    def direction(self) -> int:
        """1 where more is better, -1 where less is."""
        return 1 if self.sense == "max" else -1

    def at(self, point: Mapping[str, Fraction]) -> Fraction:
        return self.constant + evaluate(self.coefficients, point)


@record
class Constraint:
    name: str
    coefficients: Coefficients
    relation: Relation
    rhs: Fraction

    @property
    def scaled(self) -> ScaledTerms:
        return self.coefficients if type(self.coefficients) is ScaledTerms else self._scaled

    @cached_property
    def _scaled(self) -> ScaledTerms:
        return ScaledTerms.of(self.coefficients)

    def holds(self, point: Mapping[str, Fraction]) -> bool:
        return self.admits(*evaluate(self.coefficients, point).as_integer_ratio())

    def admits(self, above: int, below: int) -> bool:
        """Whether the left side may be `above / below`, where `below` is positive."""
        side, scale = self.rhs.as_integer_ratio()
        room = side * below - above * scale
        return room == 0 or self.relation == ("<=" if room > 0 else ">=")


@dataclass(frozen=True)
class Absolute:
    """|inner + constant|, held as `positive + negative` with the row `inner − positive + negative = −constant`."""

    inner: Coefficients
    constant: Fraction
    positive: str
    negative: str
    row: str


@dataclass(frozen=True)
class Penalised:
    """An artificial variable as typed: the objective charges the big M for it, so it has to end at 0."""

    name: str
    multiple: Fraction  # of M; positive, whether it is added to a minimum or subtracted from a maximum
    cost: Fraction  # the rest of its coefficient in the objective
    column: Coefficients  # by constraint
    place: int  # among all the variables as typed


@dataclass(frozen=True, eq=False)
class ProgramParts(Problem):
    """Always plainly linear: each |…| is already split into two variables and a last row, see `absolutes`.

    The variables, rows and costs leave out the `penalised` variables, which only a tableau shows.
    """

    variables: tuple[str, ...]
    objectives: tuple[Objective, ...]
    constraints: tuple[Constraint, ...]
    signs: Mapping[str, Sign] = field(default_factory=dict)  # absent: nonnegative
    integers: frozenset[str] = frozenset()
    absolutes: tuple[Absolute, ...] = ()
    notes: Sequence[Message] = ()
    penalised: tuple[Penalised, ...] = ()
    unsigned: tuple[str, ...] = ()  # the variables that are nonnegative only by default
    # Questions to put if their readings have different answers. This program is the first reading of each.
    doubts: Sequence[BadProblem] = ()

    @property
    def kind(self) -> str:
        if len(self.objectives) > 1:
            return "multi-objective"
        return "integer" if self.integers else "linear"

    @property
    def objective(self) -> Objective:
        return self.objectives[0]

    @cached_property
    def own_variables(self) -> tuple[str, ...]:
        """The variables that the user wrote."""
        added = {name for part in self.absolutes for name in (part.positive, part.negative)}
        return tuple(name for name in self.variables if name not in added)

    def own_values(self, point: Mapping[str, T]) -> dict[str, T]:
        return {name: point[name] for name in self.own_variables}

    @property
    def own_constraints(self) -> tuple[Constraint, ...]:
        added = {part.row for part in self.absolutes}
        return tuple(row for row in self.constraints if row.name not in added)

    def sign(self, name: str) -> Sign:
        return self.signs.get(name, "nonnegative")

    def allows(self, point: Mapping[str, Fraction]) -> bool:
        """Whether a point meets the constraints and the signs; whole numbers are not asked for."""
        scaled = ScaledPoint(self.variables, point)
        return all(row.admits(*scaled.times(row.scaled)) for row in self.constraints) and all(
            sign_allows(self.sign(name), cell) for name, cell in scaled.nonzero.items()
        )

    def with_penalised(self) -> Self:
        """The program as it was typed, but for the terms in M."""
        if not (penalised := self.penalised):
            return self
        names = list(self.variables)
        for variable in penalised:
            names.insert(variable.place, variable.name)
        costs = {**self.objective.coefficients, **{each.name: each.cost for each in penalised if each.cost}}
        rows = []
        for row in self.constraints:
            entries = {each.name: each.column[row.name] for each in penalised if row.name in each.column}
            rows.append(replace(row, coefficients={**row.coefficients, **entries}))
        goal = replace(self.objective, coefficients=costs)
        return replace(
            self, variables=tuple(names), objectives=(goal,), constraints=tuple(rows), penalised=()
        )

    def keeps_order(self, met: Iterable[str]) -> bool:
        """Whether a reader that meets the variables in this order lists them as they are listed here."""
        own = self.own_variables
        return natural_order(name for name in dict.fromkeys(met) if name in own) == list(own)


def sign_allows(sign: Sign, value: Fraction | int) -> bool:
    above = value.numerator
    return not above or sign in ("free", "nonnegative" if above > 0 else "nonpositive")


def natural_order(names: Iterable[str]) -> list[str]:
    """x2 before x10. Words keep the order in which they came; single letters go by the alphabet."""
    pieces: dict[str, list[Any]] = {name: _DIGITS.split(name) for name in dict.fromkeys(names)}
    stems = list(dict.fromkeys([piece[0] for piece in pieces.values()]))
    if all(len(stem) == 1 for stem in stems) and not any(len(piece) > 1 for piece in pieces.values()):
        stems.sort()
    rank = {stem: place for place, stem in enumerate(stems)}
    for piece in pieces.values():
        piece[0] = rank[piece[0]]
        piece[1::2] = map(int, piece[1::2])
    return sorted(pieces, key=pieces.__getitem__)


def fresh_name(wanted: str, taken: Iterable[str]) -> str:
    used = taken if isinstance(taken, set) else set(taken)
    while wanted in used:
        wanted += "'"
    return wanted
