"""What two models over the same decisions allow: which statements of each the other does not imply."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from solvers.methods.linear.formulation.big_m import box, is_huge
from solvers.methods.linear.formulation.inequalities import (
    Inequality,
    Plan,
    Reduced,
    Statement,
    domain,
    reduce,
    rows_of,
)
from solvers.methods.linear.formulation.search import Budget, find_plan
from solvers.methods.linear.program import LinearProgram

FEW = 20  # decisions
BETS = 3  # bounds on one expression


@dataclass(frozen=True)
class Difference:
    false: Sequence[Statement]  # the student's, which rule out a plan of the story
    true: Sequence[Statement]
    unmet: Sequence[Statement]  # the story's, which the true ones do not imply

    def __len__(self) -> int:
        return len(self.false) + len(self.unmet)


class Comparison:
    """The decisions have the story's signs and kinds throughout, so that a wrong kind is charged only once."""

    def __init__(
        self, model: LinearProgram, own: LinearProgram, budget: Budget, asked: Collection[str] | None = None
    ) -> None:
        """`own` is in the story's names. `asked` are the story's constraints that it should hold so far."""
        self.model, self.program, self.budget = model, own, budget
        self.decisions = [name for name in model.variables if name in own.variables]
        self.story, self.own = reduce(model, self.decisions), reduce(own, self.decisions)
        self.integers = model.integers | self.own.integers
        has_m = any(is_huge(v) for row in (*self.story.rows, *self.own.rows) for v in row.terms.values())
        self.box = box(self.decisions) if has_m else []
        self.domain = [*domain(model, self.decisions), *self.box]
        self.wanted = [
            statement
            for statement in self.story.statements
            if asked is None or all(origin in asked for origin in statement.origins)
        ]
        self._truth: dict[Statement, bool] = {}

    def find(self, rows: Iterable[Inequality], outside: Statement | None = None) -> Plan | None:
        return find_plan([*rows, *self.domain], self.integers, self.budget, outside)

    def implies(self, rows: Sequence[Inequality], statement: Statement) -> bool:
        if len(self.decisions) > FEW:
            # In a large model the reason is mostly in the rows that share a variable with the statement.
            names = statement.decisions
            near = [row for row in rows if not names.isdisjoint(row.terms)]
            names = names.union(*(row.terms for row in near))
            near += [row for row in self.domain if names.issuperset(row.terms)]
            if find_plan(near, self.integers, self.budget, statement) is None:
                return True
        return self.find(rows, statement) is None

    def is_true(self, statement: Statement) -> bool:
        if statement not in self._truth:
            known = statement in self._stated
            self._truth[statement] = known or self.implies(self.story.rows, statement)
        return self._truth[statement]

    @cached_property
    def _stated(self) -> set[Statement]:
        return set(self.story.statements)

    def difference(self, own: Reduced) -> Difference:
        """Only true statements earn: one that forbids too much implies others without expressing them."""
        statements = _without_spread_bets(own.statements)
        true = [statement for statement in statements if self.is_true(statement)]
        false = [statement for statement in statements if not self.is_true(statement)]
        rows, said = rows_of(true), set(true)
        unmet = [each for each in self.wanted if each not in said and not self.implies(rows, each)]
        return Difference(false, true, unmet)

    def needed(self, difference: Difference) -> list[Statement]:
        """The unmet statements without those that follow from the others, which need never be written."""
        kept = list(difference.unmet)
        for statement in reversed(difference.unmet):
            others = [each for each in kept if each is not statement]
            if others and self.implies(rows_of([*difference.true, *others]), statement):
                kept = others
        return kept

    def is_vacuous(self, statement: Statement) -> bool:
        """Whether the signs and kinds alone imply it."""
        return self.implies([], statement)


def _without_spread_bets(statements: Sequence[Statement]) -> list[Statement]:
    """Of several bounds on one expression the tightest is what the model says. Another could be right by luck."""
    bounds: dict[object, list[Statement]] = {}
    for statement in statements:
        if len(statement.rows) == 1:
            bounds.setdefault(statement.rows[0].whole[0], []).append(statement)
    several = (sorted(same, key=lambda each: each.rows[0].whole[1]) for same in bounds.values())
    looser = {each for same in several if len(same) >= BETS for each in same[1:]}
    return [statement for statement in statements if statement not in looser]
