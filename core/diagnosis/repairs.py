"""A chart parser that forgives: a daughter that does not unify is taken all the same, at a price.

Items leave the agenda cheapest first, so the first complete parses are those with the fewest forgiven steps. The
cheapest parse through each forgiven step is then read off the chart, by its inside and outside costs.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import Any, NamedTuple

from ovide.core.budget import Budget
from ovide.core.diagnosis.clashes import forgive
from ovide.core.diagnosis.prices import ANOTHER_CLASH, STEP, WRONG_LABEL, Prices
from ovide.core.diagnosis.provenance import Use
from ovide.core.grammar.productions import Entry, Production, Rule
from ovide.core.grammar.tables import Tables
from ovide.core.graphs.graph import WordGraph
from ovide.core.terms.categories import FAIL
from ovide.core.terms.frozen import thaw

_MARGIN = 0.8 * STEP  # how much dearer than the best a parse may be
_MOST_STEPS = 4
_MOST_UNIFICATIONS = 6000
_MOST_TASKS = 150_000
_LONGEST_CHAIN = 12  # of rules that use no word
#: How many items with one label may cover one span, by the number of steps forgiven in them.
_BEAMS = (400, 12, 3, 1, 1, 1, 1)


class Item:
    """A category, or a rule that still wants daughters, over some words."""

    __slots__ = ("chain", "cost", "end", "start", "state", "ways")

    def __init__(self, state: int, start: int, end: int, cost: float, chain: int = 0) -> None:
        self.state, self.start, self.end, self.cost, self.chain = state, start, end, cost, chain
        self.ways: list[Way] = []


class Way(NamedTuple):
    """One way to an item, with its whole cost: a production, or a shorter item, and perhaps one more daughter."""

    cost: float
    before: Production | Item
    daughter: Item | None
    forgiven: bool


class Repair(NamedTuple):
    cost: float
    tree: Use


class Repairs:
    """`doubtful` has rules and entries that the grammar lacks, with the price of assuming each."""

    def __init__(
        self,
        tables: Tables,
        words: Sequence[str],
        tops: Sequence[Rule],
        budget: Budget,
        doubtful: Mapping[Production, float] | None = None,
    ) -> None:
        self._tables, self._words, self._budget = tables, tuple(words), budget
        self._categories = tables.categories
        self._prices = tables.derived(Prices)
        self._tops = {tables.category(top): top for top in tops}
        self._doubtful = doubtful or {}
        self._items: dict[tuple[int, int, int], Item] = {}
        self._agenda: list[tuple[Any, ...]] = []
        self._order = count()
        #: By state of the graph and label: the categories that start there, and the rules that want one there.
        self._found: list[dict[int, list[Item]]] = [{} for _ in range(len(words) + 1)]
        self._waiting: list[dict[int, list[Item]]] = [{} for _ in range(len(words) + 1)]
        self._beginnings: dict[int, list[tuple[int, Rule, float]]] = {}
        self._crowds: Counter[tuple[int, ...]] = Counter()
        self._forgiven: dict[tuple[int, int], tuple[int, float]] = {}
        self._goal = Item(FAIL, 0, len(words), math.inf)
        self._sound: list[Item] = []
        self._limit = (_MOST_STEPS + 0.9) * STEP
        self._most_unifications = self._categories.unifications + _MOST_UNIFICATIONS
        self._begin()
        self._run(STEP / 2)

    def edges(self) -> list[Use]:
        """Every category that the grammar finds as it is, each by its cheapest derivation."""
        return [self._tree(item, {}) for item in self._sound]

    def best(self) -> Iterator[Repair]:
        """For each step that can be forgiven, the cheapest complete parse that does so. Cheapest first."""
        self._agenda.append((WRONG_LABEL, -1, self._try_other_labels, ()))
        self._agenda.sort(key=lambda task: task[:2])
        self._run(math.inf)
        excess: dict[Item, tuple[float, Any]] = {}
        queue: list[tuple[float, int, Item, Any]] = [(0.0, 0, self._goal, None)]
        found: list[tuple[float, int, Item, Way]] = []
        while queue:
            over, _, item, via = heappop(queue)
            if item not in excess:
                excess[item] = over, via
                for way in item.ways:
                    if (more := over + way.cost - item.cost) <= _MARGIN:
                        if way.forgiven:
                            found.append((more, len(found), item, way))
                        for part in (way.before, way.daughter):
                            if isinstance(part, Item):
                                heappush(queue, (more, next(self._order), part, (item, way)))
        for more, _, item, way in sorted(found):
            choices, via = {}, (item, way)
            while via:
                choices[via[0]] = via[1]
                via = excess[via[0]][1]
            yield Repair(self._goal.cost + more, self._tree(self._goal, choices))

    def _tree(self, item: Item, choices: dict[Item, Way]) -> Use:
        children: list[Use] = []
        before: Production | Item = item
        while isinstance(before, Item):
            _, before, daughter, _ = choices.pop(before, before.ways[0])
            children[:0] = [self._tree(daughter, choices)] if daughter else []
        return Use(before, children, item.start, item.end, self._words[item.start : item.end])

    def _begin(self) -> None:
        tables, lexicon = self._tables, self._tables.grammar.lexicon
        for entries, arcs in lexicon.matches(WordGraph.from_words(self._words)):
            for entry in entries:
                self._assume(entry, arcs[0].source, arcs[-1].target)
        tokens = [" ".join(lexicon.tokens(word)) for word in self._words]
        for production in (*tables.grammar.rules, *self._doubtful):
            for start in range(len(tokens) + 1):
                if isinstance(production, Entry):
                    if tuple(tokens[start : start + len(production.words)]) == production.words:
                        self._assume(production, start, start + len(production.words))
                elif not production.arity:
                    self._assume(production, start, start)
            if isinstance(production, Rule) and production.arity:
                state = tables.start(production)
                beginning = state, production, self._price(production)
                self._beginnings.setdefault(self._categories.labels[state], []).append(beginning)

    def _price(self, production: Production) -> float:
        return self._doubtful.get(production) or self._prices.of(production)

    def _assume(self, production: Production, start: int, end: int) -> None:
        way = Way(self._price(production), production, None, production in self._doubtful)
        self._push(way.cost, self._add, self._tables.category(production), start, end, way)

    def _push(self, cost: float, action: Any, *arguments: object) -> None:
        if cost <= self._limit:
            heappush(self._agenda, (cost, next(self._order), action, arguments))

    def _run(self, until: float) -> None:
        agenda = self._agenda
        for tasks in range(_MOST_TASKS):
            if not agenda or agenda[0][0] > self._limit:
                return
            if until < math.inf and agenda[0][0] >= STEP:
                return
            if not tasks & 63:
                self._budget.check()
                if self._categories.unifications + len(self._forgiven) > self._most_unifications and until == math.inf:
                    return
            _, _, action, arguments = heappop(agenda)
            action(*arguments)

    def _add(self, state: int, start: int, end: int, way: Way) -> None:
        item = self._items.get((state, start, end))
        if item is not None:
            if way.cost <= item.cost + _MARGIN:
                item.ways.append(way)
            return
        label, missing = self._categories.labels[state], self._categories.missing[state]
        steps = int(way.cost // STEP)
        below = way.daughter
        chain = below.chain + 1 if below and (below.start, below.end) == (start, end) else 0
        self._crowds[crowd := (label, missing, start, end, steps)] += 1
        if chain > _LONGEST_CHAIN or self._crowds[crowd] > _BEAMS[steps] * (1 + 2 * bool(missing)):
            return
        item = self._items[state, start, end] = Item(state, start, end, way.cost, chain)
        item.ways.append(way)
        if missing:
            self._waiting[end].setdefault(label, []).append(item)
            for other, daughters in self._found[end].items():
                for daughter in daughters if other & label else ():
                    self._combine(state, item, item.cost, start, daughter)
            return
        self._found[start].setdefault(label, []).append(item)
        if not steps:
            self._sound.append(item)
        for other, waiting in self._waiting[start].items():
            for active in waiting if other & label else ():
                self._combine(active.state, active, active.cost, active.start, item)
        for other, beginnings in self._beginnings.items():
            for wanted, rule, price in beginnings if other & label else ():
                self._combine(wanted, rule, price, start, item)
        if (start, end) == (0, len(self._words)):
            self._finish(item)

    def _combine(self, state: int, before: Rule | Item, cost: float, start: int, daughter: Item) -> None:
        cost += daughter.cost
        if cost <= self._limit:
            after = self._categories.advance(state, daughter.state)
            if after == FAIL:
                self._push(cost + STEP, self._forgive, state, before, cost, start, daughter)
            else:
                self._push(
                    cost, self._add, after, start, daughter.end, Way(cost, before, daughter, before in self._doubtful)
                )

    def _forgive(self, state: int, before: Rule | Item, cost: float, start: int, daughter: Item) -> None:
        after, price = self._take(state, daughter.state)
        self._push(cost + price, self._add, after, start, daughter.end, Way(cost + price, before, daughter, True))

    def _take(self, state: int, category: int) -> tuple[int, float]:
        """The state after a category that does not unify is taken as the next daughter, and the price of that."""
        if (state, category) not in self._forgiven:
            frozen = self._categories.frozen
            wanted, *rest = thaw(frozen[state])
            price = self._prices.of_clashes(forgive(wanted, thaw(frozen[category])[0]))
            self._forgiven[state, category] = self._categories.intern(rest or [wanted]), price
        return self._forgiven[state, category]

    def _finish(self, item: Item) -> None:
        fits = [(0.0, top) for state, top in self._tops.items() if self._categories.meet(state, item.state) != FAIL]
        if not fits:
            labels = self._categories.labels
            fits = [
                (
                    self._take(state, item.state)[1]
                    if labels[state] & labels[item.state]
                    else STEP + ANOTHER_CLASH / 2,
                    top,
                )
                for state, top in self._tops.items()
            ]
        price, top = min(fits, key=lambda fit: fit[0])
        self._push(item.cost + price, self._reach_goal, Way(item.cost + price, top, item, price > 0))

    def _reach_goal(self, way: Way) -> None:
        self._goal.ways.append(way)
        self._goal.cost = min(self._goal.cost, way.cost)
        self._limit = min(self._limit, self._goal.cost + _MARGIN)

    def _try_other_labels(self) -> None:
        """Offer each sound category to the rules that want another label there, and have nothing else amiss."""
        labels = self._categories.labels
        for item in self._sound:
            if item.start < item.end:
                waiting = [active for actives in self._waiting[item.start].values() for active in actives]
                offers: Iterable[tuple[int, Rule | Item, float, int]] = [
                    *((a.state, a, a.cost, a.start) for a in waiting if a.cost < STEP),
                    *((*beginning, item.start) for some in self._beginnings.values() for beginning in some),
                ]
                for state, before, cost, start in offers:
                    if not labels[state] & labels[item.state] and self._prices.could_stand_for(item.state, state):
                        cost += item.cost
                        self._push(cost + WRONG_LABEL, self._forgive, state, before, cost, start, item)
