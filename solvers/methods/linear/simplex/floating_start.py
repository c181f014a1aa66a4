"""A start at the basis where quick, unseen pivots end. Exact arithmetic then proves it, or pivots on from it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from solvers.core.options import Options
from solvers.core.problem import kept_with_problem
from solvers.methods.linear.pivoting.solved_tableau import pivoted_tableau, solved_tableau, sparse_rows
from solvers.methods.linear.pivoting.sparse_pivots import SparseTableau
from solvers.methods.linear.pivoting.standard_form import StandardForm, standardise
from solvers.methods.linear.pivoting.starting import BASIS, FIRST_BASIS, given_tableau, spell_basis
from solvers.methods.linear.pivoting.tableau import Tableau
from solvers.methods.linear.program import LinearProgram

FLOATING = "floating"
START = replace(FIRST_BASIS, choices=(*FIRST_BASIS.choices, FLOATING))
LARGE = 25  # rows, and variables


def is_large_and_sparse(program: LinearProgram) -> bool:
    """A dense program takes so few pivots that the exact ones are quicker."""
    rows, columns = len(program.constraints), len(program.variables)
    if min(rows, columns) < LARGE or program.penalised:
        return False
    return 2 * sum(len(row.coefficients) for row in program.constraints) < rows * columns


@kept_with_problem
def _guess(program: LinearProgram) -> tuple[StandardForm, Tableau | None, str]:
    form = standardise(program, "own-slacks", penalised=program.penalised)
    with suppress(ArithmeticError):
        if 0 < len(form.equations) < len(form.names) and (tableau := _last_tableau(form)).feasible:
            return form, tableau, spell_basis([form.names[column] for column in tableau.basis])
    return form, None, ""


def _last_tableau(form: StandardForm) -> Tableau:
    sparse = SparseTableau(form, equations := sparse_rows(form))
    if sparse.finish():
        return pivoted_tableau(form, sparse.rows, sparse.basis)
    from solvers.methods.linear.pivoting.float_pivots import guess_last_basis  # numpy is slow to import

    return solved_tableau(form, equations, guess_last_basis(form, sparse.rows, sparse.basis))


def with_basis(program: LinearProgram, given: Mapping[str, object]) -> Mapping[str, object]:
    """The basis is stored with the run, since another machine's rounding may find another."""
    basis = given.get(BASIS.name) or _guess(program)[2]
    return {**given, BASIS.name: basis, FIRST_BASIS.name: FLOATING if basis else FIRST_BASIS.default}


def first_tableau(program: LinearProgram, options: Options) -> tuple[StandardForm, Tableau | None]:
    form, tableau, spelt = _guess(program)
    return form, tableau if spelt == options.text(BASIS.name) else given_tableau(form, options)
