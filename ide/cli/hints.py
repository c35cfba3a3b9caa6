"""Notes on inputs that read well but were probably not meant so."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ovide.core.grammar.grammar import Grammar
from ovide.core.grammar.load import DEFAULT, bundled_grammars
from ovide.core.graphs.graph import WordGraph
from ovide.core.graphs.inputs import Input
from ovide.ide.cli.output import complain
from ovide.ide.mismatch import lacks_table, mostly_unknown

NUMBERED = "note: the words are numbers. If they stand for words, give the symbol table with --words."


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
    if lacks_table(graph):
        complain(NUMBERED)


def hint_at_grammar(grammar: Grammar, words: Iterable[str]) -> None:
    if grammar.name == DEFAULT and mostly_unknown(grammar, words):
        others = " or ".join(f"-g {name}" for name in bundled_grammars() if name != DEFAULT)
        complain(f"note: the grammar is {DEFAULT}, which lacks most of these words. Did you mean {others}?")
