"""Splits tables as people type, paste and save them, and reads their numbers."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from solvers.core.errors import BadProblem
from solvers.core.limits import DIGITS, NAME, Limit
from solvers.core.notation import Message, Value
from solvers.reading.tokens import Token, number_of

LINES = Limit("rows.limit.lines", 5000)
LINE_LENGTH = Limit("rows.limit.line-length", 10_000)

QUOTED = r'"(?:[^"]|"")*"'
# A spreadsheet's error value, such as #N/A, is a cell and must not hide the rest of its row.
_BEFORE_COMMENT = re.compile(r'(?:"[^"]*"|[^#]|#(?=N/A|[A-Z/0]+[!?]|#+[,;\t]))*')
_EMPTY = re.compile(r'[\s,;|"]*|```\w*|[\s|:+=-]*[-=]{3}[\s|:+=-]*')  # nothing, or a ruled line
_LOOKALIKES = str.maketrans("−–—‐\u00a0\u202f\u3000", "----   ", "\u200b\ufeff")
_SEPARATORS = (";；", "|", "\t", ",，、")
_PLAIN = re.compile(r"([-+]?)((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]+)?)(?: ?/ ?([0-9]+))?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([,. '])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]+,[0-9]+(?:e[-+]?[0-9]+)?")
_CURRENCY = re.compile(r"^([-+]?)[$€£¥] ?| ?[$€£¥元円]$")
_SETTING = re.compile(r'[\s,;|]*"?([^\W\d]+)"?[\s,;|:=，；：]*')
_ABSENT = {"", "-", "--", "n/a", "na", "none"}
_REMARKS = {"note", "notes", "remark", "remarks", "comment", "comments", "description", "备注", "備考"}
_ENDLESS = {"inf", "infinity", "∞", "unlimited"}


class Entry(NamedTuple):
    """A line, or a piece of one, with its place."""

    text: str
    line: int
    column: int = 1

    @property
    def word(self) -> str:
        """The text as a keyword or a number: one case, one width, one kind of dash."""
        return unicodedata.normalize("NFKC", self.text).translate(_LOOKALIKES).casefold().strip().rstrip(":")

    @property
    def absent(self) -> bool:
        return self.word in _ABSENT

    @property
    def endless(self) -> bool:
        return self.absent or self.word in _ENDLESS

    @property
    def numeric(self) -> bool:
        word = _CURRENCY.sub(r"\1", self.word)
        return any(form.fullmatch(word) for form in (_PLAIN, _GROUPED, _DECIMAL_COMMA))

    def refuse(self, key: str, **values: Value) -> BadProblem:
        return BadProblem(Message(key, **values), self.line, self.column)

    def part(self, start: int, end: int | None = None) -> "Entry":
        piece = self.text[start:end]
        return Entry(piece.strip(), self.line, self.column + start + len(piece) - len(piece.lstrip()))

    def unquoted(self) -> "Entry":
        quoted = re.fullmatch(QUOTED, self.text)
        return self._replace(text=self.text[1:-1].replace('""', '"').strip()) if quoted else self

    def name(self) -> str:
        if not self.text:
            raise self.refuse("rows.no-name")
        NAME.check(len(self.text), self.line, self.column)
        if "->" in self.text:
            raise self.refuse("rows.arrow-in-name", name=self.text)
        return " ".join(unicodedata.normalize("NFC", self.text).split())


Row = list[Entry]


def split(line: Entry, separator: str) -> Row:
    """`separator` lists the characters that part cells; one space means any gap, two a wide gap."""
    if not separator.strip(" "):
        bare = r"\S+" if separator == " " else r"\S+(?: \S+)*"
        found = re.finditer(rf"{QUOTED}(?!\S)|{bare}", line.text)
        return [line.part(*match.span()).unquoted() for match in found]
    field = re.compile(rf" *{QUOTED} *(?![^{separator}])|[^{separator}]*")
    cells, start = [], 0
    while start <= len(line.text) and (match := field.match(line.text, start)):
        cells.append(line.part(*match.span()).unquoted())
        start = match.end() + 1
    while cells and not cells[-1].text:
        cells.pop()
    return cells


def setting(line: Entry) -> tuple[str, Entry]:
    """`capacity 7`, `capacity: 7` or `capacity,7,,` as its keyword and the rest."""
    if not (match := _SETTING.match(line.text)):
        return "", line
    text = line.text
    while text != (shorter := re.sub(r'[,;\t]""$', "", text.rstrip(" \t,;|，；"))):
        text = shorter
    rest = line.part(match.end(), len(text))
    return line.part(*match.span(1)).word, rest.unquoted()


def distinct_names(cells: Iterable[Entry]) -> tuple[str, ...]:
    names: dict[str, None] = {}
    for cell in cells:
        if (name := cell.name()) in names:
            raise cell.refuse("rows.same-name", name=name)
        names[name] = None
    return tuple(names)


def check_width(row: Row, width: int) -> None:
    if len(row) != width:
        last = row[-1]
        place = row[width] if len(row) > width else last._replace(column=last.column + len(last.text))
        raise place.refuse("rows.ragged", found=len(row), wanted=width)


def column_of(cell: Entry, known: Mapping[str, Sequence[str]]) -> str | None:
    """What a header cell names. A unit in brackets is passed over."""
    word = re.sub(r" ?[(\[].*", "", cell.word)
    return next((column for column, others in known.items() if word == column or word in others), None)


class Sheet:
    """The lines of a text under its heading, and how it writes numbers."""

    def __init__(self, text: str) -> None:
        self.lines: list[Entry] = []
        self.notes: list[Message] = []
        for number, line in enumerate(text.split("\n"), 1):
            LINE_LENGTH.check(len(line), number)
            match = _BEFORE_COMMENT.match(line)
            if match and not _EMPTY.fullmatch(match[0]):
                self.lines.append(Entry(match[0].rstrip(), number))
                LINES.check(len(self.lines), number)
        if not self.lines:
            raise BadProblem(Message("reading.empty"), 1, 1)
        self.heading = self.lines.pop(0)
        self.decimal_comma = False

    def note(self, key: str, **values: Value) -> None:
        if all(note.key != key for note in self.notes):
            self.notes.append(Message(key, **values))

    def heading_option(self, known: Sequence[str]) -> str:
        """The word after the kind, such as `max`, or an empty one."""
        rest = setting(self.heading)[1]
        word = rest.word.removeprefix("problem").strip(" ():")
        if word and word not in known:
            raise rest.refuse(
                "rows.heading" if known else "rows.bare-heading", text=rest.text, known=tuple(known)
            )
        return word

    def table(self, lines: Sequence[Entry]) -> list[Row]:
        """The cells of each line, parted as the first line is."""
        if not lines:
            raise self.heading.refuse("rows.no-table")
        first = (
            re.sub(r",\s+", ",", re.sub(QUOTED, "", lines[0].text)) if "," in lines[0].text else lines[0].text
        )
        separator = next((marks for marks in _SEPARATORS if set(marks) & set(first.strip())), " ")
        if separator == " " and lines[0].text.startswith("\t") and "\t" in lines[-1].text.strip():
            separator = "\t"
        rows = [split(line, separator) for line in lines]
        if separator == "\t" and any(not cell.text for row in rows for cell in row[1:2]):
            # Tabs that only line the columns up come in runs.
            packed = [[cell for cell in row if cell.text] for row in rows]
            rows = packed if _even(packed) and not _even(rows) else rows
        if separator == " " and not (_even(rows) and len({cell.text for cell in rows[0]}) == len(rows[0])):
            wide = [split(line, "  ") for line in lines]
            rows = (
                wide
                if _even(wide) and not any(cell.numeric for cell in wide[0]) and len(wide[0]) > 1
                else rows
            )
        rows = [row for row in rows if row]
        if not rows:
            raise lines[0].refuse("rows.no-table")
        filled = {place for row in rows for place, cell in enumerate(row) if cell.text}
        rows = [[cell for place, cell in enumerate(row) if place in filled] for row in rows]
        words = [cell.word for row in rows for cell in row]
        self.decimal_comma |= any(_DECIMAL_COMMA.fullmatch(w) and not _GROUPED.fullmatch(w) for w in words)
        return rows

    def records(self, lines: Sequence[Entry], known: Mapping[str, Sequence[str]]) -> list[dict[str, Entry]]:
        """A table with named columns, one mapping for each row."""
        header, *rows = self.table(lines)
        columns: list[str] = []
        for cell in header:
            column = column_of(cell, known) if cell.text or columns else next(iter(known))
            if column is None and cell.word in _REMARKS:
                column = cell.word
            if column is None:
                raise cell.refuse("rows.unknown-column", text=cell.text, known=tuple(known))
            if column in columns:
                raise cell.refuse("rows.same-name", name=cell.text)
            columns.append(column)
        if not rows:
            raise header[0].refuse("rows.no-rows")
        ends = {line.line: line for line in lines}
        for row in rows:
            line = ends[row[0].line]
            if line.text[-1] in ',;|"' or "\t" in line.text:  # the last cells are there, but empty
                row += [Entry("", line.line, len(line.text) + 1)] * (len(columns) - len(row))
            check_width(row, len(columns))
        return [dict(zip(columns, row, strict=True)) for row in rows]

    def number(self, cell: Entry) -> Fraction:
        DIGITS.check(len(cell.text), cell.line, cell.column)
        word = self._with_point(cell, _CURRENCY.sub(r"\1", cell.word))
        if not (match := _PLAIN.fullmatch(word)) or (match[3] and not int(match[3])):
            raise (
                cell.refuse("rows.not-number", text=cell.text) if cell.text else cell.refuse("rows.no-number")
            )
        size = number_of(Token("number", match[2], cell.line, cell.column)) / int(match[3] or 1)
        # What is read must be short enough to be read again once it is spelt as a fraction.
        DIGITS.check(len(str(size)) + 1, cell.line, cell.column)
        return -size if match[1] == "-" else size

    def amount(self, cell: Entry, what: str) -> Fraction:
        """A number that cannot be negative; `what` is the key of its noun."""
        if (number := self.number(cell)) < 0:
            raise cell.refuse("rows.negative", what=Message(what), number=number)
        return number

    def whole(self, cell: Entry, what: str, least: int = 0) -> int:
        if (number := self.number(cell)).denominator != 1 or number < least:
            raise cell.refuse("rows.not-whole", what=Message(what), least=least)
        return int(number)

    def _with_point(self, cell: Entry, word: str) -> str:
        grouped = _GROUPED.fullmatch(word)
        mark = grouped[1] if grouped else ""
        doubtful = mark in (",", ".") and len(re.findall("[.,]", word)) == 1  # 1,250 or 1.250
        if doubtful and mark == ".":
            if self.decimal_comma:
                raise cell.refuse("rows.ambiguous", text=cell.text)
            return word
        if mark and not (doubtful and self.decimal_comma):
            if doubtful and any(";" in line.text for line in self.lines):
                raise cell.refuse("rows.ambiguous", text=cell.text)
            if mark != ".":
                self.note("rows.thousands", text=cell.text)
            return word.replace(mark, "").replace(",", ".")
        if _DECIMAL_COMMA.fullmatch(word):
            self.note("rows.decimal-comma", text=cell.text)
        return word.replace(",", ".")


def _even(rows: Sequence[Row]) -> bool:
    """Whether the rows are as wide as each other, but for an empty corner."""
    return max(map(len, rows)) - min(map(len, rows)) <= 1
