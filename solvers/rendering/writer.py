"""Typesets values. What to say is decided here, once; a subclass says how its format spells it."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache

from solvers.core.notation import (
    Cost,
    Factor,
    Formula,
    Matrix,
    Message,
    Over,
    Point,
    Root,
    Scripted,
    Sum,
    Value,
    Var,
)
from solvers.core.numbers import BigM, Number
from solvers.rendering.catalogue import Slot, template
from solvers.rendering.style import Notation, Noted, Style
from solvers.rendering.wording import reworded

RELATIONS = frozenset("=≤≥<>≠≈←→⇒⇔∈∉≔↔")
OPERATORS = RELATIONS | frozenset("+−×÷±∪∩")
SIGNIFICANT_DIGITS = 6
DECIMAL_PLACES = 4
BAR = "\u0304"  # over the letter before it

_NAME = re.compile(r"(?s)(.+?)(?:_(\w+)|(?:(?<=[^\W\d])|(?<=\u0304))([0-9]+))?([-+*']*)")
_BEFORE_UNARY = OPERATORS | frozenset("([,·/ ")
_MARKS = str.maketrans({"-": "−", "'": "′"})


@lru_cache(maxsize=4096)
def name_parts(name: str) -> tuple[str, str, str]:
    """Stem, subscript and superscript. Only a short stem takes a subscript: `x12`, but not `route66`."""
    match = _NAME.fullmatch(name)
    if match is None:
        return name, "", ""
    sub = match[2] or match[3] or ""
    if sub and len(match[1].rstrip(BAR)) > 1:
        return name[: match.start(4)], "", match[4].translate(_MARKS)
    return match[1], sub.replace("_", ","), match[4].translate(_MARKS)


def digits(number: int) -> str:
    # str() refuses integers past 4,300 digits.
    return str(number) if number.bit_length() < 14_000 else format(Decimal(number), "f")


def is_negative(number: Number) -> bool:
    if type(number) is Fraction:
        return number.numerator < 0
    return number.multiple < 0 and not number.constant if isinstance(number, BigM) else number < 0


def _is_unary(parts: Sequence[Value], place: int) -> bool:
    """A sign that opens a formula or follows another sign belongs to what comes next."""
    if place:
        return isinstance(before := parts[place - 1], str) and before[-1:] in _BEFORE_UNARY
    return not (parts[0] == "−" and len(parts) == 2 and isinstance(parts[1], Sum))


class Writer(ABC):
    def __init__(self, style: Style, notation: Notation | None = None) -> None:
        self.style = style
        self.notation = notation or Notation()
        # A tableau and its arithmetic say the same few things hundreds of times.
        self._numbers: dict[tuple[int, int], str] = {}
        self._signs: dict[str, str] = {}
        self._variables: dict[str, str] = {}

    @abstractmethod
    def text(self, text: str) -> str:
        """Escapes; every string that came from a user passes through here."""

    @abstractmethod
    def variable(self, stem: str, sub: str, sup: str) -> str:
        """The parts are not yet escaped."""

    @abstractmethod
    def over(self, numerator: str, denominator: str, simple: bool) -> str:
        """`simple` marks a fraction of two whole numbers."""

    @abstractmethod
    def scripted(self, base: str, sub: str, sup: str) -> str: ...

    @abstractmethod
    def root(self, radicand: str) -> str: ...

    @abstractmethod
    def matrix(self, rows: Sequence[Sequence[str]]) -> str: ...

    def symbol(self, symbol: str) -> str:
        """A sign or a bracket, with no room around it."""
        return self.text(symbol)

    def operator(self, symbol: str) -> str:
        return f" {self.symbol(symbol)} "

    def mathematics(self, content: str) -> str:
        """Wraps a whole formula that stands in a sentence or a cell."""
        return content

    def times(self, coefficient: str, term: str, fractional: bool) -> str:
        return coefficient + term

    def write(self, value: Value | None) -> str:
        """A value as it stands in running text."""
        if value is None:
            return ""
        if isinstance(value, str):
            return self.text(value)
        if isinstance(value, Message):
            return self.sentence(value)
        if isinstance(value, tuple):
            return self.text(", " if self.style.language == "en" else "、").join(
                self.write(item) for item in value
            )
        return self.mathematics(self.math(value))

    def sentence(self, message: Message) -> str:
        if isinstance(message, Noted) and message.notation is not self.notation:
            return type(self)(self.style, message.notation).sentence(message)
        key, values = reworded(message, self.notation)
        pieces = template(key, self.style.language, values.get("count", 1) != 1)
        return "".join(
            [self.write(values[piece.name] if isinstance(piece, Slot) else piece) for piece in pieces]
        )

    def math(self, value: Value) -> str:
        """A value inside a formula."""
        if type(value) is Fraction:  # `isinstance` is slow to say no to an abstract class's subclass
            return self.number(value)
        match value:
            case str():
                return self._signs.get(value) or self._signs.setdefault(value, self._sign(value))
            case Var(name=name):
                return self._variables.get(name) or self._variables.setdefault(
                    name, self.variable(*self._name(value))
                )
            case Formula():
                return self._formula(value.parts)
            case Factor(number=number):
                plain = not is_negative(number) and not (isinstance(number, BigM) and number.constant)
                return self.number(number) if plain else self._bracketed(self.number(number))
            case Sum():
                return self._sum(value)
            case int() | float() | BigM() | Fraction():
                return self.number(value)
            case Cost():
                return self.number(-value.number if self.notation.negates_costs else value.number)
            case Over():
                return self.over(self.math(value.numerator), self.math(value.denominator), False)
            case Scripted():
                sub, sup = ("" if part is None else self._script(part) for part in (value.sub, value.sup))
                # The z of z_j is not the objective, so no layout renames it.
                base = value.base
                written = (
                    self.variable(*name_parts(base.name))
                    if sub and isinstance(base, Var)
                    else self.math(base)
                )
                return self.scripted(written, sub, sup)
            case Root():
                return self.root(self.math(value.radicand))
            case Matrix():
                return self.matrix([[self.math(entry) for entry in row] for row in value.rows])
            case Point():
                return self._bracketed(self.math(tuple(value.coordinates)))
            case Message():
                return self.words(value)
            case tuple():
                return self.symbol(", ").join(self.math(item) for item in value)
        # numpy's scalars
        return self.number(value.item())

    def words(self, message: Message) -> str:
        """A message inside a formula."""
        return self.sentence(message)

    def number(self, number: Number | int) -> str:
        if isinstance(number, BigM):
            term = Sum([(number.multiple, Var("M"))], number.constant)
            if number.multiple < 0 < number.constant:
                return (
                    self.number(number.constant)
                    + self.operator("−")
                    + self._sum(Sum([(-number.multiple, Var("M"))]))
                )
            return self._sum(term)
        if isinstance(number, float):
            return self.symbol("−") + self._float(-number) if number < 0 else self._float(number)
        return self._exact(number)

    def _exact(self, number: Fraction | int) -> str:
        ratio = number.as_integer_ratio()
        return self._numbers.get(ratio) or self._numbers.setdefault(ratio, self._ratio(*ratio))

    def _ratio(self, above: int, below: int) -> str:
        sign = self.symbol("−") if above < 0 else ""
        if below == 1:
            return sign + digits(abs(above))
        if self.style.decimals:
            return sign + self._decimal(Fraction(abs(above), below))
        return sign + self.over(digits(abs(above)), digits(below), True)

    def _sign(self, text: str) -> str:
        return self.operator(text) if text in OPERATORS else self.symbol(text)

    def _name(self, variable: Var) -> tuple[str, str, str]:
        return name_parts(self.notation.names.get(variable.name, variable.name))

    def _float(self, number: float) -> str:
        if not math.isfinite(number):
            return self.symbol("∞" if number > 0 else "?")
        return self._scientific(f"{abs(number):.{SIGNIFICANT_DIGITS}g}")

    def _decimal(self, number: Fraction) -> str:
        """Rounded, but never to 0."""
        whole, rest = divmod(round(number * 10**DECIMAL_PLACES), 10**DECIMAL_PLACES)
        if number > Fraction(1, 100):
            return f"{digits(whole)}.{rest:0{DECIMAL_PLACES}}".rstrip("0").rstrip(".")
        small = Context(prec=3).divide(Decimal(number.numerator), Decimal(number.denominator))
        return self._scientific(format(small, "g"))

    def _scientific(self, spelt: str) -> str:
        mantissa, _, exponent = spelt.partition("e")
        if not exponent:
            return mantissa
        return mantissa + self.symbol("×") + self.scripted("10", "", self.number(int(exponent)))

    def _script(self, value: Value) -> str:
        """Signs in a script take no room: `k+1`."""
        if isinstance(value, Formula):
            return "".join(self._script(part) for part in value.parts)
        return self.symbol(value) if isinstance(value, str) else self.math(value)

    def _bracketed(self, content: str) -> str:
        return self.math("(") + content + self.math(")")

    def _formula(self, parts: Sequence[Value]) -> str:
        written = []
        for place, part in enumerate(parts):
            unary = type(part) is str and part in ("−", "±") and _is_unary(parts, place)
            written.append(self.symbol(str(part)) if unary else self.math(part))
        return "".join(written).lstrip(" ")

    def _sum(self, total: Sum) -> str:
        written = ""
        terms: list[tuple[Number, Value | None]] = [*total.terms, (total.constant, None)]
        for coefficient, symbol in terms:
            if not coefficient:
                continue
            negative = is_negative(coefficient)
            size = -coefficient if negative else coefficient
            if symbol is None:
                term = self.number(size)
            elif size == 1:
                term = self.math(symbol)
            else:
                fractional = isinstance(size, float | BigM) or size.denominator > 1
                wordy = isinstance(symbol, Var) and len(self._name(symbol)[0].rstrip(BAR)) > 1
                term = self.times(
                    self.math(Factor(size)),
                    self.symbol(" ") * wordy + self.math(symbol),
                    fractional and not wordy,
                )
            sign = self.operator("−" if negative else "+") if written else self.symbol("−") * negative
            written += sign + term
        return written or "0"
