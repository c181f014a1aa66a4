"""The simplex method in floating point, to guess the basis at which the exact one would end. It proves nothing."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain

import numpy as np

from solvers.methods.linear.matrix_form import Array, equilibrate
from solvers.methods.linear.pivoting.sparse_equations import Equation
from solvers.methods.linear.pivoting.standard_form import StandardForm
from solvers.methods.linear.pivoting.tableau import RHS

NEGLIGIBLE = 1e-9  # once the entries are scaled to about 1
SAFE_PIVOT = 1e-7
PIVOTS_A_VARIABLE = 10
SMALL_TABLEAU = 10_000  # cells; updating them all is quicker than picking the rows that change


class _FloatTableau:
    """The constraints' rows, then those of z and of w, in which a negative entry improves."""

    def __init__(self, form: StandardForm, equations: Sequence[Equation], basis: Sequence[int]) -> None:
        self.basis, self.artificials, z = list(basis), form.artificials, len(form.names)
        self.nonbasic = list(form.nonbasic([*basis, *form.artificials]))
        whole = np.zeros((len(equations) + 1, z + 2))  # `RHS` is the last column
        rows = np.repeat(np.arange(len(equations)), [*map(len, equations)])
        whole[rows, [*chain(*equations)]] = np.array([*chain(*map(dict.values, equations))], float)
        whole[-1, [*form.penalties]] = [
            -above / below for above, below in map(Fraction.as_integer_ratio, form.penalties.values())
        ]
        whole[:-1] /= whole[range(len(equations)), [*self.basis, z], None]
        table = whole.take([*self.nonbasic, RHS], axis=1)
        table[-2:] -= whole[-2:, self.basis] @ table[:-2]
        self.table, self.body, self.sides = table, table[:-2, :-1], table[:-2, -1]
        across, down = equilibrate(self.body)
        table[:-2] *= across[:, None]
        table[:, :-1] *= down
        table[-2:] *= [[form.program.objective.direction], [-1]] / np.maximum(
            abs(table[-2:, :-1]).max(1, keepdims=True), 1e-300
        )

    def pivot(self, row: int, place: int) -> None:
        table = self.table
        column = table[:, place].copy()
        table[:, place], table[row, place] = 0, 1
        line = table[row] / column.item(row)
        if table.size < SMALL_TABLEAU:
            table -= column[:, None] * line
        else:
            changed = (abs(column) > NEGLIGIBLE**1.5).nonzero()[0]
            table[changed] -= column[changed, None] * line
        table[row] = line
        self.basis[row], self.nonbasic[place] = self.nonbasic[place], self.basis[row]

    def improve(self, costs: Array) -> None:
        """Along the steepest edge, until none is left or one has no end."""
        body, sides = self.body, self.sides
        for _ in range(PIVOTS_A_VARIABLE * sum(body.shape)):
            gains = np.minimum(costs + NEGLIGIBLE, 0)
            place = int((gains * gains / (1 + np.einsum("ij,ij->j", body, body))).argmax())
            column = body[:, place]
            if not gains.item(place) or not len(rows := (column > SAFE_PIVOT).nonzero()[0]):
                return
            # With a little added to each side, the largest pivot wins a tie.
            self.pivot(rows.item(((sides[rows] + NEGLIGIBLE) / column[rows]).argmin()), place)

    def drive_out(self, rows: Iterable[int]) -> None:
        """Of rows whose side is 0, so that the point stays. An artificial variable that leaves never returns."""
        for row in rows:
            sizes = abs(self.body[row])
            if sizes.item(place := int(sizes.argmax())) > SAFE_PIVOT:
                self.pivot(row, place)
                self.table[:, place] = 0

    def artificial_rows(self) -> list[int]:
        return [row for row, basic in enumerate(self.basis) if basic in self.artificials]

    def find_feasible(self) -> bool:
        """Phase 1. Artificial variables stay only in redundant rows."""
        self.drive_out([row for row in self.artificial_rows() if not self.sides.item(row)])
        self.improve(self.table[-1, :-1])
        if self.sides[self.artificial_rows()].max(initial=0) > SAFE_PIVOT:
            return False
        self.table[
            :, [place for place, variable in enumerate(self.nonbasic) if variable in self.artificials]
        ] = 0
        self.drive_out(self.artificial_rows())
        return True


def guess_last_basis(form: StandardForm, equations: Sequence[Equation], basis: Sequence[int]) -> list[int]:
    """From the sparse rows of a feasible basis. Raises `ArithmeticError` where the numbers leave the range of floats."""
    with np.errstate(all="raise", under="ignore"):
        tableau = _FloatTableau(form, equations, basis)
        if not tableau.artificial_rows() or tableau.find_feasible():
            tableau.improve(tableau.table[-2, :-1])
    return tableau.basis
