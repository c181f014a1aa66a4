"""Follows a student through any method, asking what its steps say can be asked."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any, Self

from solvers.configured import ConfiguredMethod
from solvers.core.asking import Entries, Posed, tableau_of
from solvers.core.marking import marking_of
from solvers.core.moves import Iterate, Move
from solvers.core.result import Result
from solvers.core.step import Step
from solvers.grading import carrying, evidence
from solvers.grading.breakdowns import may_break_down
from solvers.grading.choices_marking import is_right, mark_move, mark_stop, name_early_stop
from solvers.grading.endings import Ending, Endings
from solvers.grading.evidence import NOTHING, Told
from solvers.grading.mistakes import Mistake
from solvers.grading.naming import cell_names
from solvers.grading.numbers_marking import mark_numbers
from solvers.grading.position import Position, Preface
from solvers.grading.record import Part, Visit
from solvers.grading.route import GRADED_STEPS, WEIGHTS, goes_in_a_circle, rule_route, weight_ahead
from solvers.grading.tally import Tally

GRADED_ITERATES = 3  # of a floating-point method, whose later steps teach nothing new


@dataclass(frozen=True)
class Policy:
    rule_binds: bool = False
    decimals: bool = False
    counts: bool = False  # `Posed.counting` is asked
    iterates: int = GRADED_ITERATES

    @staticmethod
    def of(instance: Mapping[str, Any]) -> "Policy":
        iterates = instance.get("iterates", GRADED_ITERATES)
        return Policy(instance["rule_binds"], instance["decimals"], "counts" in instance, iterates)


class Working:
    """Call `fill`, `pick` or `end`, whichever `asking` names, until it is None."""

    def __init__(
        self,
        configured: ConfiguredMethod,
        policy: Policy | None = None,
        ask_ending: bool = True,
        ask_first: bool = True,
    ) -> None:
        self.configured, self.method, self.policy = configured, configured.method, policy or Policy()
        first = Position(self.method, configured.first, marking_of(configured.entry.topic))
        self.iterative = isinstance(next(iter(first.choices), None), Iterate)
        self.reference: Result | None = None
        self.most_steps = self.policy.iterates
        if not self.iterative:
            route = list(rule_route(first))
            self.reference = route[-1].result.checked(configured.problem)
            self.most_steps = 2 * len(route) + 6
        self.asks_ending = ask_ending and self.reference is not None and self.endings.are_asked
        if ask_first and (preface := first.step.counting if self.policy.counts else first.step.preface):
            first = Preface(first, preface)
        self.given_visits: Sequence[Visit] = ()  # before the student takes over
        self.visits: list[Visit] = []
        self.parts: list[Part] = []
        self.index = 0
        self.position = first
        self._truth: Position | None = first  # takes the same moves with no slip in its numbers
        self.before: tuple[Any, Move] | None = None
        self.written: Entries = {}  # the student's last numbers
        self.stopped_early = self.invented = self._steered = False
        self._known: list[Entries] = []
        self._opening = first.step
        self._tally = Tally()
        self._bugs: list[Exception] = []  # ours; nothing is charged after one
        self.asking: str | None = None
        if not ask_first:
            self._known.append(first.answers)
        self._arrive()
        self._tally.total = self._to_do()

    def fork(self) -> Self:
        """A copy that can be taken on without changing this one."""
        vars(twin := object.__new__(type(self))).update(vars(self))
        twin.visits, twin.parts, twin._known = list(self.visits), list(self.parts), list(self._known)
        twin._bugs, twin._tally = list(self._bugs), Tally(**vars(self._tally))
        return twin

    @cached_property
    def endings(self) -> Endings:
        assert self.reference is not None
        return Endings(self.configured, self.reference)

    @property
    def state(self) -> Any:
        return self.position.state

    @property
    def truth(self) -> Any:
        return self._truth.state if self._truth else None

    @property
    def astray(self) -> bool:
        """Whether the position rests on a wrong number."""
        return self._truth is not self.position

    @property
    def step(self) -> Posed:
        return self.position.step

    @property
    def mistakes(self) -> list[Mistake]:
        return [mistake for part in self.parts for mistake in part.mistakes]

    @property
    def earning(self) -> list[bool]:
        """For each part, whether it keeps its marks."""
        flawless = (
            self.asking is None and not self._bugs and not any(p.mistakes or p.shown for p in self.parts)
        )
        return [True] * len(self.parts) if flawless else evidence.earning(self.parts)

    @property
    def score(self) -> Fraction:
        return self._tally.score(self.parts, self.earning, 0 if self.invented else self._to_do())

    def fair_numbers(self, given: Entries) -> list[Entries]:
        """The true numbers, those that follow from the last step, and what else follows from the student's."""
        asked, truth = self.position, self._truth or self.position
        fair = [self._truth.answers if self._truth else {}, asked.answers]
        if (view := tableau_of(asked.step)) and view.previous is None:
            self._opening = truth.step if tableau_of(truth.step) else asked.step
        if not given.items() <= asked.answers.items():
            if asked.step.also_right and asked.step.also_right({**Step.answers(asked.step), **given}):
                return [given, asked.answers]
            last = self._known[-1] if self._known else {}
            fair += carrying.fair_numbers(asked, given, self.written, last, self._opening, self._bugs)
        return fair

    def fill(
        self,
        given: Entries,
        rounded: Collection[str] = (),
        told: Told = NOTHING,
        blank: Sequence[str] = (),
        steered: bool = False,
    ) -> Part:
        """Boxes left `blank` end the work, since it could go on only from the true numbers.

        Work that is `steered` can rejoin the true route, gets stand-ins for impossible numbers, and ends
        where a slip sends it in a circle. Stored answers of format 1 must lead to the steps that they did.
        """
        self._steered = steered
        asked = self.position
        given = {key: value for key, value in given.items() if key in asked.answers}
        truth, expected, *fair = self.fair_numbers(given)
        rounded = rounded if self.policy.decimals else ()
        if given.items() <= expected.items():
            marked = mark_numbers(self.index, given, rounded, expected, truth, (), (), blank=blank)
        else:
            slips, names = carrying.slips(asked, self.before, self._bugs), cell_names(asked.step)
            marked = mark_numbers(self.index, given, rounded, expected, truth, fair, slips, names, blank)
        if marked.mistakes and not self.mistakes:
            self._tally.banked = self.score
        worked = evidence.shows_work(given, marked, [*self.given_visits, *self.visits], told)
        counts, ahead = not self.invented, self._ahead(asked, self.index) if marked.mistakes else 0
        part = Part("fill", self.index, self.state, marked.score, marked.mistakes, None, given, marked.grades)
        part = replace(part, counts=counts, worked=worked, shown=told.answer, unfinished=bool(blank))
        if blank:
            self._tally.forfeited += ahead * counts
            self.asking = None
            return self._record(part)
        if not marked.kept.items() <= expected.items() and not isinstance(asked, Preface):
            self.position = self._holding({**expected, **marked.kept}, marked.kept)
        self.written, now = marked.kept, self.position.answers
        self._known.append(now)
        if counts and marked.mistakes and not self._bugs:
            self.invented = marked.invented
            if marked.invented:
                self._tally.forfeited += ahead
            else:
                self._tally.spared += max(0, ahead - self._ahead(self.position, self.index))
        shown = self.position if given.keys() <= now.keys() else asked
        self.visits[-1] = Visit(self.index, shown, held=marked.kept.items() <= shown.answers.items())
        part = self._record(replace(part, state=self.state))
        self._decide()
        return part

    def pick(self, move: Move | None, told: Told = NOTHING) -> Part:
        """None says that no move is left to choose here."""
        here = self.position
        mistake, possible = (
            mark_move(here, self.index, move, self.policy.rule_binds)
            if move
            else (mark_stop(here, self.index), True)
        )
        # Someone who only miscopied a number chooses from the true ones.
        truly = self._truth is not None and is_right(self._truth, move, self.policy.rule_binds)
        if mistake and self.astray:
            mistake = None if truly else replace(mistake, own=True)
        if mistake and not self.mistakes:
            self._tally.banked = self.score
        # Stopping may follow from a slip, but the steps that it saves are still not earned.
        saves = move is None and here.must_move and not truly
        to_do = self._to_do() if mistake or saves else 0
        part = Part("pick", self.index, self.state, Fraction(not mistake), [mistake] if mistake else [], move)
        part = self._record(replace(part, counts=not self.invented, made=possible, shown=told.answer))
        if move is None and (here.must_move or not here.choices):
            self.stopped_early = bool(mistake)
            self.asking = "ending" if self.asks_ending else None
        elif possible:
            self._take(move or here.choices[0])
            if self._steered and self.astray and self.asking == "pick" and goes_in_a_circle(self.visits):
                self._run_out()
        elif len(self.parts) > 4 * self.most_steps:
            self._run_out()
        if to_do and part.counts:
            self._tally.forfeited += max(0, to_do - WEIGHTS["pick"] - self._to_do())
        return part

    def end(self, said: Ending, told: Told = NOTHING) -> Part:
        rounded = said.rounded if self.policy.decimals else ()
        score, mistakes = self.endings.mark(self.index, replace(said, rounded=rounded), self.own_result())
        in_sight = [*self.written.values(), *self.position.answers.values()]
        worked = score == 1 and not all(evidence.is_guessable(n, in_sight) for n in said.numbers.values())
        if self.stopped_early:
            # Stopping was the mistake; the answer read off there is its consequence.
            mistakes = []
            if named := name_early_stop(self.position, self.index, said):
                self.visits[-1] = replace(self.visits[-1], parts=self.visits[-1].parts[:-1])
                self._record(replace(self.parts.pop(), mistakes=[named]))
        self.asking = None
        part = Part("ending", self.index, self.state, score, mistakes, ending=said, counts=not self.invented)
        return self._record(replace(part, worked=worked or None, shown=told.answer))

    def own_result(self) -> Result | None:
        with may_break_down(self._bugs):
            return None if self.position.choices else self.position.result
        return None

    def _record(self, part: Part) -> Part:
        if self._bugs:
            part = replace(part, score=Fraction(1), mistakes=(), grades={})
        self.parts.append(part)
        visit = self.visits[-1]
        self.visits[-1] = Visit(visit.index, visit.position, (*visit.parts, part), visit.held)
        return part

    def _take(self, move: Move) -> None:
        left, truth = self.position, self._truth
        reached = carrying.after(left, move, self._bugs)
        if truth is left:
            truth = reached
        elif truth is not None:
            truth = carrying.alongside(truth, move, self._bugs)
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
        if not (self.iterative or self.invented or self._bugs):
            left = max(0, self._ahead(self.position, 0) - WEIGHTS["ending"] * self.asks_ending)
            if self.astray:  # a slip can send the rule itself round in circles
                self._tally.spared += left
            else:
                self._tally.forfeited += left
        self.asking = "ending" if self.asks_ending else None

    def _holding(self, numbers: Entries, written: Entries) -> Position:
        """Where the work goes on from, once the student has `written` other numbers than were expected."""
        truth = self._truth
        if self._steered and truth and tableau_of(truth.step) and written.items() <= truth.answers.items():
            return truth  # a tableau is the whole state, so no slip is left
        adopted = self._adopt(numbers)
        instead = carrying.stand_ins(written, adopted.answers) if self._steered else {}
        return self._adopt({**numbers, **instead}) if instead else adopted

    def _adopt(self, numbers: Entries) -> Position:
        with may_break_down(self._bugs):
            adopted = self.position.at(self.method.adopt(self.state, numbers))
            self._walk(adopted, self.index)
            return adopted
        return self.position

    def _to_do(self) -> int:
        if self.asking in (None, "ending"):
            return WEIGHTS["ending"] * bool(self.asking)
        return WEIGHTS["fill"] * (self.asking == "fill") + self._ahead(self.position, self.index)

    def _ahead(self, position: Position, index: int) -> int:
        """The weight of the rule's route from a position whose numbers are already written."""
        with may_break_down(self._bugs):
            return self._walk(position, index)
        return 0

    def _walk(self, position: Position, index: int) -> int:
        steps = self.most_steps - index if self.iterative else self.most_steps
        return weight_ahead(position, steps, self._known) + WEIGHTS["ending"] * self.asks_ending
