"""The dual simplex method's choices on a tableau: first the row that leaves, then the column that enters.

`barred` holds the variables that must be 0, the artificial ones. They never enter, and one that is basic
leaves whichever side of 0 it is on, so an equation needs no second row.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from solvers.core.limits import STEPS
from solvers.core.numbers import all_minima
from solvers.kernels.tableau import Tableau

DUAL_RULES = ("most-negative", "bland")

Place = tuple[int, int]  # a pivot's row, and its entering variable


@dataclass(frozen=True)
class DualOutlook:
    situation: Literal["pivot", "feasible", "infeasible"]
    pivots: Sequence[Place] = ()  # by the rule, ties included, the default first
    row: int | None = None  # the row that no column can mend


def violated_rows(tableau: Tableau, barred: Collection[int] = ()) -> list[int]:
    return [
        index
        for index, (basic, row) in enumerate(zip(tableau.basis, tableau.rows, strict=True))
        if row.cells[-1] < 0 or (row.cells[-1] and basic in barred)
    ]


def leaving_rows(tableau: Tableau, barred: Collection[int] = (), rule: str = "most-negative") -> list[int]:
    """The rows furthest from feasible, from the top; under Bland's rule, the one with the leftmost variable."""
    rows = violated_rows(tableau, barred)
    if rule == "bland":
        return all_minima(rows, tableau.basis.__getitem__)
    return all_minima(rows, lambda row: -abs(tableau.rows[row].at(-1)))


def column_ratios(tableau: Tableau, row: int, barred: Collection[int] = (), way: int = 0) -> dict[int, Fraction]:
    """|cost / entry| by variable, from the left, for the columns whose entry has the sign `way`.

    By default that is the sign of the right side, so that the entering variable becomes positive.
    """
    cells, denominator = tableau.rows[row]
    way = way or (1 if cells[-1] > 0 else -1)
    costs, scale = tableau.cost
    return {
        variable: Fraction(abs(costs[place]) * denominator, abs(cells[place]) * scale)
        for variable, place in sorted(zip(tableau.nonbasic, range(len(cells)), strict=False))
        if cells[place] * way > 0 and variable not in barred
    }


def entering_columns(tableau: Tableau, row: int, barred: Collection[int] = (), way: int = 0) -> list[int]:
    """The columns that win the ratio test, from the left; none where the row proves infeasibility."""
    ratios = column_ratios(tableau, row, barred, way)
    return all_minima(ratios, ratios.__getitem__)


def dual_feasible(tableau: Tableau, direction: int, barred: Collection[int] = ()) -> bool:
    """Whether no column improves the objective; `direction` is 1 for max and -1 for min."""
    costs = zip(tableau.nonbasic, tableau.cost.cells, strict=False)
    return all(direction * cost >= 0 or variable in barred for variable, cost in costs)


def dual_outlook(tableau: Tableau, barred: Collection[int] = (), rule: str = "most-negative") -> DualOutlook:
    rows = leaving_rows(tableau, barred, rule)
    if not rows:
        return DualOutlook("feasible")
    pivots = [(row, column) for row in rows for column in entering_columns(tableau, row, barred)]
    if not pivots or pivots[0][0] != rows[0]:
        return DualOutlook("infeasible", row=rows[0])
    return DualOutlook("pivot", pivots[:1] if rule == "bland" else pivots)


@dataclass(frozen=True)
class CycleGuard:
    """Turns to Bland's rule once a basis comes round again, until the objective next moves."""

    seen: frozenset[frozenset[int]] = frozenset()
    tripped: bool = False

    def rule(self, preferred: str = "most-negative") -> str:
        return "bland" if self.tripped else preferred

    def after(self, old: Tableau, new: Tableau) -> "CycleGuard":
        if old.cost.at(-1) != new.cost.at(-1):
            return CycleGuard()
        if self.tripped or frozenset(new.basis) in self.seen:
            return CycleGuard(tripped=True)
        return CycleGuard(self.seen | {frozenset(old.basis)})


def reoptimise(tableau: Tableau, barred: Collection[int] = ()) -> tuple[Tableau, DualOutlook]:
    """Runs on, unseen, from a dual feasible tableau until it is feasible, and so optimal, or infeasible."""
    guard, taken = CycleGuard(), 0
    while (outlook := dual_outlook(tableau, barred, guard.rule())).pivots:
        STEPS.check(taken := taken + 1)
        old, tableau = tableau, tableau.pivot(*outlook.pivots[0])
        guard = guard.after(old, tableau)
    return tableau, outlook
