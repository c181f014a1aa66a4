"""Graphs pasted as tables: an edge list or a matrix of weights."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from solvers.core.notation import Message
from solvers.problems.graph import NODES
from solvers.reading.graph_text import Mention, Piece

Row = list[Piece]

_NO_EDGE = re.compile(r"|-+|[–—.x×*m∞/]|\+?inf(inity)?|\+∞|n/?a|nan|none", re.IGNORECASE)
_RULE = re.compile(r"(?=.*---)[-|:+= ]+")
_TAILS = re.compile(r"from|source|tail|origin|起点|始点")
_HEADS = re.compile(r"to|target|head|destination|终点|終点")
_WEIGHTS = re.compile(r"(weight|cost|length|distance|time|权重?|距离|距離|重み).*")


@dataclass
class Pasted:
    edges: list[Mention]
    notes: list[Message]
    nodes: Sequence[Piece] = field(default_factory=list)  # a matrix fixes their order


def is_header(line: Piece) -> bool:
    """Whether a line heads an edge list, as `from, to, weight` does."""
    words = [cell.plain.lower() for cell in line.split(r"[\s,;|]+") if cell]
    return len(words) > 1 and bool(_TAILS.fullmatch(words[0]) and _HEADS.fullmatch(words[1]))


def split_rows(lines: Sequence[Piece]) -> list[Row]:
    if lines[0].shape.lstrip().startswith("["):
        lines = [row for line in lines for row in line.split(r"\],?|[\[;]") if row]
    lines = [line for line in lines if not _RULE.fullmatch(line.shape) or "|" not in line.shape]
    for separator in "\t|;,":
        if 2 * sum(separator in line.shape.strip(" ;") for line in lines) > len(lines):
            rows = [line.split(re.escape(separator)) for line in lines]
            break
    else:
        return [line.cut(0, len(line.shape.rstrip(";"))).split(r"\s+") for line in lines]
    # Empty columns round the table are a spreadsheet's margins, or Markdown's outer bars.
    filled = [place for row in rows for place, cell in enumerate(row) if cell.plain]
    cropped = (row[min(filled, default=0) : max(filled, default=0) + 1] for row in rows)
    return [row for row in cropped if any(cell.plain for cell in row)]


def read_table(lines: Sequence[Piece], directed: bool | None, matrix: bool) -> Pasted:
    rows = split_rows(lines)
    titles = []
    while len(rows) > 1 and len(filled := [cell for cell in rows[0] if cell.plain]) == 1:
        if filled[0].is_number:
            break
        titles.append(Message("graph.title-skipped", line=filled[0].line))
        del rows[0]
    if not rows:
        raise lines[0].refuse("graph.unknown-line")
    _check_points(rows)
    pasted = _matrix(rows, directed) if matrix or _is_matrix(rows) else _edge_list(rows, directed)
    pasted.notes[:0] = titles
    return pasted


def _check_points(rows: Sequence[Row]) -> None:
    """Beside decimal commas, 1.200 may well be twelve hundred."""
    cells = [cell for row in rows for cell in row if cell.is_number]
    if any(re.search(r",[0-9]{1,2}$", cell.plain) for cell in cells):
        for cell in cells:
            if re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", spelt := cell.plain):
                part = spelt.replace(".", ",") + "0"
                raise cell.refuse("graph.unclear-point", text=spelt, whole=spelt.replace(".", ""), part=part)


def _is_matrix(rows: Sequence[Row]) -> bool:
    if len(rows) < 2 or _named_columns(rows[0]):
        return False
    if _has_names(rows) or Counter(map(len, rows)).most_common(1)[0][0] > 3:
        return True
    # Three rows of three numbers could be either; an edge list does not have an empty diagonal.
    return _hollow(rows) or (not rows[0][0].is_number and len(rows) > 2 and _hollow(rows[1:]))


def is_graph_table(rows: Sequence[Row]) -> bool:
    """Whether a table with no heading is surely a graph: its header says so, or its shape."""
    if len(rows) < 2:
        return False
    if _named_columns(rows[0]):
        return True
    if _has_names(rows) and {row[0].plain for row in rows[1:]} <= {cell.plain for cell in rows[0]}:
        return True
    if _hollow(rows) and all(cell.is_number or _absent(cell) for row in rows for cell in row):
        return True
    listed = [row for row in rows if len(row) == 3 and row[2].is_number]
    joined = {row[0].plain for row in listed} & {row[1].plain for row in listed}
    return 2 * len(listed) >= len(rows) and bool(joined or not any(row[1].is_number for row in listed))


def _hollow(rows: Sequence[Row]) -> bool:
    return all(
        len(row) == len(rows) and (_absent(row[k]) or row[k].plain == "0") for k, row in enumerate(rows)
    )


def _absent(cell: Piece) -> bool:
    return bool(_NO_EDGE.fullmatch(cell.plain))


def _has_names(rows: Sequence[Row]) -> bool:
    """Whether the first row repeats the first column, with or without a corner."""
    top, side = [cell.plain for cell in rows[0]], [row[0].plain for row in rows[1:]]
    if len(set(side)) < len(side) or len(side) < 2:
        return False
    if set(top) == set(side) and len(rows[1]) > len(top):
        return True
    corner = rows[0][0]
    if corner.is_number or (corner.plain and _absent(corner) and rows[1][0].is_number):
        return False
    return set(top[1:]) == set(side) or (not top[0] and not any(row[0].is_number for row in rows[1:]))


def _named_columns(top: Row) -> list[int]:
    """Where the tail, head and weight stand, by a header's words."""
    words = [cell.plain.lower() for cell in top]
    tail, head, weight = (
        [place for place, word in enumerate(words) if pattern.fullmatch(word)]
        for pattern in (_TAILS, _HEADS, _WEIGHTS)
    )
    if not tail or not head:
        return []
    others = [place for place in range(len(top)) if place not in (tail[0], head[0])]
    if len(weight or others) > 1:
        raise top[(weight or others)[1]].refuse("graph.which-weight")
    return [tail[0], head[0], *(weight or others)]


def _edge_list(rows: list[Row], directed: bool | None) -> Pasted:
    named = _named_columns(rows[0])
    worded = len(rows) > 1 and len(rows[0]) == 3 and not re.search(r"[0-9]|^$", rows[0][2].plain)
    notes = [Message("graph.title-skipped", line=rows[0][0].line)] if worded and not named else []
    columns = named or [0, 1, 2]
    width = len(rows[0]) if named else 3
    listed = []
    for row in rows[1:] if named or worded else rows:
        if len(row) < 2:
            raise row[0].refuse("graph.unknown-line")
        if len(row) > width or len(row) <= max(columns[:2]):
            raise row[-1].refuse("graph.ragged-list", count=len(row), wanted=width)
        tail, head, *rest = (row[place] for place in columns if place < len(row))
        listed.append((tail, head, rest[0].number() if rest and rest[0].plain else None))
    if directed is None:
        pairs = {(tail.plain, head.plain) for tail, head, _ in listed}
        opposed = any((head, tail) in pairs for tail, head in pairs if tail != head)
        directed = bool(named) or opposed or any((weight or 0) < 0 for _, _, weight in listed)
        notes.append(Message("graph.list-directed" if directed else "graph.list-undirected"))
    return Pasted([Mention(*entry, directed) for entry in listed], notes)


def _matrix(rows: list[Row], directed: bool | None) -> Pasted:
    NODES.check(len(rows) - 1, rows[-1][0].line)
    names, body, notes = _frame(rows)
    cells = {(i, j): cell for i, row in enumerate(body) for j, cell in enumerate(row)}
    weights = {at: cell.number() for at, cell in cells.items() if not _absent(cell)}
    zeros = [i != j for (i, j), weight in weights.items() if not weight]
    gaps = any(i != j and (i, j) not in weights for i, j in cells)
    if any(zeros):
        notes.append(Message("graph.zero-is-edge" if gaps else "graph.zero-is-gap"))
    weights = {(i, j): weight for (i, j), weight in weights.items() if weight or (gaps and i != j)}
    if directed is None:
        directed = any(weights.get((j, i)) != weight for (i, j), weight in weights.items())
        notes.append(Message("graph.matrix-directed" if directed else "graph.matrix-undirected"))
    kept: dict[tuple[int, int], Fraction] = {}
    for (i, j), weight in weights.items():
        if directed or (j, i) not in kept:
            kept[i, j] = weight
        elif kept[j, i] != weight:
            raise cells[i, j].refuse("graph.not-symmetric", here=weight, there=kept[j, i])
    at_row = [Piece(name.text, name.shape, row[0].line) for name, row in zip(names, body, strict=True)]
    return Pasted([Mention(at_row[i], names[j], w, directed) for (i, j), w in kept.items()], notes, names)


def _frame(rows: list[Row]) -> tuple[Row, list[Row], list[Message]]:
    """The nodes' names, and the square of entries in their order."""
    labelled = _has_names(rows) or not all(row[0].is_number or _absent(row[0]) for row in rows[1:])
    headed = labelled or not all(cell.is_number or _absent(cell) for cell in rows[0])
    body = rows[headed:]
    usual = Counter(map(len, body or rows)).most_common(1)[0][0] - labelled
    names = rows[0][len(rows[0]) > usual or not rows[0][0].plain :] if headed else []
    size = len(names) if headed else usual
    for row in body:
        if len(row) - labelled != size:
            raise row[-1].refuse("graph.ragged-matrix", count=len(row) - labelled, wanted=size)
    if len(body) != size or not size:
        raise rows[-1][0].refuse("graph.not-square", rows=len(body), columns=size)
    if not headed:
        numbered = [Piece(str(n), str(n), row[0].line) for n, row in enumerate(body, 1)]
        return numbered, body, [Message("graph.numbered", last=size)]
    known: dict[str, Row | None] = {}
    for name in names:
        if name.name() in known:
            raise name.refuse("graph.same-node", node=name.name())
        known[name.name()] = None
    if not labelled:
        return names, body, []
    for label, *entries in body:
        if known.get(label.name(), entries) is not None:
            raise label.refuse(
                "graph.same-node" if label.name() in known else "graph.no-column", node=label.name()
            )
        known[label.name()] = entries
    return names, [entries for entries in known.values() if entries], []
