"""A number as a student may spell it: `20/3`, `6 2/3`, `6⅔`, `6,67`, `(2M-3)/3`, `∞`."""

import math
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

from solvers.core.errors import PivotlabError
from solvers.core.numbers import ONE, ZERO, BigM, Number, parts, shared_fraction, with_m
from solvers.grading import arithmetic

LONGEST = 200
LARGEST = 10**LONGEST  # a power is short to write, but must not swamp the steps after it

_PLAIN = re.compile(r"-?[0-9]{1,9}(/[1-9][0-9]{0,8})?")  # nearly every box, so it skips the parser
_VULGAR = re.compile(r"(?<=[0-9])(?=[¼-¾⅐-⅞])")
_MIXED = re.compile(r"(?<![\d./])(\d+) +(\d+) */ *(\d+)")
_DECIMAL_COMMA = re.compile(r"[-+]?(0,\d+|\d+,(\d{1,2}|\d{4,}))")
_INFINITY = re.compile(r"([-+]?) *(∞|inf|infinity|oo)")
_ROUNDED = re.compile(r"[.,]\d\d")
_DECIMALS = re.compile(r"[.,](\d+)")
_GROUPED = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([,\u00a0\u2009\u202f]\d{3})+(?![\d,])")
_POWER_OF_TEN = re.compile(r"(?<=\d) *× *10(?:\^\(?|(?=[-−⁻⁰¹²³⁴-⁹]))([-−⁻]?[0-9⁰¹²³⁴-⁹]+)\)?$")
# What our tables print beside a number: where a label came from, and that it is final.
_BADGE = re.compile(r"(?<=[\d∞]) *([(（][^()]+[)）])? *\*?$")
# A label as our figures print it: `(7, A)`, or `[7, A]` once it is final.
_LABEL = re.compile(r"^[(\[]([^,()]+), *[^,()]+[)\]]$")


@lru_cache(maxsize=1024)
def _fraction(text: str) -> Fraction:
    return shared_fraction(*Fraction(text).as_integer_ratio())


def readings_of(text: str) -> list[Number]:
    """What a box may mean, the likeliest first: `1,005` has thousands or decimals, `7(2)` a node or a factor."""
    text = text.strip()
    if len(text) > LONGEST:
        return []
    if _PLAIN.fullmatch(text):
        return [_fraction(text)]
    text = _POWER_OF_TEN.sub(r"e\1", text)
    bare = _BADGE.sub("", _LABEL.sub(r"\1", text))
    grouped = _GROUPED.sub(lambda digits: re.sub(r"\D", "", digits[0]), bare.replace("，", ","))
    spellings = [grouped, text] if grouped == bare else [grouped, bare.replace(",", "."), text]
    numbers = map(read_number, dict.fromkeys(spellings))
    return list(dict.fromkeys(number for number in numbers if number is not None))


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
        formula = arithmetic.parse(re.sub(r"m(?![a-z])", "M", _MIXED.sub(r"(\1+\2/\3)", text)))
        number = arithmetic.evaluate(formula, {"M": BigM(ZERO, ONE)})
        pair = parts(Fraction(number) if isinstance(number, float) else number)
    except (PivotlabError, OverflowError):
        return None
    return (
        with_m(*pair) if all(max(abs(part.numerator), part.denominator) < LARGEST for part in pair) else None
    )


def negated(text: str) -> str:
    """For a layout that writes this cell with the other sign."""
    text = text.strip()
    if not (number := read_number(text)):
        return text
    return next((each for each in (text[1:], f"-{text}") if read_number(each) == -number), f"-({text})")


def looks_rounded(text: str) -> bool:
    """Whether it has the two decimal places that a rounded answer needs."""
    return bool(_ROUNDED.search(text))


def decimal_places(text: str) -> int:
    if _PLAIN.fullmatch(text):
        return 0
    return max(map(len, _DECIMALS.findall(unicodedata.normalize("NFKC", text))), default=0)


def store_number(number: Number) -> list[str] | str:
    if isinstance(number, float) and math.isfinite(number):
        number = Fraction(number)
    return [str(number.constant), str(number.multiple)] if isinstance(number, BigM) else str(number)


def stored_number(stored: list[str] | str) -> Number:
    if isinstance(stored, list):
        return BigM(Fraction(stored[0]), Fraction(stored[1]))
    return float(stored) if stored.endswith("inf") else _fraction(stored)
