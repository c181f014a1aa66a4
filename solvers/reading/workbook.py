"""The cells of an xlsx workbook as text."""

import warnings
import zipfile
from datetime import datetime, time
from io import BytesIO
from typing import Any

from solvers.core.errors import BadProblem, PivotlabError
from solvers.core.limits import TEXT, Limit
from solvers.core.notation import Message

UNPACKED = Limit("reading.limit.unpacked", 8_000_000)
PARTS = Limit("reading.limit.parts", 500)
SHEET_ROWS = Limit("reading.limit.sheet-rows", 20_000)
CELLS = Limit("reading.limit.cells", 200_000)

Rows = list[list[str]]


def sheets_of(content: bytes) -> list[Rows]:
    """The visible sheets that hold anything. Row n of a sheet is item n − 1."""
    try:
        with zipfile.ZipFile(BytesIO(content)) as archive:
            # A part never unpacks past the size that it declares.
            PARTS.check(len(archive.infolist()))
            UNPACKED.check(sum(part.file_size for part in archive.infolist()))
            if "xl/workbook.xml" not in archive.namelist():
                raise BadProblem(Message("reading.file.not-text"))
        with warnings.catch_warnings(action="ignore"):
            values, formulas = _cells(content, computed=True), _cells(content, computed=False)
    except PivotlabError:
        raise
    except Exception:  # openpyxl lets out whatever a damaged part happens to raise
        raise BadProblem(Message("reading.file.damaged")) from None
    sheets = [_texts(*pair) for pair in zip(values, formulas, strict=True)]
    TEXT.check(sum(len(cell) for rows in sheets for row in rows for cell in row))
    return [rows for rows in sheets if any(rows)]


def _cells(content: bytes, computed: bool) -> list[list[tuple[Any, ...]]]:
    from openpyxl import load_workbook  # slow to load, and seldom needed

    book = load_workbook(BytesIO(content), read_only=True, data_only=computed, keep_links=False)
    PARTS.check(len(book.worksheets))
    sheets: list[list[tuple[Any, ...]]] = []
    cells = 0
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()
            sheets.append([])
            for row in sheet.iter_rows():
                sheets[-1].append(tuple(row))
                cells += len(row) + 1
                SHEET_ROWS.check(len(sheets[-1]))
                CELLS.check(cells)
    return sheets


def _texts(values: list[tuple[Any, ...]], formulas: list[tuple[Any, ...]]) -> Rows:
    rows = []
    for computed, written in zip(values, formulas, strict=True):
        row = []
        for cell, source in zip(computed, written, strict=True):
            # A formula that was never computed stays in sight: as a blank it would count as 0.
            pending = cell.value is None and cell.data_type != "str" and isinstance(source.value, str)
            row.append(_text(source.value if pending else cell.value))
        while row and not row[-1]:
            row.pop()
        rows.append(row)
    return rows


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # what the spreadsheet shows, without the binary dust
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return "" if value is None else str(value).strip()
