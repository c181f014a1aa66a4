"""How a linear program ends, with the certificate and the explanation."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from solvers.core.notation import Formula, Message, Point, Value, Var, variables, weighted
from solvers.core.result import Result
from solvers.core.step import Block, Later, Notice, Offer
from solvers.methods.linear.certificates.exact import DualSolution, Farkas, Ray
from solvers.methods.linear.parts import evaluate, fresh_name
from solvers.methods.linear.pivoting.optimal_face import OptimalFace, optimal_face
from solvers.methods.linear.pivoting.primal_simplex import SimplexState, last_state
from solvers.methods.linear.pivoting.solved_tableau import SolvedTableau
from solvers.methods.linear.pivoting.standard_form import StandardForm
from solvers.methods.linear.pivoting.starting import options_at
from solvers.methods.linear.pivoting.tableau import Tableau
from solvers.methods.linear.program import LinearProgram
from solvers.methods.linear.simplex.narration import LISTED_VALUES, listed
from solvers.methods.linear.simplex.view import shown_rows
from solvers.methods.linear.standard.certificates import Cycle, Substitution
from solvers.methods.linear.worked import corner, stated_at

Vector = Mapping[str, Fraction]


def further(form: StandardForm, tableau: Tableau) -> list[Offer]:
    """What to do with an optimal tableau."""
    return [
        Offer(Message("duality.offer.sensitivity"), "sensitivity", options=options_at(form, tableau)),
        Offer(Message("duality.offer.dual"), "dual"),
    ]


def result(state: SimplexState) -> Result:
    situation = state.outlook.situation
    ending = _optimal if situation == "optimal" else _cycling if situation == "cycling" else without_tableau
    return as_relaxation(state.form.program, ending(state))


def as_relaxation(program: LinearProgram, found: Result) -> Result:
    """Says so where a continuous method has passed over integer variables."""
    if not program.integers:
        return found
    warning: list[Block] = [
        Notice(Message("linear.relaxation")),
        Offer(Message("linear.offer-integer"), "branch-and-bound"),
    ]
    return replace(
        found, conclusion=[*found.conclusion, *warning], extras={**found.extras, "relaxation": True}
    )


def optimum(program: LinearProgram, point: Vector, duals: Vector, face: OptimalFace) -> Result:
    goal = program.objective
    own = program.own_values(point)
    value = goal.at(point)
    answer = Message(f"linear.optimum.{goal.sense}", value=stated_at(goal, point), point=listed(own))
    extras: dict[str, object] = {
        "unique": face.unique,
        "duals": {r.name: duals[r.name] for r in program.own_constraints},
    }
    if not face.unique:
        extras["optimal_set"] = {"corners": face.corners, "rays": face.rays, "whole": face.straight}
    conclusion: list[Block] = [Notice(answer, "good"), _other_optima(program, face)]
    return Result("optimal", value, own, DualSolution(point, duals), conclusion, extras)


def infeasible(program: LinearProgram, multipliers: Vector) -> Result:
    clashing = {row.name: multipliers[row.name] for row in program.own_constraints if multipliers[row.name]}
    verdict = Notice(Message("linear.infeasible", names=tuple(clashing), count=len(clashing)))
    return Result(
        "infeasible", certificate=Farkas(multipliers), conclusion=[verdict], extras={"clash": clashing}
    )


def unbounded(program: LinearProgram, point: Vector, direction: Vector) -> Result:
    goal, names = program.objective, program.own_variables
    start, way = ({name: vector[name] for name in names} for vector in (point, direction))
    value = weighted({fresh_name("t", names): evaluate(goal.coefficients, direction)}, goal.at(point))
    verdict = Message(
        f"linear.unbounded.{goal.sense}", ray=_ray(start, way), value=Formula(Var(goal.name), "=", value)
    )
    extras = {"ray": {"point": start, "direction": way}}
    return Result("unbounded", certificate=Ray(point, direction), conclusion=[Notice(verdict)], extras=extras)


def face_of(state: SimplexState) -> OptimalFace:
    """The optimal set of an optimal state."""
    if state.phase == "big-m":
        # An artificial variable that is basic at 0 must not rise as the face is explored.
        state = last_state(replace(state, phase="one", stall=()))
    return optimal_face(state.form, state.tableau)


def substitution_of(form: StandardForm) -> Substitution:
    def named(coefficients: Mapping[int, Fraction]) -> dict[str, Fraction]:
        return {
            form.names[c]: value for c, value in coefficients.items() if value and c not in form.artificials
        }

    return Substitution(
        {
            name: {form.names[c]: Fraction(sign) for c, sign in terms}
            for name, terms in form.substitution.items()
        },
        {equation.source.name: named(equation.coefficients) for equation in form.equations},
        {equation.source.name: equation.rhs for equation in form.equations},
        named(form.in_columns(form.program.objective.coefficients)),
    )


class _Unexplored(Mapping[str, object]):
    """What an optimum's result says of other optima. That takes the tableau's body, so it waits until it is read."""

    def __init__(self, state: SimplexState) -> None:
        self._state = state

    @cached_property
    def _explored(self) -> Result:
        return _explored(self._state)

    def conclusion(self) -> Sequence[Block]:
        return self._explored.conclusion

    def __getitem__(self, name: str) -> object:
        return self._explored.extras[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._explored.extras)

    def __len__(self) -> int:
        return len(self._explored.extras)


def _optimal(state: SimplexState) -> Result:
    if not isinstance(state.tableau, SolvedTableau):
        return _explored(state)
    program, point, rest = state.form.program, state.point(), _Unexplored(state)
    answer = program.objective.at(point), program.own_values(point)
    return Result("optimal", *answer, DualSolution(point, state.duals()), Later(rest.conclusion), rest)


def _explored(state: SimplexState) -> Result:
    face = face_of(state)
    found = optimum(state.form.program, state.point(), state.duals(), face)
    sides = state.tableau.sides
    zeros = [row for row in shown_rows(state) if not sides[row]]
    conclusion = Later(
        lambda: [*found.conclusion, *_remarks(state, face, zeros), *further(state.form, state.tableau)]
    )
    return replace(found, conclusion=conclusion, extras={**found.extras, "degenerate": bool(zeros)})


def _remarks(state: SimplexState, face: OptimalFace, zeros: list[int]) -> Iterator[Message]:
    tableau = state.tableau
    idle = [
        v for v, gain in sorted(state.gains().items()) if gain == (0, 0) and v not in state.form.artificials
    ]
    if idle:
        names = variables(tableau.names[variable] for variable in idle[:LISTED_VALUES])
        yield Message("simplex.idle-columns" if face.unique else "simplex.other-optima", names=names)
    if zeros:
        names = variables(tableau.names[tableau.basis[row]] for row in zeros[:LISTED_VALUES])
        yield Message("simplex.degenerate-optimum", names=names)


def _other_optima(program: LinearProgram, face: OptimalFace) -> Message:
    if face.unique:
        return Message("linear.unique")
    if len(program.own_variables) > LISTED_VALUES:
        return Message("linear.many-optima")
    names = Point(variables(program.own_variables))
    corners = tuple(Point(corner(program, point)) for point in face.corners)
    if not face.straight:
        key = "linear.optimal-open-face" if face.rays else "linear.optimal-face"
        return Message(
            key, names=names, corners=corners, rays=tuple(Point(list(r.values())) for r in face.rays)
        )
    if not face.rays:
        return Message("linear.optimal-edge", names=names, first=corners[0], second=corners[1])
    key = "linear.optimal-ray" if len(face.rays) == 1 else "linear.optimal-line"
    return Message(key, ray=_ray(face.corners[0], face.rays[0]))


def _ray(start: Vector, direction: Vector) -> Value:
    t = fresh_name("t", start)
    names = [name for name in start if len(start) <= LISTED_VALUES or start[name] or direction[name]]
    return tuple(Formula(Var(name), "=", weighted({t: direction[name]}, start[name])) for name in names)


def _cycling(state: SimplexState) -> Result:
    form, basis = state.form, state.tableau.basis
    loop = [[form.names[v] for v in old] for old in (*state.stall[state.stall.index(basis) :], basis)]
    artificials = {e.source.name: form.names[e.basic] for e in form.equations if e.basic in form.artificials}
    conclusion: list[Block] = [
        Notice(Message("simplex.no-answer")),
        Offer(Message("simplex.offer-bland"), options={"rule": "bland"}),
        Offer(Message("simplex.offer-lexicographic"), options={"rule": "lexicographic"}),
    ]
    certificate = Cycle(substitution_of(form), loop, artificials)
    return Result("cycling", certificate=certificate, conclusion=conclusion, extras={"cycle": loop})


def without_tableau(state: SimplexState) -> Result:
    """The result of a final state, for a method that shows no tableau to remark on."""
    program, column = state.form.program, state.outlook.column
    if state.outlook.situation == "optimal":
        return optimum(program, state.point(), state.duals(), face_of(state))
    if column is not None:
        return unbounded(program, state.point(), state.form.point(state.tableau.edge(column)))
    return infeasible(program, state.clash())
