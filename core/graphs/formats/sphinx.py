"""The `.lat` files of Sphinx-3 and PocketSphinx. Words stand on nodes, and an edge scores the word that it leaves."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator

from ovide.core.graphs.builder import SPHINX_LANGUAGE_WEIGHT, GraphBuilder, excerpt
from ovide.core.graphs.document import Document, Input, Lines
from ovide.core.graphs.graph import Scales, WordGraph

DEFAULT_BASE = 1.0001

_FRAMES_PER_SECOND = 100


def recognises(head: list[str]) -> bool:
    return bool(re.fullmatch(r"Frames\s+\d+", head[0])) or any("(NODEID " in line for line in head)


def read(document: Document) -> Iterator[Input]:
    yield document.read_one(_parse, document.lines)


def log_of_base(builder: GraphBuilder, text: str) -> float:
    if (base := builder.finite(text, "log base")) <= 1:
        raise builder.error(f"the log base must be above 1, and is {base:g}")
    return math.log(base)


def _parse(builder: GraphBuilder, lines: Lines) -> WordGraph:
    unit, section = math.log(DEFAULT_BASE), ""
    words: dict[int, str] = {}
    start = None
    builder.scales = Scales(SPHINX_LANGUAGE_WEIGHT, SPHINX_LANGUAGE_WEIGHT)

    def node(text: str) -> int:
        if (number := builder.integer(text, "a node number")) not in words:
            raise builder.error(f"node {number} is missing from the list of nodes")
        return number

    for number, text in lines:
        builder.line = number if text else builder.line
        match text.split():
            case ["#", "-logbase", base]:
                unit = log_of_base(builder, base)
            case [] | ["Frames", _]:
                pass
            case _ if text[0] == "#":
                pass
            case ["Edges", _, "ENDFRAME", *_]:
                message = "the edges lead to frames instead of nodes, as in old versions of Sphinx-3"
                raise builder.error(message, "Have the decoder write HTK lattices: -outlatfmt htk")
            case ["Nodes" | "BestSegAscr" | "Edges" as section, *_]:
                pass
            case ["Initial", initial]:
                start = node(initial)
            case ["Final", final]:
                builder.add_last_word(node(final), words[node(final)])
            case ["End"] if start is None:
                raise builder.error("the lattice has no Initial line")
            case ["End"] if start is not None:
                return builder.build(start)
            case [id, word, frame, _, _, *_] if section == "Nodes":
                words[builder.integer(id, "a node number")] = word
                builder.times[int(id)] = builder.finite(frame, "frame") / _FRAMES_PER_SECOND
                builder.check_size(len(words) - 1)
            case [source, target, score, *_] if section == "Edges":
                cost = -builder.number(score) * unit / SPHINX_LANGUAGE_WEIGHT
                builder.add_arc(node(source), node(target), words[node(source)], cost)
            case _ if section != "BestSegAscr":
                wanted = "FROM TO SCORE" if section == "Edges" else "NODE WORD and three frames"
                raise builder.error(f"expected {wanted}, found {excerpt(text)}", "Is the file cut short?")
    raise builder.cut_short("there is no End line")
