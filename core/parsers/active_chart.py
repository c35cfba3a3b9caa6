"""The active chart parser: bottom-up and from left to right, with dotted rules.

A rule is only begun or continued if the next word can begin what it then wants. When only complete parses are asked
for, its mother must also be a left corner of something that is wanted where it starts.
"""

from __future__ import annotations

from typing import Any

from ovide.core.budget import Budget
from ovide.core.forest.chart import Chart
from ovide.core.forest.forest import Forest, Node
from ovide.core.grammar.productions import Rule
from ovide.core.grammar.tables import Tables
from ovide.core.graphs.graph import WordGraph
from ovide.core.parsers.backbone import Backbone
from ovide.core.steps import Observer, Step
from ovide.core.terms.categories import FAIL
from ovide.core.terms.term import ANY

#: The ways to reach an active item: each is what came before (a rule, or the ways of a shorter item) and one node.
Ways = list[tuple[Any, Node]]
#: Rules by the label of their second daughter, each with its mother's label.
Beginnings = list[tuple[int, list[tuple[int, Rule]]]]


class _RuleIndex(dict[int, Beginnings]):
    """For a category, the rules whose first daughter passes the quick check against it."""

    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._labels = tables.derived(Backbone).rules
        self.gaps = [rule for rule in tables.grammar.rules if not rule.arity]
        self.starts: dict[Rule, int] = {}
        self._by_first: dict[int, list[Rule]] = {}
        for rule, labels in self._labels.items():
            if len(labels) > 1:
                self._by_first.setdefault(labels[1], []).append(rule)

    def __missing__(self, category: int) -> Beginnings:
        categories, starts = self._tables.categories, self.starts
        label = categories.labels[category]
        found: dict[int, list[tuple[int, Rule]]] = {}
        for rule in (rule for first, rules in self._by_first.items() if first & label for rule in rules):
            if rule not in starts:
                starts[rule] = self._tables.start(rule)
            if categories.may_unify(starts[rule], category):
                labels = self._labels[rule]
                found.setdefault(labels[2] if len(labels) > 2 else 0, []).append((labels[0], rule))
        self[category] = list(found.items())
        return self[category]


def parse(tables: Tables, graph: WordGraph, anywhere: bool, budget: Budget, observer: Observer | None) -> Forest:
    return _Run(tables, graph, anywhere, budget, observer).forest()


class _Run:
    def __init__(
        self, tables: Tables, graph: WordGraph, anywhere: bool, budget: Budget, observer: Observer | None
    ) -> None:
        self.tables, self.graph, self.anywhere, self.budget, self.observer = tables, graph, anywhere, budget, observer
        self.backbone = tables.derived(Backbone)
        self.index = tables.derived(_RuleIndex)
        self.chart = Chart(tables, graph)
        self.ways: dict[Node, Ways] = {}
        states = range(graph.states)
        #: For each state: the nodes that end there and are still to be used, ...
        self.agendas: list[list[Node]] = [[] for _ in states]
        #: ... the labels that can start there, and those that are wanted there, ...
        self.ahead = [self.backbone.nullable] * graph.states
        self.predicted = [ANY if anywhere else 0] * graph.states
        #: ... and the active items that end there: by the label that they want, their rule state, and their start.
        self.active: list[dict[int, dict[int, dict[int, Ways]]]] = [{} for _ in states]

    def forest(self) -> Forest:
        self.scan()
        for top in self.tables.tops:
            self.predicted[0] |= self.backbone.left_corners[self.tables.categories.labels[top]]
        for state in range(self.graph.states):
            self.complete(state)
        tops = self.chart.tops(self.anywhere)
        self.unfold(tops)
        return Forest(self.tables, self.graph, tops)

    def scan(self) -> None:
        tables, nodes, labels = self.tables, self.chart.nodes, self.tables.categories.labels
        for entries, arcs in tables.grammar.lexicon.matches(self.graph):
            start, end = arcs[0].source, arcs[-1].target
            for entry in entries:
                category = tables.category(entry)
                node = nodes.get((category, start, end))
                if node is None:
                    node = nodes[category, start, end] = Node(category, start, end)
                    self.agendas[end].append(node)
                    self.ahead[start] |= self.backbone.begun_by[labels[category]]
                node.alternatives.append((entry, arcs))
                if self.observer:
                    label = tables.label(category)
                    text = f"The lexicon has “{entry.name}” as {label}, so that goes on the agenda."
                    self.observer(Step("scan", text, start, end, entry, None, category, label, arcs=arcs))

    def complete(self, end: int) -> None:
        """Find everything that ends in one state."""
        categories, nodes, all_ways, index = self.tables.categories, self.chart.nodes, self.ways, self.index
        labels, missing, transitions = categories.labels, categories.missing, categories.transitions
        agenda, ahead, active_here = self.agendas[end], self.ahead[end], self.active[end]
        advance, starts, observer, nullable = categories.advance, index.starts, self.observer, self.backbone.nullable
        empty: list[Node] = []

        def record(state: int, start: int, before: Any, node: Node) -> None:
            """A rule has taken `node` as a daughter, and is now in `state`."""
            if not missing[state]:
                mother = nodes.get((state, start, end))
                if mother is None:
                    mother = nodes[state, start, end] = Node(state, start, end)
                    agenda.append(mother)
                    if node.start in (start, end):
                        self.chart.guard(mother, *_first_way(before, node))
                all_ways.setdefault(mother, []).append((before, node))
            elif (label := labels[state]) & ahead:
                items = active_here.setdefault(label, {}).setdefault(state, {})
                if start in items:
                    items[start].append((before, node))
                    return
                ways = items[start] = [(before, node)]
                if label & nullable:
                    for gap in empty:
                        after = advance(state, gap.category)
                        if observer:
                            self.report(state, after, start, ways, gap)
                        if after != FAIL:
                            record(after, start, ways, gap)

        for rule in index.gaps:
            category = self.tables.category(rule)
            if (category, end, end) not in nodes:
                agenda.append(self.chart.add(category, end, end, rule, ()))
            self.chart.add(category, end, end, rule, ())
            if observer:
                label = self.tables.label(category)
                text = f"The gap {rule.name} puts an empty {label} on the agenda, as it does at every state."
                observer(Step("gap", text, end, end, rule, None, category, label))

        while agenda:
            self.budget.check()
            node = agenda.pop()
            category, middle = node.category, node.start
            label = labels[category]
            waiting: Any = self.active[middle]
            predicted = self.predicted[middle]
            if middle == end:
                # Items that are made from now on find this node in `empty`.
                waiting = {
                    wanted: {state: dict(items) for state, items in by_state.items()}
                    for wanted, by_state in waiting.items()
                    if wanted & label
                }
                predicted = ANY
                empty.append(node)
            for wanted, by_state in waiting.items():
                if wanted & label:
                    for state, items in by_state.items():
                        after = transitions[state].get(category)
                        if after is None:
                            after = advance(state, category)
                        if observer:
                            for start, ways in items.items():
                                self.report(state, after, start, ways, node)
                        if after != FAIL and (not missing[after] or labels[after] & ahead):
                            for start, ways in items.items():
                                record(after, start, ways, node)
            for second, rules in index[category]:
                if not second or second & ahead:
                    for mother, rule in rules:
                        if mother & predicted:
                            after = transitions[starts[rule]].get(category)
                            if after is None:
                                after = advance(starts[rule], category)
                            if observer:
                                self.report(starts[rule], after, middle, rule, node)
                            if after != FAIL:
                                record(after, middle, rule, node)
        if not self.anywhere:
            for label in active_here:
                self.predicted[end] |= self.backbone.left_corners[label]

    def unfold(self, roots: list[Node]) -> None:
        """Give the nodes below the roots their alternatives, each a whole rule with all its daughters."""
        pending = list(roots)
        while pending:
            node = pending.pop()
            if node in self.ways:
                self.budget.check()
                partial: list[tuple[Any, tuple[Node, ...]]] = [
                    (before, (last,)) for before, last in self.ways.pop(node)
                ]
                for number, (before, parts) in enumerate(partial, 1):
                    if type(before) is list:
                        partial += [(earlier, (part, *parts)) for earlier, part in before]
                    else:
                        node.alternatives.append((before, parts))
                        pending += parts
                    if not number & 0xFFF:
                        self.budget.check()

    def report(self, state: int, after: int, start: int, before: Any, node: Node) -> None:
        assert self.observer is not None
        label, categories = self.tables.label, self.tables.categories
        rule, parts = _first_way(before, node)
        taking = f"the {label(node.category)} at {node.start}–{node.end} as daughter {len(parts)}"
        if after == FAIL:
            kind, made = "fail", node.category
            text = f"{rule.name} cannot take {taking}: the two do not unify."
        elif categories.missing[after]:
            kind, made = "extend" if len(parts) > 1 else "begin", categories.mother(after)
            text = f"{rule.name} takes {taking}, and now wants {label(after)} from state {node.end}"
            text += "." if categories.labels[after] & self.ahead[node.end] else ", which no word there can begin."
        else:
            kind, made = "complete", after
            text = f"{rule.name} takes {taking}, its last, which makes {label(after)} at {start}–{node.end}."
        agenda = tuple(f"{label(item.category)} {item.start}–{item.end}" for item in self.agendas[node.end][:-9:-1])
        wanted = categories.wanted(state)
        self.observer(Step(kind, text, start, node.end, rule, wanted, made, label(made), after == FAIL, (), agenda))


def _first_way(before: Any, last: Node) -> tuple[Rule, list[Node]]:
    parts = [last]
    while type(before) is list:
        before, part = before[0]
        parts.append(part)
    return before, parts[::-1]
