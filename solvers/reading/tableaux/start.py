"""A tableau with no problem, read as the linear program that it stands for."""

import re
from contextlib import suppress
from fractions import Fraction

from solvers.core.errors import BadProblem
from solvers.core.limits import NAME
from solvers.core.notation import Message, Var, variables
from solvers.core.numbers import ZERO, BigM, Exact, parts, with_m
from solvers.core.tableau_view import RIGHT_SIDE, Sense
from solvers.problems.linear import Constraint, Objective, fresh_name, natural_order
from solvers.problems.pasted_tableau import PastedTableau
from solvers.reading.expressions import Parser
from solvers.reading.keywords import SENSE
from solvers.reading.linearity import NotLinear, linear_form
from solvers.reading.tableaux import TEXT, read_tableaux
from solvers.reading.tableaux.written import Line, Written, looks_artificial, usual_sign
from solvers.reading.tokens import tokenize

_SENSE = re.compile(rf"(?im)^[ \t\"(*]{{0,40}}(?:({SENSE})|(最[大小])化?)(?: [^\W\d]'?)?[ \t\")*,;:]*+$")
_HEADING = re.compile(
    r"(?i)(?<![a-z])(?:rhs|basi[sc]|bv|x_?b|solution|right side|z_?j|c_?j)(?![a-z])|σ|基[变底]|右[辺端]"
)
_OBJECTIVE_ROW = re.compile(r"(?m)^[ \t|\"]{0,40}-?[zZζ]\"?[,;|\t ][ \t,;|\"]*+[-−\d]")
_EQUATION = re.compile(r"[\s\"]*-?[^\W\d][\w\u0304']*[\s\"]*=[^=]*|[\s=_-]*")
INEQUALITY = re.compile(r"(?m)^[^#\n<>≥≦≧]*+[<>≥≦≧]")  # outside a comment, no tableau has one


def read_start(text: str) -> PastedTableau | None:
    """None where the text is not a tableau."""
    if len(text) > TEXT.most or INEQUALITY.search(text):
        return None
    stated = _SENSE.search(text)
    rest = re.sub("#(?![A-Z]).*", "", _SENSE.sub("", text, count=1))
    equations = "=" in rest and all(_EQUATION.fullmatch(line[:2000]) for line in rest.split("\n"))
    headed = bool(_HEADING.search(rest))
    if re.search(r"[<>≥≦≧]" if equations else r"[<>≤≥≦≧]|[^\s|:-] *-- *\w", rest) or not (
        equations or headed or _OBJECTIVE_ROW.search(rest)
    ):
        return None
    sense: Sense | None = None
    if stated:
        sense = "max" if (stated[1] or stated[2]).lower().startswith(("max", "最大")) else "min"
    try:
        found = read_tableaux(rest, _number)
        if found[-1].dictionary and not equations:
            return None
        return _program(found[-1], sense, [Message("check.start.last", count=len(found))] * (len(found) > 1))
    except BadProblem as error:
        # Without a tableau's headings, it may as well be a matrix with a node called z.
        if headed and error.message.key not in ("check.no-tableau", "check.no-header"):
            raise
        return None


def _number(text: str) -> Exact | None:
    with suppress(BadProblem, NotLinear):
        parser = Parser(tokenize(re.sub(r"^(-?(?:0|\d+(?=,\d\d?$))),", r"\1.", text)))
        form = linear_form(parser.expression())
        parser.expect_end()
        if set(form.terms) <= {"M"}:
            return with_m(form.constant, form.terms.get("M", ZERO))
    return None


def _basis(tableau: Written) -> list[str]:
    basis = []
    for place, row in enumerate(tableau.rows):
        name = row.label or next(iter(tableau.basic_columns(place)[::-1]), None)
        if name is None or name in basis or (name in tableau.columns and tableau.unit_row(name) != place):
            raise row.at.refuse("check.start.no-unit-column")
        if any(isinstance(number, BigM) for number in row.numbers.values()):
            raise row.at.refuse("check.start.m-in-row")
        NAME.check(len(name), row.at.line)
        basis.append(name)
    return basis


def _objective(tableau: Written, line: Line, basis: list[str]) -> tuple[dict[str, Exact], Exact, Message]:
    """The costs, the constant, and how the row was read."""
    if tableau.costs:
        costs = dict(zip(tableau.columns, tableau.costs, strict=True))
        for sign in (1, -1):
            priced = [(costs.get(name, ZERO), row) for name, row in zip(basis, tableau.rows, strict=True)]
            if all(
                sum((cost * parts(row.numbers[name])[0] for cost, row in priced), -costs[name])
                == line.numbers[name] * sign
                for name in tableau.columns
            ):
                return costs, ZERO, Message("check.start.costs")
    value, turned = line.numbers.get(RIGHT_SIDE, ZERO), _is_turned(line)
    if tableau.dictionary:
        sign = -1 if turned else 1
        return (
            {name: line.numbers[name] * sign for name in tableau.columns},
            value * sign,
            Message("check.start.dictionary"),
        )
    if turned or usual_sign(line.label) == -1:
        return (
            {name: line.numbers[name] for name in tableau.columns},
            -value,
            Message("check.start.c-minus-z"),
        )
    return {name: -line.numbers[name] for name in tableau.columns}, value, Message("check.start.z-minus-c")


def _is_turned(line: Line) -> bool:
    """Whether the row is that of −z."""
    return line.scale == -1 or (line.label or "").startswith("-")


def _program(tableau: Written, sense: Sense | None, notes: list[Message]) -> PastedTableau:
    basis = _basis(tableau)
    line = next(
        (row for row in tableau.objectives if "z" in (row.label or "").lower()), tableau.objectives[0]
    )
    costs, constant, reading = _objective(tableau, line, basis)
    names = list(dict.fromkeys([*tableau.columns, *basis]))
    NAME.check(max(map(len, names), default=0), tableau.at.line)
    penalised = any(isinstance(cost, BigM) for cost in (*costs.values(), constant))
    artificials = [
        name
        for name in names
        if looks_artificial(name) or (tableau.costs and isinstance(costs.get(name), BigM))
    ]
    dropped = artificials if penalised or len(tableau.objectives) > 1 else []
    if penalised and not dropped:
        raise line.at.refuse("check.start.no-artificials")
    kept = [name for name in (natural_order(names) if tableau.dictionary else names) if name not in dropped]
    letter = (line.label or "z").strip("-'")
    if sense is None:
        phase_one = letter in ("w", "W", "r") and artificials
        sense = "min" if phase_one or line.scale == -1 else "max"
        notes.append(Message(f"check.start.{sense}"))

    def real(numbers: dict[str, Exact]) -> dict[str, Fraction]:
        return {name: value for name in kept if (value := parts(numbers.get(name, ZERO))[0])}

    rows = tuple(
        Constraint(
            f"c{number}", real(row.numbers | {name: Fraction(1)}), "=", parts(row.numbers[RIGHT_SIDE])[0]
        )
        for number, (name, row) in enumerate(zip(basis, tableau.rows, strict=True), 1)
    )
    goal = Objective(
        sense, real(costs), parts(constant)[0], fresh_name(letter if letter in ("w", "r", "P") else "z", kept)
    )
    notes = [Message("check.start.read", basis=variables(basis)), reading, *notes]
    notes += [Message("check.start.dropped", names=tuple(map(Var, dropped)))] * bool(dropped)
    return PastedTableau(tuple(kept), (goal,), rows, notes=notes)
