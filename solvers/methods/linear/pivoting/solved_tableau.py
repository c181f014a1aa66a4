"""The exact tableau of a given basis, of which only the right side and the objective row are worked out at once.

Those two, from B·x = b and y·B = c, prove an optimum. The body costs a pivot for each row, so it waits until it is read.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import field
from fractions import Fraction
from functools import cache, cached_property
from itertools import repeat
from math import lcm
from typing import Any

from solvers.core.numbers import ZERO
from solvers.core.records import record
from solvers.methods.linear.pivoting.integer_rows import Row, lowest_terms
from solvers.methods.linear.pivoting.mixed_simplex import at_basis
from solvers.methods.linear.pivoting.sparse_equations import Equation, solved
from solvers.methods.linear.pivoting.standard_form import StandardForm
from solvers.methods.linear.pivoting.tableau import RHS, Tableau


class _WaitingRows(Sequence[Row]):
    def __init__(self, count: int, make: Callable[[int], Row]) -> None:
        self._numbers, self._make = range(count), cache(make)

    def __getitem__(self, row: Any) -> Any:
        numbers = self._numbers[row]
        return [*map(self._make, numbers)] if isinstance(row, slice) else self._make(numbers)

    def __len__(self) -> int:
        return len(self._numbers)


@record
class SolvedTableau(Tableau):
    solution: list[Fraction] = field(default_factory=list)

    @cached_property
    def feasible(self) -> bool:
        return all(value is ZERO or value.numerator >= 0 for value in self.solution)

    def values(self) -> list[Fraction]:
        return self.solution.copy()

    def deferred(self) -> Tableau:
        return self


def sparse_rows(form: StandardForm) -> list[Equation]:
    """The form's equations in integers, by column and `RHS`. The last is the objective's, whose column z follows the others."""
    rows: list[Equation] = []
    typed = lcm(*[value.denominator for each in form.typed.values() for value in each.column.values()])
    for equation in form.equations:
        terms, (side, below) = equation.source.scaled, equation.rhs.as_integer_ratio()
        row, common = {}, lcm(terms.scale, below, typed)
        for column, value in equation.added.items():
            row[column] = value.numerator * common // value.denominator
        scale = (-common if equation.negated else common) // terms.scale
        for name, cell in terms.by_name():
            for column, sign in form.substitution[name]:
                row[column] = row.get(column, 0) + sign * scale * cell
        row[RHS] = side * (common // below)
        rows.append(row)
    cells, common = Row.of([*form.costs.values(), -form.program.objective.constant])
    rows.append(
        {len(form.names): common, **{key: -cell for key, cell in zip((*form.costs, RHS), cells, strict=True)}}
    )
    return [row if all(row.values()) else {key: cell for key, cell in row.items() if cell} for row in rows]


def solved_tableau(form: StandardForm, equations: Sequence[Equation], basis: Sequence[int]) -> SolvedTableau:
    """`equations` are the form's `sparse_rows`. Raises `ZeroDivisionError` if the columns of `basis` are dependent."""
    z = len(form.names)
    kept = {*basis, RHS}
    values = solved([{key: cell for key, cell in row.items() if key in kept} for row in equations[:-1]])
    nonbasic = form.nonbasic(basis)
    # Phase 1 reads the rows of the artificial variables.
    wanted = [z, *form.artificials.intersection(basis)]
    rows = dict(zip(wanted, _rows_of(wanted, equations, (*basis, z), nonbasic), strict=True))
    whole = cache(lambda: at_basis(form, basis))

    def row_at(number: int) -> Row:
        if basis[number] in rows:
            return rows[basis[number]]
        (cells, denominator), places = whole().rows[number], whole().places
        return Row([cells[places[variable]] for variable in (*nonbasic, RHS)], denominator)

    waiting = _WaitingRows(len(basis), row_at)
    return SolvedTableau(
        form.names, tuple(basis), nonbasic, waiting, rows[z], None, _solution(z, values.items())
    )


def pivoted_tableau(form: StandardForm, rows: Sequence[Equation], basis: Sequence[int]) -> SolvedTableau:
    """From the form's `sparse_rows`, once pivots have left each with one variable of `basis`."""
    z, nonbasic = len(form.names), form.nonbasic(basis)

    def dense(row: Equation, basic: int) -> Row:
        return lowest_terms([*map(row.get, (*nonbasic, RHS), repeat(0))], row[basic])

    waiting = _WaitingRows(len(basis), lambda number: dense(rows[number], basis[number]))
    solution = _solution(z, zip(basis, rows, strict=False))
    return SolvedTableau(form.names, tuple(basis), nonbasic, waiting, dense(rows[-1], z), None, solution)


def _solution(size: int, rows: Iterable[tuple[int, Equation]]) -> list[Fraction]:
    solution = [ZERO] * size
    for basic, row in rows:
        if RHS in row:
            solution[basic] = Fraction(row[RHS], row[basic])
    return solution


def _rows_of(
    wanted: Sequence[int], equations: Sequence[Equation], basis: Sequence[int], nonbasic: Sequence[int]
) -> list[Row]:
    """Each is the sum of multiples of the equations that leaves no basic variable but its own."""
    columns: dict[int, Equation] = {basic: {} for basic in basis}
    for number, equation in enumerate(equations):
        for variable in columns.keys() & equation.keys():
            columns[variable][number] = equation[variable]
    for basic in wanted:
        columns[basic][~basic] = -1
    multiples, rows = solved(list(columns.values())), []
    for basic in wanted:
        used = [(number, -y[~basic], y[number]) for number, y in multiples.items() if ~basic in y]
        common = lcm(*{below for _, _, below in used})
        total = dict.fromkeys((*nonbasic, RHS), 0)
        for number, above, below in used:
            above *= common // below
            for variable, cell in equations[number].items():
                if variable in total:
                    total[variable] += above * cell
        rows.append(lowest_terms(list(total.values()), common))
    return rows
