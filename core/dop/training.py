"""Training a model on treebanks and gold files."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

from ovide.core.budget import DEFAULT_SECONDS, Budget
from ovide.core.dop.fragments import Limits
from ovide.core.dop.labels import Utterance, utterance
from ovide.core.dop.model import Model
from ovide.core.errors import InputError, OvideError, Problem, Source
from ovide.core.evaluation.gold import GoldItem, is_gold, read_gold
from ovide.core.files import file_name, read_text
from ovide.core.grammar.grammar import Grammar
from ovide.core.treebank.building import rebuilt
from ovide.core.treebank.file import is_treebank, treebank_of
from ovide.core.treebank.items import Item
from ovide.core.treebank.picking import Unpicked, pick_gold
from ovide.core.updates.language import Update


def read_items(path: str | Path) -> list[Item | GoldItem]:
    """The items of a treebank or a gold file."""
    text = read_text(path)
    lines = text.split("\n")
    if not is_treebank(lines) and not is_gold(text):
        hint = "A gold file has the columns id, sentence and update. `ovide treebank make` turns one into a treebank."
        raise InputError(Problem("this is neither a treebank nor a gold file", Source(file_name(path)), hint))
    found = treebank_of(lines, file_name(path)) if is_treebank(lines) else read_gold(path)
    if found.problems:
        raise InputError(found.problems)
    return list(found.items.values())


def train(
    grammar: Grammar,
    items: Iterable[Item | GoldItem],
    kind: str,
    limits: Limits | None = None,
    report: Callable[[Problem], None] = lambda _: None,
) -> Model:
    """An item for which the grammar has no fitting tree is left out, with a warning."""
    counts = Counter[Utterance]()
    for item in items:
        found = _stored(grammar, item) if isinstance(item, Item) else _picked(grammar, item)
        if isinstance(found, str):
            report(Problem(f"item {item.id} is left out: {found}", item.source, severity="warning"))
        else:
            counts[found] += 1
    if not counts:
        raise OvideError(Problem("there are no trees to train on", hint="Is this the right grammar? -g picks another."))
    return Model(kind, limits or Limits(), grammar.name, counts)


def _stored(grammar: Grammar, item: Item) -> Utterance | str:
    pieces = rebuilt(grammar, item)
    if pieces is None:
        return "the grammar cannot build its tree; see ovide treebank replay"
    return utterance(grammar, pieces)


def _picked(grammar: Grammar, item: GoldItem) -> Utterance | str:
    """Each sentence is parsed once, however many folds or items have it."""
    known, key = grammar.derived(_known), (item.sentence, item.update)
    if key not in known:
        try:
            known[key] = utterance(grammar, pick_gold(grammar, item, Budget(DEFAULT_SECONDS))[1])
        except Unpicked as reason:
            known[key] = str(reason)
    return known[key]


def _known(_: Grammar) -> dict[tuple[str, Update | None], Utterance | str]:
    return {}
