"""A treebank as an input: its sentences, under their ids."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from ovide.core.errors import InputError
from ovide.core.graphs.document import BadInput, Document, Input
from ovide.core.graphs.graph import WordGraph


def recognises(head: list[str]) -> bool:
    return bool(re.match(r"ovide\s+treebank\s+\d", head[0], re.IGNORECASE))


def read(document: Document) -> Iterator[Input]:
    from ovide.core.treebank.file import treebank_of

    treebank = treebank_of(document.as_written(), document.name)
    for item in treebank.items.values():
        yield replace(WordGraph.from_words(item.words, item.id), source=item.source)
    for problem in treebank.problems:
        yield BadInput(document.id, InputError(problem))
