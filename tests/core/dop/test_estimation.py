"""Fragments and their probabilities, against the definitions: connected subgraphs, found by trying every subset."""

import math
import random
from collections import Counter, defaultdict
from itertools import product

import pytest

from ovide.core.dop.estimation import backed_off, counted, relative_frequencies
from ovide.core.dop.fragments import END, REST, TOP, Headed, Limits, Side
from ovide.core.dop.labels import Inner, Label, Leaf, walk
from support.treebanks import model_of

ANY_SIZE = Limits(99, 99, 99)


def leaf(label, word):
    return Leaf(Label(label), word, word, "")


def inner(label, head, *children):
    return Inner(Label(label), children, head, ())


def random_tree(rng, depth):
    if not depth or rng.random() < 0.3:
        return leaf(rng.choice("NV"), rng.choice("ab"))
    children = [random_tree(rng, depth - 1) for _ in range(rng.choice([1, 2, 2, 3]))]
    return inner(rng.choice("SX"), rng.randrange(len(children)), *children)


def random_treebank(seed, most_nodes):
    rng = random.Random(seed)
    trees = (tree for tree in (random_tree(rng, 3) for _ in range(99)) if 3 < len(list(walk(tree))) <= most_nodes)
    return {(next(trees),): rng.randint(1, 3) for _ in range(3)}


def of_phrases(table):
    return {f: n for symbol, found in table.items() if symbol not in (TOP, REST) for f, n in found.items()}


def subtrees(root):
    """Each set of expanded nodes that holds the root, and the mother of each of the others."""

    def paths(node, path=()):
        yield path
        for n, child in enumerate(getattr(node, "children", ())):
            yield from paths(child, (*path, n))

    def build(node, path, expanded):
        if path not in expanded:
            return (node.label,), 0, 1
        if isinstance(node, Leaf):
            return (node.label, node.words), 1, 0
        parts, words, sites = zip(*(build(c, (*path, n), expanded) for n, c in enumerate(node.children)), strict=True)
        return (node.label, *parts), sum(words), sum(sites)

    every = list(paths(root))
    for choice in product([False, True], repeat=len(every)):
        expanded = {path for path, chosen in zip(every, choice, strict=True) if chosen}
        if () in expanded and all(path[:-1] in expanded for path in expanded):
            yield *build(root, (), expanded), 1 + max(map(len, expanded))


@pytest.mark.parametrize("limits", [Limits(1), Limits(2), Limits(3, 2, 1), Limits(4), ANY_SIZE])
@pytest.mark.parametrize("seed", range(4))
def test_dop_probabilities_are_the_relative_frequencies_of_all_subtrees(seed, limits):
    treebank, counts = random_treebank(seed, 10), Counter()
    for (tree,), count in treebank.items():
        for fragment, words, sites, depth in (found for node in walk(tree) for found in subtrees(node)):
            if depth == 1 or (depth <= limits.depth and words <= limits.words and sites <= limits.sites):
                counts[fragment] += count
    expected = {f: n / sum(m for other, m in counts.items() if other[0] == f[0]) for f, n in counts.items()}
    assert of_phrases(relative_frequencies(counted(treebank, limits, False))) == pytest.approx(expected)


def test_two_trees_by_hand():
    def clause(subject, verb, object):
        return (inner("S", 1, leaf("NP", subject), inner("VP", 0, leaf("V", verb), leaf("NP", object))),)

    treebank = {clause("john", "likes", "mary"): 1, clause("peter", "hates", "susan"): 1}
    table = of_phrases(relative_frequencies(counted(treebank, ANY_SIZE, False)))
    s, np, vp, v = map(Label, ["S", "NP", "VP", "V"])
    assert table[s, (np,), (vp,)] == 2 / 20
    assert table[s, (np,), (vp, (v,), (np, "susan"))] == 1 / 20
    assert table[vp, (v, "likes"), (np,)] == 1 / 8
    assert table[np, "mary"] == 1 / 4


def head_grams(node):
    """Written as the paper draws them: adjacent children, with [ and ] for STOP."""
    if isinstance(node, Leaf):
        return [f"{node.label}({node.words})"]
    return [
        gram for i in range(node.head + 1) for j in range(node.head, len(node.children)) for gram in run(node, i, j)
    ]


def run(node, first, last):
    ways = product(*([str(child.label), *head_grams(child)] for child in node.children[first : last + 1]))
    left, right = "[" * (first == 0), "]" * (last == len(node.children) - 1)
    return [f"{node.label}({left}{' '.join(parts)}{right})" for parts in ways]


def tree_grams(node):
    """Each with what it is conditioned on."""
    word = node
    while isinstance(word, Inner):
        word = word.children[word.head]
    tag = word.label.category if isinstance(node, Inner) else None
    yield from ((("head", node.label, tag), gram) for gram in head_grams(node))
    labels = [child.label for child in getattr(node, "children", ())]
    for first, last in product(range(len(labels)), repeat=2):
        if first <= last and not first <= node.head <= last:
            role, sister = ("left", labels[last + 1]) if last < node.head else ("right", labels[first - 1])
            yield from (((role, node.label, labels[node.head], sister), gram) for gram in run(node, first, last))


def as_drawn(fragment):
    symbol = fragment[0]
    label = symbol.mother if isinstance(symbol, Side) else symbol.label if isinstance(symbol, Headed) else symbol
    if len(fragment) == 1 or isinstance(fragment[1], str):
        return f"{label}({fragment[1]})" if fragment[1:] else str(label)
    stops = {"left": "[", "right": "]"}
    stops = {symbol.role: stops[symbol.role]} if isinstance(symbol, Side) else stops

    def children(part):
        for child in part[1:]:
            if not isinstance(child[0], Side):
                yield as_drawn(child)
            elif child[1:]:
                yield from children(child)
            else:
                del stops[child[0].role]

    inside = " ".join(children(fragment))
    return f"{label}({stops.get('left', '')}{inside}{stops.get('right', '')})"


@pytest.mark.parametrize("seed", range(8))
def test_tree_grams_are_the_subgraphs_with_adjacent_children(seed):
    treebank, expected, found = random_treebank(seed, 9), Counter(), Counter()
    for (tree,), count in treebank.items():
        for key in (key for node in walk(tree) for key in tree_grams(node)):
            expected[key] += count
    for fragment, count in of_phrases(counted(treebank, ANY_SIZE, True)).items():
        symbol = fragment[0]
        history = {Side: tuple(symbol), Headed: ("head", *symbol), Label: ("head", symbol, None)}[type(symbol)]
        found[history, as_drawn(fragment)] += count
    assert found == expected


def test_katz_back_off_by_hand():
    h, a, b = leaf("H", "h"), leaf("A", "a"), leaf("B", "b")
    treebank = {(inner("S", 0, h, a, b),): 3, (inner("S", 0, h, b),): 1}
    table = backed_off(counted(treebank, Limits(1), True))
    after_h, after_a, after_b = (Side("right", Label("S"), h.label, sister.label) for sister in (h, a, b))
    # After any sister, A goes on 3 times and B stops 4 times. With the other STOP mark they count for a tenth.
    assert table[after_h] == pytest.approx(
        {
            (after_h, (a.label,), (after_a,)): 2.5 / 4,
            (after_h, (b.label,)): 0.5 / 4,
            (after_h, (a.label,)): 1 / 4 * 0.3 / 0.7,
            (after_h, (b.label,), (after_b,)): 1 / 4 * 0.4 / 0.7,
        }
    )
    assert table[after_a][after_a, (a.label,), (after_a,)] == pytest.approx(0.5 / 3 * 3 / 3.7)
    assert table[after_b][after_b, (b.label,)] == pytest.approx(4 / 7.7)
    s = Headed(Label("S"), "H")
    assert table[s] == pytest.approx({(s, (h.label,), (after_h,)): 3.5 / 4, (s, (h.label,)): 0.5 / 4})


@pytest.mark.parametrize("kind", ["dop", "treegram"])
def test_the_fragments_of_each_symbol_sum_to_one_and_every_site_can_be_filled(kind):
    costs, sums = model_of(kind).costs, defaultdict(float)
    for fragment, cost in costs.items():
        sums[fragment[0]] += math.exp(-cost)
    assert list(sums.values()) == pytest.approx([1.0] * len(sums))
    assert {child[0] for fragment in costs for child in fragment[1:] if not isinstance(child, str)} <= set(sums)
    assert (TOP, END) in costs
