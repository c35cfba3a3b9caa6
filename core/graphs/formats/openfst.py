"""OpenFst's text format (AT&T's). Kaldi's lattices have the same lines with two costs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from ovide.core.graphs.builder import USUAL_LANGUAGE_WEIGHT, GraphBuilder, excerpt
from ovide.core.graphs.document import Document, Input, Lines, content, mostly
from ovide.core.graphs.formats.fields import NUMBER, decimal, one_cost, token
from ovide.core.graphs.formats.symbols import word_of, words_of
from ovide.core.graphs.graph import Scales, WordGraph

ARC = re.compile(r"\d+\s+\d+(\s+\S+){1,3}$")
LINE = re.compile(rf"{ARC.pattern}|\d+(\s+{NUMBER}(,\S*)?)?$")

_COST = re.compile(NUMBER)
_TWO_COSTS = re.compile(rf"{NUMBER},{NUMBER}(,\S*)?")

_Row = tuple[int, list[str]]


def recognises(head: list[str]) -> bool:
    if any(map(ARC.match, head)):
        return mostly(LINE, head)
    # Final states may come first. Whole numbers between spaces are likelier to be sentences.
    return mostly(LINE, head) and any(LINE.match(line) and re.search(r"[\t.a-z]", line) for line in head)


def read(document: Document) -> Iterator[Input]:
    def parse(builder: GraphBuilder, lines: Lines) -> WordGraph:
        start = add_lines(builder, content(builder, lines), document)
        if not builder.finals and document.name.endswith((".fsa", ".fsa.gz")):  # Moses lists no final states
            for state in builder.sinks():
                builder.add_final(state)
        return builder.build(start)

    yield document.read_one(parse, document.lines)


def write(graph: WordGraph) -> Iterator[str]:
    """A transducer with the word on both sides, which `fstcompile` reads without options."""
    for arc in graph.arcs:
        word = token(arc.word or "<eps>")
        yield f"{arc.source}\t{arc.target}\t{word}\t{word}\t{decimal(one_cost(graph, arc))}"
    for state, final in graph.finals.items():
        yield f"{state}\t{decimal(one_cost(graph, final))}"


def add_lines(builder: GraphBuilder, lines: Iterable[str], document: Document, kaldi: bool = False) -> int:
    """Adds the arcs and final states of one automaton, and returns its start. Of a transducer, the output counts."""
    rows: list[_Row] = []
    arcs = 0
    for text in lines:
        rows.append((builder.line, fields := text.split()))
        arcs += len(fields) > 2
        builder.check_size(max(arcs, len(rows) - arcs - 1))
    if not rows:
        raise builder.error("the lattice is empty", "Is the file cut short?")
    paired = kaldi and any(len(fields) != 3 and _TWO_COSTS.fullmatch(fields[-1]) for _, fields in rows)
    if paired:
        builder.scales = Scales(USUAL_LANGUAGE_WEIGHT, 1.0)
    column = _word_column(builder, rows, kaldi)
    words = words_of({fields[column] for _, fields in rows if len(fields) > column}, document)
    for builder.line, fields in rows:
        state = builder.integer(fields[0])
        if len(fields) <= 2:
            builder.add_final(state, *_costs(builder, fields[1:], paired))
        elif column < len(fields) <= column + 2:
            word = word_of(builder, words, fields[column])
            builder.add_arc(state, builder.integer(fields[1]), word, *_costs(builder, fields[column + 1 :], paired))
        else:
            raise builder.error(f"the line has {len(fields)} columns, where the arcs have {column + 1} or {column + 2}")
    return int(rows[0][1][0])


def _word_column(builder: GraphBuilder, rows: list[_Row], kaldi: bool) -> int:
    """2 in an acceptor, 3 in a transducer."""
    for _, fields in rows:
        if len(fields) in (3, 5):
            return 2 if len(fields) == 3 else 3
    arcs = [(line, fields[2], fields[3]) for line, fields in rows if len(fields) == 4]
    costs = [last for _, _, last in arcs if _COST.fullmatch(last.partition(",")[0])]
    if 2 * len(costs) <= len(arcs) or all(first == last for _, first, last in arcs):
        return 3
    if not all(first.isdecimal() and last.isdecimal() for _, first, last in arcs):
        return 2
    if kaldi:
        return 3
    builder.line = arcs[0][0]
    message = "with four columns of whole numbers, the last may be a word or a cost"
    raise builder.error(message, "For a cost, write one of them as 2.0. For a word, add a fifth column with cost 0.")


def _costs(builder: GraphBuilder, weight: list[str], paired: bool) -> tuple[float, float]:
    """The acoustic and the language-model cost. Kaldi writes them the other way round."""
    if not weight:
        return 0.0, 0.0
    if not paired:
        return builder.number(weight[0], "cost"), 0.0
    parts = weight[0].split(",")
    if len(parts) not in (2, 3):
        raise builder.error(f"expected graph cost,acoustic cost, found {excerpt(weight[0])}", "Is the file cut short?")
    return builder.number(parts[1], "cost") / USUAL_LANGUAGE_WEIGHT, builder.number(parts[0], "cost")
