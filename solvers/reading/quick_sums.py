"""A sum such as `3x1 - 0.5 x2`, taken apart by whole-string operations, which cost a fraction of a token each."""

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from string import ascii_letters
from typing import NamedTuple

from solvers.problems.linear_terms import DigitTerms, ScaledTerms

_LETTER, _INDEX = "[A-DF-Za-df-z]", "_?[0-9]{1,6}+"  # `e1` after a number might be an exponent
NAME = _LETTER + _INDEX
_WHOLE, _DECIMALS = "([0-9]{1,15}+)", r"\.([0-9]{1,25}+)"
NUMBER = rf"{_WHOLE}(?:{_DECIMALS}(?:e([-+][0-2][0-9]))?+|/([1-9][0-9]{{0,14}}+))?+"
LONG_SUM = 40  # characters; a shorter one is not worth keeping as integers

_NAMES = re.compile(f"({NAME})")
_FACTOR = re.compile(rf" *+([-+]) *+(?:{NUMBER} *+\*?+ *+)?+")
_DECIMAL_TERM = re.compile(rf" *+(?:{_WHOLE}(?:{_DECIMALS})?+ *+\*?+ *+)?+{NAME} *+".encode())
_LETTERS = ascii_letters.encode()
_SHAPE = bytes.maketrans(b"123456789-", b"000000000+")
_LETTERS_AS_GAPS = bytes.maketrans(_LETTERS, b" " * len(_LETTERS))
_ZERO_BYTE_AS_GAP = bytes.maketrans(b"\0", b" ")
_NAME_BYTES = re.compile(f"({NAME})".encode())
_RECURRING_DIGITS = 3  # numbers this short come again and again, and looking one up is quicker than `int`


class NotPlain(Exception):
    pass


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


class _Numerals(dict[bytes, int]):
    """Signed decimals times 10^places. A bare sign means 1."""

    def __init__(self, places: int) -> None:
        self._places = places

    def __missing__(self, number: bytes) -> int:
        whole, _, decimals = number.partition(b".")
        self[number] = int((whole if len(whole) > 1 else whole + b"1") + decimals.ljust(self._places, b"0"))
        return self[number]


class _Style(NamedTuple):
    """How a sum writes its numbers."""

    scale: int
    dropped: bytes  # the characters that are left out before `cell_of` sees a number
    cell_of: Callable[[bytes], int]
    stays_text: bool = False  # whether its numbers suit `DigitTerms`


class _Stencil:
    """Covers the names in sums of one shape, as a program writes them when it gives each number equal room."""

    def __init__(self, total: bytes) -> None:
        pieces = enumerate(_NAME_BYTES.split(total))
        self._mask = int.from_bytes(
            b"".join((b"\xff" if i % 2 else b"\0") * len(piece) for i, piece in pieces)
        )
        self._names = int.from_bytes(total) & self._mask

    def numbers(self, total: bytes) -> bytes | None:
        """The digits of each number, between blanks; None unless the names are those of the first sum."""
        whole = int.from_bytes(total)
        if whole & self._mask != self._names:
            return None
        return (whole ^ self._names).to_bytes(len(total)).translate(_ZERO_BYTE_AS_GAP, b" *.")


class SumReader:
    """For the sums of one text. They tend to write their numbers alike, and to name the same variables."""

    def __init__(self) -> None:
        self._numerals: dict[int, _Numerals] = {}
        self._styles: dict[frozenset[bytes], _Style | None] = {}
        # Of the last sum that was taken apart:
        self._total = self._shape = b""
        self._style: _Style | None = None
        self._stencil: _Stencil | None = None
        self._spelt: tuple[bytes, list[bytes]] = (b"", [])  # the letters and the indices of `_names`
        self._names: tuple[str, ...] = ()

    def read(self, text: str) -> Mapping[str, Fraction]:
        total = _signed(text)
        if len(total) >= LONG_SUM and (terms := self.decimal_terms(total)) is not None:
            return terms
        if "+-" in text or "+ -" in text:
            total = _signed(text.replace("+ -", "-").replace("+-", "-"))
            if len(total) >= LONG_SUM and (terms := self.decimal_terms(total)) is not None:
                return terms
        *pieces, rest = _NAMES.split(total)
        factors = dict(zip(pieces[1::2], map(_factor, pieces[::2]), strict=True))
        if rest.strip(" ") or not pieces or 2 * len(factors) < len(pieces):  # or a variable comes twice
            raise NotPlain
        return factors

    def decimal_terms(self, text: str) -> ScaledTerms | None:
        """None unless every term is a decimal, or nothing, before a variable of its own."""
        total = _signed(text).encode("ascii", "replace")
        shape = total.translate(_SHAPE)
        style = self._style if shape == self._shape else self._style_of(shape)
        if style is None:
            return None
        if style.stays_text and shape == self._shape:
            self._stencil = self._stencil or _Stencil(self._total)
            if digits := self._stencil.numbers(total):
                return DigitTerms(self._names, digits, style.scale)
        words = (
            total.translate(_LETTERS_AS_GAPS, style.dropped).replace(b"+", b" +").replace(b"-", b" -").split()
        )
        spelt = (total.translate(None, b"+-.*_ 0123456789"), words[1::2])
        if spelt != self._spelt:
            names = tuple(_NAMES.findall(text))
            if len(set(names)) < len(names):
                return None
            self._spelt, self._names = spelt, names
        self._total, self._shape, self._style, self._stencil = total, shape, style, None
        return ScaledTerms(self._names, [*map(style.cell_of, words[::2])], style.scale)

    def _style_of(self, shape: bytes) -> _Style | None:
        """With every digit made 0, hundreds of terms have only a few shapes to check."""
        terms = frozenset(shape[1:].split(b"+"))
        if terms not in self._styles:
            self._styles[terms] = self._new_style(terms)
        return self._styles[terms]

    def _new_style(self, terms: frozenset[bytes]) -> _Style | None:
        numbers = [match.groups(b"") for match in map(_DECIMAL_TERM.fullmatch, terms) if match]
        if len(numbers) < len(terms):
            return None
        places = max(len(decimals) for _, decimals in numbers)
        alike = all(whole and len(decimals) == places for whole, decimals in numbers)
        if alike and (digits := places + max(len(whole) for whole, _ in numbers)) > _RECURRING_DIGITS:
            return _Style(10**places, b" *.", int, digits <= DigitTerms.MOST_DIGITS)
        return _Style(10**places, b" *", self._numerals.setdefault(places, _Numerals(places)).__getitem__)
