"""A linear program as equations in nonnegative variables, and the way back to the user's own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import repeat
from math import lcm
from typing import Literal

from solvers.core.numbers import ONE, ZERO
from solvers.core.tableau_view import Column, Role
from solvers.kernels.integer_rows import Row, lowest_terms
from solvers.kernels.tableau import Tableau
from solvers.problems.linear import REVERSED, Absolute, Constraint, LinearProgram, Relation, fresh_name

# Where the first basis comes from. `artificial`: slacks, and an artificial variable in every other row.
# `unit`: a variable that stands alone in its column saves an artificial one.
# `slack`: every inequality is kept as ≤ with a slack, whatever its right side, for the dual simplex method.
Start = Literal["artificial", "unit", "slack"]
Substitution = Mapping[str, tuple[tuple[int, int], ...]]  # each variable as (column, sign) terms


@dataclass(frozen=True)
class Equation:
    source: Constraint
    negated: bool
    relation: Relation  # after negating, before the added variables
    substitution: Substitution
    added: Mapping[int, Fraction]  # the slack, surplus and artificial columns, each 1 or −1
    rhs: Fraction
    basic: int  # the column that is this row's unit vector

    @cached_property
    def coefficients(self) -> Mapping[int, Fraction]:
        """By column, the added variables included."""
        return {**_substitute(self.source.coefficients, self.substitution, self.negated), **self.added}


@dataclass(frozen=True, eq=False)
class StandardForm:
    program: LinearProgram
    columns: tuple[Column, ...]  # an artificial variable costs 0 here
    equations: tuple[Equation, ...]
    substitution: Substitution
    substituted: tuple[Absolute, ...]  # |x| of a free x, whose defining row the substitution makes needless

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns)

    @cached_property
    def artificials(self) -> frozenset[int]:
        return frozenset(index for index, column in enumerate(self.columns) if column.role == "artificial")

    def in_columns(self, coefficients: Mapping[str, Fraction]) -> dict[int, Fraction]:
        return _substitute(coefficients, self.substitution)

    def tableau(self) -> Tableau:
        """The first tableau, priced out."""
        basis = tuple(equation.basic for equation in self.equations)
        nonbasic = tuple(sorted(set(range(len(self.columns))) - set(basis)))
        rows = tuple(self._row(equation, nonbasic) for equation in self.equations)
        bare = Tableau(self.names, basis, nonbasic, rows, Row([], 1))
        objective = self.program.objective
        cost = bare.price(self.in_columns(objective.coefficients), objective.constant)
        penalty = bare.price(dict.fromkeys(self.artificials, ONE)) if self.artificials else None
        return Tableau(self.names, basis, nonbasic, rows, cost, penalty)

    @cached_property
    def _unchanged(self) -> bool:
        """Whether the variables are the first columns, as they stand."""
        return all(terms == ((column, 1),) for column, terms in enumerate(self.substitution.values()))

    def _row(self, equation: Equation, nonbasic: Sequence[int]) -> Row:
        """An equation in the first tableau, with no fraction made."""
        own, rhs, cells = equation.source.scaled, equation.rhs, [0] * len(self.columns)
        common = lcm(own.scale, rhs.denominator)
        scale = (-common if equation.negated else common) // own.scale
        if self._unchanged and scale == 1 and 2 * len(own) > len(self.substitution):
            cells[: len(self.substitution)] = map(own.whole.get, self.substitution, repeat(0))
        else:
            for name, cell in own.whole.items():
                for column, sign in self.substitution[name]:
                    cells[column] += sign * scale * cell
        for column, value in equation.added.items():
            cells[column] = value.numerator * common
        return lowest_terms(
            [*map(cells.__getitem__, nonbasic), rhs.numerator * common // rhs.denominator], common
        )

    def point(self, values: Sequence[Fraction]) -> dict[str, Fraction]:
        """A point or a direction in the program's variables, from one in the columns."""
        return {
            name: values[column] - values[other[0][0]]
            if other
            else values[column]
            if sign > 0
            else -values[column]
            for name, ((column, sign), *other) in self.substitution.items()
        }

    def multipliers(self, tableau: Tableau, row: Row, costs: Mapping[int, Fraction]) -> dict[str, Fraction]:
        """c_B·B⁻¹ by the user's constraints, read off the priced-out `row` of these costs."""
        found = {}
        for equation in self.equations:
            value = tableau.read(row, equation.basic)
            if equation.basic in costs:
                value += costs[equation.basic]
            found[equation.source.name] = -value if equation.negated else value
        for part in self.substituted:
            (name,) = part.inner
            (positive, _), (negative, _) = self.substitution[name]
            own_cost = (costs.get(positive, ZERO) - costs.get(negative, ZERO)) / 2
            used = (found[e.source.name] * e.source.coefficients.get(name, ZERO) for e in self.equations)
            found[part.row] = own_cost - sum(used, ZERO)
        return found


def standardise(program: LinearProgram, start: Start = "artificial") -> StandardForm:
    substituted = tuple(part for part in program.absolutes if len(part.inner) == 1 and not part.constant)
    names, substitution = _decision_columns(program, substituted)
    costs = _substitute(program.objective.coefficients, substitution)
    columns = [Column(name, "decision", costs.get(index, ZERO)) for index, name in enumerate(names)]
    needless = {part.row for part in substituted}
    sources = [row for row in program.constraints if row.name not in needless]
    negated = [
        row.relation == ">=" if start == "slack" and row.relation != "=" else row.rhs.numerator < 0
        for row in sources
    ]
    relations = [
        REVERSED[row.relation] if flip else row.relation for row, flip in zip(sources, negated, strict=True)
    ]
    basic: dict[int, int] = {}
    if start == "unit":
        pairs = zip(sources, negated, strict=True)
        basic = _unit_columns([_substitute(row.coefficients, substitution, flip) for row, flip in pairs])
    added: list[dict[int, Fraction]] = [{} for _ in sources]
    taken = {*names, *program.variables}

    def add(letter: str, role: Role, row: int, coefficient: Fraction) -> int:
        added[row][len(columns)] = coefficient
        columns.append(Column(fresh_name(f"{letter}{row + 1}", taken), role, ZERO, row + 1))
        return len(columns) - 1

    for row, relation in enumerate(relations):
        if relation == "<=":
            basic[row] = add("s", "slack", row, ONE)
        elif relation == ">=":
            add("e", "surplus", row, -ONE)
    for row in range(len(sources)):
        if row not in basic:
            basic[row] = add("a", "artificial", row, ONE)
    equations = tuple(
        Equation(
            source,
            flip,
            relations[row],
            substitution,
            added[row],
            -source.rhs if flip else source.rhs,
            basic[row],
        )
        for row, (source, flip) in enumerate(zip(sources, negated, strict=True))
    )
    return StandardForm(program, tuple(columns), equations, substitution, substituted)


def _decision_columns(
    program: LinearProgram, substituted: Sequence[Absolute]
) -> tuple[list[str], dict[str, tuple[tuple[int, int], ...]]]:
    names: list[str] = []
    substitution: dict[str, tuple[tuple[int, int], ...]] = {}
    splits = {name: (part.positive, part.negative) for part in substituted for name in part.inner}
    for name in program.variables:
        first, sign = len(names), program.sign(name)
        if name in substitution:
            continue
        if name in splits:
            names += splits[name]
            substitution |= {splits[name][0]: ((first, 1),), splits[name][1]: ((first + 1, 1),)}
        elif sign == "free":
            names += [fresh_name(name + mark, [*program.variables, *names]) for mark in "+-"]
        else:
            names.append(
                name if sign == "nonnegative" else fresh_name(name + "'", [*program.variables, *names])
            )
        terms = {
            "nonnegative": ((first, 1),),
            "nonpositive": ((first, -1),),
            "free": ((first, 1), (first + 1, -1)),
        }
        substitution[name] = terms[sign]
    return names, {name: substitution[name] for name in program.variables}


def _substitute(
    coefficients: Mapping[str, Fraction], substitution: Substitution, negated: bool = False
) -> dict[int, Fraction]:
    found: dict[int, Fraction] = {}
    for name, value in coefficients.items():
        for column, sign in substitution[name]:
            term = value if (sign < 0) == negated else -value
            found[column] = found[column] + term if column in found else term
    return found


def _unit_columns(bodies: Sequence[Mapping[int, Fraction]]) -> dict[int, int]:
    """By row, the last column that is that row's unit vector."""
    rows_of: dict[int, list[int]] = {}
    for row, body in enumerate(bodies):
        for column in (column for column, value in body.items() if value):
            rows_of.setdefault(column, []).append(row)
    return {
        rows[0]: column
        for column, rows in sorted(rows_of.items())
        if len(rows) == 1 and bodies[rows[0]][column] == 1
    }
