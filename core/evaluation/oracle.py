"""The path of a word graph that comes closest to what was said: the paper's method `possible`."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ovide.core.graphs.graph import Arc, Final, WordGraph

_Trail = tuple["_Trail", Arc] | None


class _Cell(NamedTuple):
    """The best way to a state with some of the gold words used up."""

    distance: float
    cost: float
    trail: _Trail


def closest_path(
    graph: WordGraph,
    gold: Sequence[str],
    tokens: Callable[[str], Sequence[str]],
    cost: Callable[[Arc | Final], float],
) -> WordGraph:
    """The graph cut down to its path of least edit distance to `gold`; of several such, the one of least `cost`.

    `tokens` gives the gold spelling of an arc's word, which may be several words or none.
    """
    rows = {0: [_Cell(used, 0.0, None) for used in range(len(gold) + 1)]}
    best, last = _Cell(math.inf, math.inf, None), 0
    for state in range(graph.states):
        row = rows.pop(state, None)
        if row is None:
            continue
        if state in graph.finals:
            ending = row[-1]._replace(cost=row[-1].cost + cost(graph.finals[state]))
            if ending[:2] < best[:2]:
                best, last = ending, state
        after: dict[str, list[_Cell]] = {}
        for arc in graph.leaving[state]:
            if arc.word not in after:
                after[arc.word] = _read(row, tokens(arc.word), gold)
            added = cost(arc)
            target = rows.setdefault(arc.target, [_Cell(math.inf, math.inf, None)] * len(row))
            for used, (distance, spent, trail) in enumerate(after[arc.word]):
                if (distance, spent + added) < target[used][:2]:
                    target[used] = _Cell(distance, spent + added, (trail, arc))
    arcs, trail = [], best.trail
    while trail is not None:
        trail, arc = trail
        arcs.append(arc)
    return replace(graph, arcs=tuple(reversed(arcs)), finals={last: graph.finals[last]} if graph.finals else {})


def _read(row: list[_Cell], words: Sequence[str], gold: Sequence[str]) -> list[_Cell]:
    """One row of the edit-distance table further for each word."""
    for word in words:
        above, row = row, [_worse(row[0])]
        for used, wanted in enumerate(gold):
            aligned = above[used] if word == wanted else _worse(above[used])
            row.append(min(aligned, _worse(above[used + 1]), _worse(row[-1]), key=lambda cell: cell[:2]))
    return row


def _worse(cell: _Cell) -> _Cell:
    return _Cell(cell.distance + 1, cell.cost, cell.trail)
