"""A line of an MPS or DIMACS file as its words. Where a word stands is worked out only for a refusal."""

import re
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from math import inf

from solvers.core.errors import BadProblem
from solvers.core.notation import Value
from solvers.methods.linear.formats.columns import Bound, as_bound
from solvers.reading.keywords import INFINITIES
from solvers.reading.tokens import NUMBER, Token, number_of, short_number

_MOST_WORDS = 200  # the rest of a longer line counts as one word
_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_NUMBER = re.compile(NUMBER)
_ENDLESS = re.compile(r"[-+]?1(\.0*)?[eE]\+?[1-3][0-9]{2}")


@lru_cache(maxsize=4096)
def short_ratio(word: str) -> tuple[int, int] | None:
    return None if (value := short_number(word)) is None else value.as_integer_ratio()


class Line:
    """In the free form, where blanks part the words. A "place" is a position in `words`."""

    def __init__(self, text: str, number: int) -> None:
        self.text, self.number = text, number
        self.words = words = text.split(None, _MOST_WORDS)
        if "$" in text and "$" in words[2:]:  # a remark
            del words[words.index("$", 2) :]

    def _column(self, place: int) -> int:
        return len(self.text) - len(self.text.split(None, place)[place]) + 1

    def token(self, place: int) -> Token:
        return Token("name", self.words[place], self.number, self._column(place))

    def refuse(self, place: int, key: str, **values: Value) -> BadProblem:
        return self.token(place).refuse(key, **values)

    def value(self, place: int) -> Fraction:
        word = self.words[place]
        if (value := short_number(word)) is not None:
            return value
        digits = word[word[0] in "+-" :].lower().replace("d", "e")
        if not _NUMBER.fullmatch(digits):
            raise self.refuse(place, "reading.bad-number", found=word[:40])
        value = number_of(self.token(place)._replace(text=digits))
        return -value if word[0] == "-" else value

    def pairs(self, first: int) -> range:
        """The places of the names from `first` on, each of which has its number after it."""
        if (count := len(self.words)) == first or (count - first) % 2:
            raise self.refuse(0, "reading.mps.fields")
        return range(first, count, 2)

    def bound(self, place: int) -> Bound:
        word = self.words[place]
        if word.lstrip("+-").lower() in INFINITIES or _ENDLESS.fullmatch(word):
            return -inf if word[0] == "-" else inf
        return as_bound(self.value(place))


class FixedLine(Line):
    """In the fixed form, where each word has columns of its own and may hold a blank."""

    def __init__(self, text: str, number: int) -> None:
        gaps = "".join(text[end:start] for (_, end), (start, _) in pairwise(_FIELDS))
        if gaps.strip() or text[:1].strip() or text[61:72].strip():
            raise Token("name", "", number, 1).refuse("reading.mps.fields")
        self.text, self.number = text, number
        self._fields = {start + 1: word for start, end in _FIELDS if (word := text[start:end].strip())}
        self.words = list(self._fields.values())

    def _column(self, place: int) -> int:
        return list(self._fields)[place]
