"""The FSA Utilities term of the OVIS word graphs: `fa(_, States, [Start], [Finals], Transitions, Jumps).`"""

from __future__ import annotations

import re
from collections.abc import Iterator

from ovide.core.graphs.builder import GraphBuilder
from ovide.core.graphs.document import Document, Input, Lines
from ovide.core.graphs.formats.prolog import Scanner, pattern, unquote
from ovide.core.graphs.graph import Scales, WordGraph

UNITS_PER_NAT = 300.0

_OPENING = pattern(r"fa\(")
_HEADER = pattern(r"fa\( \w++(?:\([^()]*+\))? , \d++ , \[ ATOM \] , \[([^\]]*+)\] , \[")
_TRANSITION = pattern(r"trans\( ATOM , ATOM (?:/ ATOM )?, ATOM \) ,?")
_BETWEEN = pattern(r"\] , \[")
_JUMP = pattern(r"jump\( ATOM , ATOM \) ,?")
_CLOSING = pattern(r"\] \) \.?")


def recognises(head: list[str]) -> bool:
    return any(map(_OPENING.match, head))


def read(document: Document) -> Iterator[Input]:
    yield document.read_one(_parse, document.lines)


def _parse(builder: GraphBuilder, lines: Lines) -> WordGraph:
    scanner = Scanner(builder, lines)
    header = scanner.expect(_HEADER, "fa(_, States, [Start], [Finals], [")
    start = builder.integer(header[1])
    for state in re.findall(r"[^\s,]+", header[2]):
        builder.add_final(builder.integer(state))
    while match := scanner.take(_TRANSITION):
        source, word, score, target = match.groups("0")
        cost = builder.number(score) / UNITS_PER_NAT
        builder.add_arc(builder.integer(source), builder.integer(target), unquote(word), cost)
    scanner.expect(_BETWEEN, "trans(From, Word/Cost, To) or the end of the list")
    while match := scanner.take(_JUMP):
        builder.add_arc(builder.integer(match[1]), builder.integer(match[2]), "")
    scanner.expect(_CLOSING, "the closing ]).")
    if not scanner.at_end():
        raise builder.error("there is more after the fa(...) term", "Keep each graph in a file of its own.")
    builder.scales = Scales(UNITS_PER_NAT, UNITS_PER_NAT)
    return builder.build(start)
