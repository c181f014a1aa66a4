"""Reads a transportation or an assignment table. Names of rows and columns may be left out."""

import re
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from solvers.core.numbers import ONE, ZERO
from solvers.problems.transportation import SIDE, Transportation
from solvers.reading.table_rows import (
    Entry,
    Row,
    Sheet,
    check_width,
    column_of,
    distinct_names,
    setting,
    split,
)

_MARGINS = {
    "supply": ("supplies", "capacity", "available", "产量", "供应量", "供应", "供給量", "供給"),
    "demand": ("demands", "required", "requirement", "销量", "需求量", "需求", "需要量", "需要"),
}
_SENSES = ("max", "maximize", "maximise", "min", "minimize", "minimise")
_CORNER = re.compile(
    r"[/\\]|^(from|to|cost|profit|time|source|origin|plant|worker|person|machine|job|task)s?$"
)
_FORBIDDEN = {"-", "--", "m", "-m", "x", "×", "inf", "∞"}


def read(text: str) -> Transportation:
    sheet = Sheet(text)
    maximising = sheet.heading_option(_SENSES).startswith("max")
    assignment = setting(sheet.heading)[0] == "assignment"
    rows = sheet.table(sheet.lines)
    header = rows.pop(0) if _is_header(rows) else []
    demands = supplies = None
    if not assignment:
        has_column = bool(header) and column_of(header[-1], _MARGINS) == "supply"
        demands = _take_margin(rows, "demand")
        supplies = None if has_column else _take_margin(rows, "supply")
        if demands is None:
            demands = _unnamed_demands(rows, sheet.lines[-1])
        if rows and rows[-1][0].line > demands[0].line:
            raise rows[-1][0].refuse("transport.read.below-demand")
    if not rows:
        raise sheet.lines[0].refuse("rows.no-rows")
    SIDE.check(len(rows), rows[-1][0].line)
    labelled = _is_labelled(header, rows)
    beside = int(not assignment and supplies is None)  # the supplies stand in a last column
    width = Counter(map(len, rows)).most_common(1)[0][0]
    if header:
        header = _column_names(header, labelled, beside, width, demands)
        width = labelled + len(header) + beside
    for row in rows:
        check_width(row, width)
    count = width - labelled - beside
    if count < 1:
        raise rows[0][-1].refuse("transport.read.no-costs")
    SIDE.check(count, rows[0][0].line)
    stems = "WJ" if assignment else "SD"
    sources = distinct_names(row[0] for row in rows) if labelled else _numbered(stems[0], len(rows))
    destinations = distinct_names(header) if header else _numbered(stems[1], count)
    if not (labelled and header):
        sheet.note("transport.read.named", sources=sources, destinations=destinations)
    costs = tuple(tuple(_cost(sheet, cell) for cell in row[labelled : labelled + count]) for row in rows)
    offered, wanted = (ONE,) * len(rows), (ONE,) * count
    if demands is not None:
        if supplies is not None:
            check_width(supplies, len(rows) + 1)
        cells = [row[-1] for row in rows] if supplies is None else supplies[1:]
        offered = tuple(sheet.amount(cell, "flows.noun.supply") for cell in cells)
        wanted = _demands(sheet, demands, count, sum(offered, ZERO))
    return Transportation(
        sources, destinations, costs, offered, wanted, "max" if maximising else "min", assignment, sheet.notes
    )


def _is_cost(cell: Entry) -> bool:
    return cell.numeric or cell.word in _FORBIDDEN


def _cost(sheet: Sheet, cell: Entry) -> Fraction | None:
    if not cell.text:
        raise cell.refuse("transport.read.empty-cell")
    return None if cell.word in _FORBIDDEN else sheet.number(cell)


def _numbered(stem: str, count: int) -> tuple[str, ...]:
    return tuple(f"{stem}{number}" for number in range(1, count + 1))


def _is_header(rows: Sequence[Row]) -> bool:
    first = rows[0]
    if not first[0].text or not all(map(_is_cost, first[1:])):
        return True
    if len(rows) == 1:
        return False
    # Columns named by numbers: under a corner such as `from/to`, or over rows that are one cell longer.
    counted = len(first) > 2 and [cell.word for cell in first[1:]] == list(_numbered("", len(first) - 1))
    corner = not _is_cost(first[0]) and (_is_cost(rows[1][0]) or (counted and _CORNER.search(first[0].word)))
    return bool(corner) or (
        len(first) == len(rows[1]) - 1 and not _is_cost(rows[1][0]) and _is_cost(first[0])
    )


def _is_labelled(header: Row, rows: Sequence[Row]) -> bool:
    if not any(_is_cost(row[0]) for row in rows) or (header and not header[0].text):
        return True
    if header and tuple(row[0].word for row in rows) == _numbered("", len(rows)) and len(rows) > 1:
        return True
    return not _is_cost(rows[0][0]) or (bool(header) and all(len(row) == len(header) + 1 for row in rows))


def _column_names(header: Row, labelled: bool, beside: int, width: int, demands: Row | None) -> Row:
    """The header without its corner and its supply."""
    titled = bool(beside) and column_of(header[-1], _MARGINS) == "supply"
    names = header[:-1] if titled else header
    count = width - labelled - beside
    if beside and not titled and demands and len(demands) - 1 == count + 1:
        raise header[-1].refuse("transport.read.no-supply")
    if labelled and names and (not names[0].text or len(names) > count):
        names = names[1:]
    # A last column under some other title than `supply`.
    return names[:-1] if beside and not titled and len(names) == count + 1 else names


def _take_margin(rows: list[Row], margin: str) -> Row | None:
    """Removes and returns the row, among the last two, that `demand` or `supply` begins."""
    for place in range(len(rows) - 1, max(len(rows) - 3, -1), -1):
        first, *rest = rows[place]
        if column_of(first, _MARGINS) == margin:
            return rows.pop(place)
        words = split(first, " ")
        if len(words) > 1 and words[0].word == margin and all(word.numeric for word in words[1:]):
            del rows[place]
            return [*words, *rest]
    return None


def _unnamed_demands(rows: list[Row], last: Entry) -> Row:
    if len(rows) > 1 and not rows[-1][0].text:
        return rows.pop()
    if len(rows) > 1 and rows[-1][0].numeric and len(rows[-1]) < len(rows[0]):
        return [last, *rows.pop()]
    raise last.part(0).refuse("transport.read.no-demand")


def _demands(sheet: Sheet, row: Row, count: int, supply: Fraction) -> tuple[Fraction, ...]:
    demands = tuple(sheet.amount(cell, "flows.noun.demand") for cell in row[1 : count + 1])
    if len(row) == count + 2 and (row[-1].absent or sheet.number(row[-1]) in (supply, sum(demands))):
        row = row[:-1]  # the total, in the corner
    check_width(row, count + 1)
    return demands
