"""A gold file as an input: its sentences, under their ids."""

from __future__ import annotations

import os
from collections.abc import Iterator

from ovide.core.errors import InputError, Problem, Source
from ovide.core.evaluation.gold import is_gold, read_gold
from ovide.core.graphs.document import BadInput, Document, Input
from ovide.core.graphs.formats.sentences import sentence_graph


def recognises(head: list[str]) -> bool:
    return is_gold("\n".join(head))


def read(document: Document) -> Iterator[Input]:
    if not os.path.isfile(document.name):
        raise InputError(Problem("a gold file cannot come through a pipe", Source(document.name), "Give its name."))
    gold = read_gold(document.name)
    for item in gold.items.values():
        try:
            yield sentence_graph(item.sentence, item.id, item.source)
        except InputError as error:
            yield BadInput(item.id, error)
    for problem in gold.problems:
        yield BadInput(document.id, InputError(problem))
