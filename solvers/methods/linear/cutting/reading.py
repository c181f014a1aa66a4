"""Reads a cutting-stock problem: a line for each stock length and for each piece."""

import re
from fractions import Fraction

from solvers.core.numbers import ONE
from solvers.methods.linear.cutting.problem import (
    PIECES,
    PIECES_PER_BAR,
    STOCKS,
    UNITS,
    CuttingStock,
    Piece,
    Stock,
)
from solvers.reading.readers import READERS, Claim
from solvers.reading.tables.numerals import UNITS as UNIT_NAMES
from solvers.reading.tables.records import names_in, names_used, records, require, tables_of
from solvers.reading.tables.rows import Entry
from solvers.reading.tables.sheet import Sheet
from solvers.reading.tables.words import meaning

KINDS = {"stock": "stocks, bar, roll, board, 原料, 母材", "piece": "pieces, order, item, 零件, 製品"}
COLUMNS = {
    "length": "lengths, width, widths, size, piece length, order width, desired width, 长度, 宽度, 规格, 長さ, 幅",
    "demand": "demands, quantity, qty, count, required, number required, rolls, pieces, number rolls, x, ×, 需求, "
    "需求量, 数量, 根数, 需要, 本数, 必要数",
    "cost": "costs, price, 成本, 费用, 单价, 費用, 価格",
}
SETTINGS = {
    "stock length": "stock width, bar length, roll width, roll length, board length, standard width, "
    "standard length, raw length, 原料长度, 原料长, 原材料长度, 母材長, 母材の長さ"
}
Given = tuple[str, Entry, Entry | None]  # a stock's length and cost, or a piece's length and demand

# A comma parts two fields unless it stands between digits; then the number reader decides what it means.
_FIELD = re.compile(
    r"[-+−$€£¥]*[\d.](?:[\d.]|,(?=\d)|[eE][-+]?(?=\d)| ?/ ?(?=\d))*|[^\W\d]+|[^\s,;|:=\"，；：]"
)


def claims(text: str) -> Claim:
    used = names_used(Sheet(text), {**KINDS, **COLUMNS})
    if re.search("->|--", text):
        return Claim.NONE
    return Claim.SURE if used >= set(KINDS) or used >= {"length", "demand"} else Claim.NONE


def read(text: str) -> CuttingStock:
    sheet = Sheet(text, READERS["cutting stock"])
    stocks: dict[Fraction, tuple[Entry, Fraction | None]] = {}
    demands: dict[Fraction, int] = {}
    for kind, size, second in _given(sheet):
        if (length := sheet.number(size)) <= 0:
            raise size.refuse("cutting.read.length")
        if kind == "stock":
            if length in stocks:
                raise size.refuse("cutting.read.same-stock", length=length)
            cost = None if second is None else sheet.number(second)
            if second is not None and cost is not None and cost <= 0:
                raise second.refuse("cutting.read.cost")
            stocks[length] = size, cost
            STOCKS.check(len(stocks), size.line)
        else:
            if second is None:
                raise size.after().refuse("cutting.read.no-demand")
            if length in demands:
                sheet.note("cutting.read.merged", length=length)
            demands[length] = demands.get(length, 0) + sheet.whole(second, "cutting.noun.demand")
            PIECES.check(len(demands), size.line)
    if not stocks or not any(demands.values()):
        raise sheet.heading.refuse("cutting.read.no-pieces" if stocks else "cutting.read.no-stock")
    sheet.only("min")
    pieces = tuple(Piece(length, demand) for length, demand in demands.items())
    problem = CuttingStock(_priced(sheet, stocks), pieces, sheet.notes)
    for place, (size, _) in enumerate(stocks.values()):
        UNITS.check(problem.room(place), size.line, size.column)
        PIECES_PER_BAR.check(problem.room(place) // min(problem.sizes), size.line, size.column)
    return problem


def _given(sheet: Sheet) -> list[Given]:
    """From lines that begin with `stock` or `piece`, and from tables of either."""
    given: list[Given] = [("stock", size, None) for size in sheet.settings(SETTINGS).values()]
    rest: list[Entry] = []
    for line in sheet.lines:
        kind, numbers = _kind(line), len(re.findall("[0-9.]+", line.text))
        tabled = kind and any("length" in names_in(above, COLUMNS) for above in rest[:14])
        if kind and numbers and (not tabled or (kind == "stock" and (numbers == 1 or "cost" in line.word))):
            given.append(_fields(sheet, line, kind))
        else:
            rest.append(line)
    bare = rest and all(re.fullmatch(r"[0-9.]+[\s,;]+[0-9.]+[\s,;]*", line.text.strip()) for line in rest)
    if not bare and not any("length" in names_in(line, COLUMNS) for line in rest):
        sheet.set_aside(rest, given[0][1].line if given else 0, KINDS, "cutting.read.line")
        return given
    for rows in tables_of(sheet, rest, COLUMNS):
        found = records(sheet, rows, COLUMNS, "name", ("length", "demand"))
        kind, second = ("piece", "demand") if "demand" in found[0] else ("stock", "cost")
        require(found, "length", second if "cost" in found[0] else "demand")
        names = [record["name"] for record in found if "name" in record]
        if shown := tuple(name.text for name in names if name.text and not _kind(name)):
            sheet.note("cutting.read.names", names=shown)
        for record in found:
            if kind == "piece" and (
                "cost" in record or _kind(record.get("name", record["length"])) == "stock"
            ):
                stray = record.get("cost") or record["name"]
                raise stray.refuse("cutting.read.piece", text=stray.text)
            given.append((kind, record["length"], record[second]))
    return given


def _kind(line: Entry) -> str | None:
    first = re.search(r"[^\W\d]+|\d", line.text)
    return first and meaning(line.part(*first.span()), KINDS)


def _fields(sheet: Sheet, line: Entry, kind: str) -> Given:
    """`piece 4 demand 30`, `piece, 4, 30` or `piece length=4 x 30`: the kind, the length and the other number."""
    text = line.text
    if re.match(
        r'\s*"?\w+"?\s*,', text
    ):  # as in `piece,4,30`, where each comma outside quotes parts two cells
        text = re.sub(r'("[^"]*")|,', lambda match: match[1] or " ", text)
    fields = [line.part(*match.span()) for match in _FIELD.finditer(text)]
    numbers: dict[str, Entry] = {}
    slot: str | None = None
    for field in fields[1:]:
        role = meaning(field, COLUMNS)
        if slot is None and role in ("length", "cost" if kind == "stock" else "demand"):
            slot = "length" if role == "length" else "second"
            continue
        if slot is None and numbers and field.word in UNIT_NAMES:
            sheet.meet_unit(field.word, field)
            sheet.note("rows.unit", text=field.text)
            continue
        slot = slot or ("second" if "length" in numbers else "length")
        if slot in numbers or not any(character.isdigit() for character in field.text):
            raise field.refuse(f"cutting.read.{kind}", text=field.text)
        numbers[slot], slot = field, None
    if slot or "length" not in numbers:
        raise line.part(len(line.text)).refuse("cutting.read.no-number")
    return kind, numbers["length"], numbers.get("second")


def _priced(sheet: Sheet, stocks: dict[Fraction, tuple[Entry, Fraction | None]]) -> tuple[Stock, ...]:
    unpriced = [size for size, cost in stocks.values() if cost is None]
    if 0 < len(unpriced) < len(stocks):
        raise unpriced[0].refuse("cutting.read.some-costs")
    if unpriced:
        sheet.note("cutting.read.count-bars" if len(stocks) == 1 else "cutting.read.count-length")
    return tuple(
        Stock(length, cost or (ONE if len(stocks) == 1 else length)) for length, (_, cost) in stocks.items()
    )
