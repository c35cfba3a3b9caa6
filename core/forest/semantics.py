"""The second phase: unifying a reading again with its delayed attributes, which may still fail."""

from __future__ import annotations

from typing import NamedTuple

from ovide.core.forest.tree import Tree
from ovide.core.grammar.grammar import Grammar
from ovide.core.terms.logic import compute
from ovide.core.terms.term import ANY, Term, Var, deref, list_items, make_list
from ovide.core.terms.unify import Trail, undo, unify

_FORM_ATTRIBUTES = ("pred", "args", "adjs")


class Instance(NamedTuple):
    """A reading with the whole sign of each node, as all the rest of the reading leaves it."""

    tree: Tree
    sign: Term
    children: tuple[Instance, ...]


def instantiate(tree: Tree) -> Instance | None:
    """None if the delayed constraints fail."""
    mother, *wanted = tree.production.terms()
    children = []
    for daughter, subtree in zip(wanted, tree.children, strict=True):
        child = instantiate(subtree)
        if child is None or not unify(daughter, child.sign, []):
            return None
        children.append(child)
    if tree.production.computed:
        mother = compute(mother, tree.start + 1)
    return Instance(tree, mother, tuple(children))


def instantiate_phrase(grammar: Grammar, tree: Tree) -> Instance | None:
    """The same for a reading that stands alone, and so must be a top category too."""
    instance = instantiate(tree)
    if instance is not None:
        for top in grammar.tops:
            trail: Trail = []
            if unify(instance.sign, top.terms()[0], trail):
                return instance
            undo(trail)
    return None


def meaning(grammar: Grammar, sign: Term) -> Term:
    """The predicate form of a sign, or a free variable if it has none."""
    sign, form = deref(sign), Var()
    if grammar.defines("meaning/2"):
        next(grammar.solver().solve(("meaning", sign, form)), None)
        return predicate_form(form)
    if isinstance(sign, Var) and sign.attributes:
        names = [name for name in ("sem", "SEM", *grammar.settings.delayed) if name in sign.attributes]
        return predicate_form(sign.attributes[names[0]]) if names else form
    if isinstance(sign, tuple) and (numbers := grammar.settings.delayed_arguments.get((sign[0], len(sign) - 1))):
        return predicate_form(sign[numbers[0]])
    return form


def predicate_form(term: Term, above: tuple[Var, ...] = ()) -> Term:
    """The term with each typed predicate form as `pf/3`, and the lists of every form closed."""
    term = deref(term)
    if isinstance(term, Var) and term.attributes and "pred" in term.attributes and term not in above:
        above = (*above, term)
        term = ("pf", *(term.attributes.get(name, Var()) for name in _FORM_ATTRIBUTES))
    if not isinstance(term, tuple):
        return term
    if term[0] == "pf" and len(term) == 4:
        term = ("pf", term[1], _closed(term[2]), _closed(term[3]))
    return tuple([part if type(part) is str else predicate_form(part, above) for part in term])


def _closed(term: Term) -> Term:
    items, tail = list_items(term)
    return make_list(items) if isinstance(tail, Var) and tail.domain == ANY else term
