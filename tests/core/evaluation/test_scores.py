import jiwer
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ovide.core.evaluation.scores import count_item, total
from ovide.core.updates.language import Update, read_update

words = st.lists(st.sampled_from(["a", "b", "ab", "c"]), max_size=6)


@given(st.lists(st.tuples(words.filter(bool), words), min_size=1, max_size=5))
def test_word_accuracy_agrees_with_jiwer(pairs):
    scores = total(count_item(gold, got, None, Update()) for gold, got in pairs).scores()
    gold, got = ([" ".join(sentence) for sentence in side] for side in zip(*pairs, strict=True))
    assert scores["wa"] == pytest.approx(100 * (1 - jiwer.wer(gold, got)))
    assert scores["sa"] == pytest.approx(100 * sum(a == b for a, b in pairs) / len(pairs))
    assert scores["ca"] is scores["match"] is None


@pytest.mark.parametrize(
    ("gold", "got", "errors"),
    [
        ("a.x; b.y", "b.y; user.wants.a.x", 0),
        ("a.x", "a.y", 1),
        ("a.x", "b.x", 2),
        ("a.x", "[! a.x]", 2),
        ("a.(x; y)", "a.z", 2),
        ("a.x", "a.(x; y; z)", 2),
        ("nil", "a.x", 1),
    ],
)
def test_a_substitution_needs_the_same_function_and_slot(gold, got, errors):
    assert count_item([], [], read_update(gold), read_update(got)).unit_errors == errors


def test_concept_scores_are_summed_over_the_set():
    pairs = [("a.x; b.y; c.z", "a.x; b.q"), ("a.x", "a.x"), ("nil", "d.w; e.w")]
    scores = total(count_item([], [], read_update(gold), read_update(got)) for gold, got in pairs).scores()
    assert scores == {"wa": None, "sa": 100, "ca": 0, "precision": 40, "recall": 50, "match": pytest.approx(100 / 3)}
