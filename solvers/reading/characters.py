"""Typographic, full-width and invisible characters as the plain ones that they stand for."""

import re
import unicodedata

from solvers.reading.source import Source

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_LOOKALIKES = {
    **dict.fromkeys("−–—‐‑‒―➖", "-"),
    **dict.fromkeys("·×⋅∗∙✕", "*"),
    **dict.fromkeys("÷⁄∕", "/"),
    **dict.fromkeys("≤≦⩽", "≤"),
    **dict.fromkeys("≥≧⩾", "≥"),
    **dict.fromkeys("’′", "'"),
    **dict.fromkeys("∣│", "|"),
    **dict.fromkeys("⋯‥", "..."),
    **dict.fromkeys("。⎧⎨⎩⎪⎫⎬⎭\uf8f1\uf8f2\uf8f3\uf8f4\uf0ec\uf0ed\uf0ee\uf0ef", " "),
    **dict(zip("、【】〔〕∊", ",()()∈", strict=True)),
    # Word's Symbol font, as it leaves a PDF.
    **dict(zip("\uf0a3\uf0b3\uf02b\uf02d\uf03d\uf03c\uf03e", "≤≥+-=<>", strict=True)),
    "ℤ": " Z",
    "ℝ": " R",
    "ℕ": " N",
    "∞": " inf ",
}


def plain_character(character: str) -> str:
    if unicodedata.category(character) == "Cf":
        return ""
    folded = _LOOKALIKES.get(character) or unicodedata.normalize("NFKC", character)
    return _LOOKALIKES.get(folded, folded)


def plain_text(text: str) -> str:
    """For a cell or a keyword. Superscripts and ½ keep their meaning: 2½ is not 21/2."""
    if text.isascii():
        return text
    text = re.sub("(?=[¼-¾⅐-⅞])", " ", text)
    return "".join(old if old in "⁰¹²³⁴⁵⁶⁷⁸⁹" else plain_character(old) for old in text)


def fold(source: Source) -> None:
    if source.text.isascii():
        return
    source.sub("[^\n][\u0300-\u036f\u3099\u309a]+", lambda m: unicodedata.normalize("NFC", m[0]))
    source.sub("(?<=[Zℤ])[⁺₊]", "+")
    source.sub("[⁰¹²³⁴-⁹⁺⁻]+", lambda m: f"^({m[0].translate(_SUPERSCRIPTS)})")
    source.sub("[¼-¾⅐-⅞]", lambda m: f" {plain_character(m[0])} ".replace("⁄", "/"))
    source.sub("(?<=[₀-₉])[,，](?=[₀-₉])", "_")
    source.sub("(?<=[₀-₉])(?=[A-Za-z])", " ")
    source.sub("[①-⑳⑴-⒇❶-❿]", " ")  # only ever the number of a line
    source.sub("(?<![ぁ-ヿｦ-ﾟ])[ーｰ]", "-")
    table = {old: new for old in set(source.text) if (new := plain_character(old)) != old}
    source.text = source.text.translate({ord(old): new for old, new in table.items() if len(new) == 1})
    if uneven := [old for old, new in table.items() if len(new) != 1]:
        source.sub(f"[{''.join(uneven)}]", lambda m: table[m[0]])
    source.sub(r"√ ?([A-Za-z]\w*|[0-9]+(?:\.[0-9]+)?)", r" sqrt(\1)")
    source.sub("√", " sqrt")
