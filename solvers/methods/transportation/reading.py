"""Reads a transportation table: costs with supplies and demands round them, or one route to a row."""

import re
from collections.abc import Sequence

from solvers.methods.transportation.cost_table import (
    MARGINS,
    PAIRS,
    is_cost,
    pair_list,
    problem_of,
    to_the_letter,
)
from solvers.methods.transportation.problem import Transportation
from solvers.reading.readers import READERS, Claim
from solvers.reading.tables.grid import Grid, check_size, grid, names_first, take_size
from solvers.reading.tables.layout import counted, usual_width
from solvers.reading.tables.records import Record, names_used, records, tables_of
from solvers.reading.tables.rows import Entry, Row, filled, joined
from solvers.reading.tables.sheet import Sheet, trimmed
from solvers.reading.tables.words import TOTAL, meaning


def claims(text: str) -> Claim:
    used = names_used(Sheet(text), {**PAIRS, **MARGINS})
    if re.search("->|→", text) or not used & set(MARGINS):
        return Claim.NONE
    if used >= set(MARGINS):
        return Claim.NAMED if used >= set(PAIRS) else Claim.SURE
    return Claim.SHAPED if re.search("(?i)supply|demand|产量|销量|供給|需要", text) else Claim.NONE


def read(text: str) -> Transportation:
    return to_the_letter(text, lambda: _read(text)) or _read(text)


def _read(text: str) -> Transportation:
    sheet = Sheet(text, READERS["transportation"])
    amounts = _take_amounts(sheet)
    rows, *others = tables_of(sheet, sheet.lines, {**PAIRS, **MARGINS})
    for other in others:
        amounts += records(sheet, other, {**PAIRS, **MARGINS}, "name")
    first, size = rows[0][0], take_size(rows)
    table, found = pair_list(sheet, rows) or (None, [])
    if table or amounts:
        table = table or grid(sheet, rows, is_cost, {})
        table.check_totals(sheet)
        margins = _by_name(sheet, table, [*found, *amounts])
    else:
        table, margins = _framed(sheet, names_first(rows, is_cost))
    check_size(first, size, len(table.cells), len(table.cells[0]))
    return problem_of(sheet, table, margins)


def _framed(sheet: Sheet, rows: list[Row]) -> tuple[Grid, tuple[Row, Row]]:
    """The margins may be rows or columns, and may lack their names."""
    first_words = (cell.parts(" +(?=[0-9])")[0] for row in rows for cell in row[:2])
    if not any(meaning(cell, MARGINS) == "demand" for cell in (*rows[0], *first_words)):
        rows[-1] = _unnamed_demands(sheet, rows)
    table = grid(sheet, rows, is_cost, MARGINS, labelled=_has_numbered_sources(sheet, rows) or None)
    if not table.cells[0]:
        raise sheet.heading.refuse("rows.no-table")
    if "supply" not in table.beside and "supply" not in table.below:
        total = table.beside.pop("total", None)
        if total and all(
            sheet.sum([cell]) == sheet.sum(row) for cell, row in zip(total, table.cells, strict=True)
        ):
            raise total[0].refuse("transport.read.no-supply")
        demands = filled(table.below.get("demand", [])[1:])
        if (
            not total
            and len(demands) >= len(table.cells[0])
            and not _ends_in_total(sheet, demands, table.cells)
        ):
            raise rows[0][-1].refuse("transport.read.no-supply")
        table.beside["supply"] = total or table.take_last_column(sheet)
    if "demand" not in table.beside and "demand" not in table.below:
        raise rows[-1][0].refuse("transport.read.no-demand")
    table.check_totals(sheet)
    height, width = len(table.cells), len(table.cells[0])
    if "demand" in table.beside:  # the destinations stand down the side
        if "supply" not in table.below:
            raise table.beside["supply"][0].refuse("transport.read.no-demand")
        sheet.note("rows.turned")
        return table.transposed(), (
            table.margin(sheet, "supply", width, table.beside["demand"]),
            table.beside["demand"],
        )
    if "supply" in table.beside and "supply" in table.below:
        raise table.below["supply"][0].refuse("rows.twice", name="supply")
    supplies = table.beside.get("supply") or table.margin(sheet, "supply", height)
    return table, (supplies, table.margin(sheet, "demand", width, supplies))


def _unnamed_demands(sheet: Sheet, rows: Sequence[Row]) -> Row:
    """The last row, if it has no name, is called the total, is short, or ends in the sum of the supplies."""
    *above, last = rows
    name = last[0]._replace(text="demand")
    if above and (not last[0].text or meaning(last[0], TOTAL)):
        columns = (
            [row[place] for row in above if place < len(row) and not row[0].absent]
            for place in range(1, len(last))
        )
        if not all(
            sheet.sum([cell]) == sheet.sum(column) for cell, column in zip(last[1:], columns, strict=True)
        ):
            return [name, *last[1:]]
    elif (
        above
        and not last[0].numeric
        and len(last) < usual_width(above)
        and sheet.sum(last) == sheet.sum([row[-1] for row in above])
    ):
        sheet.note("rows.last-row", text=last[0].text)
        return [name, *last[1:]]
    elif above and last[0].numeric and (len(last) < usual_width(above) or _ends_in_total(sheet, last, above)):
        return [name, *last]
    raise last[0].refuse("transport.read.no-demand")


def _ends_in_total(sheet: Sheet, demands: Row, rows: Sequence[Row]) -> bool:
    return sheet.sum(demands[-1:]) == sheet.sum(demands[:-1]) == sheet.sum([row[-1] for row in rows])


def _has_numbered_sources(sheet: Sheet, rows: Sequence[Row]) -> bool:
    """1, 2, 3 down the side are names, if the demands leave no column for them."""
    *body, demands = rows
    if len(body) < 2 or not counted([row[0] for row in body]) or not meaning(demands[0], MARGINS):
        return False
    return len(demands) - _ends_in_total(sheet, demands[1:], body) == usual_width(body) - 1


def _take_amounts(sheet: Sheet) -> list[Record]:
    """Lines such as `supply Leeds 35`."""
    found = []
    for line in list(sheet.lines):
        words = filled(trimmed(line).parts(r"[\s,;:=|]+"))
        if (
            len(words) in (3, 4)
            and words[0].word in MARGINS
            and words[1].plain[:1].isalpha()
            and words[-1].numeric
        ):
            found.append({"name": joined(words[1:-1]), words[0].word: words[-1]})
            sheet.lines.remove(line)
    return found


def _by_name(sheet: Sheet, table: Grid, amounts: Sequence[Record]) -> tuple[Row, Row]:
    known = {cell.name() for cell in (*table.side, *table.top)}
    for record in amounts:
        said = filled(list(record.values()))
        if len(said) == 1 and said[0].name() not in known:
            raise said[0].refuse("rows.unknown-name", name=said[0].text)
    margins = []
    for role, end, names in (("supply", "from", table.side), ("demand", "to", table.top)):
        given: dict[str, Entry] = {}
        for record in (record for record in amounts if role in record and record[role].text):
            name = next(record[field] for field in (end, "name", "from", "to", role) if field in record)
            if name.name() not in (cell.name() for cell in names):
                raise name.refuse("rows.unknown-name", name=name.text)
            if sheet.number(given.setdefault(name.name(), record[role])) != sheet.number(record[role]):
                raise record[role].refuse("rows.twice", name=name.text)
        if missing := [
            cell for cell in names or [table.corner] if cell.text == "" or cell.name() not in given
        ]:
            raise missing[0].refuse("rows.no-setting", example=f"{role} {missing[0].text} 10")
        margins.append([given[cell.name()] for cell in names])
    return margins[0], margins[1]
