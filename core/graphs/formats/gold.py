"""A gold file as an input: its sentences, under their ids."""

from __future__ import annotations

from collections.abc import Iterator

from ovide.core.errors import InputError
from ovide.core.evaluation.gold import Gold, gold_of, is_gold
from ovide.core.graphs.document import BadInput, Document, Input
from ovide.core.graphs.formats.sentences import sentence_graph


def recognises(head: list[str]) -> bool:
    return is_gold("\n".join(head))


def read(document: Document) -> Iterator[Input]:
    gold = gold_of(document.as_written(), document.name)
    yield from transcripts(gold)
    for problem in gold.problems:
        yield BadInput(document.id, InputError(problem))


def transcripts(gold: Gold) -> Iterator[Input]:
    """The gold sentences as inputs."""
    for item in gold.items.values():
        try:
            yield sentence_graph(item.sentence, item.id, item.source)
        except InputError as error:
            yield BadInput(item.id, error)
