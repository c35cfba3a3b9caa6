"""Readings as trees, alone or two side by side, and the words for their numbers and spans."""

from __future__ import annotations

import textwrap
from collections.abc import Collection, Sequence
from decimal import Decimal
from itertools import count
from pathlib import PurePath
from typing import NamedTuple

from ovide.core.errors import Source
from ovide.core.forest.tree import Tree
from ovide.core.grammar.grammar import Grammar
from ovide.core.grammar.productions import Production, Rule
from ovide.ide.drawing.canvas import Drawing, Role, above, beside, shorten, text, width_of
from ovide.ide.drawing.tree import Branch, draw_outline, draw_tree, grow


class Subtree(NamedTuple):
    """The payload of a node of a reading: its place in `walk()`."""

    number: int


def figure(number: int) -> str:
    """A count, short even if it is astronomical."""
    if number < 10**12:
        return f"{number:,}"
    return f"{Decimal(number):.1e}".replace("e+", "e")


def counted(number: int, noun: str) -> str:
    return f"{figure(number)} {noun}{'s' * (number != 1)}"


def gist(words: Sequence[str], width: int = 30) -> str:
    """The words, or as many of the first and last as fit."""
    shown = " ".join(words)
    for kept in range(min(len(words) - 1, width // 2), 1, -1):
        if width_of(shown) <= width:
            break
        shown = " ".join([*words[: (kept + 1) // 2], "…", *words[-(kept // 2) :]])
    return shorten(shown, width) or "ε"


def span(start: int, end: int) -> str:
    return f"{start}–{end}"


def short_source(source: Source) -> str:
    return str(source._replace(file=PurePath(source.file).name))


def source_line(grammar: Grammar, source: Source) -> str:
    return "".join(grammar.program.texts.get(source.file, "").split("\n", source.line)[source.line - 1 : source.line])


def production_name(production: Production) -> str:
    """A rule's name, or an entry's line: its words alone do not tell it from another."""
    return production.name if isinstance(production, Rule) else short_source(production.source)


def reading_branches(
    tree: Tree, rules: bool = False, notes: Sequence[tuple[str, Role]] = (), marked: Collection[Subtree] = ()
) -> Branch:
    """`notes` has one for each node of `tree.walk()`, to put after its label. With `rules`, their names go below."""
    numbers = count()

    def expand(node: Tree | tuple[str, Role]) -> tuple[Drawing, Sequence[Tree | tuple[str, Role]]]:
        if not isinstance(node, Tree):
            return text(node), ()
        here = Subtree(next(numbers))
        note = notes[here.number : here.number + 1]
        label = text((node.label, "marked" if here in marked else "category"), *note, payload=here)
        if rules and not node.leaves:
            label = centred(label, text((node.production.name, "rule")))
        return label, node.children or [(arc.word, "word") for arc in node.leaves] or [("ε", "muted")]

    root: Tree | tuple[str, Role] = tree
    return grow(root, expand)


def centred(*lines: Drawing) -> Drawing:
    middle = (max(line.width for line in lines) - 1) // 2
    return above(*(beside(text(" " * (middle - (line.width - 1) // 2)), line) for line in lines))


def draw_reading(tree: Tree, rules: bool, packing: Sequence[tuple[int, int]]) -> Drawing:
    """`packing` has the number of readings and of alternatives for each node of `tree.walk()`."""
    notes: list[tuple[str, Role]] = [
        (f" ×{figure(readings)}" * (readings > 1), "number" if alternatives > 1 else "muted")
        for readings, alternatives in packing
    ]
    return draw_tree(reading_branches(tree, rules, notes))


class Side(NamedTuple):
    heading: str
    tree: Tree
    update: str


def draw_comparison(first: Side, second: Side, rules: bool, width: int) -> Drawing:
    """Side by side if they fit in `width`. Only the first has regions."""
    sides = _side(first, second.tree, rules), _side(second, first.tree, rules).without_regions()
    return beside(*sides, gap=6) if sum(side.width for side in sides) + 6 < width else above(*sides, gap=1)


def _side(side: Side, other: Tree, rules: bool) -> Drawing:
    """Marks the nodes that the other reading lacks, or builds by another rule or entry."""
    theirs = {(part.production, part.start, part.end) for part in other.walk()}
    differs = [(part.production, part.start, part.end) not in theirs for part in side.tree.walk()]
    notes: list[tuple[str, Role]] = [(" ≠" * one, "bad") for one in differs]
    tree = draw_tree(reading_branches(side.tree, rules, notes, {Subtree(n) for n, one in enumerate(differs) if one}))
    update = (text((line, "value")) for line in textwrap.wrap(side.update, max(tree.width, 40)))
    return above(text((side.heading, "heading")), tree, *update)


def place_in(root: Tree, tree: Tree) -> Subtree:
    """Where a subtree is in its reading."""
    return Subtree(next((n for n, part in enumerate(root.walk()) if part is tree), 0))


def caption(tree: Tree) -> str:
    """A phrase in a few words, for a title."""
    return f"{tree.label} · {gist(tree.words)}"


def draw_phrases(root: Tree) -> Drawing:
    """A reading as an outline, a line for each node, with the words after each entry."""
    numbers = count()

    def expand(tree: Tree) -> tuple[Drawing, Sequence[Tree]]:
        what: tuple[str, Role] = (gist(tree.words), "word") if tree.leaves else (tree.production.name, "muted")
        return text((tree.label, "category"), " ", what, payload=Subtree(next(numbers))), tree.children

    return draw_outline(grow(root, expand))
