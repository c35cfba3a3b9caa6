"""Notes on inputs that read well but were probably not meant so."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

from ovide.core.grammar.grammar import Grammar
from ovide.core.grammar.load import DEFAULT, bundled_grammars
from ovide.core.graphs.graph import WordGraph
from ovide.core.graphs.inputs import Input
from ovide.core.graphs.pauses import is_pause
from ovide.ide.cli.output import complain

NUMBERED = "note: the words are numbers. If they stand for words, give the symbol table with --words."

_FEWEST_WORDS = 3
_MOSTLY = 0.6


def with_hints(inputs: Iterable[Input], grammar: Grammar) -> Iterator[Input]:
    """The same inputs. The first graph among them is looked at."""
    looked = False
    for item in inputs:
        if isinstance(item, WordGraph) and not looked:
            looked = True
            hint_at_numbers(item)
            hint_at_grammar(grammar, (arc.word for arc in item.arcs))
        yield item


def hint_at_numbers(graph: WordGraph) -> None:
    if numbered({arc.word for arc in graph.arcs if not is_pause(arc.word)}) and graph.source:
        complain(NUMBERED)


def numbered(words: Collection[str]) -> bool:
    return bool(words) and all(word.isdecimal() for word in words)


def hint_at_grammar(grammar: Grammar, words: Iterable[str]) -> None:
    known = [grammar.lexicon.knows(word) for word in set(words)]
    if grammar.name == DEFAULT and len(known) >= _FEWEST_WORDS and known.count(False) > _MOSTLY * len(known):
        others = " or ".join(f"-g {name}" for name in bundled_grammars() if name != DEFAULT)
        complain(f"note: the grammar is {DEFAULT}, which lacks most of these words. Did you mean {others}?")
