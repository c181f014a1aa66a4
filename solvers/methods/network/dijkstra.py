"""Dijkstra (1959): settle the nearest open node, then relax its arcs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import ClassVar

from solvers.core.asking import Posed
from solvers.core.errors import Unsuitable
from solvers.core.figures import Figure, Node
from solvers.core.method import Method, Slip
from solvers.core.moves import BY_RULE, Move, Standing, Verdict
from solvers.core.notation import Message, Value
from solvers.core.numbers import ZERO, Number, all_minima
from solvers.core.options import Option, Options
from solvers.core.result import Result
from solvers.core.step import Block, Pick, Step
from solvers.core.tables import Cell, Table
from solvers.kernels import graph_label_views as views
from solvers.kernels.graph_label_views import Round
from solvers.kernels.graph_labels import Label, Labels, adopted, distances, label_key, relax
from solvers.methods.network.graph_endings import audited, final_picture, path_result, preamble
from solvers.problems.graph import Edge, Graph


@dataclass(frozen=True)
class Settle(Move):
    kind = "settle"
    node: str


@dataclass(frozen=True)
class State:
    graph: Graph
    rounds: tuple[Round, ...]
    stop_at: str | None = None
    settled: tuple[str, ...] = ()
    strayed: bool = False  # a move was forced, or a student's own numbers were taken

    @property
    def labels(self) -> Labels:
        return self.rounds[-1].labels

    @cached_property
    def unsettled(self) -> list[str]:
        settled = set(self.settled)
        return [node for node in self.graph.nodes if node not in settled]


class Dijkstra(Method[Graph, State]):
    options: ClassVar[Sequence[Option]] = (Option("stop", "paths.option.stop", "all", ("all", "target")),)
    moves: ClassVar[Sequence[type[Move]]] = (Settle,)
    words = "paths.dijkstra"  # the stem of the messages that A* says differently

    def start(self, problem: Graph, options: Options) -> State:
        return self.first_state(problem, problem.target if options.text("stop") == "target" else None)

    def first_state(self, graph: Graph, stop_at: str | None) -> State:
        if edge := next((edge for edge in graph.edges if edge.weight < 0), None):
            reason = Message("paths.negative", edge=edge.name, weight=edge.weight)
            raise Unsuitable(reason, edge.line, offers=["bellman-ford", "floyd"])
        return State(graph, (Round({graph.start: Label(ZERO)}),), stop_at)

    def priority(self, state: State, node: str) -> Fraction:
        return state.labels[node].distance

    def arcs_to_relax(self, state: State, node: str) -> list[Edge]:
        closed = {*state.settled, node}
        return [arc for arc in state.graph.arcs_from[node] if arc.head not in closed]

    def choices(self, state: State) -> Sequence[Settle]:
        if state.stop_at in state.settled:
            return ()
        reached = (node for node in state.unsettled if node in state.labels)
        return [Settle(node) for node in all_minima(reached, key=lambda node: self.priority(state, node))]

    def apply(self, state: State, move: Move) -> State:
        assert isinstance(move, Settle)
        labels = dict(state.labels)
        base = labels[move.node].distance
        tried = [relax(labels, arc, base) for arc in self.arcs_to_relax(state, move.node)]
        lowered = {attempt.arc.head for attempt in tried if attempt.improves}
        return replace(
            state,
            rounds=(*state.rounds, Round(labels, tried, move.node)),
            settled=(*(node for node in state.settled if node not in lowered), move.node),
            strayed=state.strayed or move not in self.choices(state),
        )

    def judge(self, state: State, move: Move) -> Verdict:
        choices = self.choices(state)
        if move in choices:
            return BY_RULE
        if not choices or not isinstance(move, Settle):
            return super().judge(state, move)
        node, best = move.node, choices[0].node
        if node not in state.graph.nodes:
            return Verdict(Standing.IMPOSSIBLE, Message("graph.unknown-node", node=node))
        if node in state.settled:
            return Verdict(
                Standing.IMPOSSIBLE, Message("paths.already-settled", node=node), "already-settled"
            )
        if node not in state.labels:
            return Verdict(Standing.IMPOSSIBLE, Message("paths.not-reached", node=node), "not-reached")
        own, least = self.priority(state, node), self.priority(state, best)
        reason = Message(f"{self.words}.not-least", node=node, label=own, best=best, least=least)
        return Verdict(Standing.UNWISE, reason, "not-least-label")

    def adopt(self, state: State, answers: Mapping[str, Number]) -> State:
        last = state.rounds[-1]
        labels = adopted(last.labels, {attempt.arc.head: attempt.arc for attempt in last.tried}, answers)
        if labels == last.labels:
            return state
        return replace(state, rounds=(*state.rounds[:-1], replace(last, labels=labels)), strayed=True)

    def slips(self, state: State, move: Move) -> Iterable[Slip]:
        # Heaviest first, so that the lightest of parallel arcs has the last word.
        tried = sorted(self.apply(state, move).rounds[-1].tried, key=lambda attempt: -attempt.arc.weight)
        old = distances(state.labels, state.graph.nodes)
        rules: dict[str, dict[str, Number]] = {
            "arc-weight-alone": {t.arc.head: min(old[t.arc.head], t.arc.weight) for t in tried},
            "label-rises": {t.arc.head: t.offer for t in tried},
            "label-not-lowered": {
                t.arc.head: old[t.arc.head] if t.arc.head in state.labels else t.offer for t in tried
            },
        }
        right = {t.arc.head: min(old[t.arc.head], t.offer) for t in tried}
        for mistake, labels in rules.items():
            if labels != right:
                answers = {label_key(node): value for node, value in labels.items()}
                yield Slip(mistake, Message(f"paths.slip.{mistake}"), answers)

    def setup(self, state: State) -> Sequence[Block]:
        return [Message(f"{self.words}.setup", source=state.graph.start), *preamble(state.graph)]

    def describe(self, state: State) -> Step:
        choices, last = self.choices(state), state.rounds[-1]
        data = {
            "labels": distances(state.labels, state.graph.nodes),
            "settled": list(state.settled),
            "predecessors": {node: label.arc.tail for node, label in state.labels.items() if label.arc},
            "node": choices[0].node if choices else None,
        }
        title, recap = Message("paths.first-labels"), views.told(last.tried)
        if last.node is not None:
            title = Message(f"{self.words}.after", node=last.node)
            recap = recap or [Message("paths.nothing-to-relax", node=last.node)]
        candidates = [(node, Settle(node)) for node in state.unsettled]
        pick = Pick(Message(f"{self.words}.question"), candidates) if choices else None
        question = Message("asking.fill.labels", node=last.node or "")
        return Posed(title, self.reasons(state), self.tables(state), data, pick, recap, question=question)

    def reasons(self, state: State) -> list[Message]:
        choices = self.choices(state)
        if not choices:
            if state.stop_at in state.settled:
                return [Message(f"{self.words}.arrived", target=str(state.stop_at))]
            return [Message("paths.rest-unreached" if state.unsettled else "paths.all-settled")]
        node, *tied = (choice.node for choice in choices)
        said = [Message(f"{self.words}.next", node=node, label=self.priority(state, node))]
        return [*said, Message("paths.tie", others=tuple(tied[:12]))] if tied else said

    def tables(self, state: State) -> list[Table]:
        rounds, last = state.rounds, len(state.rounds) - 1
        chosen = [choice.node for choice in self.choices(state)]
        settled_in = {round_.node: k for k, round_ in enumerate(rounds) if round_.node in state.settled}
        listed = len(state.graph.nodes) > views.WIDE_TABLE

        def cell(k: int, node: str) -> Cell:
            made = views.label_cell(rounds[k], node, asked=k == last)
            until = settled_in.get(node, last + 2)
            if k >= until and not listed and not made.key:
                return Cell()
            if k + 1 >= until:
                return replace(made, marks=("permanent",), badge=f"{made.badge or ''}*")
            if k == last and chosen:
                return replace(made, marks=made.marks + ("best",) * (node in chosen), move=Settle(node))
            return made

        heads: list[Value] = [round_.node or "–" for round_ in rounds]
        if last and not rounds[-1].tried and not state.unsettled and not listed:
            heads.pop()
        return [views.label_table(state.graph, Message(f"{self.words}.corner"), heads, cell)]

    def note(self, state: State, node: str) -> Value:
        return views.label_note(state.labels, node, node in state.settled)

    def draw(self, state: State) -> Sequence[Figure]:
        if not self.choices(state):
            return final_picture(state.graph, state.labels, state.settled)
        last = state.rounds[-1]
        roles = dict.fromkeys(state.labels, "open") | dict.fromkeys(state.settled, "settled")
        nodes = [
            Node(
                node,
                "current" if node == last.node else roles.get(node, "plain"),
                note=self.note(state, node),
                move=None if node in state.settled else Settle(node),
            )
            for node in state.graph.nodes
        ]
        links = {attempt.arc.number: "tried" for attempt in last.tried}
        links |= views.edge_roles(state.labels, state.settled)
        links |= {t.arc.number: "current" for t in last.tried if links[t.arc.number] == "tentative"}
        return views.path_picture(state.graph, Message(f"{self.words}.figure"), nodes, links)

    def result(self, state: State) -> Result:
        known = state.settled if state.stop_at in state.settled else None
        return audited(state.graph, path_result(state.graph, state.labels, known), state.strayed)


METHOD = Dijkstra()
