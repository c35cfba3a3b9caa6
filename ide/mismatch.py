"""Signs that an input, though it reads well, came without its symbol table or its grammar."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from ovide.core.grammar.grammar import Grammar
from ovide.core.graphs.graph import WordGraph
from ovide.core.graphs.pauses import is_pause

_FEWEST_WORDS = 3
_MOSTLY = 0.6


def numbered(words: Collection[str]) -> bool:
    return bool(words) and all(word.isdecimal() for word in words)


def lacks_table(graph: WordGraph) -> bool:
    """Whether it came from a file, and its words are all numbers."""
    return graph.source is not None and numbered({arc.word for arc in graph.arcs if not is_pause(arc.word)})


def mostly_unknown(grammar: Grammar, words: Iterable[str]) -> bool:
    known = [grammar.lexicon.knows(word) for word in set(words)]
    return len(known) >= _FEWEST_WORDS and known.count(False) > _MOSTLY * len(known)
