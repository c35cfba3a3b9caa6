"""NLTK's way of counting: two rules that come out alike on the same daughters make one reading, not two."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ovide.core.grammar.productions import Production, Rule
from ovide.core.grammar.tables import Tables
from ovide.core.terms.frozen import Frozen, freeze
from ovide.core.terms.term import ANY, Term, Var, deref
from ovide.core.terms.unify import unify


def distinct(tables: Tables, alternatives: list[tuple[Production, tuple[Any, ...]]]) -> list[Any]:
    """The alternatives, less each that equals one of an earlier rule."""
    by_parts: dict[tuple[Any, ...], list[Production]] = {}
    for production, parts in alternatives:
        by_parts.setdefault(parts, []).append(production)
    if len(by_parts) == len(alternatives):
        return alternatives
    kept = []
    for parts, productions in by_parts.items():
        if len(productions) > 1 and type(productions[0]) is Rule:
            categories = tuple([part.category for part in parts])
            latest_first = sorted(productions, key=lambda rule: -rule.rank)
            productions = list({_bound(tables, rule, categories): rule for rule in latest_first}.values())
        kept += [(production, parts) for production in productions]
    return kept


def _bound(tables: Tables, rule: Production, categories: Sequence[int]) -> Frozen:
    """The rule as it is written, with its variables bound by these daughters."""
    known = tables.derived(_bound_rules)
    if (rule, categories) not in known:
        terms = rule.terms()
        copies: dict[Var, Var] = {}
        written = [_skeleton(term, copies) for term in terms]
        for daughter, category in zip(terms[1:], categories, strict=True):
            unify(daughter, tables.categories.term(category), [])
        known[rule, categories] = tuple([freeze([term]) for term in written])
    return known[rule, categories]


def _bound_rules(_: Tables) -> dict[object, Frozen]:
    return {}


def _skeleton(term: Term, copies: dict[Var, Var]) -> Term:
    """A copy that shares only the free variables."""
    term = deref(term)
    if isinstance(term, tuple):
        return tuple([_skeleton(part, copies) for part in term])
    if not isinstance(term, Var) or term.domain == ANY:
        return term
    if term not in copies:
        copies[term] = Var(term.domain)
        copies[term].attributes = {name: _skeleton(part, copies) for name, part in (term.attributes or {}).items()}
    return copies[term]
