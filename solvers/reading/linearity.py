"""Multiplies an expression out to a linear form, or finds that it has none."""

from dataclasses import dataclass, field
from fractions import Fraction

from solvers.core.limits import DIGITS
from solvers.core.numbers import ONE, ZERO
from solvers.reading.expressions import Call, Constant, Expression, Name, Power, Product, Terms
from solvers.reading.tokens import Token


class NotLinear(Exception):
    def __init__(self, at: Token) -> None:
        self.at = at


@dataclass(frozen=True)
class Bars:
    """|inner + constant|, which a linear form holds as if it were a variable."""

    inner: tuple[tuple[str, Fraction], ...]
    constant: Fraction
    at: Token = field(compare=False)


@dataclass(slots=True)
class Form:
    terms: dict[str | Bars, Fraction]
    constant: Fraction = ZERO

    def add(self, other: "Form", factor: Fraction | int) -> None:
        for key, value in other.terms.items():
            scaled = value if factor == 1 else value * factor
            self.terms[key] = self.terms[key] + scaled if key in self.terms else scaled
        if other.constant:
            self.constant += other.constant * factor


def linear_form(expression: Expression) -> Form:
    match expression:
        case Product(factors=[(1, Constant(value=value)), (1, Name(name=name))]):
            return Form({name: value})
        case Constant(value=value):
            return Form({}, value)
        case Name(name=name):
            return Form({name: ONE})
        case Terms():
            total = Form({})
            for sign, term in expression.terms:
                total.add(linear_form(term), sign)
            for value in (total.constant, *total.terms.values()):
                _check_size(value, expression.at)
            return total
        case Product():
            return _product(expression)
        case Power():
            return _power(expression)
        case Call(function="abs"):
            return _absolute(expression)
    raise NotLinear(expression.at)


def _product(product: Product) -> Form:
    scale, varying = ONE, None
    for exponent, factor in product.factors:
        form = linear_form(factor)
        if form.terms:
            if varying is not None or exponent < 0:
                raise NotLinear(factor.at)
            varying = form
        elif exponent < 0 and not form.constant:
            raise factor.at.refuse("reading.division-by-zero")
        else:
            scale *= form.constant**exponent
            _check_size(scale, factor.at)
    scaled = Form({})
    scaled.add(varying or Form({}, ONE), scale)
    return scaled


def _power(power: Power) -> Form:
    base, exponent = linear_form(power.base), linear_form(power.exponent)
    if not exponent.terms and exponent.constant == 1:
        return base
    if base.terms or exponent.terms or exponent.constant.denominator != 1:
        raise NotLinear(power.at)
    if not base.constant and exponent.constant < 0:
        raise power.at.refuse("reading.division-by-zero")
    _check_size(base.constant, power.at, abs(int(exponent.constant)))
    return Form({}, base.constant ** int(exponent.constant))


def _absolute(call: Call) -> Form:
    form = linear_form(call.argument)
    inner = sorted((name, value) for name, value in form.terms.items() if isinstance(name, str) and value)
    if any(isinstance(key, Bars) for key in form.terms):
        raise call.at.refuse("reading.nested-bars")
    if not inner:
        return Form({}, abs(form.constant))
    # |2x| and |-x| are multiples of |x|, and must share its split.
    lead = inner[0][1]
    return Form({Bars(tuple((n, v / lead) for n, v in inner), form.constant / lead, call.at): abs(lead)})


def _check_size(value: Fraction, at: Token, power: int = 1) -> None:
    bits = max(value.numerator.bit_length(), value.denominator.bit_length()) - 1
    DIGITS.check(bits * power * 3 // 10, at.line, at.column)
