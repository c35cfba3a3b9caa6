import itertools
from math import comb

import pytest

from ovide.core.forest.history import History
from ovide.core.forest.readings import Readings
from ovide.core.graphs.graph import WordGraph
from ovide.core.parsers import parse
from support.random_grammars import grammar_of, tame_cases

CLAUSES = """
top([sign]). type(sign, [s, np, vp, v, adv], [case]).
top_category(S) :- S => s.
rule(clause, S, [Np, Vp]) :- S => s, Np => np, Np:case ==> nom, Vp => vp, head_daughter(Vp).
rule(fronted, S, [Np, Vp]) :- S => s, Np => np, Np:case ==> acc, Vp => vp, head_daughter(Vp).
rule(object, Vp, [A, B, V, Np]) :- Vp => vp, A => adv, B => adv, V => v, Np => np, Np:case ==> acc, head_daughter(V).
lex(she, X) :- X => np, X:case ==> nom.
lex(it, X) :- X => np.
lex(sees, X) :- X => v.
lex(W, X) :- member(W, [never, really]), X => adv.
"""


def history_of(text, sentence, folder):
    grammar = grammar_of(text, folder)
    forest = parse(grammar, WordGraph.from_words(sentence.split()), "head-corner", anywhere=False)
    return forest, History(forest)


def test_an_item_is_an_anchor_and_triples_with_the_left_daughters_reversed(tmp_path):
    forest, history = history_of(CLAUSES, "she never really sees it", tmp_path)
    [item] = history.items(history.numbers[forest.complete[0]])

    def spans(references):
        return [history.result(number).node.start for number in references]

    assert item.anchor.name == "sees"
    assert [(local.rule.name, spans(local.left), spans(local.right)) for local in item.spine] == [
        ("object", [2, 1], [4]),
        ("clause", [0], []),
    ]


def test_only_non_head_daughters_are_memoised(tmp_path):
    forest, history = history_of(CLAUSES, "she never really sees it", tmp_path)
    assert {forest.label(result.node) for result in history.results} == {"s", "np", "adv"}


@pytest.mark.parametrize(("setting", "goals"), [("", 1), ("weakened(case).", 1), ("weakened(sem).", 2)])
def test_weakening_makes_one_goal_of_two(tmp_path, setting, goals):
    forest, history = history_of(CLAUSES + setting, "it never really sees it", tmp_path)
    subjects = [goal for goal in history.goals if goal.end == 1]
    assert forest.count() == 2
    assert len(subjects) == goals
    assert sum(goal.hits for goal in subjects) == 2 - goals
    assert len({asked for goal in subjects for asked in history.asked(goal)}) == 2


def test_millions_of_items_are_counted_and_not_listed(tmp_path):
    forest, history = history_of("top_category(s). s --> s, s. s --> [a].", "a " * 30, tmp_path)
    result = history.numbers[forest.complete[0]]
    assert forest.count() == comb(58, 29) // 30
    assert history.count(result) == 2**28
    assert history.item(result, 0) != history.item(result, 2**28 - 1)
    assert len(history.goals) < 2 * 30


def expansions(history, result):
    """The trees that the history table derives, as a tree substitution grammar."""
    for item in history.items(result):
        trees = [(item.anchor, item.arcs)]
        for rule, left, right, _ in item.spine:
            lefts, rights = ([list(expansions(history, n)) for n in side] for side in (left[::-1], right))
            trees = [(rule, parts) for parts in itertools.product(*lefts, trees, *rights)]
        yield from trees


def shape(tree):
    return tree.production, tree.leaves or tuple(map(shape, tree.children))


def test_the_table_derives_exactly_the_readings(tmp_path):
    checked = 0
    for _, text, graph in tame_cases(range(60)):
        forest = parse(grammar_of(text, tmp_path), graph, "head-corner")
        history = History(forest)
        for top in forest.tops:
            trees, derived = list(Readings(forest).of(top)), list(expansions(history, history.numbers[top]))
            assert len(derived) == len(trees) and set(derived) == set(map(shape, trees))
            for tree in trees:
                item = history.item(*history.locate(tree))
                assert (item.spine[-1].rule if item.spine else item.anchor) is tree.production
                checked += 1
    assert checked > 100
