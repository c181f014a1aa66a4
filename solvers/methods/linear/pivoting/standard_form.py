"""A linear program as equations in nonnegative variables, and the way back to the user's own."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import chain, compress
from math import lcm
from typing import Literal

from solvers.core.numbers import ONE, ZERO
from solvers.core.records import record
from solvers.core.tableau_view import REVERSED, Column, Relation, Role
from solvers.methods.linear.parts import Absolute, Constraint, Penalised, fresh_name
from solvers.methods.linear.pivoting.integer_rows import Row, lowest_terms
from solvers.methods.linear.pivoting.tableau import Tableau
from solvers.methods.linear.program import LinearProgram
from solvers.methods.linear.terms import ScaledTerms

# Which rows do without an artificial variable, besides those that are given a slack.
# `own-slacks`: an equation in which a nonnegative variable stands alone in its column, with coefficient 1.
# `unit`: any row that has a unit column. `artificial`: none.
FirstBasis = Literal["own-slacks", "artificial", "unit"]
Substitution = Mapping[str, tuple[tuple[int, int], ...]]  # each variable as (column, sign) terms

_MINUS_ONE = -ONE


@record
class Equation:
    source: Constraint
    negated: bool
    relation: Relation  # after negating, before the added variables
    substitution: Substitution
    added: Mapping[int, Fraction]  # the slack, surplus and artificial columns, each 1 or −1 unless typed
    rhs: Fraction
    basic: int  # the column that is this row's unit vector

    @property
    def coefficients(self) -> Mapping[int, Fraction]:
        """By column, the added variables included."""
        return {**_substitute(self.source.coefficients, self.substitution, self.negated), **self.added}


@dataclass(frozen=True, eq=False)
class StandardForm:
    program: LinearProgram
    columns: tuple[Column, ...]  # an artificial variable costs no M here
    equations: tuple[Equation, ...]
    substitution: Substitution
    substituted: tuple[Absolute, ...]  # |x| of a free x, whose defining row the substitution makes needless
    typed: Mapping[int, Penalised] = field(default_factory=dict)  # the artificial columns that the user wrote

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple([column.name for column in self.columns])

    @cached_property
    def artificials(self) -> frozenset[int]:
        return frozenset(index for index, column in enumerate(self.columns) if column.role == "artificial")

    @cached_property
    def penalties(self) -> dict[int, Fraction]:
        """The multiple of M that each artificial column costs, which is also its cost in phase 1."""
        return {c: self.typed[c].multiple if c in self.typed else ONE for c in sorted(self.artificials)}

    @cached_property
    def costs(self) -> dict[int, Fraction]:
        typed = {column: variable.cost for column, variable in self.typed.items()}
        return self.in_columns(self.program.objective.coefficients) | typed

    @cached_property
    def own_slacks(self) -> dict[str, str]:
        """By constraint, the program's own variable that starts as basic in it."""
        return {e.source.name: self.names[e.basic] for e in self.equations if e.basic not in e.added}

    def in_columns(self, coefficients: Mapping[str, Fraction]) -> dict[int, Fraction]:
        return _substitute(coefficients, self.substitution)

    def nonbasic(self, basis: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted(set(range(len(self.columns))).difference(basis)))

    def tableau(self) -> Tableau:
        """The first tableau, priced out."""
        basis = tuple([equation.basic for equation in self.equations])
        nonbasic = self.nonbasic(basis)
        layout = _Layout(self.substitution, nonbasic)
        rows = tuple(map(layout.row, self.equations))
        bare = Tableau(self.names, basis, nonbasic, rows, Row([], 1))
        goal = self.program.objective
        if self.typed or min(basis, default=layout.decisions) < layout.decisions:
            cost = bare.price(self.costs, goal.constant)
        else:
            cost = Row(*layout.cells(ScaledTerms.of(goal.coefficients), True, goal.constant))
        penalty = bare.price(self.penalties) if self.artificials else None
        return Tableau(self.names, basis, nonbasic, rows, lowest_terms(*cost), penalty)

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


class _Layout:
    """Where the variables stand in the rows of the first tableau, which are filled with no fraction made."""

    def __init__(self, substitution: Substitution, nonbasic: Sequence[int]) -> None:
        self._substitution = substitution
        self._places = {column: place for place, column in enumerate(nonbasic)}
        self.decisions = 1 + max([terms[-1][0] for terms in substitution.values()], default=-1)
        unchanged = [*substitution.values()] == [((column, 1),) for column in nonbasic[: len(substitution)]]
        self._leading = tuple(substitution) if unchanged else None  # they fill the first places as they stand

    def cells(self, terms: ScaledTerms, negated: bool, last: Fraction) -> tuple[list[int], int]:
        """The terms and then `last`, with their denominator. Those of basic columns are left out."""
        places, (above, below) = self._places, last.as_integer_ratio()
        cells, common = [0] * len(places), lcm(terms.scale, below)
        scale = (-common if negated else common) // terms.scale
        if terms.names == self._leading:
            cells[: len(terms.cells)] = terms.cells if scale == 1 else [scale * cell for cell in terms.cells]
        else:
            for name, cell in terms.by_name():
                for column, sign in self._substitution[name]:
                    if column in places:
                        cells[places[column]] += sign * scale * cell
        cells.append(above * (common // below))
        return cells, common

    def row(self, equation: Equation) -> Row:
        cells, common = self.cells(equation.source.scaled, equation.negated, equation.rhs)
        for column, value in equation.added.items():
            if column != equation.basic and column in self._places:
                if value.denominator > 1:
                    cells, common = [cell * value.denominator for cell in cells], common * value.denominator
                cells[self._places[column]] = value.numerator * common // value.denominator
        return lowest_terms(cells, common)


def standardise(
    program: LinearProgram,
    first_basis: FirstBasis = "artificial",
    any_sides: bool = False,
    among: Collection[str] | None = None,
    penalised: Sequence[Penalised] = (),
) -> StandardForm:
    """With `any_sides`, for dual pivots, a row is negated to make its slack basic, whatever its right side.

    Only variables `among` these can be an equation's own slack. The `penalised` become artificial columns.
    """
    substituted = tuple(part for part in program.absolutes if len(part.inner) == 1 and not part.constant)
    names, substitution = _decision_columns(program, substituted)
    costs = _substitute(program.objective.coefficients, substitution)
    columns = [Column(name, "decision", costs.get(index, ZERO)) for index, name in enumerate(names)]
    needless = {part.row for part in substituted}
    sources = [row for row in program.constraints if row.name not in needless]
    negated = [
        row.relation == ">=" if any_sides and row.relation != "=" else row.rhs.numerator < 0
        for row in sources
    ]
    basic: dict[int, int] = {}
    if first_basis == "unit" and not any_sides:
        pairs = zip(sources, negated, strict=True)
        basic = _unit_columns([_substitute(row.coefficients, substitution, flip) for row, flip in pairs])
    elif first_basis != "artificial":
        for row, lone in _lone_variables(program, sources, among).items():
            fitting = [name for name, entry in lone.items() if any_sides or (entry < 0) == negated[row]]
            if fitting:
                # Of several, the likeliest slack: one that costs nothing, and then the last.
                name = max(fitting, key=lambda name: (not costs.get(at := substitution[name][0][0]), at))
                basic[row], negated[row] = substitution[name][0][0], lone[name] < 0
    relations = [
        REVERSED[row.relation] if flip else row.relation for row, flip in zip(sources, negated, strict=True)
    ]
    added: list[dict[int, Fraction]] = [{} for _ in sources]
    taken = {*names, *program.variables, *(variable.name for variable in program.penalised)}

    def add(letter: str, role: Role, row: int, coefficient: Fraction) -> int:
        added[row][column := len(columns)] = coefficient
        columns.append(Column(fresh_name(f"{letter}{row + 1}", taken), role, ZERO, row + 1))
        return column

    for row, relation in enumerate(relations):
        if relation == "<=":
            basic[row] = add("s", "slack", row, ONE)
        elif relation == ">=":
            add("e", "surplus", row, _MINUS_ONE)
    typed = dict(enumerate(penalised, len(columns)))
    for column, variable in typed.items():
        columns.append(Column(variable.name, "artificial", variable.cost))
        for row, source in enumerate(sources):
            if entry := variable.column.get(source.name):
                added[row][column] = -entry if negated[row] else entry
                if len(variable.column) == added[row][column] == 1 and relations[row] != "<=":
                    basic[row] = column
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
    return StandardForm(program, tuple(columns), equations, substitution, substituted, typed)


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
        way = -1 if sign == "nonpositive" else 1
        substitution[name] = ((first, 1), (first + 1, -1)) if sign == "free" else ((first, way),)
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


def _lone_variables(
    program: LinearProgram, sources: Sequence[Constraint], among: Collection[str] | None
) -> dict[int, dict[str, Fraction]]:
    """By equation, the nonnegative variables that no other row has, with their coefficients of 1 or −1."""
    equations = {row: source for row, source in enumerate(sources) if source.relation == "="}
    if not equations:
        return {}
    rows = Counter(
        chain.from_iterable(
            [compress((terms := row.scaled).names, terms.cells) for row in program.constraints]
        )
    )
    lone = {
        name
        for name in (program.own_variables if among is None else among)
        if rows[name] == 1 and program.sign(name) == "nonnegative"
    }
    return {
        row: {
            name: Fraction(cell, terms.scale)
            for name, cell in terms.by_name()
            if name in lone and abs(cell) == terms.scale
        }
        for row, terms in ((row, source.scaled) for row, source in equations.items())
        if not lone.isdisjoint(terms.names)
    }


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
