"""Reads a cutting-stock problem: a line for each stock length and for each piece."""

import re
from fractions import Fraction

from solvers.core.numbers import ONE
from solvers.problems.cutting_stock import PIECES, PIECES_PER_BAR, STOCKS, UNITS, CuttingStock, Piece, Stock
from solvers.reading.table_rows import Entry, Sheet

_KINDS = {
    "stock": ("stock", "stocks", "bar", "roll", "board", "原料", "母材"),
    "piece": ("piece", "pieces", "order", "item", "零件", "製品"),
}
_LENGTH = ("length", "width", "size", "长度", "長さ")
_SECOND = {
    "stock": ("cost", "costs", "price", "成本", "费用", "費用"),
    "piece": ("demand", "quantity", "qty", "count", "x", "×", "需求", "需要"),
}
# A comma parts two fields unless it stands between digits; then the number reader decides what it means.
_FIELD = re.compile(
    r"[-+−$€£¥]*[\d.](?:[\d.]|,(?=\d)|[eE][-+]?(?=\d)| ?/ ?(?=\d))*|[^\W\d]+|[^\s,;|:=\"，；：]"
)


def read(text: str) -> CuttingStock:
    sheet = Sheet(text)
    if rest := re.sub(r'^"?cutting stock( problem)?|[\s,;:"]', "", sheet.heading.word):
        raise sheet.heading.refuse("cutting.read.heading", text=rest)
    stocks: dict[Fraction, tuple[Entry, Fraction | None]] = {}
    demands: dict[Fraction, int] = {}
    for line in sheet.lines:
        kind, size, second = _fields(line)
        if (length := sheet.number(size)) <= 0:
            raise size.refuse("cutting.read.length")
        if kind == "stock":
            if length in stocks:
                raise size.refuse("cutting.read.same-stock", length=length)
            cost = None if second is None else sheet.number(second)
            if second is not None and cost is not None and cost <= 0:
                raise second.refuse("cutting.read.cost")
            stocks[length] = size, cost
            STOCKS.check(len(stocks), line.line)
        else:
            if second is None:
                raise line.part(len(line.text)).refuse("cutting.read.no-demand")
            if length in demands:
                sheet.note("cutting.read.merged", length=length)
            demands[length] = demands.get(length, 0) + sheet.whole(second, "cutting.noun.demand")
            PIECES.check(len(demands), line.line)
    if not stocks or not any(demands.values()):
        raise sheet.heading.refuse("cutting.read.no-pieces" if stocks else "cutting.read.no-stock")
    pieces = tuple(Piece(length, demand) for length, demand in demands.items())
    problem = CuttingStock(_priced(sheet, stocks), pieces, sheet.notes)
    for place, (size, _) in enumerate(stocks.values()):
        UNITS.check(problem.room(place), size.line, size.column)
        PIECES_PER_BAR.check(problem.room(place) // min(problem.sizes), size.line, size.column)
    return problem


def _fields(line: Entry) -> tuple[str, Entry, Entry | None]:
    """`piece 4 demand 30`, `piece, 4, 30` or `piece length=4 x 30`: the kind, the length and the other number."""
    text = line.text
    if re.match(
        r'\s*"?\w+"?\s*,', text
    ):  # as in `piece,4,30`, where each comma outside quotes parts two cells
        text = re.sub(r'("[^"]*")|,', lambda match: match[1] or " ", text)
    fields = [line.part(*match.span()) for match in _FIELD.finditer(text)]
    kind = next((kind for kind, words in _KINDS.items() if fields and fields[0].word in words), None)
    if kind is None:
        raise line.part(0).refuse("cutting.read.line")
    numbers: dict[str, Entry] = {}
    slot: str | None = None
    for field in fields[1:]:
        if slot is None and field.word in (*_LENGTH, *_SECOND[kind]):
            slot = "length" if field.word in _LENGTH else "second"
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
