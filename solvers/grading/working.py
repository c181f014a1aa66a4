"""Follows a student through any method, asking what its steps say can be asked.

Marks are counted down from the rule's own route: a wrong part loses its weight once, and work that is not
done earns nothing. So every valid route scores 100%, and neither a detour nor a convenient slip gains a mark.
"""

from collections.abc import Collection, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from solvers.core.errors import RefusedMove
from solvers.core.limits import Limit
from solvers.core.moves import Advance, Iterate, Move, Pivot, Standing
from solvers.core.notation import Message
from solvers.core.numbers import ZERO, Exact, Number
from solvers.core.result import Result
from solvers.core.step import Step
from solvers.game import Game
from solvers.grading import tableau_rules
from solvers.grading.endings import Ending, mark_ending
from solvers.grading.mistakes import Mistake
from solvers.grading.numbers_marking import mark_numbers
from solvers.grading.tableau_rules import tableau_of

WEIGHTS = {"pick": 1, "fill": 2, "ending": 2}
GRADED_STEPS = Limit("grading.limit.steps", 80)
GRADED_ITERATES = 3  # of a floating-point method, whose later steps teach nothing new

# A student's numbers can put a method in a state that no true run reaches.
_BREAKDOWNS = (ArithmeticError, LookupError, ValueError, AssertionError, StopIteration, TypeError)


@dataclass(frozen=True)
class Policy:
    rule_binds: bool = False
    decimals: bool = False


@dataclass(frozen=True)
class Part:
    asked: str
    step: int
    state: Any  # for a fill, the one that holds the student's numbers
    score: Fraction
    mistakes: Sequence[Mistake] = ()
    move: Move | None = None
    given: Mapping[str, Number] = field(default_factory=dict)
    grades: Mapping[str, str] = field(default_factory=dict)
    ending: Ending | None = None
    counts: bool = True  # false after an invented step


class Working:
    """Call `fill`, `pick` or `end`, whichever `asking` names, until it is None."""

    def __init__(
        self, game: Game, policy: Policy | None = None, ask_ending: bool = True, ask_first: bool = True
    ) -> None:
        self.game, self.method, self.policy = game, game.method, policy or Policy()
        self.iterative = isinstance(next(iter(self.method.choices(game.first)), None), Iterate)
        run = None if self.iterative else game.run()
        GRADED_STEPS.check(len(run.moves) if run else 0)
        self.reference = run.result if run else None
        self.most_steps = 2 * len(run.moves) + 8 if run else GRADED_ITERATES
        self.asks_ending = ask_ending and run is not None and run.result.status != "done"
        self.parts: list[Part] = []
        self.index = 0
        self.state = self.truth = game.first  # `truth` takes the same moves with no slip in its numbers
        self.before: tuple[Any, Move] | None = None
        self.written: Mapping[str, Number] = {}  # the student's last numbers
        self.stopped_early = self.invented = False
        self._known: list[Mapping[str, Number]] = []
        self._constant: Exact = ZERO
        self._forfeited = 0
        self.asking: str | None = None
        if not ask_first:
            self._known.append(self.step.answers())
            view = tableau_of(self.step)
            self._constant = tableau_rules.objective_constant(view) if view else ZERO
        self._arrive()
        self._at_start = copy(self)
        self._known = list(self._known)

    @cached_property
    def _total(self) -> int:
        return self._at_start._to_do()

    @property
    def step(self) -> Step:
        return self.method.describe(self.state)

    @property
    def mistakes(self) -> list[Mistake]:
        return [mistake for part in self.parts for mistake in part.mistakes]

    @property
    def score(self) -> Fraction:
        lost = sum(WEIGHTS[part.asked] * (1 - part.score) for part in self.parts if part.counts)
        left = 0 if self.invented else self._to_do()
        return (
            max(ZERO, 1 - Fraction(lost + self._forfeited + left) / self._total)
            if self._total
            else Fraction(1)
        )

    def fill(self, given: Mapping[str, Number], rounded: Collection[str] = ()) -> Part:
        step = self.step
        expected = step.answers()
        given = {key: value for key, value in given.items() if key in expected}
        truth = (
            expected
            if self.truth is self.state
            else {}
            if self.truth is None
            else self.method.describe(self.truth).answers()
        )
        slips = list(self.method.slips(*self.before)) if self.before else []
        # A number that was wrong last time and should not have changed is not wrong again.
        fair: list[Mapping[str, Number]] = [
            {
                key: old
                for key, old in self.written.items()
                if self._known and self._known[-1].get(key) == expected.get(key)
            }
        ]
        if view := tableau_of(step):
            if view.previous is None:
                self._constant = tableau_rules.objective_constant(
                    tableau_of(self.method.describe(self.truth or self.state)) or view
                )
                slips += tableau_rules.setup_slips(view)
            fair = list(tableau_rules.other_routes(view, self.written, given, self._constant))
        marked = mark_numbers(
            self.index, given, rounded if self.policy.decimals else (), expected, truth, fair, slips
        )
        counts, ahead = not self.invented, self._ahead(self.state, self.index) if marked.mistakes else 0
        if any(value != expected[key] for key, value in marked.kept.items()):
            self.state = self._adopt({**expected, **marked.kept})
        self.written = marked.kept
        self._known.append(self.step.answers())
        if counts and marked.mistakes:
            self.invented = marked.invented
            self._forfeited += (
                ahead if marked.invented else max(0, ahead - self._ahead(self.state, self.index))
            )
        part = Part(
            "fill",
            self.index,
            self.state,
            marked.score,
            marked.mistakes,
            None,
            given,
            marked.grades,
            counts=counts,
        )
        self.parts.append(part)
        self._decide()
        return part

    def pick(self, move: Move | None) -> Part:
        """None says that no move is left to choose here."""
        choices = self.method.choices(self.state)
        mistake = self._fault_of(move) if move else None
        if move is None and choices and not isinstance(choices[0], Advance):
            mistake = Mistake("stopped-early", Message("grading.wrong.stopped-early"), self.index)
        to_do = self._to_do() if mistake else 0
        part = Part(
            "pick",
            self.index,
            self.state,
            Fraction(not mistake),
            [mistake] if mistake else [],
            move,
            counts=not self.invented,
        )
        self.parts.append(part)
        if move is None and (mistake or not choices):
            self.stopped_early = bool(mistake)
            self.asking = "ending" if self.asks_ending else None
        elif move is None or self.method.judge(self.state, move).standing is not Standing.IMPOSSIBLE:
            self._take(move or choices[0])
        elif len(self.parts) > 4 * self.most_steps:
            self._run_out()
        if mistake and part.counts:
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
        part = Part("ending", self.index, self.state, score, mistakes, ending=said, counts=not self.invented)
        self.parts.append(part)
        self.asking = None
        return part

    def _fault_of(self, move: Move) -> Mistake | None:
        verdict = self.method.judge(self.state, move)
        reason = verdict.reason or Message("grading.wrong.off-rule")
        if verdict.standing is Standing.IMPOSSIBLE and not verdict.mistake:
            raise RefusedMove(reason)
        if verdict.standing is Standing.BY_RULE or (
            verdict.standing is Standing.LEGAL and (move.partial or not self.policy.rule_binds)
        ):
            return None
        place = (move.leaving, move.entering) if isinstance(move, Pivot) else (None, None)
        kind = "off-rule" if verdict.standing is Standing.LEGAL else verdict.mistake or "wrong-move"
        return Mistake(kind, reason, self.index, *place)

    def _take(self, move: Move) -> None:
        self.before, same = (self.state, move), self.truth is self.state
        self.state = self.method.apply(self.state, move)
        if same:
            self.truth = self.state
        elif self.truth is not None:
            own = next(iter(self.method.choices(self.truth)), None) if isinstance(move, Iterate) else move
            possible = own and self.method.judge(self.truth, own).standing is not Standing.IMPOSSIBLE
            self.truth = self.method.apply(self.truth, own) if own and possible else None
        self.index += 1
        if move.partial and self.most_steps < 10 * GRADED_STEPS.most:
            self.most_steps += 1
        self._arrive()

    def _arrive(self) -> None:
        answers = self.step.answers()
        given_start = self.iterative and not self.index
        if answers and answers not in self._known and not given_start:
            self.asking = "fill"
        else:
            self._decide()

    def _decide(self) -> None:
        choices = self.method.choices(self.state)
        if self.index >= self.most_steps and choices:
            self._run_out()
        elif _is_a_choice(self.step, choices):
            self.asking = "pick"
        elif choices:
            self._take(choices[0])
        else:
            self.asking = "ending" if self.asks_ending else None

    def _run_out(self) -> None:
        if not self.iterative and not self.invented:
            self._forfeited += max(0, self._ahead(self.state, 0) - WEIGHTS["ending"] * self.asks_ending)
        self.asking = "ending" if self.asks_ending else None

    def _adopt(self, numbers: Mapping[str, Number]) -> Any:
        try:
            adopted = self.method.adopt(self.state, numbers)
            self.method.describe(adopted)
            self._walk(adopted, self.index)
        except _BREAKDOWNS:
            return self.state
        return adopted

    def own_result(self) -> Result | None:
        try:
            return None if self.method.choices(self.state) else self.method.result(self.state)
        except _BREAKDOWNS:
            return None

    def _to_do(self) -> int:
        if self.asking in (None, "ending"):
            return WEIGHTS["ending"] * bool(self.asking)
        return WEIGHTS["fill"] * (self.asking == "fill") + self._ahead(self.state, self.index)

    def _ahead(self, state: Any, index: int) -> int:
        """The weight of the rule's route from a state whose numbers are already written."""
        try:
            return self._walk(state, index)
        except _BREAKDOWNS:
            return 0

    def _walk(self, state: Any, index: int) -> int:
        weight, step = 0, self.method.describe(state)
        known = [*self._known, step.answers()]
        for _ in range(self.most_steps - index if self.iterative else self.most_steps):
            choices = self.method.choices(state)
            weight += WEIGHTS["pick"] * _is_a_choice(step, choices)
            if not choices:
                break
            state = self.method.apply(state, choices[0])
            step = self.method.describe(state)
            if (answers := step.answers()) and answers not in known:
                known.append(answers)
                weight += WEIGHTS["fill"]
        return weight + WEIGHTS["ending"] * self.asks_ending


def _is_a_choice(step: Step, choices: Sequence[Move]) -> bool:
    """A tableau always asks for a pivot, even the last one, so that being asked gives nothing away."""
    view = tableau_of(step)
    if view and (not choices or (view.phase_one and isinstance(choices[0], Advance))):
        return True
    if not choices or step.pick is None:
        return False
    return len(step.pick.candidates) != 1 or view is not None
