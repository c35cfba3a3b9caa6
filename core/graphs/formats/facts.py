"""The paper's facts: `trans(From, To, Word, Cost).` and `final(State, Cost).`, with costs in nats."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ovide.core.graphs.builder import GraphBuilder
from ovide.core.graphs.document import Document, Input, Lines
from ovide.core.graphs.formats.fields import decimal, one_cost, token
from ovide.core.graphs.formats.prolog import Scanner, pattern, quote, unquote
from ovide.core.graphs.graph import WordGraph

_ANY_FACT = re.compile(r"(trans|final|start)\(")
_ID = re.compile(r"^% id: (.+)", re.MULTILINE)
_TRANSITION = pattern(r"trans\( ATOM , ATOM , ATOM (?:, ATOM )?\) \.")
_FINAL = pattern(r"final\( ATOM (?:, ATOM )?\) \.")
_START = pattern(r"start\( ATOM \) \.")
_DIRECTIVE = re.compile(r":-[^\n]*")


def recognises(head: list[str]) -> bool:
    return any(map(_ANY_FACT.match, head))


def read(document: Document) -> Iterator[Input]:
    has_facts = False

    def starts_graph(text: str) -> bool:
        nonlocal has_facts
        starts = has_facts and text.startswith("% id: ")
        has_facts = not starts and (has_facts or bool(_ANY_FACT.match(text)))
        return starts

    return document.read_each(_parse, starts_graph)


def write(graph: WordGraph) -> Iterator[str]:
    yield f"% id: {token(graph.id)}"
    for arc in graph.arcs:
        yield f"trans({arc.source}, {arc.target}, {quote(arc.word)}, {decimal(one_cost(graph, arc))})."
    for state, final in graph.finals.items():
        yield f"final({state}, {decimal(one_cost(graph, final))})."


def _parse(builder: GraphBuilder, lines: Lines) -> WordGraph:
    scanner = Scanner(builder, lines)
    if named := _ID.search(scanner.text):
        builder.id = named[1]
    named_states: dict[str, int] = {}

    def state(atom: str) -> int:
        if atom.isdecimal():
            return builder.integer(atom)
        number = named_states.setdefault(unquote(atom), -1 - len(named_states))
        builder.state_names[number] = atom
        return number

    starts = []
    while not scanner.at_end():
        if match := scanner.take(_TRANSITION):
            builder.add_arc(state(match[1]), state(match[2]), unquote(match[3]), builder.number(match[4] or "0"))
        elif match := scanner.take(_FINAL):
            builder.add_final(state(match[1]), builder.number(match[2] or "0"))
        elif match := scanner.take(_START):
            starts.append(state(match[1]))
        elif not scanner.take(_DIRECTIVE):
            raise scanner.unexpected("trans(From, To, Word, Cost). or final(State, Cost).")
    if len(set(starts)) > 1:
        raise builder.error("the graph has more than one start(State) fact", "Keep one.")
    candidates = starts or builder.sources() or [arc.source for arc in builder.arcs[:1]] or list(builder.finals) or [0]
    return builder.build(min(candidates) if min(candidates) >= 0 else candidates[0])
