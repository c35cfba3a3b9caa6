"""The information state: what the user has told the dialogue manager so far."""

from __future__ import annotations

from dataclasses import dataclass, field

from ovide.core.updates.language import Unit, Update


@dataclass(frozen=True)
class InformationState:
    """The filled slots, as assertions, and those of them that the user has confirmed."""

    facts: Update = field(default_factory=Update)
    confirmed: frozenset[Unit] = frozenset()

    def apply(self, update: Update) -> InformationState:
        """The state after one turn.

        A denial retracts its value and all below it. Any other unit replaces what its slot held before the turn, so
        one turn may give a slot several values. A value stays confirmed until it is retracted, replaced or corrected.
        """
        denied = [unit.names for unit in update.units if unit.function == "denial"]
        given = [unit for unit in update.units if unit.function != "denial"]
        kept = [fact for fact in self.facts.units if not any(fact.names[: len(path)] == path for path in denied)]

        # A slot keeps its place, so that the states before and after read alike.
        slots: dict[str, list[Unit]] = {unit.slot: [] for unit in (*self.facts.units, *given)}
        replaced = {unit.slot for unit in given}
        for unit in (*(fact for fact in kept if fact.slot not in replaced), *given):
            slots[unit.slot].append(_fact(unit))
        facts = tuple(fact for values in slots.values() for fact in values)

        corrected = {_fact(unit) for unit in given if unit.function == "correction"}
        confirmed = {_fact(unit) for unit in given if unit.function == "confirmation"}
        return InformationState(Update(facts), (self.confirmed.intersection(kept, facts) - corrected) | confirmed)

    def __str__(self) -> str:
        """The update that builds this state from the empty one. Confirmed values carry their mark."""
        marked = (f._replace(function="confirmation") if f in self.confirmed else f for f in self.facts.units)
        return str(Update(tuple(marked)))


def _fact(unit: Unit) -> Unit:
    return unit._replace(function="assertion")
