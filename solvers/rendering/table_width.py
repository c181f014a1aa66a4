"""How wide a tableau is, so that the stylesheet can fit it to the page with no script."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from html import unescape
from itertools import zip_longest

NARROWEST, WIDEST, GRADE = 20, 72, 4  # the stylesheet's sizes
BOX, CHARACTER = 4.0, 0.56
_FRACTION = re.compile(r"([0-9]+)/([0-9]+)")
_UNSEEN = re.compile(r'<span class="unseen">[^<]*|<[^>]*>')


@lru_cache(maxsize=1024)
def _ems(content: str) -> float:
    text = unescape(_UNSEEN.sub("", content))
    if "/" in text:
        text = _FRACTION.sub(lambda parts: max(parts[1], parts[2], key=len), text)
    return CHARACTER * len(text) - 0.25 * text.count(" ")


def ems(contents: Sequence[Sequence[str]], look: str) -> int:
    """About how many ems rows with this markup in their cells need, rounded up to one of the stylesheet's sizes."""
    least, padding = (0.0, 0.6) if "dictionary" in look else (2.3, 1.1)
    total = 0.0
    for column in zip_longest(*contents, fillvalue=""):
        boxed = "<input name=" in "".join(column)
        total += max(BOX if boxed else least, padding + max(map(_ems, column)))
    return min(WIDEST, max(NARROWEST, math.ceil(total / GRADE) * GRADE))
