"""The line that names a kind of problem, under any title and in any of our languages."""

import re

from solvers.reading.characters import plain_text
from solvers.reading.keywords import SENSE

TITLE_LINES = 12  # how far down a heading may stand

# Each heading, the module whose `read(text)` takes it, and its other spellings.
_KINDS = [
    ("graph", "graph", "图|圖|グラフ"),
    ("network", "network", "网络流?|網[絡路]流?|ネットワーク(?:フロー)?"),
    ("transportation", "transportation", "transport|运输|運輸|輸送"),
    ("assignment", "transportation", "指派|分配|割り?当て?"),
    ("knapsack", "knapsack", "背包|ナップ[サザ]ック"),
    (
        "replacement",
        "replacement",
        "(?:equipment|machine) replacement|(?:设备|設備|機械)?(?:更新|取り?替え?)",
    ),
    (
        "cutting stock",
        "cutting_stock",
        "cutting[-_]stock|下料|切割|カッティング・?ストック|板取り?|切り?出し",
    ),
]
_HEADINGS = [
    (
        plain,
        module,
        re.compile(rf"(?i)(?:{plain}|{others})(?: problem\b| ?(?:问题|問題))?(?![^\W最])(?P<rest>.*)"),
    )
    for plain, module, others in _KINDS
]
_OPTION = re.compile(rf"(?i)[ :(]*(?:{SENSE}|flow|0[-/]1|binary|(?:un)?bounded|(?:un)?directed|matrix)?[ )]*")
_OBJECTIVE = re.compile(rf"(?im)^[\W\d]{{0,9}}(?:{SENSE}|solve|最[大小]|[极極][大小]|目[标的])")
_CONSTRAINT = re.compile(r"(?i)[<>＜＞][=＝]|[≤≥≦≧]|\\[lg]e|\bs\.t\b|(?m:^st$)|subject to")


def under_heading(text: str) -> tuple[str, str] | None:
    """The reader's module, and the text with a plain heading first. Every line keeps its number."""
    lines = text.split("\n")
    filled = (
        place
        for place, line in enumerate(lines)
        if line.strip(' \t,;"') and not line.lstrip().startswith("#")
    )
    places = [place for place, _ in zip(filled, range(TITLE_LINES), strict=False)]
    found = [(place, *heading) for place in places if (heading := _heading(lines[place][:300]))]
    exact = [entry for entry in found if _OPTION.fullmatch(entry[3])]
    if not (chosen := exact or [entry for entry in found if entry[0] == places[0]]):
        return None
    place, plain, module, rest = chosen[0]
    # "Transportation problem" may be only the title, of a program or of a table with its own heading.
    formulas = re.sub("#.*", "", text)
    if _OBJECTIVE.search(formulas) and _CONSTRAINT.search(formulas):
        return None
    if len(exact) > 1 and places.index(exact[1][0]) == places.index(place) + 1:
        place, plain, module, rest = exact[1]
    if any(_is_data(lines[above]) for above in places if above < place):
        return None
    lines[: place + 1] = [""] * place + [plain + rest]
    return module, "\n".join(lines)


def _heading(line: str) -> tuple[str, str, str] | None:
    cells = [cell.strip(' "') for cell in re.split(r"[,;\t]", plain_text(line).partition("#")[0])]
    text = " ".join(" ".join(cells).split())
    text = re.sub(
        r"(?i)^(0[-/]1|(?:un)?bounded) ?(knapsack|背包|ナップサック)(?: problem|问题|問題)?", r"\2 \1", text
    )
    for plain, module, pattern in _HEADINGS:
        if match := pattern.match(text):
            rest = re.sub("最小化?", " min", re.sub("最大化?", " max", match["rest"])).rstrip(": ")
            return None if re.search("[<>=]", rest) else (plain, module, " ".join(["", *rest.split()]))
    return None


def _is_data(line: str) -> bool:
    return bool(re.search(r"->|--|[,;\t] ?-?[0-9.]+ ?[,;\t] ?-?[0-9.]+ ?(?:[,;\t]|$)", line[:300]))


def without_cell_marks(text: str) -> str:
    """Lines that a spreadsheet saved as single cells lose their quotes. Columns hold."""

    def unquoted(match: re.Match[str]) -> str:
        return f"{' ' * len(match[1])} {match[2]}"

    return re.sub(r'(?m)^([ \t,;]*+)"([^"\n]*+)"[ \t,;]*+$', unquoted, text) if '"' in text else text
