"""Grammars written inside a test."""

import itertools

from ovide.core import analyse, count_parses, load_grammar, sentence_graph

_NUMBERS = itertools.count()


def load(folder, text, suffix=".pl"):
    file = folder / f"grammar{next(_NUMBERS)}{suffix}"
    file.write_text(text, encoding="utf-8")
    return load_grammar(file)


def count(grammar, sentence):
    return count_parses(grammar, sentence_graph(sentence))


def update(grammar, sentence):
    return str(analyse(grammar, sentence_graph(sentence)).update)
