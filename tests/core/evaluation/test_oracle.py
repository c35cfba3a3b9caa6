from hypothesis import given
from hypothesis import strategies as st
from nltk import edit_distance

from ovide.core.evaluation.oracle import closest_path
from ovide.core.graphs.graph import Arc, Final, WordGraph

STATES = 5
spans = st.sampled_from([(a, b) for b in range(STATES) for a in range(b)])
costs = st.integers(-3, 9)
arcs = st.builds(lambda span, word, cost: Arc(*span, word, cost), spans, st.sampled_from(["a", "b", "a b", ""]), costs)


def paths(graph, state=0):
    if state in graph.finals:
        yield [], graph.finals[state].acoustic
    for arc in graph.leaving[state]:
        for words, cost in paths(graph, arc.target):
            yield arc.word.split() + words, arc.acoustic + cost


@given(st.lists(arcs, max_size=10), costs, st.lists(st.sampled_from("abc"), max_size=4))
def test_the_closest_path_is_the_best_of_all_paths(arcs, ending, gold):
    graph = WordGraph(STATES, (*arcs, Arc(0, 4, "z")), {4: Final(), 2: Final(ending)})
    ((words, cost),) = paths(closest_path(graph, gold, str.split, lambda step: step.acoustic))
    assert (edit_distance(gold, words), cost) == min((edit_distance(gold, w), c) for w, c in paths(graph))
