"""What all floating-point methods share. A method adds `stride`, its textbook step, and any objects of its own."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from fractions import Fraction
from typing import ClassVar

import numpy as np

from solvers.certificates.kkt_point import KktPoint, NoClaim, kkt_residuals
from solvers.certificates.second_order import classify
from solvers.core.adapters import FloatStepper
from solvers.core.errors import BadOption
from solvers.core.figures import Figure, Plot
from solvers.core.notation import Message, Value, assignments
from solvers.core.numbers import BigM, Number
from solvers.core.options import Option, Options
from solvers.core.result import Result
from solvers.core.step import Block, Notice, Offer, Step
from solvers.kernels.iteration import Ending, M, State, Stride, Visit, norm, numbered, vector
from solvers.kernels.landscape import Frame, error_plot, frame_around, landscape, restartable
from solvers.kernels.line_search_view import search_plot
from solvers.kernels.short_fractions import are_short, in_fractions, short_fractions
from solvers.methods.nonlinear.shared import iterative_view as view
from solvers.methods.nonlinear.shared import statement
from solvers.problems.nonlinear import NonlinearProblem
from solvers.problems.nonlinear_evaluation import Overflow, Undefined
from solvers.problems.nonlinear_function import Array

TOLERANCE = Option("tolerance", "nonlinear.option.tolerance", 1e-6, least=1e-12, most=1)
ITERATIONS = Option("max-iterations", "nonlinear.option.max-iterations", 1000, least=1, most=4000)
COMMON = (statement.START, TOLERANCE, ITERATIONS)

_LOOK_AHEAD = 1000
_REMEMBERED_RUNS = 32


@contextmanager
def guarded(at: Array, outside: str = "nonlinear.no-derivative") -> Iterator[None]:
    """Turns every failure of arithmetic into an ending."""
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise", under="ignore"):
            yield
    except (Overflow, FloatingPointError, OverflowError):
        raise Ending("diverged", Message("nonlinear.overflow")) from None
    except Undefined:
        raise Ending("breakdown", Message(outside, point=vector(at))) from None
    except (np.linalg.LinAlgError, ZeroDivisionError):
        raise Ending("breakdown", Message("nonlinear.ill-conditioned")) from None


class Iterative(FloatStepper[NonlinearProblem, State[M]]):
    options: ClassVar[Sequence[Option]] = COMMON
    error_name: ClassVar[Value] = view.GRADIENT_NORM

    def __init__(self) -> None:
        self._runs: dict[tuple[object, ...], tuple[list[Visit], bool, Frame | None]] = {}

    @abstractmethod
    def stride(self, state: State[M]) -> Stride:
        """One iteration. Raises `Ending` where there is none."""

    @abstractmethod
    def first_memory(self, problem: NonlinearProblem, options: Options, x: Array) -> M: ...

    def remember(self, before: State[M], stride: Stride, x: Array) -> M:
        """The method's own objects at the new point."""
        memory: M = before.memory if stride.memory is None else stride.memory
        return memory

    def facts(self, state: State[M]) -> Sequence[tuple[Value, Value]]:
        """The method's own objects, for display."""
        return ()

    def tables(self, state: State[M]) -> Sequence[Block]:
        return ()

    def remedies(self, state: State[M]) -> Sequence[Offer]:
        """What to try when the run fails."""
        return ()

    def multipliers(self, state: State[M]) -> Array:
        return np.zeros(0)

    def error(self, state: State[M]) -> float:
        return norm(state.gradient)

    def converged(self, state: State[M]) -> bool:
        return self.error(state) < state.options.real("tolerance")

    def start(self, problem: NonlinearProblem, options: Options) -> State[M]:
        x = np.array(statement.given_point(problem, options) or problem.first_point, dtype=float)
        try:
            problem.f.value(x)
            problem.residuals(x)
        except Undefined:
            start = assignments(dict(zip(problem.variables, x.tolist(), strict=True)))
            raise BadOption(Message("nonlinear.undefined-start", start=start)) from None
        with np.errstate(all="ignore"):
            memory = self.first_memory(problem, options, x)
        return State(problem, options, x, memory, are_short(x))

    def step(self, state: State[M]) -> State[M]:
        try:
            with guarded(state.x):
                self._check_endings(state)
                stride = self.stride(state)
                if not np.isfinite(stride.to).all():
                    raise Overflow
            with guarded(stride.to, "nonlinear.left-domain"):
                state.problem.f.value(stride.to)
                state.problem.residuals(stride.to)
                return self._arrive(state, stride, stride.to, self.remember(state, stride, stride.to))
        except Ending as ending:
            return replace(state, ending=ending.with_traceback(None))

    def _check_endings(self, state: State[M]) -> None:
        # One long leap proves nothing: Newton's method often comes back from it.
        fleeing = state.before is not None and norm(state.x) > norm(state.before.x) > state.horizon
        if fleeing or state.value < -1e250:
            raise Ending("diverged", Message("nonlinear.diverged"))
        if self.converged(state):
            raise Ending("converged", self.arrival(state))
        if state.k >= (most := state.options.whole("max-iterations")):
            period = view.period(state)
            cause = Message("nonlinear.cycle-limit", period=period, most=most) if period > 1 else None
            raise Ending("iteration-limit", cause or Message("nonlinear.iteration-limit", most=most))

    def arrival(self, state: State[M]) -> Message:
        return Message(
            "nonlinear.converged", error=self.error(state), tolerance=state.options.real("tolerance")
        )

    def _arrive(self, before: State[M], stride: Stride, x: Array, memory: M) -> State[M]:

        fractions = short_fractions(x) if before.exact else None
        point = x if fractions is None else np.array(fractions, dtype=float)
        if norm(point - x) > 1e-13 * max(norm(x), norm(before.x)):
            fractions, point = None, x  # a tiny number, not a rounded 0
        earlier = (*before.earlier, self.visit(before))
        parent = replace(before, before=None, stride=None)
        return State(
            before.problem, before.options, point, memory, fractions is not None, earlier, parent, stride
        )

    def visit(self, state: State[M]) -> Visit:
        objective = error = None
        with suppress(Ending), guarded(state.x):
            objective = (
                state.problem.sign * state.value + 0 if state.problem.objective else norm(state.residuals)
            )
            error = self.error(state)
        return Visit(state.x, objective, error)

    def finished(self, state: State[M]) -> bool:
        return self.following(state).ending is not None

    def point(self, state: State[M]) -> tuple[float, ...]:
        return tuple((state.x + 0).tolist())

    def moved_to(self, state: State[M], point: tuple[float, ...]) -> State[M]:
        x, memory = np.array(point), state.memory
        if state.before is None or state.stride is None:
            return replace(state, x=x, exact=are_short(x))
        with suppress(Ending), guarded(x):
            memory = self.remember(state.before, state.stride, x)
        return self._arrive(state.before, state.stride, x, memory)

    def adopt(self, state: State[M], answers: Mapping[str, Number]) -> State[M]:
        given = (answers.get(view.key(name)) for name in state.problem.variables)
        point = tuple(
            own if value is None or isinstance(value, BigM) or not -1e100 < value < 1e100 else float(value)
            for value, own in zip(given, self.point(state), strict=True)
        )
        return state if point == self.point(state) else self.moved_to(state, point)

    def trail(self, state: State[M]) -> Sequence[Sequence[float]]:
        return [x.tolist() for x in state.path]

    def setup(self, state: State[M]) -> Sequence[Block]:
        return [*statement.working_form(state.problem), *statement.derivatives(state.problem)]

    def describe(self, state: State[M]) -> Step:
        ahead, visit = self.following(state), self.visit(state)
        stride = None if ahead.ending else ahead.stride
        facts: list[tuple[Value, Value]] = []
        tables: Sequence[Block] = ()
        gradient = None
        with suppress(Ending), guarded(state.x):
            if state.problem.objective:
                gradient = state.gradient.tolist()
                facts.append((statement.GRADIENT, vector(state.gradient)))
            facts += [(self.error_name, self.error(state)), *self.facts(state)]
            tables = self.tables(state)
        says = view.explanation(ahead) if stride else self._last_words(ahead)
        # A start of −1.2 reads better as it was typed, unless fractions follow.
        exact = state.exact and (state.k > 0 or ahead.exact or bool((state.x % 1 == 0).all()))
        blocks = view.blocks(state, visit, facts, tables, self.error_name, exact)
        data = {
            "x": list(self.point(state)),
            "objective": visit.objective,
            "gradient": gradient,
            "error": visit.error,
            "direction": stride.direction.tolist() if stride and stride.direction is not None else None,
            "step_length": stride.length if stride else None,
        }
        title = Message("nonlinear.iteration", k=state.k) if state.k else Message("nonlinear.first-point")
        step = Step(title, in_fractions(says) if exact and ahead.exact else says, blocks, data)
        return view.posed(step, state, facts)

    def _last_words(self, ended: State[M]) -> list[Message | Notice]:
        assert ended.ending is not None
        if ended.ending.status != "converged":
            return [Notice(ended.ending.message)]
        return [ended.ending.message]

    def result(self, state: State[M]) -> Result:
        problem, ending = state.problem, self.following(state).ending
        assert ending is not None
        values = dict(zip(problem.variables, self.point(state), strict=True))
        objective = self.visit(state).objective if problem.objective else None
        converged = ending.status == "converged"
        stated = statement.answer(problem, values, objective, "answer" if converged else "last")
        if converged:
            result = self.success(state, Result("converged", objective, values, conclusion=[stated]))
        else:
            offers = ending.offers or self.remedies(state)
            result = Result(
                ending.status, objective, values, NoClaim(), [Notice(ending.message), stated, *offers]
            )
        conclusion = in_fractions(result.conclusion) if state.exact else result.conclusion
        return replace(result, conclusion=conclusion, extras={"iterations": state.k, **result.extras})

    def success(self, state: State[M], result: Result) -> Result:
        problem, multipliers = state.problem, self.multipliers(state)
        residuals = kkt_residuals(problem, state.x, multipliers)
        settled = state.exact and not any(residuals)
        nature = classify(problem, state.x, multipliers, settled)
        named = {row.name: value for row, value in zip(problem.conditions, multipliers.tolist(), strict=True)}
        proof = KktPoint(named, *residuals, state.options.real("tolerance"), nature.kind, settled)
        conclusion = [*result.conclusion, *statement.verdict(problem, nature)]
        if nature.descent is not None:
            conclusion += self._escape(state, nature.descent)
        extras = {"point_type": statement.point_type(problem, nature)}
        found = {**extras, **statement.multiplier_extras(problem, multipliers.tolist())}
        return replace(result, certificate=proof, conclusion=conclusion, extras=found)

    def _escape(self, state: State[M], descent: Array) -> list[Offer]:
        """A start a little downhill of a saddle or a maximum."""
        start = state.x + descent * 0.3 * max(1.0, norm(state.x))
        options = {"start": ", ".join(f"{value:.4g}" for value in start)}
        return list(self.remedies(state)) or [Offer(Message("nonlinear.try-downhill"), options=options)]

    def whole_run(self, state: State[M]) -> tuple[list[Visit], bool, Frame | None]:
        """The run from the start, whether it converges, and its frame: the figures' axes keep still by it."""
        key = (state.problem.spell(), *state.options.values.items())
        if (found := self._runs.get(key)) is None:
            last = self.start(state.problem, state.options)
            while last.ending is None and last.k < _LOOK_AHEAD:
                last = self.step(last)
            converges = last.ending is not None and last.ending.status == "converged"
            points = view.worth_framing(last.path, converges)
            frame = frame_around(state.problem, points) if len(state.x) <= 2 else None
            if len(self._runs) >= _REMEMBERED_RUNS:
                self._runs = {}
            found = self._runs[key] = ([*last.earlier, self.visit(last)], converges, frame)
        return found

    def picture(self, state: State[M], frame: Frame) -> Plot:
        stride = state.stride if len(state.x) == 2 else None
        shapes, legend = (stride.shapes, stride.legend) if stride else ((), ())
        return landscape(state.problem, frame, state.path, numbered("x", state.k), shapes, legend)

    def draw(self, state: State[M]) -> Sequence[Figure]:
        figures: list[Figure] = []
        with np.errstate(all="ignore"):
            visits, converges, frame = self.whole_run(state)
            if frame:
                if not frame.holds(state.x):
                    frame = frame_around(state.problem, state.path)
                figures.append(restartable(self.picture(state, frame)))
            if state.stride and state.stride.search:
                plot = search_plot(state.stride.search)
                figures.append(view.labels_in_fractions(plot) if state.exact else plot)
        so_far = [*state.earlier, self.visit(state)]
        series: list[tuple[Value, Sequence[float | None]]] = [(self.error_name, [v.error for v in so_far])]
        ahead = [visit.error or 0.0 for visit in visits]
        if converges and len(visits) > 1:
            distances = [math.dist(visit.x, visits[-1].x) or None for visit in (*so_far, *visits)]
            series.append((Message("nonlinear.legend.distance"), distances[: len(so_far)]))
            ahead += filter(None, distances)
        return [*figures, error_plot(series, ahead, max(len(visits) - 1, state.k))]


def slip_answers(problem: NonlinearProblem, point: Array) -> dict[str, float | Fraction]:
    return {view.key(name): value for name, value in zip(problem.variables, point.tolist(), strict=True)}
