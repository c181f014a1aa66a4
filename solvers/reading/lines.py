"""Where one statement ends and the next begins."""

from collections.abc import Iterator, Sequence

from solvers.reading.keywords import QUALITIES, SENSES
from solvers.reading.source import Notes
from solvers.reading.tokens import Token

_SUBJECT_TO = frozenset(["s.t.", "s.t", "s. t.", "s. t", "st"])
_OPERATORS = frozenset(["+", "-", "*", "/", "^", "("])
_LISTED = frozenset(["name", "quoted", ",", ":", "end", ";"])
_WORDS = frozenset([*_SUBJECT_TO, *QUALITIES, "and"])


def statements(tokens: Sequence[Token], notes: Notes) -> Iterator[list[Token]]:
    """Each ends in an `end` token. `and` becomes a comma, and `integer` or `free` a `quality` token."""
    current: list[Token] = []
    compares = False
    for line, end, closed in _lines(tokens):
        relation = any(token.kind == "relation" for token in line[_head(line) :])
        if current and line:
            if not _goes_on(
                current[:-1] if len(current) < 9 else current[:4] + current[-5:-1], compares, line, relation
            ):
                yield current
                current, compares = [], False
            elif current.pop() and line[0].kind in "+-" and relation and current[-1].kind not in _OPERATORS:
                notes.add("reading.continued", line=line[0].line)
        if line:
            current += [*line, end]
            compares |= relation
        if current and closed:
            yield current
            current, compares = [], False
    if current:
        yield current


def _lines(tokens: Sequence[Token]) -> Iterator[tuple[list[Token], Token, bool]]:
    """The tokens up to each line's end, semicolon or "s.t.", and whether nothing may continue them."""
    line: list[Token] = []
    variables: set[str] = set()  # that are spelt like keywords
    for place, token in enumerate(tokens):
        kind = token.kind
        if kind == "name" and (word := token.text.lower()) in _WORDS:
            if word in _SUBJECT_TO:
                kind = ";"
            elif word == "and":
                token = token._replace(kind=",")
            elif _inside_formula(line):
                variables.add(token.text)
            elif tokens[place + 1].kind in _LISTED and token.text not in variables:
                token = token._replace(kind="quality")
        if kind == "end" or kind == ";":
            yield line, token._replace(kind="end"), kind == ";"
            line = []
        elif line or kind != ":":
            line.append(token)


def _inside_formula(before: Sequence[Token]) -> bool:
    """`3x + 2 bin` has a variable named bin, but `x >= 0 bin` declares."""
    if before and before[-1].kind == "number":
        return not any(token.kind == "relation" for token in before[-5:])
    return bool(before) and (before[-1].kind in _OPERATORS or before[-1].kind == "relation")


def _head(line: Sequence[Token]) -> int:
    """How many tokens of `max z =` open the line, whose `=` compares nothing."""
    if line and line[0].word in SENSES:
        for place, token in enumerate(line[:8]):
            if token.text == "=":
                return place + 1
    return 0


def _goes_on(above: Sequence[Token], compares: bool, line: Sequence[Token], relation: bool) -> bool:
    """`above` has the first and last tokens so far. `compares` and `relation`: each part has a relation."""
    goal, last, first = above[0].word in SENSES, above[-1], line[0]
    if first.word in SENSES and len(line) > 1:
        return False
    if last.kind in _OPERATORS or last.kind == ":" or (goal and (len(above) == 1 or last.text == "=")):
        return not (compares and relation)
    if all(token.kind == "quality" for token in above):
        return all(token.kind in _LISTED for token in line)
    if last.kind == "relation":
        return not relation
    if last.kind == ",":
        return not compares and not goal
    if first.kind in ("+", "-", "*", "/", "relation"):
        declares = any(token.kind == "quality" for token in above)
        return not declares and not (relation and (compares or goal))
    return False
