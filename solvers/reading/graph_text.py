"""Pieces of a graph's text that remember their place, so that any of them can be refused."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from solvers.core.errors import BadProblem
from solvers.core.limits import DIGITS, NAME, Limit
from solvers.core.notation import Message, Value

LINE = Limit("graph.limit.line", 50_000)
LINES = Limit("graph.limit.lines", 10_000)

_DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
NUMBER = rf"[-+]?(?:[0-9]+/[0-9]+|[0-9]+(?:,[0-9]+)+(?:\.[0-9]+)?|{_DECIMAL})"
_NUMBER = re.compile(NUMBER)
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?")
_QUOTED = re.compile(r'"(?:[^"]|"")*"|“[^“”]*”')
_WRAPPING = re.compile(r"```\w*|sep=.")  # a Markdown fence, or Excel's hint
# One character for one, so that columns hold.
_FOLDED = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    "\u3000\u00a0\u202f\u2009−、", "    -,"
)


@dataclass(frozen=True)
class Piece:
    text: str
    shape: str  # `text` with full-width signs folded and quoted spans masked; patterns match this
    line: int
    column: int = 1

    def __bool__(self) -> bool:
        return bool(self.text)

    def cut(self, start: int, end: int | None = None) -> "Piece":
        """A slice, without the space round it."""
        shape = self.shape[start:end]
        start += len(shape) - len(shape.lstrip())
        shape = shape.strip()
        return Piece(self.text[start : start + len(shape)], shape, self.line, self.column + start)

    def group(self, match: re.Match[str], name: str | int) -> "Piece":
        return self.cut(*match.span(name)) if match[name] is not None else self.cut(len(self.text))

    def split(self, separator: str) -> list["Piece"]:
        pieces, start = [], 0
        for match in re.finditer(separator, self.shape):
            pieces.append(self.cut(start, match.start()))
            start = match.end()
        return [*pieces, self.cut(start)]

    def refuse(self, key: str, **values: Value) -> BadProblem:
        return BadProblem(Message(key, **values), self.line, self.column)

    @property
    def plain(self) -> str:
        """The content: what stands between quotes as it is, anything else folded."""
        if _QUOTED.fullmatch(self.shape):
            return self.text[1:-1].replace('""', '"')
        return " ".join(self.text.translate(_FOLDED).split())

    @property
    def is_number(self) -> bool:
        return bool(_NUMBER.fullmatch(self.plain))

    def name(self) -> str:
        name = unicodedata.normalize("NFC", self.plain)
        NAME.check(len(name), self.line, self.column)
        if not name.strip():
            raise self.refuse("graph.no-name")
        if any(unicodedata.category(letter) in ("Cc", "Cs") or letter in "\ufffe\uffff" for letter in name):
            raise self.refuse("graph.control-character")
        if '"' in self.shape and not _QUOTED.fullmatch(self.shape):
            raise self.refuse("graph.stray-quote")
        return name

    def number(self) -> Fraction:
        spelt = self.plain
        DIGITS.check(len(spelt), self.line, self.column)
        if not self.is_number:
            raise self.refuse("graph.not-a-number", text=spelt)
        if _THOUSANDS.fullmatch(spelt) and (spelt.count(",") > 1 or "." in spelt):
            spelt = spelt.replace(",", "")
        elif _THOUSANDS.fullmatch(spelt):
            raise self.refuse(
                "graph.unclear-comma", text=spelt, whole=spelt.replace(",", ""), part=spelt.replace(",", ".")
            )
        DIGITS.check(abs(int(spelt.lower().partition("e")[2] or 0)), self.line, self.column)
        try:
            return Fraction(spelt.replace(",", "."))
        except (ValueError, ZeroDivisionError):
            raise self.refuse("graph.not-a-number", text=spelt) from None


@dataclass(frozen=True)
class Mention:
    """An edge as the text gives it."""

    tail: Piece
    head: Piece
    weight: Fraction | None
    directed: bool


def lines_of(text: str) -> Iterator[Piece]:
    """The lines that say something, without comments. Leading tabs stay: they are empty cells."""
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n").replace("\u200b", "")
    for number, line in enumerate(text.split("\n"), 1):
        LINES.check(number, number)
        LINE.check(len(line), number)
        shape = _QUOTED.sub(lambda match: f'"{"_" * (len(match[0]) - 2)}"', line)
        shape = shape.translate(_FOLDED).partition("#")[0].rstrip(" ")
        if shape.strip(' \t,;"') and not _WRAPPING.fullmatch(shape):
            yield Piece(line[: len(shape)], shape, number)
