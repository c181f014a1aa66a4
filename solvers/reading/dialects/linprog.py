"""MATLAB's `linprog` and `intlinprog`, and SciPy's `linprog`, which differ in their default signs."""

import re
from fractions import Fraction
from math import inf

from solvers.core.errors import BadProblem
from solvers.core.limits import CONSTRAINTS
from solvers.core.notation import Message
from solvers.problems.linear import LinearProgram, Objective, Relation
from solvers.reading.dialects.columns import Column, Columns, Row
from solvers.reading.dialects.matrix_script import Entry, Matrix, Script, statements
from solvers.reading.source import Notes
from solvers.reading.tokens import Token

_ARGUMENTS = {
    "linprog": ("f", "A", "b", "Aeq", "beq", "lb", "ub"),
    "intlinprog": ("f", "intcon", "A", "b", "Aeq", "beq", "lb", "ub"),
    "scipy": ("f", "A", "b", "Aeq", "beq", "bounds"),
}
_KEYWORDS = {"c": "f", "A_ub": "A", "b_ub": "b", "A_eq": "Aeq", "b_eq": "beq"}
_PYTHON = re.compile(
    r"\bscipy\b|\b(?:np|numpy)\.|\bNone\b|\[\s*+\[[^\[\];]*+\]\s*+[,\]]|linprog ?\([^()]{0,400}?\w ?="
)


def recognises(text: str) -> bool:
    if "linprog" in text and re.search(r'(?m)^[^%#"\\\n]*?linprog ?\(', text):
        return True
    if "A" not in text:
        return False
    assigned = set(re.findall(r"(?<![^\s;,])([fcA])(?:eq|_ub|_eq)? ?= ?-?(?:\[|np\.)", text))
    return "A" in assigned and len(assigned) > 1 and not re.search(r"(?im)^[ \t]*+(?:max|min)", text)


def read(text: str) -> LinearProgram:
    script = Script(python=bool(_PYTHON.search(text)) and not re.search(r"(?m)^[ \t]*+%|intlinprog", text))
    notes = Notes()
    notes.add("reading.linprog.scipy" if script.python else "reading.linprog.matlab")
    given = None
    for statement in statements(text):
        calls = [
            p for p, t in enumerate(statement) if t.text.endswith("linprog") and statement[p + 1].kind == "("
        ]
        if calls and given is not None:
            raise statement[calls[0]].refuse("reading.linprog.twice")
        if calls:
            given = _arguments(statement[calls[0] :], script)
        elif given is None:
            script.assign(statement)
    if given is None:
        notes.add("reading.linprog.no-call")
        roles = {name: _KEYWORDS.get(name, name) for name in script.values}
        wanted = (*_ARGUMENTS["intlinprog"], "bounds")
        given = {
            role: script.named(Token("name", name, 1, 1)) for name, role in roles.items() if role in wanted
        }
    return _program(
        {role: value for role, value in given.items() if value.flat not in ([], [None])}, script, notes
    )


def _arguments(call: list[Token], script: Script) -> dict[str, Matrix]:
    roles = _ARGUMENTS.get("scipy" if script.python else call[0].text)
    if roles is None:
        raise call[0].refuse("reading.unsupported", found=call[0].text)
    arguments: list[list[Token]] = [[]]
    depth = 0
    for token in call[2:]:
        depth += (token.kind in ("(", "[", "{")) - (token.kind in (")", "]", "}"))
        if depth < 0 or (not depth and token.kind == ","):
            arguments[-1].append(token._replace(kind="end", text=""))
            if depth < 0:
                break
            arguments.append([])
        elif depth or token.kind != "\n":
            arguments[-1].append(token)
    given = {}
    for place, tokens in enumerate(arguments):
        role = roles[place] if place < len(roles) else ""
        if len(tokens) > 2 and tokens[1].kind == "=":
            role, tokens = _KEYWORDS.get(tokens[0].text, tokens[0].text), tokens[2:]
            if role not in (*roles, "integrality", "method", "options", "callback", "x0"):
                raise call[0].refuse("reading.unsupported", found=role)
        if role in (*roles, "integrality") and len(tokens) > 1:
            given[role] = script.value(tokens)
    return given


def _program(given: dict[str, Matrix], script: Script, notes: Notes) -> LinearProgram:
    if "f" not in given:
        raise BadProblem(Message("reading.linprog.no-costs"), 1, 1)
    costs = _finite(given["f"], _vector(given["f"], "f", len(given["f"].flat)))
    names = [f"x{number}" for number in range(1, len(costs) + 1)]
    columns = Columns()
    for name in names:
        columns.meet(given["f"].at._replace(text=name))
    (_scipy_bounds if script.python else _matlab_bounds)(given, list(columns.values()))
    rows = [*_rows(given, "A", "b", "<=", names), *_rows(given, "Aeq", "beq", "=", names)]
    return columns.program(names, Objective("min", dict(zip(names, costs, strict=True))), rows, notes)


def _rows(given: dict[str, Matrix], left: str, right: str, relation: Relation, names: list[str]) -> list[Row]:
    if left not in given and right not in given:
        return []
    if left not in given or right not in given:
        raise (given.get(left) or given[right]).at.refuse("reading.linprog.pair", matrix=left, vector=right)
    matrix = given[left]
    CONSTRAINTS.check(len(matrix.rows), matrix.at.line)
    if len(matrix.rows[0]) != len(names):
        raise matrix.at.refuse(
            "reading.linprog.width", name=left, found=len(matrix.rows[0]), wanted=len(names)
        )
    sides = _finite(given[right], _vector(given[right], right, len(matrix.rows)))
    return [
        Row(matrix.at, None, dict(zip(names, _finite(matrix, row), strict=True)), relation, side)
        for row, side in zip(matrix.rows, sides, strict=True)
    ]


def _vector(value: Matrix, name: str, length: int) -> list[Entry]:
    if len(value.flat) != length or min(len(value.rows), len(value.rows[0])) > 1:
        raise value.at.refuse("reading.linprog.length", name=name, wanted=length)
    return value.flat


def _finite(matrix: Matrix, entries: list[Entry]) -> list[Fraction]:
    numbers = [entry for entry in entries if isinstance(entry, Fraction)]
    if len(numbers) < len(entries):
        raise matrix.at.refuse("reading.infinite")
    return numbers


def _set_bounds(columns: list[Column], lower: list[Entry], upper: list[Entry]) -> None:
    for column, low, high in zip(columns, lower, upper, strict=True):
        column.lower, column.upper = -inf if low is None else low, inf if high is None else high


def _matlab_bounds(given: dict[str, Matrix], columns: list[Column]) -> None:
    absent: list[Entry] = [None] * len(columns)
    lower, upper = (
        _vector(given[end], end, len(columns)) if end in given else absent for end in ("lb", "ub")
    )
    _set_bounds(columns, lower, upper)
    for index in given["intcon"].flat if "intcon" in given else ():
        if not isinstance(index, Fraction) or index.denominator > 1 or not 1 <= index <= len(columns):
            raise given["intcon"].at.refuse("reading.linprog.intcon", most=len(columns))
        columns[int(index) - 1].whole = True


def _scipy_bounds(given: dict[str, Matrix], columns: list[Column]) -> None:
    if bounds := given.get("bounds"):
        pairs = bounds.rows * len(columns) if len(bounds.rows) == 1 else bounds.rows
        if len(pairs) != len(columns) or len(pairs[0]) != 2:
            raise bounds.at.refuse("reading.linprog.length", name="bounds", wanted=len(columns))
        _set_bounds(columns, [pair[0] for pair in pairs], [pair[1] for pair in pairs])
    if kinds := given.get("integrality"):
        flags = (
            kinds.flat * len(columns) if len(kinds.flat) == 1 else _vector(kinds, "integrality", len(columns))
        )
        for column, flag in zip(columns, flags, strict=True):
            if flag not in (0, 1):
                raise kinds.at.refuse("reading.unsupported", found=f"integrality {flag}")
            column.whole = flag == 1
