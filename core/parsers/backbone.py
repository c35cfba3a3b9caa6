"""The context-free skeleton of a grammar, on labels: what can be empty, and what can begin or end with what."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, reduce
from operator import or_

from ovide.core.grammar.tables import Tables


class Backbone:
    """Each answer is a bit set of labels that may hold too much, never too little."""

    def __init__(self, tables: Tables) -> None:
        #: The labels of each rule's mother and daughters.
        self.rules = {rule: tables.categories.root_labels(rule.syntax) for rule in tables.grammar.rules}
        self.tops = reduce(or_, (tables.categories.labels[top] for top in tables.tops), 0)
        self.gaps = [rule for rule in self.rules if not rule.arity]
        self._skeletons = skeletons = set(map(tuple, self.rules.values()))
        #: The labels that can cover no word.
        self.nullable = 0
        before = -1
        while before != self.nullable:
            before = self.nullable
            for mother, *daughters in skeletons:
                if all(daughter & self.nullable for daughter in daughters):
                    self.nullable |= mother
        corners = [(skeleton[0], corner) for skeleton in skeletons for corner in self._corners(skeleton[1:])]
        #: From some labels to all that can be their left corners, and to all whose left corners they can be.
        self.left_corners = Closure(corners)
        self.begun_by = Closure((corner, mother) for mother, corner in corners)

    @cached_property
    def ended_by(self) -> Closure:
        """From some labels to all whose right corners they can be."""
        return Closure((corner, rule[0]) for rule in self._skeletons for corner in self._corners(rule[:0:-1]))

    def _corners(self, daughters: Iterable[int]) -> Iterator[int]:
        for daughter in daughters:
            yield daughter
            if not daughter & self.nullable:
                return


class Closure(dict[int, int]):
    """The reflexive and transitive closure of a relation between labels, worked out as it is asked for."""

    def __init__(self, pairs: Iterable[tuple[int, int]]) -> None:
        self._steps: dict[int, int] = {}
        for source, target in pairs:
            self._steps[source] = self._steps.get(source, 0) | target

    def __missing__(self, labels: int) -> int:
        reached = fresh = labels
        while fresh:
            more = 0
            for source, target in self._steps.items():
                if source & fresh:
                    more |= target
            fresh = more & ~reached
            reached |= more
        self[labels] = reached
        return reached
