"""Why some words have no complete parse: the fewest steps that, if forgiven, would give one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from ovide.core.budget import Budget
from ovide.core.diagnosis.attempts import Blame, Conflict, Mismatch, build, fewest, quoted
from ovide.core.diagnosis.causes import Cause, Kind, clash, lost, missing_rule, unknown_words, untranslated, vanished
from ovide.core.diagnosis.failures import failures
from ovide.core.diagnosis.losses import Losses
from ovide.core.diagnosis.prices import (
    ANOTHER_CLASH,
    LIST_LENGTH,
    NO_TOP,
    ON_A_GAP,
    REPEAT,
    STEP,
    VANISHED,
    is_misnamed,
    surcharge,
)
from ovide.core.diagnosis.proofs import mentions
from ovide.core.diagnosis.provenance import Use
from ovide.core.diagnosis.repairs import Repair, Repairs
from ovide.core.diagnosis.targets import targets
from ovide.core.forest.forest import Forest
from ovide.core.forest.readings import Readings
from ovide.core.forest.semantics import meaning
from ovide.core.grammar.grammar import Grammar
from ovide.core.grammar.productions import Rule
from ovide.core.grammar.tables import tables_for
from ovide.core.graphs.graph import WordGraph
from ovide.core.memory import paused_collector
from ovide.core.parsers import parse
from ovide.core.terms.categories import FAIL
from ovide.core.terms.frozen import freeze
from ovide.core.updates.translation import translate

MOST_CAUSES = 8
_MOST_REPAIRS = 16
_MOST_READINGS = 200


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
        repairs = Repairs(tables_for(grammar), words, tops, budget)
        edges = tuple(repairs.edges())
        whole = any((edge.start, edge.end) == (0, len(words)) for edge in edges)
        if whole and (forest := _complete_parses(grammar, words, tops, budget)).tops:
            return Diagnosis(words, forest.count(), tuple(_after_parsing(grammar, forest, tops, not category)), edges)
        return Diagnosis(words, 0, tuple(_without_parse(grammar, words, repairs, edges)), edges)


def _without_parse(grammar: Grammar, words: Sequence[str], repairs: Repairs, edges: Sequence[Use]) -> list[Cause]:
    unknown = list(unknown_words(grammar, words, edges))
    losses = Losses(grammar, {token for word in words for token in grammar.lexicon.tokens(word)})
    dead = grammar.derived(failures)
    dead_lines = {line for failure in dead for line in failure.suspects}
    strange = {token for cause in unknown for token in grammar.lexicon.tokens(words[cause.start])}
    prices = {
        production: VANISHED if loss.goal[:2] in dead_lines or production.name in strange else STEP + LIST_LENGTH
        for production, loss in losses.productions.items()
    }
    causes = []
    if strange <= {production.name for production in prices}:
        causes = _ranked(grammar, _some(repairs.best(prices)), losses)
    if unknown:
        causes = [cause for cause in causes if cause.kind == "no_solution"][:1]
    named = {cause.sources[0].source[:2] for cause in causes if cause.kind == "no_solution"}
    others = list(islice(vanished([failure for failure in dead if failure.chain[0][:2] not in named], len(words)), 2))
    if unknown:
        written = any(mentions(grammar.program, token) for token in strange) or len(unknown) > 1
        return [*causes, *others, *unknown] if written else [*causes, *unknown, *others]
    first = sum(cause.steps == 1 for cause in causes[:1])
    causes = [*causes[:first], *others, *causes[first:]][: MOST_CAUSES - 1]
    if missing := missing_rule(grammar, words, edges):
        causes.insert(sum(cause.steps < 3 for cause in causes), missing)
    return causes


def _some(repairs: Iterable[Repair]) -> list[Repair]:
    """The cheapest for each number of steps, since several steps may still come down to one wrong line."""
    chosen: dict[float, list[Repair]] = {}
    for repair in islice(repairs, 10 * _MOST_REPAIRS):
        chosen.setdefault(repair.cost // STEP, []).append(repair)
    return [repair for some in chosen.values() for repair in some[:_MOST_REPAIRS]]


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
    return _ranked(grammar, failed[:_MOST_REPAIRS], None, "semantics")[:MOST_CAUSES]


class _Fault(NamedTuple):
    #: The lines where the values are written; steps that have one in common are one fault.
    suspects: frozenset[object]
    step: object
    surcharge: float
    cause: Cause


def _ranked(grammar: Grammar, repairs: Sequence[Repair], losses: Losses | None, kind: Kind = "clash") -> list[Cause]:
    """The causes in all repairs, each once, by the cheapest repair that it is part of."""
    scored: list[tuple[float, int, object, Cause]] = []
    for repair in repairs:
        faults: list[_Fault] = []
        repeats = 0
        for fault in _faults(grammar, repair.tree, losses, kind):
            if any(fault.suspects & other.suspects for other in faults):
                repeats += 1
            else:
                faults.append(fault)
        steps = len({fault.step for fault in faults})
        cost = STEP * steps + ANOTHER_CLASH * (len(faults) - steps) + sum(fault.surcharge for fault in faults)
        cost += REPEAT * min(repeats, 2) + repair.cost % 500
        for suspects, _, _, cause in faults:
            key = cause.kind if cause.kind == "top_category" else suspects
            scored.append((cost, len(scored), key, replace(cause, steps=steps)))
    causes: dict[object, Cause] = {}
    for _, _, identity, cause in sorted(scored):
        causes.setdefault(identity, cause)
    return list(causes.values())


def _faults(grammar: Grammar, tree: Use, losses: Losses | None, kind: Kind) -> Iterator[_Fault]:
    seen = set()
    for use in tree.walk():
        if losses and (loss := losses.productions.get(use.production)) and loss.goal not in seen:
            seen.add(loss.goal)
            failure = losses.explain(loss)
            yield _Fault(frozenset(failure.suspects), use, -2 * REPEAT, lost(failure, use, tree))
    mismatches: list[Mismatch] = []
    build(tree, mismatches)
    for mismatch in mismatches:
        use, child = mismatch.use, mismatch.child
        for each in mismatch.clashes:
            conflict = Conflict(grammar, mismatch, each)
            cause = replace(clash(conflict), kind=kind, trees=(tree,))
            more = surcharge([each]) + ON_A_GAP * (not child.words)
            if kind == "semantics":
                cause = replace(cause, message=f"the words parse, but their semantics fails: {cause.message}")
            elif use is tree and not each.route:
                cause, more = _no_top(grammar, conflict, cause), NO_TOP
            if not each.route and any(
                is_misnamed(grammar, side.production, label)
                for side, label in ((use, conflict.found), (child, conflict.wanted))
            ):
                more = -REPEAT
            yield _Fault(frozenset(conflict.suspects or [cause.message]), mismatch, more, cause)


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
