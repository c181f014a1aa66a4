"""The dual program, built one correspondence at a time."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

from solvers.certificates.duality import Transposition
from solvers.core.figures import Figure
from solvers.core.method import Method, Slip
from solvers.core.moves import BY_RULE, Advance, Move, Standing, Verdict
from solvers.core.notation import RELATION_SIGNS, Formula, Message, Value, Var
from solvers.core.numbers import ZERO
from solvers.core.options import Options
from solvers.core.result import Result
from solvers.core.step import Beside, Block, Notice, Offer, Pick, Step
from solvers.core.tables import Cell, Table, table
from solvers.kernels.duality import dual_of, plainly
from solvers.kernels.primal_simplex import solve_program
from solvers.methods.linear.duals import correspondence
from solvers.methods.linear.duals.correspondence import restriction, written
from solvers.methods.linear.duals.pictures import marked_region
from solvers.methods.linear.primal.endings import as_relaxation, without_tableau
from solvers.methods.linear.primal.narration import listed
from solvers.problems.linear import Constraint, LinearProgram, Relation, Sign
from solvers.problems.linear_display import show_program

# With more variables or constraints than this, all of that kind are written in one step.
ONE_AT_A_TIME = 12

SIGNS: tuple[Sign, ...] = ("nonnegative", "nonpositive", "free")
RELATIONS: tuple[Relation, ...] = ("<=", ">=", "=")


@dataclass(frozen=True)
class ChooseSign(Move):
    kind = "sign"
    variable: str
    sign: str


@dataclass(frozen=True)
class ChooseSense(Move):
    kind = "sense"
    sense: str


@dataclass(frozen=True)
class ChooseRelation(Move):
    kind = "relation"
    constraint: str
    relation: str


@dataclass(frozen=True)
class Part:
    """What one move writes: `variable`, `objective` or `constraint`, or all `variables` or `constraints`."""

    kind: str
    index: int = 0


@dataclass(frozen=True, eq=False)
class Pair:
    given: LinearProgram
    primal: LinearProgram
    dual: LinearProgram

    @cached_property
    def parts(self) -> list[Part]:
        def each(kind: str, count: int) -> list[Part]:
            return (
                [Part(kind, i) for i in range(count)]
                if count <= ONE_AT_A_TIME
                else [Part(f"{kind}s", count - 1)]
            )

        dual = self.dual
        return [
            *each("variable", len(dual.variables)),
            Part("objective"),
            *each("constraint", len(dual.constraints)),
        ]

    @cached_property
    def solved(self) -> Result:
        return without_tableau(solve_program(self.given))

    @cached_property
    def dual_solved(self) -> Result:
        if self.solved.status == "unbounded":
            return Result("infeasible")
        prices = getattr(self.solved.certificate, "multipliers", {})
        if self.solved.status == "infeasible":
            return without_tableau(solve_program(self.dual))
        rows = zip(self.dual.variables, self.primal.constraints, strict=True)
        return Result(
            "optimal", self.solved.objective, {name: prices.get(row.name, ZERO) for name, row in rows}
        )

    @cached_property
    def regions(self) -> list[Figure]:
        figures: list[Figure] = []
        for program, end, side in (
            (self.given, self.solved, "primal"),
            (self.dual, self.dual_solved, "dual"),
        ):
            found: Any = getattr(end.certificate, "point", end.values)
            point = found if end.status == "optimal" else None
            figures += marked_region(program, point, title=Message(f"duality.figure.{side}"))
        return figures


@dataclass(frozen=True)
class State:
    pair: Pair
    built: int = 0

    @property
    def upcoming(self) -> Part | None:
        return self.pair.parts[self.built] if self.built < len(self.pair.parts) else None

    @property
    def latest(self) -> Part | None:
        return self.pair.parts[self.built - 1] if self.built else None


class Dual(Method[LinearProgram, State]):
    moves: ClassVar[Sequence[type[Move]]] = (ChooseSign, ChooseSense, ChooseRelation, Advance)

    def start(self, problem: LinearProgram, options: Options) -> State:
        return State(Pair(problem, plainly(problem), dual_of(problem)))

    def choices(self, state: State) -> Sequence[Move]:
        dual = state.pair.dual
        match state.upcoming:
            case None:
                return []
            case Part("variable", index):
                return [ChooseSign(dual.variables[index], dual.sign(dual.variables[index]))]
            case Part("objective"):
                return [ChooseSense(dual.objective.sense)]
            case Part("constraint", index):
                return [ChooseRelation(dual.constraints[index].name, dual.constraints[index].relation)]
        return [Advance()]

    def judge(self, state: State, move: Move) -> Verdict:
        if move in self.choices(state):
            return BY_RULE
        part, pick = state.upcoming, _pick(state)
        if part and pick and move in (candidate for _, candidate in pick.candidates):
            return Verdict(Standing.IMPOSSIBLE, _reason(state.pair, part), f"wrong-dual-{move.kind}")
        return super().judge(state, move)

    def apply(self, state: State, move: Move) -> State:
        return replace(state, built=state.built + 1)

    def describe(self, state: State) -> Step:
        pair, part = state.pair, state.upcoming
        blocks: list[Block] = [
            _both(state),
            *_new_numbers(state),
            correspondence.rules(pair.primal.objective.sense),
        ]
        recap = list(_recap(state))
        if part is None:
            if len(pair.regions) == 2:
                blocks.insert(1, Beside([[figure] for figure in pair.regions]))
            return Step(Message("duality.step.complete"), [Message("duality.twice")], blocks, recap=recap)
        title = Message(f"duality.step.{part.kind}", name=_subject(pair, part))
        data = {"builds": part.kind}
        return Step(title, [_reason(pair, part)], blocks, data, _pick(state), recap)

    def draw(self, state: State) -> Sequence[Figure]:
        """Two regions stand under their programs instead."""
        return () if state.upcoming or len(state.pair.regions) == 2 else state.pair.regions

    def result(self, state: State) -> Result:
        pair = state.pair
        dual, solved, other, text = pair.dual, pair.solved, pair.dual_solved, pair.dual.spell()
        assert solved.certificate is not None
        rows = dict(zip(dual.variables, (row.name for row in pair.given.constraints), strict=False))
        certificate = Transposition(
            dual.objective.sense,
            [dual.objective.coefficients.get(name, ZERO) for name in rows],
            [dual.sign(name) for name in rows],
            [{rows[name]: value for name, value in row.coefficients.items()} for row in dual.constraints],
            [row.relation for row in dual.constraints],
            [row.rhs for row in dual.constraints],
            solved.certificate,
        )
        conclusion: list[Block] = [
            _theorem(pair),
            Offer(Message("duality.offer.solve-dual"), "simplex", text),
            Offer(Message("duality.offer.dual-of-dual"), "dual", text),
        ]
        if solved.status == "optimal":
            conclusion.append(Offer(Message("duality.offer.slackness"), "complementary-slackness"))
        extras = {**solved.extras, "dual": text, "dual_status": other.status, "dual_values": other.values}
        return as_relaxation(
            pair.given, replace(solved, certificate=certificate, conclusion=conclusion, extras=extras)
        )

    def slips(self, state: State, move: Move) -> Iterable[Slip]:
        after = self.apply(state, move)
        primal, dual, part = state.pair.primal, state.pair.dual, after.upcoming
        if not (right := self.describe(after).answers()):
            return
        costs = [primal.objective.coefficients.get(name, ZERO) for name in primal.variables]
        unswapped = Message("duality.slip.not-swapped")
        if part and part.kind == "objective":
            keys = (f"(objective)|{name}" for name in dual.variables)
            yield Slip("dual-not-swapped", unswapped, right | dict(zip(keys, costs, strict=False)))
        elif part and part.kind == "constraint" and part.index < len(primal.constraints):
            name, row = dual.constraints[part.index].name, primal.constraints[part.index]
            pairs = zip(dual.variables, primal.variables, strict=False)
            across = {f"{name}|{price}": row.coefficients.get(variable, ZERO) for price, variable in pairs}
            yield Slip("dual-not-transposed", Message("duality.slip.not-transposed"), right | across)
            yield Slip("dual-not-swapped", unswapped, right | {f"{name}|(rhs)": row.rhs})


def _subject(pair: Pair, part: Part) -> Value:
    if part.kind == "variable":
        return pair.primal.constraints[part.index].name
    return Var(pair.primal.variables[part.index]) if part.kind == "constraint" else ""


def _reason(pair: Pair, part: Part) -> Message:
    primal, dual, sense = pair.primal, pair.dual, pair.primal.objective.sense
    if part.kind == "variable":
        row, price = primal.constraints[part.index], dual.variables[part.index]
        sign = dual.sign(price)
        rule = restriction(Var(price), sign)
        key = "duality.why.price-free" if sign == "free" else f"duality.why.price-{sign}"
        return Message(key, name=row.name, relation=RELATION_SIGNS[row.relation], sense=sense, rule=rule)
    if part.kind == "constraint":
        name, row = primal.variables[part.index], dual.constraints[part.index]
        rule = restriction(Var(name), primal.sign(name))
        return Message("duality.why.constraint", name=Var(name), rule=rule, sense=sense, row=written(row))
    return Message(f"duality.why.{sense if part.kind == 'objective' else part.kind}")


def _pick(state: State) -> Pick | None:
    dual = state.pair.dual
    match state.upcoming:
        case Part("variable", index):
            name = dual.variables[index]
            signs = [(restriction(Var(name), sign), ChooseSign(name, sign)) for sign in SIGNS]
            return Pick(Message("duality.which-sign", name=Var(name)), signs)
        case Part("objective"):
            return Pick(
                Message("duality.which-sense"), [(sense, ChooseSense(sense)) for sense in ("max", "min")]
            )
        case Part("constraint", index):
            name = dual.constraints[index].name
            relations = [(RELATION_SIGNS[relation], ChooseRelation(name, relation)) for relation in RELATIONS]
            return Pick(Message("duality.which-relation", name=Var(name)), relations)
    return None


def _both(state: State) -> Beside:
    """What is about to be mirrored is marked in the primal."""
    pair, part = state.pair, state.upcoming
    if part is None:
        return correspondence.side_by_side(pair.primal, pair.dual)
    done = pair.parts[: state.built]
    signs, rows = (
        max((p.index + 1 for p in done if p.kind.startswith(kind)), default=0)
        for kind in ("variable", "constraint")
    )
    sources = {"variable": [row.name for row in pair.primal.constraints], "constraint": pair.primal.variables}
    marked = [sources[part.kind][part.index]] if part.kind in sources else []
    growing = correspondence.half_built(pair.dual, signs, Part("objective") in done, rows)
    return Beside([[show_program(pair.primal, correspondence.PRIMAL, marked)], [growing]])


def _new_numbers(state: State) -> Iterator[Table]:
    """The line that is about to be written, a number to a cell, so that a student can be asked for it."""
    dual, part = state.pair.dual, state.upcoming
    if part is None or part.kind not in ("objective", "constraint") or len(dual.variables) > ONE_AT_A_TIME:
        return
    whole = part.kind == "constraint"
    row = (
        dual.constraints[part.index]
        if whole
        else Constraint("(objective)", dual.objective.coefficients, "=", ZERO)
    )
    header: list[Value] = [*map(Var, dual.variables), *[Message("duality.right-side")] * whole]
    cells = [Cell(row.coefficients.get(name, ZERO), key=f"{row.name}|{name}") for name in dual.variables]
    cells += [Cell(row.rhs, ("rule",), key=f"{row.name}|(rhs)")] * whole
    yield table(Message(f"duality.caption.{part.kind}", name=Var(row.name)), header, [cells])


def _recap(state: State) -> Iterator[Message]:
    pair = state.pair
    if not state.built:
        yield Message("duality.plan", rows=len(pair.primal.constraints), columns=len(pair.primal.variables))
        if pair.given.absolutes:
            yield Message("duality.bars")
        if not pair.given.constraints:
            yield Message("duality.no-constraints")
    elif state.latest == Part("objective") and pair.dual.objective.constant:
        yield Message("duality.constant", constant=pair.dual.objective.constant)


def _theorem(pair: Pair) -> Notice:
    primal, dual = pair.solved, pair.dual_solved
    if primal.objective is None:
        return Notice(Message(f"duality.theorem.{primal.status}-{dual.status}"))
    names = Var(pair.primal.objective.name), Var(pair.dual.objective.name)
    value = Formula(names[0], "=", names[1], "=", primal.objective)
    points = {"point": listed(primal.values), "prices": listed(dual.values)}
    return Notice(Message("duality.theorem.optimal", value=value, **points), "good")


METHOD = Dual()
