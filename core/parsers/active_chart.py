"""The active chart parser: bottom-up and from left to right, with dotted rules.

An item is only kept if the next word can begin what it wants, and if its mother can be a left corner of something that
is wanted where it starts: of a top category, or of what another item wants.
"""

from __future__ import annotations

from typing import Any

from ovide.core.budget import Budget
from ovide.core.forest.chart import Chart
from ovide.core.forest.forest import Forest, Node
from ovide.core.grammar.productions import Rule
from ovide.core.grammar.tables import Tables
from ovide.core.graphs.graph import WordGraph
from ovide.core.parsers.bounded import BoundedGraph
from ovide.core.parsers.patterns import bits
from ovide.core.parsers.prefixes import Prefix, Prefixes
from ovide.core.steps import Effort, Observer, Step
from ovide.core.terms.categories import FAIL
from ovide.core.terms.term import ANY

#: The ways to reach an item: each is the ways of a shorter item, or None, and one more node.
Ways = list[tuple[Any, Node]]
#: Items with the same prefix and end, by their start.
Items = dict[int, Ways]


def parse(tables: Tables, graph: WordGraph, anywhere: bool, budget: Budget, observer: Observer | None) -> Forest:
    return _Run(tables, graph, anywhere, budget, observer).forest()


class _Run:
    def __init__(
        self, tables: Tables, graph: WordGraph, anywhere: bool, budget: Budget, observer: Observer | None
    ) -> None:
        self.tables, self.graph, self.anywhere, self.budget, self.observer = tables, graph, anywhere, budget, observer
        self.prefixes = tables.derived(Prefixes)
        self.patterns = self.prefixes.patterns
        self.chart = Chart(tables, graph)
        self.bound = graph.bound if isinstance(graph, BoundedGraph) else None
        #: The rules that built each node, each with the ways of its finished item.
        self.built: dict[Node, list[tuple[Rule, Ways]]] = {}
        states = range(graph.states)
        #: For each state: the nodes that end there and are still to be used, ...
        self.agendas: list[list[Node]] = [[] for _ in states]
        #: ... the patterns that can start there, and those that are wanted there, ...
        self.ahead = [self.patterns.nullable] * graph.states
        self.wanted = [ANY] * graph.states
        #: ... the gaps that may stand there, ...
        self.licensed = [0] * graph.states
        #: ... the active items that end there, and for a category those of them that can take it.
        self.active: list[dict[Prefix, Items]] = [{} for _ in states]
        self.takers: list[dict[int, list[tuple[Prefix, Items]]]] = [{} for _ in states]
        #: For the state in hand: all items that end there, the empty nodes used, and what its active items want.
        self.items: dict[Prefix, Items] = {}
        self.empty: list[Node] = []
        self.wants = 0

    def forest(self) -> Forest:
        self.scan()
        for state in range(self.graph.states):
            self.complete(state)
        tops = self.chart.tops(self.anywhere)
        self.unfold(tops)
        items = sum(len(items) for active in self.active for items in active.values())
        return Forest(self.tables, self.graph, tops, Effort(len(self.chart.nodes), items))

    def scan(self) -> None:
        tables, nodes, patterns = self.tables, self.chart.nodes, self.patterns
        for entries, arcs in tables.grammar.lexicon.matches(self.graph):
            start, end = arcs[0].source, arcs[-1].target
            for entry in entries:
                category = tables.category(entry)
                node = nodes.get((category, start, end))
                if node is None:
                    node = nodes[category, start, end] = Node(category, start, end)
                    self.agendas[end].append(node)
                    self.ahead[start] |= patterns.begins(patterns.fits(category))
                node.alternatives.append((entry, arcs))
                if self.observer:
                    label = tables.label(category)
                    text = f"The lexicon has “{entry.name}” as {label}, so that goes on the agenda."
                    self.observer(Step("scan", text, start, end, entry, None, category, label, arcs=arcs))

    def complete(self, end: int) -> None:
        """Find everything that ends in one state."""
        agenda, ahead, record, observer = self.agendas[end], self.ahead[end], self.record, self.observer
        self.items, self.empty, self.wants = {}, [], 0
        partners = self.bound.open(end) if self.bound else range(end + 1)
        phrases = set()
        self.add_gaps(end, self.prefixes.licences.everywhere)
        while agenda:
            self.budget.check()
            node = agenda.pop()
            category, middle = node.category, node.start
            if self.bound and self.tables.is_top(category) and middle != end:
                phrases.add(middle)
            takers = self.takers[middle].get(category)
            if takers is None or middle == end:
                takers = self.takers_of(category, middle)
                if middle == end:
                    # Items that are made from now on find this node in `empty`.
                    takers = [(prefix, dict(items)) for prefix, items in takers]
                    self.empty.append(node)
                else:
                    self.takers[middle][category] = takers
            for prefix, items in takers:
                if prefix.complete or prefix.wants & ahead or observer:
                    for start, ways in items.items():
                        if start in partners:
                            record(prefix, start, ways, node)
        afresh = self.anywhere or not end
        if self.bound:
            afresh = self.bound.close(end, phrases, set().union(*self.active[end].values()) - {end})
        self.wanted[end] = self.wants | self.patterns.tops if afresh else self.wants

    def takers_of(self, category: int, state: int) -> list[tuple[Prefix, Items]]:
        """The items that end in a state and can take the category, each with its prefix after that."""
        fits, after = self.patterns.fits(category), self.prefixes.after
        begun = after(self.prefixes.root, category)
        found: list[Any] = [(begun, {state: None})] if begun and begun.above & self.wanted[state] else []
        for prefix, items in self.active[state].items():
            if prefix.wants & fits and (longer := prefix.next.get(category) or after(prefix, category)):
                found.append((longer, items))
        return found

    def add_gaps(self, state: int, gaps: int) -> None:
        licences = self.prefixes.licences
        self.licensed[state] |= gaps
        for gap in bits(gaps):
            rule = licences.gaps[gap.bit_length() - 1]
            category = self.tables.category(rule)
            node = self.chart.nodes.get((category, state, state))
            if node is None:
                node = self.chart.nodes[category, state, state] = Node(category, state, state)
                self.agendas[state].append(node)
            node.alternatives.append((rule, ()))
            if self.observer:
                label = self.tables.label(category)
                reason = "as it does at every state" if gap & licences.everywhere else "which a rule under way may need"
                text = f"The gap {rule.name} puts an empty {label} on the agenda, {reason}."
                self.observer(Step("gap", text, state, state, rule, None, category, label))

    def record(self, prefix: Prefix, start: int, before: Ways | None, node: Node) -> None:
        """Some rules that start in `start` have taken `node` as a daughter, and now form `prefix`."""
        wanted = self.wanted[start]
        if not prefix.above & wanted:
            return
        if self.observer:
            self.report(prefix, start, node)
        items = self.items.get(prefix)
        if items is None:
            items = self.items[prefix] = {}
        elif start in items:
            items[start].append((before, node))
            return
        ways = items[start] = [(before, node)]
        end = node.end
        finished: Any
        for finished in prefix.complete:
            above, rule, state, category = finished
            if above & wanted:
                if category is None:
                    category = finished[3] = self.prefixes.state(prefix, rule, state)
                if category == FAIL:
                    continue
                mother = self.chart.nodes.get((category, start, end))
                if mother is None:
                    mother = self.chart.nodes[category, start, end] = Node(category, start, end)
                    self.agendas[end].append(mother)
                    if node.start in (start, end):
                        self.chart.guard(mother, rule, _first_way(ways))
                self.built.setdefault(mother, []).append((rule, ways))
        wants = prefix.wants & self.ahead[end]
        if wants and wanted != ANY:
            possible = 0
            for above, patterns in prefix.prospects:
                if above & wanted:
                    possible |= patterns
            wants &= possible
            self.wants |= wants
        if wants:
            self.active[end].setdefault(prefix, {})[start] = ways
            granted, passed = prefix.licences or self.prefixes.licensed(prefix)
            if gaps := (granted | passed & self.licensed[start]) & ~self.licensed[end]:
                self.add_gaps(end, gaps)
            if wants & self.patterns.nullable:
                for gap in self.empty:
                    if (after := self.prefixes.after(prefix, gap.category)) is not None:
                        self.record(after, start, ways, gap)

    def unfold(self, roots: list[Node]) -> None:
        """Give the nodes below the roots their alternatives, each a whole rule with all its daughters."""
        pending = list(roots)
        while pending:
            node = pending.pop()
            for rule, ways in self.built.pop(node, ()):
                partial: list[tuple[Any, tuple[Node, ...]]] = [(before, (last,)) for before, last in ways]
                for before, parts in partial:
                    if before is None:
                        node.alternatives.append((rule, parts))
                        pending += parts
                    else:
                        partial += [(earlier, (part, *parts)) for earlier, part in before]
                        if len(partial) > 100:
                            self.budget.check()

    def report(self, prefix: Prefix, start: int, node: Node) -> None:
        """A step for each rule of the prefix. To say how it went, this unifies at once what the parser puts off."""
        assert self.observer is not None
        label, categories = self.tables.label, self.tables.categories
        agenda = tuple(f"{label(item.category)} {item.start}–{item.end}" for item in self.agendas[node.end][:-9:-1])
        taking = f"the {label(node.category)} at {node.start}–{node.end} as daughter {prefix.size}"
        rules: list[Any] = [(finished[1], finished[2]) for finished in prefix.complete]
        for rule, before in rules + [dotted for group in prefix.open.values() for dotted in group]:
            if not self.patterns.above[rule] & self.wanted[start]:
                continue
            after = self.prefixes.state(prefix, rule, before)
            if after == FAIL:
                kind, made = "fail", node.category
                text = f"{rule.name} cannot take {taking}: the two do not unify."
            elif categories.missing[after]:
                kind, made = "extend" if prefix.size > 1 else "begin", categories.mother(after)
                hopeful = self.patterns.daughters[rule][prefix.size] & self.ahead[node.end]
                text = f"{rule.name} takes {taking}, and now wants {label(after)} from state {node.end}"
                text += "." if hopeful else ", which no word there can begin."
            else:
                kind, made = "complete", after
                text = f"{rule.name} takes {taking}, its last, which makes {label(after)} at {start}–{node.end}."
            wanted = categories.wanted(self.tables.start(rule) if before is None else before)
            self.observer(Step(kind, text, start, node.end, rule, wanted, made, label(made), after == FAIL, (), agenda))


def _first_way(ways: Any) -> list[Node]:
    parts = []
    while ways is not None:
        ways, part = ways[0]
        parts.append(part)
    return parts
