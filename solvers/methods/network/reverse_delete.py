"""Reverse delete (Kruskal, 1956): remove the heaviest edge that lies on a cycle."""

from collections.abc import Sequence
from typing import ClassVar

from solvers.core.limits import Limit
from solvers.core.moves import Move, Verdict
from solvers.core.notation import Message
from solvers.core.numbers import all_minima
from solvers.core.options import Options
from solvers.kernels.graph_forest import bridges, cycle_through
from solvers.methods.network.graph_spanning import RemoveEdge, Spanning, State, impossible, weighed
from solvers.problems.graph import Edge, Graph

DELETED_EDGES = Limit("trees.limit.reverse-delete", 500)
TOLD_SKIPS = 4


class ReverseDelete(Spanning):
    moves: ClassVar[Sequence[type[Move]]] = (RemoveEdge,)
    words = "trees.reverse-delete"
    adds = False

    def start(self, problem: Graph, options: Options) -> State:
        DELETED_EDGES.check(len(problem.edges))
        return super().start(problem, options)

    def best(self, state: State) -> list[Edge]:
        needed = bridges(state.graph.nodes, state.held)
        return all_minima((e for e in state.held if e.number not in needed), key=lambda e: -e.weight)

    def inside(self, state: State) -> set[str]:
        return set()

    def objection(self, state: State, edge: Edge) -> Verdict | None:
        if edge.number in bridges(state.graph.nodes, state.held):
            return impossible("trees.reverse-delete.bridge", "disconnects", edge=edge.name)
        return None

    def listed(self, state: State) -> list[tuple[Edge, str]]:
        order = sorted(state.graph.edges, key=lambda edge: -edge.weight)
        needed = bridges(state.graph.nodes, state.held)
        passed = max((k for k, edge in enumerate(order) if edge.number not in state.numbers), default=0)

        def word(k: int, edge: Edge) -> str:
            if edge.number not in state.numbers:
                return "removed"
            return "bridge" if state.spanning or (k < passed and edge.number in needed) else ""

        return [(edge, word(k, edge)) for k, edge in enumerate(order)]

    def reasons(self, state: State, edge: Edge) -> list[Message]:
        waiting = [other for other, word in self.listed(state) if not word]
        skipped = waiting[: waiting.index(edge)][:TOLD_SKIPS]
        cycle = cycle_through(state.graph.nodes, state.held, edge)
        return [
            *(Message("trees.reverse-delete.skip", edge=weighed(other)) for other in skipped),
            Message("trees.reverse-delete.next", edge=weighed(edge), cycle=cycle),
        ]


METHOD = ReverseDelete()
