"""The few statements of MATLAB and Python that set up matrices. They are read, and never run."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from math import inf
from typing import NamedTuple

from solvers.core.errors import BadProblem
from solvers.core.limits import NESTING, VARIABLES, Limit
from solvers.core.numbers import ONE, ZERO
from solvers.reading.characters import fold
from solvers.reading.expressions import Parser
from solvers.reading.source import Source
from solvers.reading.tokens import NUMBER, Token, check_size, number_of

ENTRIES = Limit("reading.limit.entries", 1_000_000)
Entry = Fraction | float | None  # a float is an infinity, and None is Python's
_TOKEN = re.compile(
    rf"(?P<skip>[^\S\n]+|[%#].*|\.\.\..*\n?|\\\n|(?:np|numpy|math|scipy|optimize|opt)\.)|(?P<number>{NUMBER})"
    r"""|(?P<name>[^\W0-9]\w*)|(?<=[\w\])])(?P<transpose>\.?'|\.T\b)|(?P<string>'[^'\n]*'|"[^"\n]*")|(?P<symbol>.|\n)"""
)
_FILLS: dict[str, Entry] = {"zeros": ZERO, "ones": ONE, "inf": inf, "eye": ZERO}


class Matrix(NamedTuple):
    at: Token
    rows: list[list[Entry]]

    @property
    def flat(self) -> list[Entry]:
        return [entry for row in self.rows for entry in row]


def statements(text: str) -> Iterator[list[Token]]:
    source = Source(text + "\n")
    source.sub(r"(?m)^[ \t]*+>>>?", " ")
    fold(source)
    current: list[Token] = []
    opened: list[Token] = []
    for match in _TOKEN.finditer(source.text):
        if match.lastgroup == "skip":
            continue
        kind = match[0] if match.lastgroup == "symbol" else match.lastgroup or ""
        token = Token(kind, match[0], *source.place(match.start()))
        if kind in ("(", "[", "{"):
            opened.append(token)
            NESTING.check(len(opened), token.line, token.column)
        elif kind in (")", "]", "}") and opened:
            opened.pop()
        if opened or kind not in (";", ",", "\n"):
            current.append(token)
        elif current:
            yield [*current, token._replace(kind="end", text="")]
            current = []
    if opened:
        raise opened[0].refuse("reading.unclosed", bracket=opened[0].text)


class Script:
    """The names assigned so far. One that could not be read is an error only if it is used."""

    def __init__(self, python: bool) -> None:
        self.python = python
        self.values: dict[str, Matrix | BadProblem] = {}
        self.entries = 0

    def assign(self, statement: list[Token]) -> None:
        target = statement[0]
        if target.word in ("for", "while", "if"):
            raise target.refuse("reading.unsupported", found=target.text)
        if target.kind != "name" or not any(token.kind == "=" for token in statement):
            return
        try:
            if statement[1].kind != "=":
                if target.text not in self.values:
                    return
                raise target.refuse("reading.linprog.element", name=target.text)
            self.values[target.text] = self.value(statement[2:])
        except BadProblem as error:
            self.values[target.text] = error

    def value(self, tokens: list[Token]) -> Matrix:
        parser = _Values(tokens, self)
        found = parser.range()
        parser.expect_end()
        return found

    def named(self, name: Token) -> Matrix:
        found = self.values.get(name.text) or name.refuse("reading.linprog.unknown", name=name.text)
        if isinstance(found, BadProblem):
            raise found
        return found

    def spend(self, entries: int, at: Token) -> None:
        self.entries += entries
        ENTRIES.check(self.entries, at.line, at.column)


class _Values(Parser):
    def __init__(self, tokens: list[Token], script: Script) -> None:
        super().__init__([token for token in tokens if token.kind != "\n" or not script.python])
        self.script = script

    def range(self, in_row: bool = False) -> Matrix:
        first = self._total(in_row)
        if not self.accept(":"):
            return first
        low, high = self._count(first), self._count(self._total(in_row))
        self.script.spend(high, first.at)
        return Matrix(first.at, [[Fraction(index) for index in range(low, high + 1)]])

    def _total(self, in_row: bool) -> Matrix:
        total = self._term()
        while self.next.kind in ("+", "-"):
            # Between MATLAB's brackets, `1 -2` is two entries and `1 - 2` is one.
            if (
                in_row
                and self.next.touches(self.peek(1))
                and not self.tokens[self.position - 1].touches(self.next)
            ):
                break
            sign, other = self.take(), self._term()
            if self.script.python and len(total.flat) + len(other.flat) > 2:
                raise sign.refuse("reading.unexpected", found=sign.text)
            total = self._combine(total, other, sign)
        return total

    def _term(self) -> Matrix:
        term = self._signed()
        while self.next.kind in ("*", "/"):
            sign = self.take()
            repeats = self.script.python and self.tokens[self.position - 2].kind == "]" and sign.kind == "*"
            other = self._signed()
            if repeats:
                self.script.spend(len(term.flat) * (times := self._count(other)), sign)
                nested = len(term.rows) > 1 or self.nested
                term = Matrix(term.at, term.rows * times if nested else [term.flat * times])
            else:
                term = self._combine(term, other, sign)
        return term

    nested = False  # the last Python list held lists

    def _signed(self) -> Matrix:
        at, sign = self.next, self._sign()
        value = self._primary()
        while self.accept("transpose"):
            self.script.spend(len(value.flat), at)
            value = Matrix(value.at, [list(column) for column in zip(*value.rows, strict=True)])
        return value if sign > 0 else self._combine(Matrix(at, [[-ONE]]), value, at._replace(kind="*"))

    def _combine(self, left: Matrix, right: Matrix, sign: Token) -> Matrix:
        """A matrix and a number, entry by entry."""
        if len(right.flat) != 1 and (len(left.flat) != 1 or sign.kind == "/"):
            raise sign.refuse("reading.linprog.arithmetic")
        self.script.spend(4 * (len(left.flat) * len(right.flat) - 1), sign)
        if len(right.flat) == 1:
            return Matrix(left.at, [[_apply(a, sign, right.rows[0][0]) for a in row] for row in left.rows])
        return Matrix(left.at, [[_apply(left.rows[0][0], sign, b) for b in row] for row in right.rows])

    def _primary(self) -> Matrix:
        token = self.take()
        if token.kind == "number":
            return Matrix(token, [[number_of(token)]])
        if token.kind == "[" or (token.kind == "(" and self.script.python):
            return self._list(token) if self.script.python else self._blocks(token)
        if token.kind == "(":
            return self._closed(token, self.range)
        if token.kind != "name":
            if token.kind == "end":
                raise token.refuse("reading.ends-early", after=self.tokens[self.position - 1].text or "=")
            raise token.refuse("reading.expected-term", found=token.text)
        if self.next.kind == "(" and token.touches(self.next):
            return self._closed(self.take(), lambda: self._call(token))
        if token.text not in self.script.values and token.word in ("inf", "none"):
            return Matrix(token, [[inf if token.word == "inf" else None]])
        found = self.script.named(token)
        self.script.spend(len(found.flat), token)
        return found

    def _closed(self, opening: Token, inside: Callable[[], Matrix]) -> Matrix:
        found = inside()
        if not self.accept(")"):
            raise self.next.refuse("reading.unexpected", found=self.next.text or opening.text)
        return found

    def _call(self, function: Token) -> Matrix:
        if function.word == "float" and (text := self.accept("string")) and "inf" in text.text.lower():
            return Matrix(function, [[-inf if "-" in text.text else inf]])
        if function.word not in (*_FILLS, "array", "asarray", "length", "numel", "len", "size"):
            raise function.refuse("reading.unsupported", found=function.text)
        first = self.range()
        if function.word in ("array", "asarray"):
            return first
        if function.word == "size":
            shape: list[Entry] = [
                Fraction(len(first.rows)),
                Fraction(len(first.rows[0]) if first.rows else 0),
            ]
            along = self._count(self.range()) if self.accept(",") else 0
            return Matrix(function, [(shape[along - 1 : along] or [ONE]) if along else shape])
        if function.word not in _FILLS:
            return Matrix(function, [[Fraction(len(first.flat))]])
        sizes = [self._count(Matrix(first.at, [[entry]])) for entry in first.flat[:3]]
        sizes += [self._count(self.range())] if self.accept(",") else []
        if len(sizes) not in (1, 2):
            raise first.at.refuse("reading.linprog.count")
        height = 1 if len(sizes) == 1 and self.script.python and function.word != "eye" else sizes[0]
        self.script.spend(height * (sizes[-1] + 1), function)
        rows = [[_FILLS[function.word]] * sizes[-1] for _ in range(height)]
        for place in range(min(sizes) if function.word == "eye" else 0):
            rows[place][place] = ONE
        return Matrix(function, rows)

    def _count(self, value: Matrix) -> int:
        match value.flat:
            case [Fraction(denominator=1, numerator=count)] if count >= 0:
                VARIABLES.check(count, value.at.line, value.at.column)
                return count
        raise value.at.refuse("reading.linprog.count")

    def _list(self, opening: Token) -> Matrix:
        """Python: a list of numbers is a row, and a list of lists is a matrix."""
        items = []
        while not self.accept("]" if opening.kind == "[" else ")"):
            items.append(self.range())
            if not self.accept(",") and self.next.kind not in (")", "]"):
                raise self.next.refuse("reading.unexpected", found=self.next.text)
        if opening.kind == "(" and len(items) == 1:
            return items[0]
        self.nested = any(item.at.kind in ("(", "[") for item in items)
        if self.nested:
            return _stacked(opening, [Matrix(item.at, [item.flat]) for item in items])
        return Matrix(opening, [[entry for item in items for entry in item.flat]] if items else [])

    def _blocks(self, opening: Token) -> Matrix:
        """MATLAB: blocks side by side, and rows of blocks one under another."""
        bands: list[Matrix] = []
        beside: list[Matrix] = []
        while True:
            if self.next.kind in (";", "\n", "]"):
                if beside:
                    if len({len(block.rows) for block in beside}) > 1:
                        raise beside[0].at.refuse("reading.linprog.ragged")
                    joined = zip(*(block.rows for block in beside), strict=True)
                    bands.append(
                        Matrix(beside[0].at, [[e for part in parts for e in part] for parts in joined])
                    )
                    beside = []
                if self.take().kind == "]":
                    return _stacked(opening, bands)
            elif not self.accept(","):
                if (
                    beside
                    and self.tokens[self.position - 1].kind == "number"
                    and self.tokens[self.position - 1].touches(self.next)
                ):
                    raise self.next.refuse("reading.missing-operator", found=self.next.text)
                if (block := self.range(in_row=True)).flat:
                    beside.append(block)


def _stacked(at: Token, bands: list[Matrix]) -> Matrix:
    for band in bands:
        if len(band.rows[0]) != len(bands[0].rows[0]):
            raise band.at.refuse("reading.linprog.ragged")
    return Matrix(at, [row for band in bands for row in band.rows])


def _apply(left: Entry, sign: Token, right: Entry) -> Entry:
    if sign.kind == "/" and right == 0:
        raise sign.refuse("reading.division-by-zero")
    if left is not None and right is not None:
        with suppress(OverflowError):
            if sign.kind in "*/":
                found = left * right if sign.kind == "*" else left / right
            else:
                found = left + right if sign.kind == "+" else left - right
            if isinstance(found, Fraction):
                return check_size(found, sign)
            if abs(found) == inf:
                return found
    raise sign.refuse("reading.linprog.arithmetic")
