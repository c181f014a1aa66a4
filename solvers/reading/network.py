"""Reads a network: one arc a line, or a table of arcs, with its terminals or its supplies."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from solvers.core.numbers import ZERO
from solvers.problems.network import ARCS, NODES, Arc, Network
from solvers.reading.table_rows import QUOTED, Entry, Sheet, column_of, setting, split

_ARROW = re.compile(rf"{QUOTED}|(?P<both><->|↔|--(?!>))|(?P<one>-{{1,2}}>|→|=>|－＞)")
_WORD = re.compile(rf"{QUOTED}|(?:[^\s,;:=()，；：（）]|(?<=[0-9]),(?=[0-9]))+")
_PLACE = re.compile(r' at \(?([^\s,"]+)[\s,]+([^\s,")]+)\)?$')
_QUANTITIES = {
    "capacity": ("cap", "upper", "upper bound", "容量"),
    "cost": ("unit cost", "费用", "費用", "コスト"),
    "lower": ("min", "lower bound", "下界", "下限"),
}
_COLUMNS = {"from": ("tail", "start", "起点", "始点"), "to": ("head", "end", "终点", "終点"), **_QUANTITIES}
_STATEMENTS = {
    "source": ("sources", "from", "源点", "发点", "始点"),
    "sink": ("sinks", "to", "汇点", "收点", "終点"),
    "supply": ("供应", "供给", "供給"),
    "demand": ("需求", "需要"),
    "node": ("nodes",),
}


def read(text: str) -> Network:
    sheet = Sheet(text)
    sheet.heading_option(("flow",))
    return _Reader(sheet).network()


def _words(line: Entry) -> list[Entry]:
    return [line.part(*match.span()) for match in _WORD.finditer(line.text)]


def _joined(words: Sequence[Entry]) -> Entry:
    return words[0]._replace(text=" ".join(word.unquoted().text for word in words))


def _arrow(line: Entry) -> re.Match[str] | None:
    return next((match for match in _ARROW.finditer(line.text) if match.lastgroup), None)


def _is_header(line: Entry) -> bool:
    words = _words(line)
    named = {column_of(word.unquoted(), _COLUMNS) for word in words}
    return {"from", "to"} <= named and not any(word.numeric for word in words)


class _Reader:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.nodes: dict[str, None] = {}
        self.arcs: list[Arc] = []
        self.priced = False
        self.ends: dict[str, dict[str, Entry]] = {"source": {}, "sink": {}}
        self.supplies: dict[str, Fraction] = {}
        self.places: dict[str, tuple[Fraction, Fraction]] = {}

    def network(self) -> Network:
        drawn, statements = [], []
        table: list[Entry] = []
        for line in self.sheet.lines:
            keyword, rest = setting(line)
            statement = column_of(Entry(keyword, line.line), _STATEMENTS)
            if arrow := _arrow(line):
                drawn.append((line, arrow))
            elif _is_header(line) and not table:
                table.append(line)
            elif statement and rest.text and not (table and len(_words(rest)) > 1 and statement in self.ends):
                statements.append((statement, rest))
            elif table:
                table.append(line)
            else:
                raise line.part(0).refuse("flows.read.line")
        for statement, rest in statements:
            if statement == "node" and not _PLACE.search(rest.text):
                for cell in split(rest, ",;\t"):
                    self._node(cell)
        tails = [self._tail(line, arrow) for line, arrow in drawn]
        known = {tail.text for tail in tails} | {rest.text for _, rest in statements}
        known |= {_joined(words[:-1]).text for _, rest in statements if len(words := _words(rest)) > 1}
        for tail, (line, arrow) in zip(tails, drawn, strict=True):
            self._add(tail, *self._head(line.part(arrow.end()), known), both=arrow.lastgroup == "both")
        for record in self.sheet.records(table, _COLUMNS) if table else ():
            self._add(record["from"], record["to"], record)
        if not self.arcs:
            raise self.sheet.heading.refuse("flows.read.no-arcs")
        for statement, rest in statements:
            if statement in self.ends:
                self._terminals(statement, rest)
            elif statement != "node":
                self._supply(statement, rest)
            elif place := _PLACE.search(rest.text):
                x, y = (self.sheet.number(rest.part(*place.span(axis))) for axis in (1, 2))
                self.places[self._known(rest.part(0, place.start()).unquoted())] = (x, y)
        return self._question()

    def _node(self, cell: Entry) -> str:
        self.nodes[name := cell.name()] = None
        NODES.check(len(self.nodes), cell.line, cell.column)
        return name

    def _known(self, cell: Entry) -> str:
        if (name := cell.name()) not in self.nodes:
            raise cell.refuse("flows.read.unknown-node", name=name)
        return name

    def _tail(self, line: Entry, arrow: re.Match[str]) -> Entry:
        if not (words := _words(line.part(0, arrow.start()))):
            raise line.refuse("rows.no-name")
        return _joined(words)

    def _head(self, rest: Entry, known: set[str]) -> tuple[Entry, dict[str, Entry]]:
        """The head and the quantities. A number may end a name (`Store 2`) or be a bare capacity."""
        if second := _arrow(rest):
            raise rest.part(second.start()).refuse("flows.read.two-arrows")
        if not (words := _words(rest)):
            raise rest.refuse("rows.no-name")
        named = next((k for k, word in enumerate(words) if k and column_of(word, _QUANTITIES)), len(words))
        shortest = named
        while shortest > 1 and (words[shortest - 1].numeric or words[shortest - 1].endless):
            shortest -= 1
        lengths = [
            k for k in range(min(named, shortest + 3), shortest - 1, -1) if _joined(words[:k]).text in known
        ]
        labelled = any(column_of(word, _QUANTITIES) == "capacity" for word in words[named:])
        length = lengths[0] if lengths else named if labelled else shortest
        head = _joined(words[:length])
        misspelt = words[0].text in known or (shortest < named and not labelled)
        if shortest > 1 and not lengths and misspelt:
            raise words[1].refuse("flows.read.quantity", text=words[1].text)
        bare = words[length:named]
        if len(bare) > 2:
            raise bare[2].refuse("flows.read.quantity", text=bare[2].text)
        if bare:
            self.sheet.note("flows.read.bare-numbers")
        given = dict(zip(("capacity", "cost"), bare, strict=False))
        for place in range(named, len(words), 2):
            quantity = column_of(words[place], _QUANTITIES)
            if quantity is None:
                raise words[place].refuse("flows.read.quantity", text=words[place].text)
            if quantity in given:
                raise words[place].refuse("rows.twice", name=words[place].text)
            if place + 1 == len(words):
                raise words[place].refuse("rows.no-number")
            given[quantity] = words[place + 1]
        return head, given

    def _add(self, tail: Entry, head: Entry, given: Mapping[str, Entry], both: bool = False) -> None:
        arc = Arc(self._node(tail), self._node(head))
        if "capacity" in given and not given["capacity"].endless:
            arc = replace(arc, capacity=self.sheet.amount(given["capacity"], "flows.noun.capacity"))
        if "cost" in given and not given["cost"].absent:
            arc, self.priced = replace(arc, cost=self.sheet.number(given["cost"])), True
        if "lower" in given and not given["lower"].absent:
            arc = replace(arc, lower=self.sheet.amount(given["lower"], "flows.noun.lower"))
            if arc.capacity is not None and arc.lower > arc.capacity:
                raise given["lower"].refuse("flows.read.crossed", lower=arc.lower, capacity=arc.capacity)
        self.arcs.append(arc)
        if both:
            if arc.lower or arc.cost < 0:
                raise tail.refuse("flows.read.needs-direction")
            self.arcs.append(replace(arc, tail=arc.head, head=arc.tail))
            self.sheet.note("flows.read.both-ways")
        ARCS.check(len(self.arcs), tail.line)

    def _terminals(self, role: str, rest: Entry) -> None:
        cells = [rest] if rest.text in self.nodes else split(rest, ",;\t，、")
        if len(cells) == 1 and cells[0].name() not in self.nodes:
            words = [word.unquoted() for word in _words(rest)]
            cells = words if words and words[0].text in self.nodes else cells
        for cell in cells:
            name = self._known(cell)
            if name in self.ends["sink" if role == "source" else "source"]:
                raise cell.refuse("flows.read.both-ends", name=name)
            self.ends[role][name] = cell

    def _supply(self, role: str, rest: Entry) -> None:
        words = _words(rest)
        if len(words) == 1:
            words = split(rest, ",")
        if len(words) < 2:
            raise rest.refuse("flows.read.supply")
        name = self._known(_joined(words[:-1]))
        if name in self.supplies:
            raise rest.refuse("rows.twice", name=name)
        amount = self.sheet.amount(words[-1].unquoted(), f"flows.noun.{role}")
        self.supplies[name] = amount if role == "supply" else -amount

    def _question(self) -> Network:
        sources, sinks = tuple(self.ends["source"]), tuple(self.ends["sink"])
        terminals = self.ends["source"] | self.ends["sink"]
        if self.supplies:
            self._settle_supplies(terminals)
            sources = sinks = ()
        elif not terminals and (self.priced or any(arc.lower for arc in self.arcs)):
            self.sheet.note("flows.read.circulation")
        elif not (sources and sinks):
            tails, heads = {arc.tail for arc in self.arcs}, {arc.head for arc in self.arcs}
            sources = sources or tuple(v for v in self.nodes if v in tails - heads and v not in terminals)
            sinks = sinks or tuple(v for v in self.nodes if v in heads - tails and v not in terminals)
            if not (sources and sinks):
                raise self.sheet.lines[-1].refuse("flows.read.no-terminals")
            self.sheet.note("flows.read.terminals", sources=sources, sinks=sinks)
        return Network(
            tuple(self.nodes), tuple(self.arcs), sources, sinks, self.supplies, self.sheet.notes, self.places
        )

    def _settle_supplies(self, terminals: Mapping[str, Entry]) -> None:
        """One terminal without an amount takes up the balance."""
        spare = sum(self.supplies.values(), ZERO)
        loose = [name for name in terminals if name not in self.supplies]
        if len(loose) == 1 and spare and (spare > 0) == (loose[0] in self.ends["sink"]):
            self.supplies[loose[0]] = -spare
            self.sheet.note("flows.read.balance", name=loose[0], amount=abs(spare))
        elif loose:
            raise terminals[loose[0]].refuse("flows.read.mixed", name=loose[0])
        elif spare > 0:
            self.sheet.note("flows.read.spare", amount=spare)
