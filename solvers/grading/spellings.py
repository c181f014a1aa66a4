"""A number as a student may spell it: `20/3`, `6 2/3`, `6⅔`, `6,67`, `(2M-3)/3`, `∞`."""

import math
import re
import unicodedata
from fractions import Fraction

from solvers.core.errors import PivotlabError
from solvers.core.numbers import ZERO, BigM, Number, with_m
from solvers.reading.expressions import Parser
from solvers.reading.linearity import NotLinear, linear_form
from solvers.reading.tokens import tokenize

LONGEST = 200
LARGEST = 10**LONGEST  # a power is short to write, but must not swamp the steps after it

_VULGAR = re.compile(r"(?<=[0-9])(?=[¼-¾⅐-⅞])")
_MIXED = re.compile(r"(?<![\d./])(\d+) +(\d+) */ *(\d+)")
_DECIMAL_COMMA = re.compile(r"[-+]?(0,\d+|\d+,(\d{1,2}|\d{4,}))")
_INFINITY = re.compile(r"([-+]?) *(∞|inf|infinity|oo)")
_ROUNDED = re.compile(r"[.,]\d\d")


def read_number(text: str) -> Number | None:
    """None where the text is no number, or could be two, as `1,500` could."""
    if len(text) > LONGEST:
        return None
    text = (
        unicodedata.normalize("NFKC", _VULGAR.sub(" ", text)).translate(str.maketrans("−–⁄", "--/")).strip()
    )
    if infinite := _INFINITY.fullmatch(text.lower()):
        return -math.inf if infinite[1] == "-" else math.inf
    if _DECIMAL_COMMA.fullmatch(text):
        text = text.replace(",", ".")
    if not text or any(character in text for character in ",#\n"):
        return None
    try:
        parser = Parser(tokenize(_MIXED.sub(r"(\1+\2/\3)", text).replace("m", "M")))
        form = linear_form(parser.expression())
        parser.expect_end()
    except (PivotlabError, NotLinear):
        return None
    pair = form.constant, form.terms.get("M", ZERO)
    modest = all(max(abs(part.numerator), part.denominator) < LARGEST for part in pair)
    return with_m(*pair) if modest and set(form.terms) <= {"M"} else None


def looks_rounded(text: str) -> bool:
    """Whether it has the two decimal places that a rounded answer needs."""
    return bool(_ROUNDED.search(text))


def store_number(number: Number) -> list[str] | str:
    return [str(number.constant), str(number.multiple)] if isinstance(number, BigM) else str(number)


def stored_number(stored: list[str] | str) -> Number:
    if isinstance(stored, list):
        return BigM(Fraction(stored[0]), Fraction(stored[1]))
    return float(stored) if stored.endswith("inf") else Fraction(stored)
