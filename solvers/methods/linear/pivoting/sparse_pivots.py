"""The simplex method on sparse rows of integers, for as long as it is quicker than floating point."""

from collections import Counter
from itertools import chain

from solvers.methods.linear.pivoting.sparse_equations import Equation, without
from solvers.methods.linear.pivoting.standard_form import StandardForm
from solvers.methods.linear.pivoting.tableau import RHS

# Times, in cells rewritten here.
ROW = 10  # besides its cells
FLOAT_PIVOT = 100  # and one more for each `FLOAT_CELLS` of the tableau
FLOAT_CELLS = 400
LEEWAY = 1000  # by which these pivots may fall behind, since their ending needs no proof
LONGEST = 10**40  # of a pivot's entry


class _TooSlow(Exception):
    """The rows have filled, or the pivots are many or go round."""


class SparseTableau:
    """`rows` begin as the form's `sparse_rows`. Each has one basic variable, whose cell is positive."""

    def __init__(self, form: StandardForm, equations: list[Equation]) -> None:
        self.basis = [equation.basic for equation in form.equations]
        self.rows = rows = [equation.copy() for equation in equations]
        for row, basic in zip(rows, self.basis, strict=False):
            if basic in rows[-1]:
                rows[-1] = without(rows[-1], basic, row)
        self._artificials, self._direction = form.artificials, form.program.objective.direction
        self._barred, self._uses = {RHS, len(form.names), *form.artificials}, Counter(chain(*equations))
        self._float_pivot = FLOAT_PIVOT + len(self.basis) * (len(form.names) - len(self.basis)) // FLOAT_CELLS
        self._behind, self._pivots_left = 0, len(form.names)

    def finish(self) -> bool:
        """Whether it got to an ending. If not, the rows are those of the basis at which it gave up."""
        try:
            if not self._artificials or self._find_feasible():
                self._improve(-self._direction)
        except _TooSlow:
            del self.rows[len(self.basis) + 1 :]
            return False
        return True

    def _holders(self, variable: int) -> list[int]:
        return [number for number, row in enumerate(self.rows) if variable in row]

    def _pivot(self, number: int, variable: int, holders: list[int]) -> None:
        rows, pivot = self.rows, self.rows[number]
        holders.remove(number)
        self._behind = max(self._behind, 0) + len(holders) * (ROW + len(pivot)) - self._float_pivot
        self._pivots_left -= 1
        if self._behind > LEEWAY or not self._pivots_left or abs(pivot[variable]) > LONGEST:
            raise _TooSlow
        if pivot[variable] < 0:
            rows[number] = pivot = {key: -cell for key, cell in pivot.items()}
        for other in holders:
            rows[other] = without(rows[other], variable, pivot)
        self.basis[number] = variable

    def _improve(self, sign: int) -> None:
        """By Dantzig's rule on the last row, in which a cell of this sign improves. Short rows win ties."""
        rows, best_of = self.rows, max if sign > 0 else min
        while ways := rows[-1].keys() - self._barred:
            if sign * rows[-1][variable := best_of(ways, key=rows[-1].__getitem__)] < 0:
                return
            holders, best, least, per = self._holders(variable), -1, 1, 0
            for number in holders:
                if (entry := (row := rows[number])[variable]) > 0 and number < len(self.basis):
                    excess = (side := row.get(RHS, 0)) * per - least * entry
                    if excess < 0 or (not excess and len(row) < len(rows[best])):
                        best, least, per = number, side, entry
            if best < 0:
                return
            self._pivot(best, variable, holders)

    def _artificial_rows(self) -> list[int]:
        return [number for number, basic in enumerate(self.basis) if basic in self._artificials]

    def _drive_out(self) -> None:
        """Of rows whose side is 0, so that the point stays, and by the column that spreads least."""
        for number in self._artificial_rows():
            if RHS not in (row := self.rows[number]) and (ways := row.keys() - self._barred):
                variable = min(ways, key=self._uses.__getitem__)
                self._pivot(number, variable, self._holders(variable))

    def _find_feasible(self) -> bool:
        """Phase 1, on a weighted sum of the artificial variables. They stay only in redundant rows."""
        self._drive_out()
        total: Equation = {}
        for number in self._artificial_rows():
            for key, cell in self.rows[number].items():
                total[key] = total.get(key, 0) + cell
        self.rows.append({key: cell for key, cell in total.items() if cell and key not in self._artificials})
        self._improve(1)
        if RHS in self.rows.pop():
            return False
        self._drive_out()
        return True
