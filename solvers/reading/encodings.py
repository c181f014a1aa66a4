"""Bytes to text: UTF-8, UTF-16, GBK, Shift-JIS and Windows-1252."""

import codecs
import re
from contextlib import suppress

from solvers.core.errors import BadProblem
from solvers.core.notation import Message

SAMPLE = 20_000  # bytes or characters that a guess looks at
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Each encoding, with the standard whose first bytes in these ranges are signs and everyday characters.
_EASTERN = (
    ("gb18030", "gb2312", (*range(0xA1, 0xA4), *range(0xB0, 0xD8))),
    ("cp932", "cp932", (*range(0x81, 0x84), *range(0x87, 0x99))),
)


def decode(content: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _guess(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise BadProblem(Message("reading.file.encoding"), line) from None
    if re.search("[\0-\x08]", text.rstrip("\0")):
        raise BadProblem(Message("reading.file.not-text"))
    return text.rstrip("\0\x1a")


def _guess(content: bytes) -> str:
    """General detectors need long texts. A problem is short, so the likely encodings are weighed directly."""
    sample = content[:SAMPLE].rstrip(b"\0")
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) // 20 + 3 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    if _decodes(content, "utf-8"):
        return "utf-8"
    western = _decodes(content, "cp1252")
    if western and not re.search(rb"[\x80-\xff]{2}", content):
        return "cp1252"
    share, encoding = max((_everyday_share(content, *candidate), candidate[0]) for candidate in _EASTERN)
    if share > 0.5 or (share > 0 and not western):
        return encoding
    # Text that is mostly sound UTF-8 is damaged, and must not pass as something else.
    mended = content[:SAMPLE].decode("utf-8", "replace")
    damaged = len(re.findall("[^\0-\x7f\ufffd]", mended)) > mended.count("\ufffd")
    return "cp1252" if western and not damaged else "utf-8"


def _decodes(content: bytes, encoding: str) -> bool:
    with suppress(UnicodeDecodeError):
        content.decode(encoding)
        return True
    return False


def _everyday_share(content: bytes, encoding: str, standard: str, leads: tuple[int, ...]) -> float:
    if not _decodes(content, encoding):
        return 0
    foreign = re.sub("[\0-\x7f]+", "", content.decode(encoding))[:SAMPLE]
    everyday = sum(character.encode(standard, "replace")[0] in leads for character in foreign)
    return everyday / max(len(foreign), 1)
