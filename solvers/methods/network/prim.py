"""Jarník (1930) and Prim (1957): grow one tree by the lightest edge that leaves it."""

from solvers.core.moves import Standing, Verdict
from solvers.core.notation import Message
from solvers.core.numbers import all_minima
from solvers.methods.network.graph_spanning import Spanning, State, closed_cycle, impossible, weighed
from solvers.problems.graph import Edge


def leaving(state: State, root: str) -> list[Edge]:
    """The edges with just one end in the tree that holds `root`."""
    leader, tree = state.leader, state.leader[root]
    return [e for e in state.graph.edges if (leader[e.tail] == tree) != (leader[e.head] == tree)]


def root_of(state: State) -> str:
    """A node of the growing tree. When that has no way out, the first node of another component."""
    growing = state.held[-1].tail if state.held else state.graph.start
    if state.spanning or leaving(state, growing):
        return growing
    loose = {end for e in state.graph.edges if not state.closes_cycle(e) for end in (e.tail, e.head)}
    return next(node for node in state.graph.nodes if node in loose)


class Prim(Spanning):
    words = "trees.prim"

    def best(self, state: State) -> list[Edge]:
        return all_minima(leaving(state, root_of(state)), key=lambda edge: edge.weight)

    def inside(self, state: State) -> set[str]:
        return {*super().inside(state), state.graph.start, root_of(state)}

    def objection(self, state: State, edge: Edge) -> Verdict | None:
        if state.closes_cycle(edge):
            return closed_cycle(state, edge)
        root = root_of(state)
        fresh = not leaving(state, state.held[-1].tail if state.held else state.graph.start)
        if fresh and any(
            edge.weight == min(e.weight for e in leaving(state, end)) for end in (edge.tail, edge.head)
        ):
            return Verdict(Standing.LEGAL, Message("trees.prim.other-root"))
        if edge in leaving(state, root):
            return None
        return impossible("trees.prim.apart", "not-adjacent", edge=edge.name, root=root)

    def listed(self, state: State) -> list[tuple[Edge, str]]:
        frontier = [] if state.spanning else leaving(state, root_of(state))
        return [*((edge, "in") for edge in state.held), *((edge, "leaves") for edge in frontier)]

    def reasons(self, state: State, edge: Edge) -> list[Message]:
        root = root_of(state)
        joining = edge.head if state.leader[edge.tail] == state.leader[root] else edge.tail
        said = [Message("trees.prim.next", edge=weighed(edge), node=joining)]
        if root != (state.held[-1].tail if state.held else state.graph.start):
            said.insert(0, Message("trees.prim.restart", root=root))
        return said


METHOD = Prim()
