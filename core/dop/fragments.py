"""The fragments of a tree: DOP's subtrees, and Tree-grams.

A fragment is a tuple of a symbol and its children. A child is a token, a fragment, or a substitution site: a symbol
with no children. Tree-grams are the subtrees of a tree whose nodes were first split around their heads.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple, TypeAlias

from ovide.core.dop.labels import Inner, Label, Labelled, Utterance

Fragment: TypeAlias = tuple[Any, ...]

#: An utterance is a phrase or a skipped word, and then `END` or the `REST`, which is made in the same way.
TOP, REST, END = Label("", "top"), Label("", "rest"), "</s>"


class Limits(NamedTuple):
    """A fragment of depth 1 is always kept, whatever its width."""

    depth: int = 3
    words: int = 9
    sites: int = 2


MOST = Limits(depth=8, words=20, sites=4)


class Headed(NamedTuple):
    """What a head Tree-gram is conditioned on: the label, and the category of the head word."""

    label: Label
    tag: str


class Side(NamedTuple):
    """Where a node is not yet complete. The next dependents on that side depend on the head and the nearest sister."""

    role: str
    mother: Label
    head: Label
    sister: Label | None


Symbol: TypeAlias = Label | Headed | Side


def plain(tree: Labelled) -> Fragment:
    """The whole tree as a DOP fragment."""
    return (tree.label, *map(plain, tree.children)) if isinstance(tree, Inner) else (tree.label, tree.token)


def head_driven(tree: Labelled) -> Fragment:
    """The whole tree as a Tree-gram. A node with no `Side` on one side has the STOP mark there."""
    if not isinstance(tree, Inner):
        return tree.label, tree.token
    head = tree.children[tree.head]

    def side(role: str, sister: Label, outwards: tuple[Labelled, ...]) -> list[Fragment]:
        if not outwards:
            return []
        parts = [head_driven(outwards[0]), *side(role, outwards[0].label, outwards[1:])]
        return [(Side(role, tree.label, head.label, sister), *(parts if role == "right" else parts[::-1]))]

    word = head
    while isinstance(word, Inner):
        word = word.children[word.head]
    left, right = tree.children[: tree.head][::-1], tree.children[tree.head + 1 :]
    symbol = Headed(tree.label, word.label.category)
    return (symbol, *side("left", head.label, left), head_driven(head), *side("right", head.label, right))


def whole(pieces: Utterance, tree_grams: bool) -> Fragment:
    """One tree for the utterance."""
    tree: Fragment | str = END
    for piece in reversed(pieces[1:]):
        tree = REST, (head_driven if tree_grams else plain)(piece), tree
    return (TOP, *map(head_driven if tree_grams else plain, pieces[:1]), tree)


def nodes(tree: Fragment) -> Iterator[Fragment]:
    pending = [tree]
    while pending:
        node = pending.pop()
        yield node
        pending += [child for child in reversed(node[1:]) if type(child) is not str]


def frontier(fragment: Fragment) -> Iterator[str | Symbol]:
    """Its tokens and the symbols of its sites, from left to right."""
    for child in fragment[1:]:
        if type(child) is str or len(child) == 1:
            yield child if type(child) is str else child[0]
        else:
            yield from frontier(child)


def is_shallow(fragment: Fragment) -> bool:
    """Whether its depth is 1."""
    return all(type(child) is str or len(child) == 1 for child in fragment[1:])


class Cut(NamedTuple):
    """A fragment, its number of tokens, and the subtrees that were cut off at its sites."""

    fragment: Fragment
    words: int
    below: tuple[Fragment, ...]


def cuts(node: Fragment, limits: Limits) -> list[Cut]:
    """Every fragment within the limits that has this node for its root. The one of depth 1 comes first."""
    children = [child for child in node[1:] if type(child) is not str]
    shallow = (node[0], *(child if type(child) is str else child[:1] for child in node[1:]))
    first = Cut(shallow, len(node) - 1 - len(children), tuple(children))
    return [first, *(cut for cut in _cuts(node, limits.depth, limits) if cut.fragment != shallow)]


def _cuts(node: Fragment, depth: int, limits: Limits) -> list[Cut]:
    found = [Cut(node[:1], 0, ())]
    for child in node[1:]:
        if type(child) is str:
            ways = [Cut(child, 1, ())]  # type: ignore[arg-type]
        else:
            ways = [Cut(child[:1], 0, (child,)), *(_cuts(child, depth - 1, limits) if depth > 1 else ())]
        found = [
            Cut((*fragment, part), words + more, below + cut_off)
            for fragment, words, below in found
            for part, more, cut_off in ways
            if words + more <= limits.words and len(below) + len(cut_off) <= limits.sites
        ]
    return found
