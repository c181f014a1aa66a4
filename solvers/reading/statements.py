"""The statements of an algebraic model: objectives, comparisons, declarations and a start."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from solvers.core.limits import CONSTRAINTS
from solvers.core.notation import Message
from solvers.core.tableau_view import Sense
from solvers.problems.linear import Relation
from solvers.reading.expressions import Expression, Name, Parser
from solvers.reading.tokens import Token

_SENSES: dict[str, Sense] = {
    **dict.fromkeys(["max", "maximize", "maximise", "maximum"], "max"),
    **dict.fromkeys(["min", "minimize", "minimise", "minimum"], "min"),
}
_DECLARATIONS = {
    **dict.fromkeys(["free", "urs", "unrestricted"], "free"),
    **dict.fromkeys(["integer", "integers", "int"], "integer"),
    **dict.fromkeys(["binary", "bin"], "binary"),
    "variables": "order",
}
_SUBJECT_TO = (["subject", "to"], ["such", "that"], ["s.t."], ["s.t"], ["s. t."], ["st"])
_RELATIONS: dict[str, Relation] = {
    **dict.fromkeys(["<=", "=<", "<", "≤", "≦", "⩽"], "<="),
    **dict.fromkeys([">=", "=>", ">", "≥", "≧", "⩾"], ">="),
    **dict.fromkeys(["=", "=="], "="),
}


class Goal(NamedTuple):
    at: Token
    sense: Sense
    name: str | None
    expression: Expression


class Comparison(NamedTuple):
    at: Token
    label: str | None
    left: Expression
    relation: Relation
    right: Expression


class Declaration(NamedTuple):
    variable: Name
    quality: str  # free, integer, binary, or order


@dataclass
class Model:
    """What the text says, before anything is known about linearity."""

    goals: list[Goal] = field(default_factory=list)
    comparisons: list[Comparison] = field(default_factory=list)
    declarations: list[Declaration] = field(default_factory=list)
    start: list[tuple[Name, Expression]] = field(default_factory=list)
    solve: bool = False  # the comparisons are equations to solve
    notes: list[Message] = field(default_factory=list)


def read_model(tokens: Sequence[Token]) -> Model:
    model = Model()
    for statement in _split(tokens):
        _read_statement(statement, model)
    return model


def _word(token: Token) -> str:
    return token.text.lower() if token.kind == "name" else ""


def _split(tokens: Sequence[Token]) -> Iterator[list[Token]]:
    """Statements end at a line's end, a semicolon, `and`, or "subject to"; a dangling + or - goes on."""
    current: list[Token] = []
    skip = 0
    for place, token in enumerate(tokens):
        if skip:
            skip -= 1
            continue
        word = _word(token)
        if word.startswith("s"):
            words = [_word(ahead) for ahead in tokens[place : place + 2]]
            if phrase := next((phrase for phrase in _SUBJECT_TO if words[: len(phrase)] == phrase), None):
                skip = len(phrase) - 1 + (tokens[place + len(phrase)].kind == ":")
                word = "and"
        if token.kind not in ("end", ";") and word != "and":
            current.append(token)
        elif current and not (token.kind == "end" and _goes_on(current) and place + 1 < len(tokens)):
            yield [*current, token._replace(kind="end")]
            current = []


def _goes_on(statement: list[Token]) -> bool:
    return statement[-1].kind in ("+", "-") or (len(statement) == 1 and _word(statement[0]) in _SENSES)


def _read_statement(tokens: list[Token], model: Model) -> None:
    parser = Parser(tokens)
    first, last = _word(tokens[0]), _word(tokens[-2])
    names_only = all(token.kind in ("name", "quoted", ",", ":") for token in tokens[:-1])
    if first in _SENSES:
        model.goals.append(_read_goal(parser, _SENSES[first]))
    elif first == "start" and tokens[1].kind in ("name", "quoted", ":") and tokens[2].kind != "number":
        _read_start(parser, model)
    elif names_only and (first in _DECLARATIONS or last in _DECLARATIONS):
        qualities = [_DECLARATIONS[_word(token)] for token in tokens if _word(token) in _DECLARATIONS]
        named = [t for t in tokens if t.kind in ("name", "quoted") and _word(t) not in _DECLARATIONS]
        if not named:
            raise tokens[0].refuse("reading.declares-nothing", word=tokens[0].text)
        model.declarations += [Declaration(Name(t, t.text), quality) for t in named for quality in qualities]
        return
    else:
        if first == "solve":
            parser.take()
            model.solve = True
        while parser.next.kind != "end":
            _read_comparisons(parser, model)
            if not parser.accept(","):
                break
    parser.expect_end()


def _read_label(parser: Parser, *marks: str) -> str | None:
    ahead = parser.tokens[parser.position : parser.position + 2]
    if len(ahead) == 2 and ahead[0].kind in ("name", "quoted") and ahead[1].text in marks:
        parser.take()
        parser.take()
        return ahead[0].text
    return None


def _read_goal(parser: Parser, sense: Sense) -> Goal:
    at = parser.take()
    parser.accept(":")
    name = _read_label(parser, "=", ":")
    goal = Goal(at, sense, name, parser.expression())
    parser.accept(",")
    return goal


def _read_start(parser: Parser, model: Model) -> None:
    parser.take()
    parser.accept(":")
    while True:
        at = parser.next
        if (name := _read_label(parser, "=")) is None:
            raise at.refuse("reading.bad-start")
        model.start.append((Name(at, name), parser.expression()))
        if not parser.accept(","):
            return


def _read_comparisons(parser: Parser, model: Model) -> None:
    """One comparison, a chain such as `0 <= x <= 4`, or a list such as `x1, x2 >= 0`."""
    at = parser.next
    label = _read_label(parser, ":")
    lefts = [parser.expression()]
    while isinstance(lefts[-1], Name) and parser.accept(","):
        lefts.append(parser.expression())
    if parser.next.kind != "relation":
        parser.expect_end()
        raise parser.next.refuse("reading.no-relation")
    found = []
    while sign := parser.accept("relation"):
        if sign.text in "<>" and not any(note.key == "reading.strict" for note in model.notes):
            model.notes.append(Message("reading.strict"))
        right = parser.expression()
        found += [Comparison(at, label, left, _RELATIONS[sign.text], right) for left in lefts]
        lefts = [right]
    if label and len(found) > 1:
        found = [part._replace(label=f"{label}_{number}") for number, part in enumerate(found, 1)]
    model.comparisons += found
    # Signs are comparisons too, so this is only a quick stop; rows are counted exactly later.
    CONSTRAINTS.check(len(model.comparisons) // 3, at.line)
