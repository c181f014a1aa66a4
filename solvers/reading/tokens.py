"""Splits algebraic text into tokens that remember their place."""

import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

from solvers.core.errors import BadProblem
from solvers.core.limits import DIGITS, NAME
from solvers.core.notation import Message, Value


class Token(NamedTuple):
    kind: str  # number, name, quoted, relation, end (of a line), or the symbol itself
    text: str
    line: int
    column: int

    def refuse(self, key: str, **values: Value) -> BadProblem:
        return BadProblem(Message(key, **values), self.line, self.column)


_TOKEN = re.compile(
    r"""[ \t]*(?:
      (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
    | (?P<name>[sS]\.[ ]?[tT]\b\.?|[^\W0-9][\w']*)
    | (?P<quoted>"(?:[^"]|"")+")
    | (?P<relation><=|>=|=<|=>|==|[<>=≤≥≦≧⩽⩾])
    | (?P<symbol>\*\*|[-+*/^(),:;|\[\]])
    | (?P<comment>\#.*)
    | (?P<other>\S)
    )""",
    re.VERBOSE,
)
_LOOKALIKES = str.maketrans("−–—‐·×⋅∗÷", "----****/")
_SYMBOLS = {"**": "^", "[": "(", "]": ")"}


def tokenize(text: str, first_line: int = 1) -> list[Token]:
    tokens: list[Token] = []
    for number, line in enumerate(text.split("\n"), first_line):
        for match in _TOKEN.finditer(_plain(line).rstrip()):
            kind = match.lastgroup or "other"
            word, column = match[kind], match.start(kind) + 1
            if kind == "symbol":
                kind = _SYMBOLS.get(word, word)
            elif kind == "quoted":
                word = line[match.start(kind) + 1 : match.end(kind) - 1].replace('""', '"')
            elif kind == "comment":
                continue
            elif kind == "other":
                raise BadProblem(Message("reading.character", character=word), number, column)
            if kind in ("name", "quoted"):
                NAME.check(len(word), number, column)
            tokens.append(Token(kind, word, number, column))
        tokens.append(Token("end", "", number, len(line.rstrip()) + 1))
    return tokens


def _plain(line: str) -> str:
    """Full-width characters, subscripts and typographic signs as ASCII, one for one, so columns hold."""
    if line.isascii():
        return line
    folded = (
        plain if len(plain := unicodedata.normalize("NFKC", old)) == 1 and old not in "⁰¹²³⁴⁵⁶⁷⁸⁹" else old
        for old in line
    )
    return "".join(folded).translate(_LOOKALIKES)


def number_of(token: Token) -> Fraction:
    """The fraction that a decimal spells."""
    DIGITS.check(len(token.text), token.line, token.column)
    if token.text.isdigit():
        return Fraction(int(token.text))
    exponent = token.text.lower().partition("e")[2]
    DIGITS.check(abs(int(exponent or 0)), token.line, token.column)
    return Fraction(token.text)
