"""A sum such as `3x1 - 0.5 x2`, taken apart by whole-string operations, which cost a fraction of a token each."""

import re
from fractions import Fraction
from functools import lru_cache

from solvers.problems.linear_terms import ScaledTerms
from solvers.reading.linear import ScaledForm
from solvers.reading.linearity import Form

_LETTER, _INDEX = "[A-DF-Za-df-z]", "_?[0-9]{1,6}+"  # `e1` after a number might be an exponent
NAME = _LETTER + _INDEX
_WHOLE, _DECIMALS = "([0-9]{1,15}+)", r"\.([0-9]{1,25}+)"
NUMBER = rf"{_WHOLE}(?:{_DECIMALS}(?:e([-+][0-2][0-9]))?+|/([1-9][0-9]{{0,14}}+))?+"
LONG_SUM = 40  # characters; a shorter one is not worth keeping as integers

_NAMES = re.compile(f"({NAME})")
_FACTOR = re.compile(rf" *+([-+]) *+(?:{NUMBER} *+\*?+ *+)?+")
_DECIMAL_TERM = re.compile(rf" *+(?:{_WHOLE}(?:{_DECIMALS})?+ *+\*?+ *+)?+({_LETTER}){_INDEX} *+")
_SHAPE = str.maketrans("123456789-", "000000000+")


class NotPlain(Exception):
    pass


def read_sum(text: str) -> Form | ScaledForm:
    total = _signed(text.replace("+ -", "-").replace("+-", "-") if "-" in text else text)
    if len(total) >= LONG_SUM and (terms := decimal_terms(total)):
        return ScaledForm(terms)
    *pieces, rest = _NAMES.split(total)
    form = Form(dict(zip(pieces[1::2], map(_factor, pieces[::2]), strict=True)))
    if rest.strip(" ") or not pieces or 2 * len(form.terms) < len(pieces):  # or a variable comes twice
        raise NotPlain
    return form


def read_number(text: str) -> Fraction:
    """`text` matches `NUMBER`, perhaps after a sign."""
    return _factor(_signed(text))


def _signed(text: str) -> str:
    return text if text.startswith(("+", "-")) else f"+{text}"


@lru_cache(maxsize=4096)
def _factor(text: str) -> Fraction:
    """What stands before a variable."""
    if not (match := _FACTOR.fullmatch(text)):
        raise NotPlain
    sign, whole, decimals, exponent, below = match.groups("")
    places = len(decimals) - int(exponent or 0)
    above = int(sign + (whole + decimals or "1")) * 10 ** max(-places, 0)
    return Fraction(above, int(below or 10 ** max(places, 0)))


def decimal_terms(total: str) -> ScaledTerms | None:
    """None unless every term is a decimal, or nothing, before a variable of its own."""
    total = _signed(total)
    # With every digit made 0, hundreds of terms have only a few shapes to check.
    matches = list(map(_DECIMAL_TERM.fullmatch, set(total[1:].translate(_SHAPE).split("+"))))
    shapes = [match.groups("") for match in matches if match]
    if len(shapes) < len(matches):
        return None
    places = max(len(decimals) for _, decimals, _ in shapes)
    alike = all(whole and len(decimals) == places for whole, decimals, _ in shapes)
    total = total.replace(" ", "").replace("*", "")
    for mark in {"+", "-", *(letter for _, _, letter in shapes)}:
        total = total.replace(mark, f" {mark}")
    words = (total.replace(".", "") if alike else total).split()
    numbers = words[::2] if alike else [_shifted(number, places) for number in words[::2]]
    cells = dict(zip(words[1::2], map(int, numbers), strict=True))
    return ScaledTerms(cells, 10**places) if len(cells) == len(numbers) else None


def _shifted(number: str, places: int) -> str:
    """The digits of a signed decimal times 10^places. A bare sign means 1."""
    whole, _, decimals = number.partition(".")
    return (whole if len(whole) > 1 else f"{whole}1") + decimals.ljust(places, "0")
