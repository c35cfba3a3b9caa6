"""How unlikely each way to repair a parse is. Forgiven steps count most; the rest only orders repairs with as many."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

from ovide.core.diagnosis.clashes import Clash
from ovide.core.grammar.productions import Entry, Production
from ovide.core.grammar.tables import Tables
from ovide.core.terms.term import Var, deref

STEP = 1000.0
ANOTHER_CLASH = 300.0  # in the same step
WRONG_LABEL = 1400.0


class Prices:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._class_sizes = Counter(entry.syntax for entry in tables.grammar.lexicon.entries)
        self._needs: dict[int, int] = {}

    def of(self, production: Production) -> float:
        """A word from a small class is unlikely to fit by chance, and so is better evidence."""
        size = self._class_sizes[production.syntax] if isinstance(production, Entry) else 1
        return 1 + min(10, 2 * production.penalty) + 0.3 * math.log(size or 1)

    def of_clashes(self, clashes: Sequence[Clash]) -> float:
        first = WRONG_LABEL if clashes and not clashes[0].route else STEP
        return first + ANOTHER_CLASH * max(0, len(clashes) - 1)

    def could_stand_for(self, category: int, state: int) -> bool:
        """Whether a category can have all the attributes that a rule asks of its next daughter."""
        if state not in self._needs:
            wanted = deref(self._tables.categories.terms(state)[0])
            needs = -1
            for name in wanted.attributes or () if isinstance(wanted, Var) else ():
                needs &= self._tables.grammar.signature.bearers.get(name, -1)
            self._needs[state] = needs
        return bool(self._needs[state] & self._tables.categories.labels[category])
