"""Some moves as a graph of their own, whose states are places. There each arc has one cost, n-grams included."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ovide.core.forest.readings import UNITS
from ovide.core.forest.tree import Tree
from ovide.core.graphs.graph import Arc, Final
from ovide.core.parsers.bounded import BoundedGraph
from ovide.core.search.path import Piece
from ovide.core.search.trellis import TOLERANCE, Move, Place

#: Pairs of places take quadratic room.
_MOST_BOUNDED = 2000


class Expanded:
    """Only the paths within `slack` of the best matter. Costs are in `UNITS`."""

    def __init__(self, moves: Sequence[Move], endings: Mapping[Place, float], slack: float) -> None:
        moves = sorted(moves, key=lambda move: move.source[0])
        start = moves[0].source if moves else next(place for place in endings if place[0] == 0)
        places = sorted(dict.fromkeys([start, *(move.target for move in moves)]), key=lambda place: place[0])
        number = {place: n for n, place in enumerate(places)}
        #: The state and the arc of the word graph that each of those here stands for.
        self.states = [state for state, _ in places]
        self.origins: dict[Arc, Arc] = {}
        self.arc_costs: dict[Arc, int] = {}
        self.final_costs = {number[place]: round(UNITS * endings[place]) for place in places if place in endings}
        entering: list[list[tuple[int, float]]] = [[] for _ in places]
        for source, target, origin, cost, excess in moves:
            if source in number:
                arc = Arc(number[source], number[target], *origin[2:])
                self.origins[arc] = origin
                self.arc_costs[arc] = round(UNITS * cost)
                entering[arc.target].append((arc.source, excess))
        finals = dict.fromkeys(self.final_costs, Final())
        partners = _partners(entering, slack + 10 * TOLERANCE) if slack and len(places) <= _MOST_BOUNDED else ()
        self.graph = BoundedGraph(len(places), tuple(self.origins), finals, partners=partners)

    def restored(self, piece: Piece) -> Piece:
        """The piece on the word graph's own states and arcs."""
        return Piece(
            tuple([self.origins[arc] for arc in piece.arcs]), piece.tree and self._tree(piece.tree), piece.meaning
        )

    def _tree(self, tree: Tree) -> Tree:
        children = tuple([self._tree(child) for child in tree.children])
        leaves = tuple([self.origins[arc] for arc in tree.leaves])
        return Tree(tree.cost, tree.rank, children, self.states[tree.start], self.states[tree.end], leaves, *tree[6:])


def _partners(entering: list[list[tuple[int, float]]], slack: float) -> list[dict[int, float]]:
    """For each place, the earlier ones that share a path within the slack, with what it costs to come by them."""
    partners: list[dict[int, float]] = []
    for place, ways in enumerate(entering):
        least = min([excess for _, excess in ways], default=0.0)
        found = {place: 0.0}
        for source, excess in ways:
            room, dearer = slack - excess, excess - least
            for earlier, detour in partners[source].items():
                if detour <= room and detour + dearer < found.get(earlier, slack):
                    found[earlier] = detour + dearer
        partners.append(found)
    return partners
