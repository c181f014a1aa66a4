"""Follows a student through any method, asking what its steps say can be asked.

Marks are counted down from the rule's own route: a wrong part loses its weight once, and work that is not
done earns nothing. So every valid route scores 100%, and neither a detour nor a convenient slip gains a mark.
"""

from collections.abc import Collection, Iterator
from copy import copy
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from solvers.core.asking import Entries, Posed
from solvers.core.limits import Limit
from solvers.core.moves import Iterate, Move
from solvers.core.numbers import ZERO, Exact
from solvers.core.result import Result
from solvers.game import Game
from solvers.grading import carrying, tableau_rules
from solvers.grading.carrying import BREAKDOWNS
from solvers.grading.choices_marking import mark_move, mark_stop, name_early_stop
from solvers.grading.endings import Ending, mark_ending
from solvers.grading.mistakes import Mistake
from solvers.grading.naming import cell_names
from solvers.grading.numbers_marking import mark_numbers
from solvers.grading.position import Position, Preface
from solvers.grading.record import Part, Visit
from solvers.grading.tableau_rules import tableau_of

WEIGHTS = {"pick": 1, "fill": 2, "ending": 2}
GRADED_STEPS = Limit("grading.limit.steps", 80)
GRADED_ITERATES = 3  # of a floating-point method, whose later steps teach nothing new


@dataclass(frozen=True)
class Policy:
    rule_binds: bool = False
    decimals: bool = False


class Working:
    """Call `fill`, `pick` or `end`, whichever `asking` names, until it is None."""

    def __init__(
        self, game: Game, policy: Policy | None = None, ask_ending: bool = True, ask_first: bool = True
    ) -> None:
        self.game, self.method, self.policy = game, game.method, policy or Policy()
        first = Position(self.method, game.first)
        self.iterative = isinstance(next(iter(first.choices), None), Iterate)
        self.reference: Result | None = None
        self.most_steps = GRADED_ITERATES
        if not self.iterative:
            route = list(_route(first))
            self.reference = self.method.result(route[-1].state)
            self.most_steps = 2 * len(route) + 6
        self.asks_ending = ask_ending and self.reference is not None and self.reference.status != "done"
        if ask_first and first.step.preface:
            first = Preface(first, first.step.preface)
        self.visits: list[Visit] = []
        self.parts: list[Part] = []
        self.index = 0
        self.position = first
        self._truth: Position | None = first  # takes the same moves with no slip in its numbers
        self.before: tuple[Any, Move] | None = None
        self.written: Entries = {}  # the student's last numbers
        self.stopped_early = self.invented = False
        self._known: list[Entries] = []
        self._constant: Exact = ZERO
        self._forfeited = 0
        self.asking: str | None = None
        if view := tableau_of(first.step):
            self._constant = tableau_rules.objective_constant(view)
        if not ask_first:
            self._known.append(first.answers)
        self._arrive()
        self._total = self._to_do()

    def fork(self) -> "Working":
        """A copy that can be taken on without changing this one."""
        twin = copy(self)
        twin.visits, twin.parts, twin._known = list(self.visits), list(self.parts), list(self._known)
        return twin

    @property
    def state(self) -> Any:
        return self.position.state

    @property
    def truth(self) -> Any:
        return self._truth.state if self._truth else None

    @property
    def step(self) -> Posed:
        return self.position.step

    @property
    def mistakes(self) -> list[Mistake]:
        return [mistake for part in self.parts for mistake in part.mistakes]

    @property
    def score(self) -> Fraction:
        lost = sum(WEIGHTS[part.asked] * (1 - part.score) for part in self.parts if part.counts)
        left = 0 if self.invented else self._to_do()
        if not self._total:
            return Fraction(1)
        return max(ZERO, 1 - Fraction(lost + self._forfeited + left) / self._total)

    def fill(self, given: Entries, rounded: Collection[str] = ()) -> Part:
        asked, expected = self.position, self.position.answers
        given = {key: value for key, value in given.items() if key in expected}
        truth = self._truth.answers if self._truth else {}
        view = tableau_of(asked.step)
        if view and view.previous is None:
            self._constant = tableau_rules.objective_constant(tableau_of((self._truth or asked).step) or view)
        rounded = rounded if self.policy.decimals else ()
        if given.items() <= expected.items():
            marked = mark_numbers(self.index, given, rounded, expected, truth, (), ())
        else:
            last = self._known[-1] if self._known else {}
            fair = list(carrying.fair_numbers(asked, given, self.written, last, self._constant))
            slips = carrying.slips(asked, self.before)
            marked = mark_numbers(
                self.index, given, rounded, expected, truth, fair, slips, cell_names(asked.step)
            )
        counts, ahead = not self.invented, self._ahead(asked, self.index) if marked.mistakes else 0
        if not marked.kept.items() <= expected.items() and not isinstance(asked, Preface):
            self.position = self._adopt({**expected, **marked.kept})
        self.written, now = marked.kept, self.position.answers
        self._known.append(now)
        if counts and marked.mistakes:
            self.invented = marked.invented
            self._forfeited += (
                ahead if marked.invented else max(0, ahead - self._ahead(self.position, self.index))
            )
        shown = self.position if given.keys() <= now.keys() else asked
        self.visits[-1] = Visit(self.index, shown, held=marked.kept.items() <= shown.answers.items())
        part = Part("fill", self.index, self.state, marked.score, marked.mistakes, None, given, marked.grades)
        part = self._record(replace(part, counts=counts))
        self._decide()
        return part

    def pick(self, move: Move | None) -> Part:
        """None says that no move is left to choose here."""
        here = self.position
        mistake, possible = (
            mark_move(here, self.index, move, self.policy.rule_binds)
            if move
            else (mark_stop(here, self.index), True)
        )
        # Stopping may follow from a slip, but the steps that it saves are still not earned.
        saves = move is None and here.must_move and not (self._truth and self._truth.proves_ending)
        to_do = self._to_do() if mistake or saves else 0
        part = Part("pick", self.index, self.state, Fraction(not mistake), [mistake] if mistake else [], move)
        part = self._record(replace(part, counts=not self.invented, made=possible))
        if move is None and (here.must_move or not here.choices):
            self.stopped_early = bool(mistake)
            self.asking = "ending" if self.asks_ending else None
        elif possible:
            self._take(move or here.choices[0])
        elif len(self.parts) > 4 * self.most_steps:
            self._run_out()
        if to_do and part.counts:
            self._forfeited += max(0, to_do - WEIGHTS["pick"] - self._to_do())
        return part

    def end(self, said: Ending) -> Part:
        fair = [result for result in (self.own_result(), self.reference) if result]
        rounded = said.rounded if self.policy.decimals else ()
        score, mistakes = mark_ending(
            self.index, Ending(said.verdict, said.numbers, rounded), self.game.problem, fair
        )
        if self.stopped_early:
            # Stopping was the mistake; the answer read off there is its consequence.
            mistakes = []
            if named := name_early_stop(self.position, self.index, said):
                self.visits[-1] = replace(self.visits[-1], parts=self.visits[-1].parts[:-1])
                self._record(replace(self.parts.pop(), mistakes=[named]))
        self.asking = None
        return self._record(
            Part("ending", self.index, self.state, score, mistakes, ending=said, counts=not self.invented)
        )

    def own_result(self) -> Result | None:
        try:
            return None if self.position.choices else self.method.result(self.state)
        except BREAKDOWNS:
            return None

    def _record(self, part: Part) -> Part:
        self.parts.append(part)
        self.visits[-1] = replace(self.visits[-1], parts=(*self.visits[-1].parts, part))
        return part

    def _take(self, move: Move) -> None:
        left, truth = self.position, self._truth
        reached = carrying.after(left, move)
        if truth is left:
            truth = reached
        elif truth is not None:
            truth = carrying.alongside(truth, move)
        if (reached := reached or truth) is None:
            self._run_out()
            return
        self.before, self.position, self._truth = (left.state, move), reached, truth
        self.index += 1
        if move.partial and self.most_steps < 3 * GRADED_STEPS.most:
            self.most_steps += 1
        self._arrive()

    def _arrive(self) -> None:
        self.visits.append(Visit(self.index, self.position))
        answers = self.position.answers
        given_start = self.iterative and not self.index
        if answers and answers not in self._known and not given_start:
            self.asking = "fill"
        else:
            self._decide()

    def _decide(self) -> None:
        here = self.position
        if isinstance(here, Preface):
            self.position = self._truth = here.following
            self._arrive()
        elif self.index >= self.most_steps and here.choices:
            self._run_out()
        elif here.is_a_choice:
            self.asking = "pick"
        elif here.choices:
            self._take(here.choices[0])
        else:
            self.asking = "ending" if self.asks_ending else None

    def _run_out(self) -> None:
        if not self.iterative and not self.invented:
            self._forfeited += max(0, self._ahead(self.position, 0) - WEIGHTS["ending"] * self.asks_ending)
        self.asking = "ending" if self.asks_ending else None

    def _adopt(self, numbers: Entries) -> Position:
        try:
            adopted = Position(self.method, self.method.adopt(self.state, numbers))
            self._walk(adopted, self.index)
        except BREAKDOWNS:
            return self.position
        return adopted

    def _to_do(self) -> int:
        if self.asking in (None, "ending"):
            return WEIGHTS["ending"] * bool(self.asking)
        return WEIGHTS["fill"] * (self.asking == "fill") + self._ahead(self.position, self.index)

    def _ahead(self, position: Position, index: int) -> int:
        """The weight of the rule's route from a position whose numbers are already written."""
        try:
            return self._walk(position, index)
        except BREAKDOWNS:
            return 0

    def _walk(self, position: Position, index: int) -> int:
        weight, known = 0, [*self._known, position.answers]
        for _ in range(self.most_steps - index if self.iterative else self.most_steps):
            weight += WEIGHTS["pick"] * position.is_a_choice
            if not position.choices:
                break
            position = position.following
            if position.answers and position.answers not in known:
                known.append(position.answers)
                weight += WEIGHTS["fill"]
        return weight + WEIGHTS["ending"] * self.asks_ending


def _route(position: Position) -> Iterator[Position]:
    moves = 0
    while position.choices:
        yield position
        GRADED_STEPS.check(moves := moves + 1)
        position = position.following
    yield position
