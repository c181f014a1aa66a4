"""What the spanning-tree methods share: moves on edges, the cut into clusters, the picture and the ending."""

from abc import abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import ClassVar

from solvers.certificates.graph_trees import MinimumForest
from solvers.core.asking import TELLING, Posed
from solvers.core.errors import BadOption
from solvers.core.figures import Figure, Link, Node
from solvers.core.method import Method
from solvers.core.moves import BY_RULE, Move, Standing, Verdict
from solvers.core.notation import Factor, Formula, Message, Value
from solvers.core.numbers import Number, all_minima
from solvers.core.options import Option, Options
from solvers.core.result import Result
from solvers.core.step import Block, Notice, Pick, Step
from solvers.core.tables import Cell, Table, table
from solvers.kernels.graph_forest import components, cycle_through, leaders
from solvers.kernels.graph_label_views import LOOK
from solvers.kernels.graph_labels import length
from solvers.problems.graph import NODES, Edge, Graph

SHOWN_EDGES = 24
PICKED_EDGES = 200


@dataclass(frozen=True)
class EdgeMove(Move):
    edge: int  # its number in the problem


@dataclass(frozen=True)
class AddEdge(EdgeMove):
    kind = "add-edge"


@dataclass(frozen=True)
class RemoveEdge(EdgeMove):
    kind = "remove-edge"


@dataclass(frozen=True)
class State:
    graph: Graph  # with every edge undirected
    clusters: int
    parts: int  # the graph's components
    held: tuple[Edge, ...]
    total: Fraction
    cut: tuple[Edge, ...] = ()
    last: Edge | None = None
    strayed: bool = False
    had_directions: bool = False

    @property
    def spanning(self) -> bool:
        """Whether the tree has been found; only the cut into clusters can follow."""
        return len(self.held) + len(self.cut) == len(self.graph.nodes) - self.parts

    @cached_property
    def numbers(self) -> frozenset[int]:
        return frozenset(edge.number for edge in self.held)

    @cached_property
    def leader(self) -> Mapping[str, str]:
        return leaders(self.graph.nodes, self.held)

    def closes_cycle(self, edge: Edge) -> bool:
        return self.leader[edge.tail] == self.leader[edge.head]


def weighed(edge: Edge) -> str:
    return f"{edge.name} ({str(edge.weight).replace('-', '−')})"


def impossible(key: str, mistake: str, **values: Value) -> Verdict:
    return Verdict(Standing.IMPOSSIBLE, Message(key, **values), mistake)


def closed_cycle(state: State, edge: Edge) -> Verdict:
    cycle = cycle_through(state.graph.nodes, state.held, edge)
    return impossible("trees.closes-cycle", "closes-cycle", edge=edge.name, cycle=cycle)


class Spanning(Method[Graph, State]):
    options: ClassVar[Sequence[Option]] = (
        Option("clusters", "trees.option.clusters", 1, least=1, most=NODES.most),
    )
    moves: ClassVar[Sequence[type[Move]]] = (AddEdge, RemoveEdge)
    words: ClassVar[str]  # the stem of the method's own messages
    adds: ClassVar[bool] = True  # builds up from nothing, rather than down from everything

    @abstractmethod
    def best(self, state: State) -> list[Edge]:
        """The edges that the rule accepts next, while the tree is not yet found."""

    @abstractmethod
    def objection(self, state: State, edge: Edge) -> Verdict | None:
        """The verdict on an edge that the rule passes over for some reason other than its weight."""

    @abstractmethod
    def reasons(self, state: State, edge: Edge) -> list[Message]: ...

    @abstractmethod
    def listed(self, state: State) -> list[tuple[Edge, str]]:
        """The rows of the table: edges, each with a word for how it stands."""

    def inside(self, state: State) -> Collection[str]:
        return {end for edge in state.held for end in (edge.tail, edge.head)}

    def start(self, problem: Graph, options: Options) -> State:
        clusters = options.whole("clusters")
        if clusters > len(problem.nodes):
            raise BadOption(Message("trees.too-many-clusters", clusters=clusters, nodes=len(problem.nodes)))
        graph = replace(problem, edges=tuple(replace(edge, directed=False) for edge in problem.edges))
        held = () if self.adds else graph.edges
        parts = len(components(graph.nodes, graph.edges))
        return State(graph, clusters, parts, held, length(held), had_directions=graph.edges != problem.edges)

    def move_on(self, state: State, edge: Edge) -> EdgeMove:
        return AddEdge(edge.number) if self.adds and not state.spanning else RemoveEdge(edge.number)

    def accepted(self, state: State) -> list[Edge]:
        if not state.spanning:
            return self.best(state)
        if state.parts + len(state.cut) < state.clusters:
            return all_minima(sorted(state.held, key=lambda edge: edge.number), key=lambda edge: -edge.weight)
        return []

    def candidates(self, state: State) -> list[Edge]:
        adding = self.adds and not state.spanning
        return [edge for edge in state.graph.edges if (edge.number in state.numbers) != adding]

    def choices(self, state: State) -> Sequence[Move]:
        return [self.move_on(state, edge) for edge in self.accepted(state)]

    def apply(self, state: State, move: Move) -> State:
        assert isinstance(move, EdgeMove)
        edge = state.graph.edges[move.edge - 1]
        strayed = state.strayed or self.judge(state, move).standing is Standing.UNWISE
        moved = replace(state, last=edge, strayed=strayed)
        if isinstance(move, AddEdge):
            return replace(moved, held=(*state.held, edge), total=state.total + edge.weight)
        held = tuple(other for other in state.held if other is not edge)
        cut = (*state.cut, edge) if state.spanning else ()
        return replace(moved, held=held, total=state.total - edge.weight, cut=cut)

    def judge(self, state: State, move: Move) -> Verdict:
        accepted = self.accepted(state)
        if not accepted or not isinstance(move, EdgeMove):
            return super().judge(state, move)
        edge, best = state.graph.edge(move.edge), accepted[0]
        if edge is None:
            return impossible("trees.unknown-edge", "unknown-edge", number=move.edge)
        if move != self.move_on(state, edge):
            return super().judge(state, move)
        if any(edge is other for other in accepted):
            return BY_RULE
        adding = isinstance(move, AddEdge)
        if adding == (edge.number in state.numbers):
            return impossible(
                "trees.already-in" if adding else "trees.not-in", "not-available", edge=edge.name
            )
        if not state.spanning and (verdict := self.objection(state, edge)):
            return verdict
        mistake = "not-lightest-edge" if adding else "not-heaviest-edge"
        return Verdict(
            Standing.UNWISE, Message(f"trees.{mistake}", edge=weighed(edge), best=weighed(best)), mistake
        )

    def adopt(self, state: State, answers: Mapping[str, Number]) -> State:
        total = answers.get("total")
        if isinstance(total, Fraction) and total != state.total:
            return replace(state, total=total, strayed=True)
        return state

    def setup(self, state: State) -> Sequence[Block]:
        said: list[Block] = [Message(f"{self.words}.setup", source=state.graph.start)]
        if state.had_directions:
            said.append(Notice(Message("trees.directions-ignored")))
        return said

    def describe(self, state: State) -> Step:
        accepted, last = self.accepted(state), state.last
        title, words = Message("trees.first"), "trees.cut" if state.spanning else self.words
        if last:
            done = "cut" if state.cut else "added" if self.adds else "removed"
            title = Message(f"trees.after-{done}", edge=last.name)
        says, pick = [Message("trees.clustered" if state.cut else "trees.spanned")], None
        if accepted:
            first, *tied = accepted
            cut = Message("trees.cut.next", edge=weighed(first), clusters=state.clusters)
            says = [cut] if state.spanning else self.reasons(state, first)
            says += [Message("paths.tie", others=tuple(edge.name for edge in tied[:12]))] * bool(tied)
            offered = [e for k, e in enumerate(self.candidates(state)) if k < PICKED_EDGES or e is first]
            pick = Pick(Message(f"{words}.question"), [(weighed(e), self.move_on(state, e)) for e in offered])
        data = {
            "objective": state.total,
            "edges": [edge.number for edge in state.held],
            "edge": accepted[0].number if accepted else None,
        }
        return Posed(
            title,
            says,
            [self.edge_table(state, accepted)],
            data,
            pick,
            question=Message("asking.fill.weight"),
        )

    def edge_table(self, state: State, accepted: Sequence[Edge]) -> Table:
        listed = self.listed(state)
        if state.cut or (state.spanning and accepted):
            tree = sorted((*state.held, *state.cut), key=lambda edge: (-edge.weight, edge.number))
            listed = [(edge, "in" if edge.number in state.numbers else "cut") for edge in tree]
        best = {edge.number for edge in accepted}
        clickable = {edge.number for edge in self.candidates(state)} if accepted else set()
        focus = next((k for k, (edge, _) in enumerate(listed) if edge is state.last), 0)
        first = max(0, min(focus - SHOWN_EDGES // 3, len(listed) - SHOWN_EDGES))
        rows = []
        for edge, word in listed[first : first + SHOWN_EDGES]:
            marks = {"cycle": ("struck",), "removed": ("struck",), "cut": ("struck",)}.get(word, ())
            marks = ("best",) if edge.number in best else ("changed",) if edge is state.last else marks
            move = self.move_on(state, edge) if edge.number in clickable else None
            standing = Cell(Message(f"trees.stands.{word}") if word else None)
            # Which edges reach a new node is for the student to see.
            name = Cell(edge.name, marks + (TELLING,) * (word == "leaves"), move=move)
            rows.append([name, Cell(edge.weight, marks), standing])
        caption = Message("trees.edges")
        if len(listed) > SHOWN_EDGES:
            caption = Message("trees.some-edges", first=first + 1, last=first + len(rows), all=len(listed))
        made = table(
            caption, [Message(f"trees.column.{word}") for word in ("edge", "weight", "standing")], rows
        )
        total = Cell(state.total)
        if last := state.last:
            added = last.number in state.numbers
            before = state.total - last.weight if added else state.total + last.weight
            total = Cell(
                state.total, why=Formula(before, "+" if added else "−", Factor(last.weight)), key="total"
            )
        return replace(made, look=LOOK, foot=[[Cell(Message("trees.total"), header=True), total, Cell()]])

    def draw(self, state: State) -> Sequence[Figure]:
        graph, playing = state.graph, bool(self.accepted(state))
        standing = {edge.number: word for edge, word in self.listed(state)}
        clickable = {edge.number for edge in self.candidates(state)} if playing else set()

        def role(edge: Edge) -> str:
            if edge in state.cut:
                return "bad"
            if edge is state.last and playing:
                return "current" if self.adds else "bad"
            if edge.number in state.numbers and state.spanning:
                return "chosen"
            roles = {"in": "chosen", "bridge": "chosen", "cycle": "muted", "removed": "muted"}
            return "muted" if state.spanning else roles.get(standing.get(edge.number, ""), "plain")

        links = [
            Link(
                e.tail,
                e.head,
                e.weight,
                role(e),
                False,
                self.move_on(state, e) if e.number in clickable else None,
            )
            for e in graph.edges
        ]
        inside = graph.nodes if state.spanning else self.inside(state)
        groups = components(graph.nodes, state.held) if state.cut else []
        group = {node: f"#{number}" for number, nodes in enumerate(groups, 1) for node in nodes}
        nodes = [
            Node(node, "settled" if node in inside else "plain", note=group.get(node)) for node in graph.nodes
        ]
        title = "trees.figure-clusters" if state.cut else "trees.figure-tree" if state.spanning else None
        return graph.picture(Message(title or f"{self.words}.figure"), nodes, links)

    def result(self, state: State) -> Result:
        graph, groups = state.graph, components(state.graph.nodes, state.held)
        proof = MinimumForest([e.number for e in (*state.held, *state.cut)], [e.number for e in state.cut])
        extras: dict[str, object] = {
            "edges": [[edge.tail, edge.head] for edge in state.held],
            "clusters": groups,
            "tree_weight": state.total + length(state.cut),
            "spacing": min((edge.weight for edge in state.cut), default=None),
        }
        values = {f"{edge.tail}--{edge.head}": edge.weight for edge in state.held}
        result = Result("optimal", state.total, values, proof, list(self.conclusion(state, groups)), extras)
        if state.strayed and not proof.verify(graph, result):
            return replace(
                result, status="done", certificate=None, conclusion=[Notice(Message("trees.strayed"))]
            )
        return result

    def conclusion(self, state: State, groups: Sequence[Sequence[str]]) -> Iterable[Block]:
        whole = state.total + length(state.cut)
        if state.parts == 1:
            yield Notice(Message("trees.found", weight=whole), "good")
        else:
            yield Notice(Message("trees.found-forest", weight=whole, parts=state.parts), "good")
        if state.cut:
            spacing = min(edge.weight for edge in state.cut)
            yield Message("trees.found-clusters", clusters=len(groups), weight=state.total, spacing=spacing)
        elif 1 < state.clusters < state.parts:
            yield Notice(Message("trees.too-few-clusters", clusters=state.clusters, parts=state.parts))
        if state.held:
            yield Message("trees.found-edges", edges=tuple(edge.name for edge in state.held))
        if len(groups) > 1:
            rows = [
                [Cell(f"#{number}", header=True), Cell(tuple(group), ("left", "wrap"))]
                for number, group in enumerate(groups, 1)
            ]
            yield table(None, [Message("trees.column.group"), Message("trees.column.nodes")], rows)
