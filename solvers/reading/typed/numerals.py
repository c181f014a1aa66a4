"""Numbers as people write them: 2 1/2, 100,000, 0,5, 20%."""

import re
from collections.abc import Iterator

from solvers.reading.source import Edit, Source

_START = r"(?<![\w.])"
_COMMAS = re.compile(rf"{_START}[0-9]++(?:\.[0-9]++)*+(?:,[0-9]++(?:\.[0-9]++)?)++")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{2})*(?:,[0-9]{3})+(?:\.[0-9]+)?")
_DECIMAL = re.compile(r"(?:[0-9]+|[1-9][0-9]{0,2}(?:\.[0-9]{3})+),[0-9]+")
_LANDMARK = re.compile(
    rf"(?P<commas>{_COMMAS.pattern})|(?P<relation>[<>=≤≥]+)|(?P<stop>[,;\n]|\b(?i:and|st)\b|(?i:s\.t\.))"
)
_RUN_ON = re.compile(r"[<>=≤≥] ?-?[0-9.]++(?:/[0-9]++)?( )(?=[\w(][^<>=≤≥,;\n]*+[<>=≤≥])")


def rewrite(source: Source) -> None:
    source.sub(r"[€£¥]", " ")
    if "%" in source.text:
        source.sub(rf"{_START}([0-9.]++) ?%", r"(\1/100)")
    if re.search(r"[0-9][ '][0-9]", source.text):
        source.sub(r"(?<![\w./^])([0-9]++) ([0-9]++)/([0-9]++)(?![.^])", lambda match: _mixed(match, source))
        spaced = rf"{_START}[1-9][0-9]{{0,2}}(?:[ ']0[0-9]{{2}}(?![0-9])|[ '][0-9]{{3}}(?!\w))++"
        source.sub(spaced, lambda match: _noted(match[0], re.sub("[ ']", "", match[0]), source))
    if re.search(r"\.[0-9]{3}\.", source.text):
        dotted = rf"{_START}[1-9][0-9]{{0,2}}(?:\.[0-9]{{3}}){{2,}}+(?![0-9,])"
        source.sub(dotted, lambda match: _noted(match[0], match[0].replace(".", ""), source))
    if re.search(r"[0-9],[0-9]", source.text):
        _rewrite_commas(source)
    source.edit(_run_on(source))


def _noted(typed: str, plain: str, source: Source) -> str:
    source.notes.add("reading.read-as", typed=typed, plain=plain)
    return plain


def _mixed(match: re.Match[str], source: Source) -> str | None:
    whole, top, bottom = match.groups()
    if len(match[0]) > 30 or int(top) >= int(bottom):
        return None
    return f"({_noted(match[0], f'{int(whole) * int(bottom) + int(top)}/{bottom}', source)})"


def _rewrite_commas(source: Source) -> None:
    source.edit(_separators(source))
    found = [match[0] for match in _COMMAS.finditer(source.text)]
    decimal = any(_DECIMAL.fullmatch(text) and not _THOUSANDS.fullmatch(text) for text in found)
    if decimal:
        source.forbid(
            rf"{_START}[1-9][0-9]{{0,2}}(?:\.[0-9]{{3}}|,[0-9]{{2}}0)(?![0-9,.])", "reading.two-readings"
        )

    def replace(match: re.Match[str]) -> str | None:
        text = match[0]
        if re.search(r"= ?\($", match.string[max(0, match.start() - 3) : match.start()]):
            return None  # a point
        if _THOUSANDS.fullmatch(text) and not (decimal and _DECIMAL.fullmatch(text)):
            return _noted(text, text.replace(",", ""), source)
        if _DECIMAL.fullmatch(text):
            return _noted(text, text.replace(".", "").replace(",", "."), source)
        raise source.refuse(match.start(), "reading.bad-number", found=text[:40])

    source.sub(_COMMAS, replace)


def _separators(source: Source) -> Iterator[Edit]:
    """In `x <= 4,2x + y <= 9` the last comma before the second relation parts two constraints."""
    text, begun, compares, comma = source.text, 0, False, None
    for mark in _LANDMARK.finditer(text):
        if mark.lastgroup == "stop":
            begun, compares, comma = mark.end(), False, None
        elif mark.lastgroup == "commas":
            if compares and not re.search(r",0[0-9]+$", mark[0]):
                comma = mark.start() + mark[0].rindex(",")
        else:
            if comma is not None:
                yield comma, comma + 1, " , "
                begun = comma
            left = text[begun : mark.start()].rpartition(":")[2]
            compares = bool(re.search(r"[^\W0-9]|\ue000", left)) and not re.match(r" ?(?i:max|min)", left)
            begun, comma = mark.end(), None


def _run_on(source: Source) -> Iterator[Edit]:
    """`x1 >= 0 x2 >= 0`, as constraints leave a PDF, is two of them."""
    for match in _RUN_ON.finditer(source.text):
        left = re.split(r"[,;:\n]|s\.t\.", source.text[max(0, match.start() - 60) : match.start()])[-1]
        opens = re.match(
            r"(?i)and\b|st\b|s\.t|(?:max|min)\w*+ [^-+]", source.text[match.end() : match.end() + 12]
        )
        if re.search(r"[^\W0-9]", left) and not re.match(r" ?(?i:max|min)", left) and not opens:
            source.notes.add("reading.parted", line=source.place(match.start())[0])
            yield (*match.span(1), ",")
