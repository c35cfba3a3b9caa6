"""Prunes the parser while it runs, by the skips and phrases that a path has had to pay for so far."""

from __future__ import annotations

import math
from collections.abc import Container, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from ovide.core.weights import Weights

#: A move into a place: its source, its excess and its surcharge.
Way: TypeAlias = tuple[int, float, float]


class Margins(NamedTuple):
    """How much more than the best words a path may cost: by its words alone, and with its penalties."""

    slack: float
    limit: float
    weights: Weights


class PathBound:
    """The cost of getting to a place is counted above that of the best words that lead there.

    It is a lower bound, since it leaves out the penalties of rules.
    """

    def __init__(self, entering: Sequence[Sequence[Way]], margins: Margins) -> None:
        self._entering, self._slack, self._limit = entering, margins.slack, margins.limit
        self._skip, self._phrase = margins.weights.skip, margins.weights.phrase
        self._excess = [min([excess for _, excess, _ in ways], default=0.0) for ways in entering]
        #: For each place, the cost of getting there with the last phrase or skip just ended, and in a phrase.
        self._between = [math.inf] * len(entering)
        self._within = [math.inf] * len(entering)
        #: For each place, what it costs to come by each earlier one. Dropped after its last use.
        self._detours: dict[int, dict[int, float]] = {}
        self._last_use = {source: place for place, ways in enumerate(entering) for source, _, _ in ways}

    def open(self, end: int) -> tuple[Container[int], bool]:
        within, least, found = self._within, self._excess[end], {end: 0.0}
        for source, excess, _ in self._entering[end]:
            slack, limit, dearer = self._slack - excess, self._limit - excess, excess - least
            for start, detour in self._detours[source].items():
                if detour <= slack and within[start] + detour <= limit and detour + dearer < found.get(start, math.inf):
                    found[start] = detour + dearer
        for source, _, _ in self._entering[end]:
            if self._last_use[source] == end:
                self._detours.pop(source, None)
        self._detours[end] = found
        cheapest = min([within[start] + detour for start, detour in found.items()])
        return found, cheapest + least + min(self._skip, self._phrase) <= self._limit

    def close(self, end: int, phrases: Iterable[int], items: Iterable[int]) -> bool:
        between, within, detours, least = self._between, self._within, self._detours[end], self._excess[end]
        costs = [between[source] + self._skip - paid + excess - least for source, excess, paid in self._entering[end]]
        costs += [between[start] + self._phrase + detours[start] for start in phrases if start in detours]
        between[end] = min(costs, default=0.0)
        afresh = between[end] + self._phrase
        within[end] = min([afresh, *[within[start] + detours[start] for start in items]])
        return afresh + least <= self._limit
