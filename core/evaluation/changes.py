"""What changed between two runs, and whether for better or worse."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from ovide.core.evaluation.outcome import Outcome

Verdict = Literal["lost", "gained", "changed", "added", "removed"]


class Change(NamedTuple):
    """`old` is None for an added item and `new` for a removed one. `aspects` names the fields that differ."""

    verdict: Verdict
    old: Outcome | None
    new: Outcome | None
    aspects: tuple[str, ...] = ()

    @property
    def latest(self) -> Outcome:
        outcome = self.new or self.old
        assert outcome is not None
        return outcome


def change(old: Outcome, new: Outcome) -> Change | None:
    """Both are judged against the newer gold, so that mending the gold neither gains nor loses an item."""
    counted = old.readings is not None and new.readings is not None
    differs = {
        "readings": counted and old.readings != new.readings,
        "words": old.words != new.words,
        "update": old.update != new.update,
        "error": bool(old.error) != bool(new.error),
    }
    if not any(differs.values()):
        return None

    def badness(outcome: Outcome) -> tuple[int, ...]:
        counts = replace(outcome, gold_words=new.gold_words, gold_update=new.gold_update).counts
        return bool(outcome.error), counts.unit_errors, counts.word_errors, counted and outcome.readings == 0

    before, after = badness(old), badness(new)
    verdict: Verdict = "lost" if after > before else "gained" if after < before else "changed"
    return Change(verdict, old, new, tuple(aspect for aspect, different in differs.items() if different))


def changes(old: Sequence[Outcome], new: Sequence[Outcome]) -> Iterator[Change]:
    """Items are paired by id and method; by id alone if each run has one method, so that methods can be compared."""
    by_method = any(len({outcome.method for outcome in run}) > 1 for run in (old, new))
    unpaired = {(outcome.id, outcome.method * by_method): outcome for outcome in old}
    for outcome in new:
        earlier = unpaired.pop((outcome.id, outcome.method * by_method), None)
        if found := change(earlier, outcome) if earlier else Change("added", None, outcome):
            yield found
    for outcome in unpaired.values():
        yield Change("removed", outcome, None)
