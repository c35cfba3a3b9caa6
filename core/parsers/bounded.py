"""A graph of which only the cheaper paths matter."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import dataclass

from ovide.core.graphs.graph import WordGraph


@dataclass(frozen=True, eq=False)
class BoundedGraph(WordGraph):
    """A parser may leave out whatever spans two states that no such path joins. Most pairs of states are like that."""

    #: For each state, itself and the earlier states that lie with it on a path that matters. Empty if not known.
    partners: Sequence[Container[int]] = ()
