"""How wide a tableau is, so that the stylesheet can fit it to the page with no script."""

import math
import re
from collections.abc import Callable
from functools import lru_cache

from solvers.core.notation import Value
from solvers.core.numbers import ONE, ZERO
from solvers.core.tables import Table

NARROWEST, WIDEST, GRADE = 20, 72, 4  # the stylesheet's sizes
ASKED, CHARACTER = 4.0, 0.56
_FRACTION = re.compile(r"([0-9]+)/([0-9]+)")


@lru_cache(maxsize=1024)
def _ems(text: str) -> float:
    stacked = _FRACTION.sub(lambda parts: max(parts[1], parts[2], key=len), text)
    return CHARACTER * len(stacked) - 0.25 * stacked.count(" ")


def ems(table: Table, plain: Callable[[Value | None], str]) -> int:
    """About how many ems the table needs, rounded up to one of the stylesheet's sizes."""
    widths: dict[int, float] = {}
    least, padding = (0.0, 0.6) if "dictionary" in table.look else (2.3, 1.1)
    for row in (*table.head, *table.body, *table.foot):
        column = 0
        for cell in row:
            if cell.span == 1:
                if "asked" in cell.marks:
                    size = ASKED
                elif cell.corner is not None:
                    size = padding + _ems(plain(cell.corner) + plain(cell.value))
                elif cell.value is ZERO or cell.value is ONE:  # most of a tableau
                    size = padding + CHARACTER
                else:
                    size = padding + _ems(plain(cell.value))
                if size > widths.setdefault(column, least):
                    widths[column] = size
            column += cell.span
    return min(WIDEST, max(NARROWEST, math.ceil(sum(widths.values()) / GRADE) * GRADE))
