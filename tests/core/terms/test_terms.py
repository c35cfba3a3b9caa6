from hypothesis import given
from hypothesis import strategies as st

from ovide.core.terms.categories import FAIL, Categories
from ovide.core.terms.frozen import freeze, thaw
from ovide.core.terms.term import Var, make_list
from ovide.core.terms.unify import undo, unify
from ovide.core.terms.writer import write

RECIPES = st.recursive(
    st.sampled_from(["a", "b", 1, "X", "Y", "Z"]),
    lambda parts: (
        st.tuples(st.sampled_from("fg"), parts, parts)
        | st.builds(list, st.tuples(st.integers(1, 7), st.dictionaries(st.sampled_from("pqr"), parts)))
    ),
    max_leaves=8,
)


def term(recipe, variables):
    if isinstance(recipe, tuple):
        return recipe[0], *(term(part, variables) for part in recipe[1:])
    if isinstance(recipe, list):
        return Var(recipe[0], {name: term(part, variables) for name, part in recipe[1].items()})
    return variables.setdefault(recipe, Var()) if str(recipe).isupper() else recipe


def unified(one, other):
    left = term(one, {})
    return freeze([left]) if unify(left, term(other, {}), []) else None


@given(RECIPES)
def test_thawing_gives_back_what_was_frozen(recipe):
    frozen = freeze([term(recipe, {})])
    assert freeze(thaw(frozen)) == frozen


@given(RECIPES, RECIPES)
def test_unification_is_commutative_and_idempotent(one, other):
    assert unified(one, other) == unified(other, one)
    assert unified(one, one) == freeze([term(one, {})])


@given(RECIPES, RECIPES)
def test_undoing_restores_both_sides(one, other):
    variables, trail = {}, []
    terms = [term(one, variables), term(other, variables)]
    before = freeze(terms)
    unify(*terms, trail)
    undo(trail)
    assert freeze(terms) == before


@given(st.lists(RECIPES, min_size=2, max_size=8))
def test_the_table_with_its_quick_check_agrees_with_plain_unification(recipes):
    table = Categories(3, 0)
    numbers = [table.intern([term(recipe, {})]) for recipe in recipes]
    for one, left in zip(recipes, numbers):
        for other, right in zip(recipes, numbers):
            if str(one) not in "XYZ" and str(other) not in "XYZ":
                met = table.meet(left, right)
                assert (None if met == FAIL else table.frozen[met]) == unified(one, other)


def test_a_term_cannot_contain_itself_except_through_a_typed_value():
    free, typed = Var(), Var(1, {"next": Var()})
    assert not unify(free, ("f", ("g", free)), [])
    assert unify(typed.attributes["next"], typed, [])
    assert write(thaw(freeze([typed]))[0], lambda _: "t") == "A=t{next:A}"


def test_an_attribute_that_says_nothing_is_not_frozen():
    assert freeze([Var(1, {"case": Var()})]) == freeze([Var(1)])


def test_delayed_attributes_are_left_out_at_every_depth():
    def sign(meaning):
        return Var(1, {"sem": meaning, "sc": make_list([Var(2, {"sem": meaning})])})

    assert freeze([sign("one")], without=["sem"]) == freeze([sign("other")], without=["sem"])
