"""Reads a knapsack: its capacity and a table of items."""

from solvers.problems.knapsack import ITEMS, Item, Knapsack
from solvers.reading.table_rows import Entry, Sheet, distinct_names, setting

_COLUMNS = {
    "item": ("items", "name", "物品", "品物"),
    "weight": ("w", "size", "重量", "重さ"),
    "value": ("v", "profit", "benefit", "revenue", "价值", "価値"),
    "limit": ("max", "copies", "available", "quantity", "上限", "数量", "個数"),
}
_CAPACITY = ("capacity", "容量")
_ONE_OF_EACH = ("0-1", "0/1", "binary")


def read(text: str) -> Knapsack:
    sheet = Sheet(text)
    variety = sheet.heading_option((*_ONE_OF_EACH, "bounded", "unbounded"))
    capacity: Entry | None = None
    lines: list[Entry] = []
    for line in sheet.lines:
        keyword, rest = setting(line)
        # An item may be called "capacity" too, but its row holds more than one number.
        if keyword in _CAPACITY and not (lines and capacity and not rest.numeric):
            if capacity:
                raise line.refuse("rows.twice", name=keyword)
            capacity = rest
        else:
            lines.append(line)
    if capacity is None:
        raise sheet.heading.refuse("rows.no-setting", example="capacity 10")
    records = sheet.records(lines, _COLUMNS)
    ITEMS.check(len(records), lines[-1].line)
    for column in ("weight", "value", *["limit"] * (variety == "bounded")):
        if column not in records[0]:
            raise lines[0].refuse("rows.no-column", name=column)
    names = distinct_names(record.get("item", Entry(str(n), 1)) for n, record in enumerate(records, 1))
    items = []
    for name, record in zip(names, records, strict=True):
        limit = 1 if variety in _ONE_OF_EACH else None
        if "limit" in record and not record["limit"].endless:
            limit = sheet.whole(record["limit"], "dynamic.noun.limit")
        weight = sheet.amount(record["weight"], "dynamic.noun.weight")
        if not weight and limit is None:
            raise record["weight"].refuse("dynamic.read.weightless", name=name)
        items.append(Item(name, weight, sheet.number(record["value"]), limit))
    if not variety and "limit" not in records[0]:
        sheet.note("dynamic.read.unbounded")
    return Knapsack(sheet.amount(capacity, "flows.noun.capacity"), tuple(items), sheet.notes)
