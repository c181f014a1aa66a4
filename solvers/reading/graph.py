"""Reads a graph: typed edges, a pasted edge list or a matrix, and the lines that say more about nodes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from fractions import Fraction

from solvers.core.errors import BadProblem, PivotlabError
from solvers.core.notation import Message
from solvers.core.numbers import ONE
from solvers.problems.graph import EDGES, NODES, Edge, Graph
from solvers.reading.graph_tables import is_graph_table, is_header, read_table, split_rows
from solvers.reading.graph_text import NUMBER, Mention, Piece, lines_of

_TAIL = 300  # closing numbers are sought only this near the end, which keeps the search linear
_WORD = r"(?:(?:di)?graph|(?:un)?directed|weighted|matrix|edges|edge list|[无有無]向[图圖]|[無有]向グラフ|图|グラフ)"
_HEADING = re.compile(rf"{_WORD}(?:[ \t,;:]+{_WORD})*[ \t,;:]*", re.IGNORECASE)
_ARROW = re.compile(r"<-+>|↔|-{1,9}>|=>|→|⟶|<-{1,9}|←|--|—|–|(?<= )-(?= )")
_HYPHENATED = re.compile(rf"\w+(-)\w+(?:[ :=]+{NUMBER})?")
_WEIGHT = re.compile(
    rf"(?:[ \t,:=(\[](?:weight|cost|length|distance)[ :=]{{0,3}}|[ \t,:=(\[])(?P<weight>{NUMBER})[)\]]?$",
    re.IGNORECASE,
)
_GRID_ROW = re.compile(rf"\S+(?: +(?>{NUMBER}|[-–—]+|inf|∞))+")
_OTHER_KIND = re.compile(r"[<>]=|[≤≥]|\b(m(ax|in)(imi[sz]e)?|solve|capacity|supply|demand)\b", re.IGNORECASE)
_SAYS = re.compile(
    r"(?:(?P<source>from|source|start|起点|始点)|(?P<target>to|sink|target|goal|end|终点|終点)"
    r"|(?P<estimate>estimates?|heuristic)|(?P<nodes>nodes?))[ \t,;:=]+(?P<rest>.+)",
    re.IGNORECASE,
)
_ESTIMATE = re.compile(r"h ?\((?P<node>[^()]+)\) *[=:](?P<value>.+)")
_PLACE = re.compile(rf" at[ (]+(?P<x>{NUMBER})(?:, *| +)(?P<y>{NUMBER})\)?$", re.IGNORECASE)


@dataclass
class _Draft:
    directed: bool | None = None
    matrix: bool = False
    typed: list[tuple[Piece, str, Piece]] = field(default_factory=list)  # left side, arrow, right side
    table: list[Piece] = field(default_factory=list)
    declared: list[Piece] = field(default_factory=list)
    ends: dict[str, Piece] = field(default_factory=dict)
    estimates: list[tuple[Piece, Fraction]] = field(default_factory=list)
    places: list[tuple[Piece, tuple[Fraction, Fraction]]] = field(default_factory=list)
    headed: bool = False


def read(text: str) -> Graph:
    draft = _sort_lines(text)
    notes: list[Message] = []
    mentions = _typed_edges(draft.typed, draft.declared)
    if draft.table and mentions:
        raise draft.table[0].cut(0).refuse("graph.unknown-line")
    if draft.table:
        pasted = read_table(draft.table, draft.directed, draft.matrix)
        mentions, notes = pasted.edges, pasted.notes
        draft.declared += pasted.nodes
    edges = _numbered(mentions, notes)
    nodes = _nodes(draft, mentions)
    notes += _twins(nodes)
    source, target = (_known(draft.ends[end], nodes) if end in draft.ends else None for end in ("from", "to"))
    estimates: dict[str, Fraction] = {}
    for piece, value in draft.estimates:
        if estimates.setdefault(_known(piece, nodes), value) != value:
            raise piece.refuse("graph.two-estimates", node=piece.name())
    places = {piece.name(): place for piece, place in draft.places}
    return Graph(nodes, edges, source, target, estimates, places, notes)


def looks_like_graph(text: str) -> bool:
    """Whether text without a heading is best read as a graph. It may still hold a mistake."""
    try:
        draft = _sort_lines(text)
        if draft.headed:
            return True
        if any(_OTHER_KIND.search(line.shape) for line in lines_of(text)):
            return False
        if draft.typed:
            formulas = any(arrow == "-" and "=" in right.shape for _, arrow, right in draft.typed)
            return len(draft.typed) > len(draft.table) and not formulas
        if not draft.table or any("=" in line.shape for line in draft.table):
            return False
        return is_graph_table(split_rows(draft.table))
    except PivotlabError:
        return False


def _sort_lines(text: str) -> _Draft:
    draft = _Draft()
    lines = [(whole, whole.cut(0, len(whole.shape.rstrip(" \t,;")))) for whole in lines_of(text)]
    if lines and lines[0][1].shape.lower().startswith("graph ") and not _arrow(lines[0][1]):
        _heading(draft, lines.pop(0)[1].plain.lower())  # any other words are a title
    headings = {line.line for _, line in lines if _HEADING.fullmatch(line.plain)}
    arrows = _has_arrows([line for _, line in lines if line.line not in headings])
    for whole, line in lines:
        if line.line in headings:
            _heading(draft, line.plain.lower())
        elif arrows and _arrow(line):
            for part in filter(None, line.split(";")):
                draft.typed.append(_sides(part))
                EDGES.check(len(draft.typed), line.line)
        elif is_header(line) or not _statement(draft, line, arrows):
            draft.table.append(whole)
    return draft


def _has_arrows(lines: Sequence[Piece]) -> bool:
    """Dashes are not arrows in a table of numbers, where they stand for no edge."""
    body = [
        line for line in lines if _arrow(line) or not (_SAYS.match(line.shape) or _ESTIMATE.match(line.shape))
    ]
    marked = [bool(_arrow(line)) for line in body]
    gridded = all(_GRID_ROW.fullmatch(line.shape) for k, line in enumerate(body) if k or marked[0])
    return any(marked) and (all(marked) or not gridded)


def _heading(draft: _Draft, words: str) -> None:
    draft.headed = True
    draft.matrix |= "matrix" in words
    if re.search("undirected|[无無]向", words):
        draft.directed = False
    elif re.search("directed|digraph|有向", words):
        draft.directed = True


def _arrow(line: Piece) -> tuple[int, int] | None:
    """Where a line's arrow stands. A dash that is a cell of a table is none."""
    if match := _HYPHENATED.fullmatch(line.shape):
        return None if _SAYS.match(line.shape) else match.span(1)
    for match in _ARROW.finditer(line.shape):
        if set(match[0]) - set("-–—"):
            return match.span()
    match = _ARROW.search(line.shape)
    if match and match.start() and not re.search(r"[,;|\t]|^[-–—]", line.cut(0, match.start()).shape):
        return match.span()
    return None


def _sides(line: Piece) -> tuple[Piece, str, Piece]:
    span = _arrow(line)
    if span is None:
        raise line.refuse("graph.unknown-line")
    right = line.cut(span[1])
    if second := re.search(r"->|<-|--|[→←↔]", right.shape):
        raise right.cut(second.start()).refuse("graph.two-arrows")
    return line.cut(0, span[0]), line.shape[span[0] : span[1]], right


def _statement(draft: _Draft, line: Piece, arrows: bool) -> bool:
    """Takes a line that says something about nodes, if this is one."""
    if match := _ESTIMATE.fullmatch(line.shape):
        draft.estimates.append((line.group(match, "node"), line.group(match, "value").number()))
        return True
    if not (match := _SAYS.fullmatch(line.shape)):
        return False
    rest = line.group(match, "rest")
    word = line.shape[: match.start("rest")].strip(" \t,;:=").lower()
    place = _PLACE.search(rest.shape, max(0, len(rest.shape) - _TAIL)) if match["nodes"] else None
    if not arrows and not place and word not in ("from", "to", "estimate", "estimates", "nodes"):
        cells = rest.split(r"[\s,;]+")
        if len(cells) > 1 and cells[-1].is_number:
            return False  # a row of a table, whose first node is called `start` or `Node 1`
    if place:
        node = rest.cut(0, place.start())
        draft.places.append((node, (rest.group(place, "x").number(), rest.group(place, "y").number())))
    elif match["nodes"]:
        draft.declared += rest.split("[,;\t]" if word == "node" or re.search("[,;\t]", rest.shape) else " +")
    elif match["estimate"]:
        for part in rest.split(r";|, +(?![-+]?[0-9./]+$)"):
            node, value = _weighted(part)
            if value is None:
                raise part.refuse("graph.no-estimate")
            draft.estimates.append((node, value))
    else:
        parts = rest.split(r"(?i) to ") if match["source"] else [rest]
        for end, node in zip(("from", "to") if match["source"] else ("to",), parts, strict=False):
            if draft.ends.setdefault(end, node).plain != node.plain:
                raise line.refuse("graph.two-ends", word=end, line=draft.ends[end].line)
    return True


def _weighted(side: Piece) -> tuple[Piece, Fraction | None]:
    """`New York 12` as a name and a number."""
    match = _WEIGHT.search(side.shape, max(0, len(side.shape) - _TAIL))
    if not match:
        return side, None
    end = len(side.shape[: match.start()].rstrip(" \t,:=(["))
    return side.cut(0, end), side.group(match, "weight").number()


def _typed_edges(typed: Sequence[tuple[Piece, str, Piece]], declared: Sequence[Piece]) -> list[Mention]:
    lefts = {left.plain for left, _, _ in typed}
    stems = {name.rpartition(" ")[0] for name in lefts} - lefts
    # Where every name with a space is quoted, as `spell` writes it, a number after a declared node is a weight.
    all_quoted = all(left.text.startswith('"') for left, _, _ in typed if " " in left.text)
    certain = {piece.plain for piece in declared} if all_quoted else set()
    mentions = []
    for left, arrow, right in typed:
        if match := re.search(r"(?i) capacity +[0-9]", right.shape):
            raise right.cut(match.start()).refuse("graph.capacity")
        other, weight = _weighted(right)
        if other.plain not in certain and (right.plain in lefts or (other.plain and other.plain in stems)):
            other, weight = right, None  # the number ends a name, as in `Depot 1 -- Depot 2`
        stem, _, last = other.plain.rpartition(" ")
        if (
            weight is not None
            and re.fullmatch(NUMBER, last)
            and stem
            and stem not in stems
            and other.text[0] != '"'
        ):
            raise other.refuse("graph.two-numbers", name=other.plain)
        back, forth = arrow[0] in "<←↔", arrow[-1] in ">→⟶↔"
        tail, head = (other, left) if back and not forth else (left, other)
        mentions.append(Mention(tail, head, weight, back != forth))
    return mentions


def _numbered(mentions: Sequence[Mention], notes: list[Message]) -> tuple[Edge, ...]:
    bare = [mention for mention in mentions if mention.weight is None]
    for mention in bare:
        mention.head.name()
        if len(bare) < len(mentions):
            raise mention.head.refuse("graph.no-weight", tail=mention.tail.name(), head=mention.head.name())
    if bare:
        notes.append(Message("graph.unit-weights"))
    edges = []
    for number, m in enumerate(mentions, 1):
        EDGES.check(number, m.tail.line)
        weight = ONE if m.weight is None else m.weight
        edges.append(Edge(number, m.tail.name(), m.head.name(), weight, m.directed, m.tail.line))
    return tuple(edges)


def _nodes(draft: _Draft, mentions: Sequence[Mention]) -> tuple[str, ...]:
    """Declared nodes in their order, then the others in the order that a reader expects."""
    met: dict[str, None] = {}
    ends = (end for mention in mentions for end in (mention.tail, mention.head))
    for piece in (*draft.declared, *ends, *(piece for piece, _ in draft.places)):
        met[piece.name()] = None
        NODES.check(len(met), piece.line, piece.column)
    if not met:
        raise BadProblem(Message("graph.empty"), 1, 1)
    declared = dict.fromkeys(piece.name() for piece in draft.declared)
    return (*declared, *_in_order([name for name in met if name not in declared]))


def _in_order(names: list[str]) -> list[str]:
    """Names such as B, 7 and v10 are sorted, with a leading source s or O left first. Words stay as they came."""
    if not all(re.fullmatch(r"[A-Za-z]?[0-9]*", name) for name in names):
        return names

    def key(name: str) -> tuple[bool, str, int]:
        stem = name.rstrip("0123456789")
        return not (name == names[0] and name in "sSoO"), stem.lower(), int(name[len(stem) :] or -1)

    return sorted(names, key=key)


def _twins(nodes: Sequence[str]) -> list[Message]:
    """Names that differ only in case, spaces or full stops are often one node, mistyped."""
    first: dict[str, str] = {}
    pairs = ((first.setdefault(re.sub("[ .]", "", node.casefold()), node), node) for node in nodes)
    return [Message("graph.twin-names", one=one, other=other) for one, other in pairs if one != other][:5]


def _known(piece: Piece, nodes: Sequence[str]) -> str:
    name = piece.name()
    if name in nodes:
        return name
    twins = [node for node in nodes if node.lower() == name.lower()] or get_close_matches(name, nodes, 1)
    if twins:
        raise piece.refuse("graph.unknown-node-near", node=name, twin=twins[0])
    raise piece.refuse("graph.unknown-node", node=name)
