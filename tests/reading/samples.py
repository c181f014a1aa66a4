"""The typed cases, and what it means for two programs to be the same."""

import tomllib
from io import BytesIO
from pathlib import Path

from openpyxl import Workbook

TYPED = tomllib.loads(Path(__file__).with_name("typed.toml").read_text(encoding="utf-8"))
TOYS = "max 3x1 + 2x2\n2x1 + x2 <= 100\nx1 + x2 <= 80\nx1 <= 40"


def mathematics(program):
    """Everything but the names of rows and the order of variables."""
    return (
        set(program.variables),
        [(goal.sense, dict(goal.coefficients), goal.constant) for goal in program.objectives],
        [(dict(row.coefficients), row.relation, row.rhs) for row in program.constraints],
        dict(program.signs),
        program.integers,
    )


def workbook(*sheets):
    book = Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(content := BytesIO())
    return content.getvalue()
