"""The exact search over acoustic score, n-grams, skips and phrases, on graphs of any size.

A path costs at least what its words cost, plus one phrase or skip. So once some path is known, an arc whose best path
costs more than that by words alone cannot win. The search parses the best words, then all that lie within a widening
slack of them, until the slack covers everything that could still win.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ovide.core.budget import Budget, OutOfTime
from ovide.core.forest.readings import UNITS
from ovide.core.forest.tree import Tree
from ovide.core.grammar.grammar import Grammar
from ovide.core.graphs.graph import Arc, Final, WordGraph
from ovide.core.parsers import parse
from ovide.core.search.annotated import AnnotatedGraph
from ovide.core.search.costs import WordCosts
from ovide.core.search.narration import Narrator
from ovide.core.search.path import Path, Piece, scored
from ovide.core.search.trellis import TOLERANCE, Move, Trellis
from ovide.core.steps import Observer
from ovide.core.weights import Weights

#: So few moves are parsed in one go; more are approached in steps, since a better path on the way narrows the rest.
_FEW_MOVES = 40
_GROWTH = 4


class Result(NamedTuple):
    path: Path
    exact: bool


@dataclass(frozen=True)
class Search:
    """All that a search needs but the graph."""

    grammar: Grammar
    parser: str
    costs: WordCosts
    weights: Weights
    budget: Budget
    observer: Observer | None = None

    def trellis(self, graph: WordGraph, beam: int | None = None, surcharge: float = 0.0) -> Trellis:
        """If time runs out, the trellis of the narrowest beam, which takes next to none."""
        try:
            return Trellis(graph, self.costs, self.weights, self.budget, beam, surcharge)
        except OutOfTime:
            return Trellis(graph, self.costs, self.weights, Budget(cancelled=self.budget.cancelled), 1, surcharge)

    def along(self, graph: WordGraph, arcs: Sequence[Arc]) -> Result:
        """The best phrases and skips for the words of one path."""
        moves = [Move((arc.source, 0), (arc.target, 0), arc, 0.0, 0.0) for arc in arcs]
        try:
            return self._cover(graph, moves, {(arcs[-1].target if arcs else 0, 0): 0.0})
        except OutOfTime:
            return Result(scored([Piece((arc,)) for arc in arcs], graph, self.costs, self.weights), False)

    def best(self, graph: WordGraph, beam: int | None = None) -> Result:
        """The best path of all. If time runs out, the best so far."""
        floor = min(self.weights.skip, self.weights.phrase)
        trellis = self.trellis(graph, beam, surcharge=self.weights.skip - floor)
        narrator = Narrator(self.observer) if self.observer else None
        first = trellis.best_path()
        if narrator:
            narrator.began(first, trellis.best)
        path, exact = self.along(graph, first)
        if len(graph.arcs) == len(first) and len(graph.finals) == 1:
            return Result(path, exact)
        covered, size = 0.0, _FEW_MOVES
        try:
            while (needed := path.score.total - floor - trellis.best) > covered + TOLERANCE or not covered:
                moves, covered = self._widen(trellis, max(needed, TOLERANCE), size)
                if narrator:
                    narrator.widened(moves, path.score.total, needed, covered)
                size = _GROWTH * len(moves)
                if len(moves) > len(first) or len(graph.finals) > 1:
                    rival, sure = self._cover(graph, moves, trellis.endings, trellis.surcharge)
                    exact = exact and sure
                    if rival.score.total < path.score.total - TOLERANCE:
                        path = rival
        except OutOfTime:
            exact = False
        if narrator:
            narrator.ended(path, exact)
        return Result(path, exact and trellis.exact)

    def _widen(self, trellis: Trellis, needed: float, size: int) -> tuple[list[Move], float]:
        """The moves within the needed slack, or if those are many about `size` of the best; and their slack."""
        slack = min(needed, 2 * self.weights.skip + self.weights.phrase + 1)
        while len(moves := trellis.moves(slack)) <= 2 * size and slack < needed:
            slack = min(needed, slack * 1.5)
        if len(moves) > 2 * size:
            slack = max(sorted(move.excess for move in moves)[size], TOLERANCE)
            moves = [move for move in moves if move.excess <= slack + TOLERANCE]
        return moves, slack

    def _cover(
        self, graph: WordGraph, moves: list[Move], endings: dict[tuple[int, int], float], surcharge: float = 0.0
    ) -> Result:
        """Parse the graph whose states are the places of these moves, where each arc has one cost, and search it."""
        moves = sorted(moves, key=lambda move: move.source[0])
        start = moves[0].source if moves else next(place for place in endings if place[0] == 0)
        places = sorted(dict.fromkeys([start, *(move.target for move in moves)]), key=lambda place: place[0])
        number = {place: n for n, place in enumerate(places)}
        origins: dict[Arc, Arc] = {}
        arc_costs: dict[Arc, int] = {}
        for source, target, origin, cost, _ in moves:
            if source in number:
                arc = Arc(number[source], number[target], *origin[2:])
                origins[arc] = origin
                arc_costs[arc] = round(UNITS * (cost if self.costs[arc.word][2] else cost - surcharge))
        final_costs = {number[place]: round(UNITS * endings[place]) for place in places if place in endings}
        part = WordGraph(len(places), tuple(origins), dict.fromkeys(final_costs, Final()))
        forest = parse(self.grammar, part, self.parser, budget=self.budget)
        annotated = AnnotatedGraph(forest, arc_costs, final_costs, self.weights, self.budget)
        states = [state for state, _ in places]

        def moved(tree: Tree) -> Tree:
            children = tuple([moved(child) for child in tree.children])
            leaves = tuple([origins[arc] for arc in tree.leaves])
            return Tree(tree.cost, tree.rank, children, states[tree.start], states[tree.end], leaves, *tree[6:])

        pieces = [
            Piece(tuple([origins[arc] for arc in piece.arcs]), piece.tree and moved(piece.tree), piece.meaning)
            for piece in annotated.shortest_path()
        ]
        if self.observer:
            Narrator(self.observer).searched(annotated, forest, states, origins)
        return Result(scored(pieces, graph, self.costs, self.weights), annotated.exact)
