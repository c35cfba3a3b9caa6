"""Why some words have no complete parse: the fewest steps that, if forgiven, would give one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

from ovide.core.budget import Budget, OutOfTime
from ovide.core.diagnosis.attempts import Blame, Conflict, Mismatch, build, fewest, quoted
from ovide.core.diagnosis.causes import Cause, Kind, missing_rule, no_solution, unknown_words, untranslated
from ovide.core.diagnosis.failures import Failure, failures, revive
from ovide.core.diagnosis.prices import ANOTHER_CLASH, STEP
from ovide.core.diagnosis.provenance import Use
from ovide.core.diagnosis.repairs import Repair, Repairs
from ovide.core.diagnosis.targets import targets
from ovide.core.forest.forest import Forest
from ovide.core.forest.readings import Readings
from ovide.core.forest.semantics import meaning
from ovide.core.grammar.grammar import Grammar
from ovide.core.grammar.productions import Production, Rule
from ovide.core.grammar.tables import tables_for
from ovide.core.graphs.graph import WordGraph
from ovide.core.memory import paused_collector
from ovide.core.parsers import parse
from ovide.core.terms.categories import FAIL
from ovide.core.terms.frozen import freeze
from ovide.core.updates.translation import translate

MOST_CAUSES = 8
_MOST_REPAIRS = 40
_MOST_READINGS = 200
_MOST_FAILURES = 4


@dataclass(frozen=True)
class Diagnosis:
    """`parses` is counted before delayed semantics. With no causes, the words parse and have a translation."""

    words: tuple[str, ...]
    parses: int
    causes: tuple[Cause, ...]
    #: Every category that the grammar finds in the words.
    edges: tuple[Use, ...]


def why(grammar: Grammar, words: Iterable[str], category: str = "", budget: Budget | None = None) -> Diagnosis:
    """Why the words are no top category, or no `category` if one is given. The likeliest cause comes first."""
    budget = budget or Budget()
    words = tuple(word for word in words if not grammar.lexicon.is_pause(word))
    tops = targets(grammar, category)
    with paused_collector():
        tables = tables_for(grammar)
        repairs = Repairs(tables, words, tops, budget)
        edges = tuple(repairs.edges())
        forest = _complete_parses(grammar, words, tops, budget)
        if forest.tops:
            causes = _after_parsing(grammar, forest, tops, translated=not category)
            return Diagnosis(words, forest.count(), tuple(causes), edges)
        unknown = list(unknown_words(grammar, words, edges))
        lost = _lost_productions(grammar, words)
        if lost:
            repairs = Repairs(tables, words, tops, budget, dict.fromkeys(lost, STEP))
        found: list[Repair] = []
        with suppress(OutOfTime):
            found += islice(repairs.best(), _MOST_REPAIRS) if lost or not unknown else ()
        causes = _ranked(grammar, found, lost)
        revived = [cause for cause in causes if cause.kind == "no_solution"] if unknown else []
        causes = [*revived, *unknown] if unknown else causes[: MOST_CAUSES - 1]
        if missing := missing_rule(grammar, words, edges):
            causes.insert(sum(cause.steps < 3 for cause in causes), missing)
        return Diagnosis(words, 0, tuple(causes), edges)


def _complete_parses(grammar: Grammar, words: Sequence[str], tops: Sequence[Rule], budget: Budget) -> Forest:
    graph = WordGraph.from_words(words)
    if tops is not grammar.tops:
        grammar = replace(grammar, tops=tops, _derived={})
    return parse(grammar, graph, "active-chart", anywhere=False, budget=budget)


def _after_parsing(grammar: Grammar, forest: Forest, tops: Sequence[Rule], translated: bool) -> list[Cause]:
    """Words that parse may still fail in their delayed semantics, or have no translation."""
    readings, tables = Readings(forest), forest.tables
    failed = []
    for tree in sorted(tree for node in forest.tops for tree in islice(readings.of(node), _MOST_READINGS)):
        for top in tops:
            if tables.categories.meet(tables.category(top), tree.category) != FAIL:
                whole = Use(top, [Use.of(tree)], tree.start, tree.end, tree.words)
                mismatches: list[Mismatch] = []
                sign = build(whole, mismatches)
                if mismatches:
                    failed.append(Repair(STEP * len(mismatches), whole))
                    continue
                if not (translated and grammar.defines("pred_to_u/6")):
                    return []
                translation = translate(grammar, [freeze([meaning(grammar, sign)])])
                forms = [] if translation.update.units else translation.untranslated
                return [untranslated(grammar, form, whole) for form in forms][:MOST_CAUSES]
    failed.sort(key=lambda repair: repair.cost)
    return _ranked(grammar, failed[:_MOST_REPAIRS], {}, "semantics")[:MOST_CAUSES]


def _lost_productions(grammar: Grammar, words: Sequence[str]) -> dict[Production, Failure]:
    """What the clauses with no solution would give, without the goal that fails or the one that it conflicts with."""
    tokens = {token for word in words for token in grammar.lexicon.tokens(word)}
    first: dict[object, Failure] = {}
    for failure in sorted(grammar.derived(failures), key=lambda failure: len(failure.chain)):
        first.setdefault(failure.chain[0], failure)
    lost: dict[object, tuple[Production, Failure]] = {}
    for failure in list(first.values())[:_MOST_FAILURES]:
        for goal in dict.fromkeys([failure.chain[0], *failure.rivals[:2]]):
            for production in revive(grammar, failure, goal, tokens):
                lost.setdefault((production.name, production.syntax), (production, failure))
    had = [*grammar.rules, *(entry for entry in grammar.lexicon.entries if entry.words[0] in tokens)] if lost else []
    for production in had:
        lost.pop((production.name, production.syntax), None)
    return dict(lost.values())


def _ranked(
    grammar: Grammar, repairs: Sequence[Repair], lost: dict[Production, Failure], kind: Kind = "clash"
) -> list[Cause]:
    """The causes in all repairs. Steps that fail for the same line count as one, within a repair and across them."""
    scored: list[tuple[float, int, object, Cause]] = []
    for repair in repairs:
        faults = list(_faults(grammar, repair.tree, lost, kind))
        distinct: list[tuple[frozenset[object], Cause]] = []
        for suspects, cause in faults:
            if not any(suspects & others for others, _ in distinct):
                distinct.append((suspects, cause))
        steps = len({(cause.rule, cause.start, cause.end) for _, cause in distinct})
        extra = sum(cause.conflict is not None and not cause.conflict.path for _, cause in distinct)
        cost = STEP * steps + ANOTHER_CLASH * (len(distinct) - steps) + 400 * extra + repair.cost % 100
        cost -= 500 * any(cause.kind == "no_solution" for _, cause in distinct)
        for suspects, cause in distinct:
            scored.append(
                (
                    cost,
                    len(scored),
                    cause.kind if cause.kind == "top_category" else suspects,
                    replace(cause, steps=steps),
                )
            )
    causes: dict[object, Cause] = {}
    for _, _, key, cause in sorted(scored):
        causes.setdefault(key, cause)
    return list(causes.values())


def _faults(
    grammar: Grammar, tree: Use, lost: dict[Production, Failure], kind: Kind
) -> Iterator[tuple[frozenset[object], Cause]]:
    for use in tree.walk():
        if use.production in lost:
            yield frozenset([lost[use.production]]), no_solution(lost[use.production], use, 1, tree)
    mismatches: list[Mismatch] = []
    build(tree, mismatches)
    for mismatch in mismatches:
        use, child = mismatch.use, mismatch.child
        for clash in mismatch.clashes:
            conflict = Conflict(grammar, mismatch, clash)
            cause = Cause(kind, conflict.message, conflict.sources, child.start, child.end, use.production.name)
            if kind == "semantics":
                cause = replace(cause, message=f"the words parse, but their semantics fails: {cause.message}")
            elif use is tree and not clash.route:
                cause = _no_top(grammar, conflict, cause)
            yield frozenset(conflict.suspects or [cause.message]), replace(cause, conflict=conflict, trees=(tree,))


def _no_top(grammar: Grammar, conflict: Conflict, cause: Cause) -> Cause:
    top, phrase = conflict.mismatch.use.production, conflict.mismatch.child
    if top not in grammar.tops:
        return replace(
            cause, kind="top_category", message=f"{quoted(phrase)} is {conflict.found}, not {conflict.wanted}"
        )
    labels = ", ".join(dict.fromkeys(grammar.signature.label(top.terms()[0]) for top in grammar.tops))
    message = f"{quoted(phrase)} is a whole {conflict.found}, but that is no top category (only {labels})"
    sources = fewest([*cause.sources, *(Blame(top.source, "a top category") for top in grammar.tops)])
    hint = "Make it a top category, or write a rule that makes one of it."
    return replace(cause, kind="top_category", message=message, sources=sources, hint=hint)
