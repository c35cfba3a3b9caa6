"""Why an item is wrong: the graph, the grammar, the scores, the search or the translation."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from rapidfuzz.distance import Levenshtein

from ovide.core.analysis import Analysis, search_for
from ovide.core.evaluation.outcome import CULPRITS, Culprit
from ovide.core.grammar.grammar import Grammar
from ovide.core.search.methods import Method
from ovide.core.search.trellis import TOLERANCE
from ovide.core.updates.language import Update


def spelt(grammar: Grammar, words: Iterable[str]) -> tuple[str, ...]:
    """Words as they are compared: in the grammar's spelling, without pauses."""
    return tuple(token for word in words for token in grammar.lexicon.tokens(word))


def left_out(words: Sequence[str], nearest: Sequence[str]) -> list[str]:
    """Those of `words` that `nearest` drops or replaces."""
    return [words[edit.src_pos] for edit in Levenshtein.editops(words, nearest) if edit.tag != "insert"]


def culprit(chosen: Analysis, closest: Analysis, words: Sequence[str], update: Update | None) -> Culprit:
    """For a wrong result. `closest` is the analysis of the graph's path that comes closest to the gold `words`."""
    grammar = chosen.grammar
    nearest = spelt(grammar, closest.words)
    if nearest != tuple(words):
        lacking = left_out(words, nearest)
        return _because("graph", f"the closest path is “{' '.join(nearest)}”" + _listed(", without", lacking))

    skipped = [piece.words[0] for piece in closest.path.pieces if piece.kind == "skip"]
    unknown = [word for word in skipped if not grammar.lexicon.knows(word)]
    unparsed = _because("grammar", _listed("skipped", skipped) + _listed("; the lexicon lacks", unknown))
    mistranslated = update is not None and closest.update != update
    if spelt(grammar, chosen.words) == nearest or (skipped and mistranslated):
        return unparsed if skipped else _because("translation", f"the words parse as {_phrases(closest)}")

    gaps = _score_gaps(chosen, closest)
    gap = sum(gaps.values())
    if gap < -TOLERANCE and not chosen.exact:
        return _because("search", f"they cost {-gap:.1f} less than the chosen words")
    if gaps.get("skips", 0.0) > max(gap, 0.0):
        return unparsed
    parts = [f"{name} {value:+.1f}" for name, value in sorted(gaps.items(), key=lambda pair: -pair[1])]
    detail = f"by {gap:.1f} ({', '.join(parts)})" if parts else "by a tie"
    return _because("scores", detail + "; their update would be wrong too" * mistranslated, " ")


def _weighted_scores(analysis: Analysis) -> dict[str, float]:
    """What each score adds to the cost by which the method chooses."""
    score, weights = analysis.score, search_for(analysis.grammar, analysis.options).weights
    parts = {
        "acoustic": weights.acoustic * score.acoustic,
        "n-gram": weights.ngram * score.ngram,
        "lattice": weights.lattice * score.lattice,
        "words": weights.word * score.words,
    }
    method = Method.named(analysis.options.method)
    if method.model:
        parts |= {"derivation": weights.ngram * score.derivation}
    elif method.nlp:
        parts |= {"skips": weights.skip * score.skips, "phrases": weights.phrase * score.phrases}
        parts |= {"penalties": score.penalties}
    return parts


def _score_gaps(chosen: Analysis, rival: Analysis) -> dict[str, float]:
    """How much more the rival costs, for each score in which the two differ."""
    ours = _weighted_scores(chosen)
    gaps = {name: value - ours[name] for name, value in _weighted_scores(rival).items()}
    return {name: gap for name, gap in gaps.items() if abs(gap) > TOLERANCE}


def _because(kind: str, detail: str, joint: str = ": ") -> Culprit:
    return Culprit(kind, CULPRITS[kind] + joint + detail)


def _listed(opening: str, words: Sequence[str]) -> str:
    return f"{opening} " + ", ".join(f"“{word}”" for word in dict.fromkeys(words)) if words else ""


def _phrases(analysis: Analysis) -> str:
    return " + ".join(str(piece.category) for piece in analysis.path.pieces) or "nothing"
