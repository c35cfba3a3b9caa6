"""Interned categories and rule states, with unification remembered.

With semantics delayed there are few distinct categories, so each gets an integer and most parsing steps are one
dictionary look-up. A *state* is a rule part way through: the daughters that it still wants, in the order that the
parser will find them, and then its mother. A state that wants nothing more is simply the mother's category.
"""

from __future__ import annotations

import threading
from collections.abc import Container, Sequence
from typing import Any, Final

from ovide.core.terms.frozen import Frozen, freeze, thaw
from ovide.core.terms.term import ANY, Term
from ovide.core.terms.unify import unify

FAIL: Final = -1

_QUICK_DEPTH = 2
_CODE_BITS = 5
_CODE_MASK = (1 << _CODE_BITS) - 1


class Categories:
    """The table of categories and states of one grammar. Threads may share it."""

    def __init__(self, species: int, atomic: int) -> None:
        self._atomic = atomic
        self._lock = threading.Lock()
        self._numbers: dict[Frozen, int] = {}
        self._functors: dict[object, int] = {}
        self._species = species
        self._quick: list[tuple[int, int] | None] = []
        self._codes: dict[tuple[object, ...], tuple[int, int]] = {}
        self._paths: dict[tuple[object, ...], tuple[int, dict[object, int]]] = {}
        self._wanted: dict[int, int] = {}
        self._mothers: dict[int, int] = {}
        self.frozen: list[Frozen] = []
        #: How many daughters each state still wants; 0 for a category.
        self.missing: list[int] = []
        #: The label of a category, or of the daughter that a state wants next. Labels are bit sets of types and
        #: functors: two categories can only unify if their labels overlap.
        self.labels: list[int] = []
        #: What `advance` has found so far, for parsers to look in before they call it.
        self.transitions: list[dict[int, int]] = []
        self.attempts = 0
        self.unifications = 0

    @property
    def size(self) -> int:
        """Roughly the bytes in use."""
        return 1500 * len(self.frozen) + 80 * self.attempts

    def intern(self, terms: Sequence[Term], without: Container[str] = ()) -> int:
        """The number of a category (one term) or a state (daughters, then mother)."""
        return self.intern_frozen(freeze(terms, self._atomic, without))

    def intern_frozen(self, frozen: Frozen) -> int:
        number = self._numbers.get(frozen)
        if number is None:
            with self._lock:
                number = self._numbers.get(frozen)
                if number is None:
                    number = len(self.frozen)
                    self.frozen.append(frozen)
                    self.missing.append(len(frozen[0]) - 2)
                    self.labels.append(self._label(frozen, 0))
                    self.transitions.append({})
                    self._quick.append(None)
                    self._numbers[frozen] = number
        return number

    def terms(self, state: int) -> list[Term]:
        return thaw(self.frozen[state])

    def term(self, category: int) -> Term:
        return self.terms(category)[-1]

    def advance(self, state: int, category: int) -> int:
        """The state after `category` is taken as the next daughter, or `FAIL`."""
        known = self.transitions[state]
        result = known.get(category)
        if result is None:
            self.attempts += 1
            result = FAIL
            if self.may_unify(state, category):
                self.unifications += 1
                result = self._unified(state, category)
            known[category] = result
        return result

    def _unified(self, state: int, category: int) -> int:
        frozen = self.frozen[state]
        if len(frozen) == 1:
            # Only atoms, which the quick check has found equal.
            return self.intern_frozen((("", *frozen[0][2:]),)) if self.missing[state] else state
        wanted, *rest = thaw(frozen)
        return self.intern(rest or [wanted]) if unify(wanted, thaw(self.frozen[category])[0], []) else FAIL

    def meet(self, one: int, other: int) -> int:
        """The unification of two categories, or `FAIL`."""
        return self.advance(one, other)

    def wanted(self, state: int) -> int:
        """The category of the daughter that a state wants next."""
        if state not in self._wanted:
            self._wanted[state] = self.intern(self.terms(state)[:1])
        return self._wanted[state]

    def mother(self, state: int) -> int:
        """The mother's category, as far as the daughters so far have fixed it."""
        if state not in self._mothers:
            self._mothers[state] = self.intern(self.terms(state)[-1:])
        return self._mothers[state]

    def roots(self, frozen: Frozen) -> list[int]:
        """The category of each root on its own."""
        if len(frozen) == 1:
            return [self.intern_frozen((("", atom),)) for atom in frozen[0][1:]]
        return [self.intern([term]) for term in thaw(frozen)]

    def root_labels(self, frozen: Frozen) -> list[int]:
        with self._lock:
            return [self._label(frozen, root) for root in range(len(frozen[0]) - 1)]

    def may_unify(self, state: int, category: int) -> bool:
        """The quick check: False if the labels differ, or some short path leads to two different atoms."""
        if not self.labels[state] & self.labels[category]:
            return False
        has = (self._quick[state] or self._summarise(state))[0]
        forbids = (self._quick[category] or self._summarise(category))[1]
        return not has & forbids

    def summary(self, state: int) -> tuple[int, int]:
        """For the quick check: what the first root has, and what it rules out."""
        return self._quick[state] or self._summarise(state)

    def _label(self, frozen: Frozen, root: int) -> int:
        key = frozen[0][root + 1]
        if type(key) is int:
            cell = frozen[key]
            if cell is None:
                return ANY
            if type(cell) is tuple and type(cell[0]) is int:
                return cell[0]
            key = (cell[0], len(cell)) if type(cell) is tuple else cell
        return self._functors.setdefault(key, 1 << (self._species + len(self._functors)))

    def _summarise(self, state: int) -> tuple[int, int]:
        """Two bit sets for the first root: the codes of the atoms that it has, and those that it rules out."""
        frozen, codes = self.frozen[state], self._codes
        found: list[tuple[object, ...]] = []
        root = frozen[0][1]
        queue: list[tuple[tuple[object, ...], Any]] = [((), frozen[root])] if type(root) is int else []
        for path, cell in queue:
            if type(cell) is not tuple:
                if cell is not None:
                    found.append((path, (("", cell),)))
            elif type(cell[0]) is int:
                domain, atoms, links = cell
                if path and not domain & (domain - 1):
                    found.append((path, (("", domain),)))
                if len(path) < _QUICK_DEPTH:
                    found.append((path, atoms))
                    queue += [((*path, name), frozen[number]) for name, number in links]
            else:
                found.append((path, (("", cell[0]),)))
                if len(path) < _QUICK_DEPTH:
                    parts = list(enumerate(cell))[1:]
                    found.append((path, tuple([part for part in parts if type(part[1]) is not int])))
                    queue += [((*path, n), frozen[part]) for n, part in parts if type(part) is int]
        has = forbids = 0
        for key in found:
            more_has, more_forbids = codes.get(key) or self._encode(key)
            has |= more_has
            forbids |= more_forbids
        summary = self._quick[state] = has, forbids
        return summary

    def _encode(self, key: tuple[Any, ...]) -> tuple[int, int]:
        """Each path owns a field that holds a value's code beside its complement: unequal codes then overlap."""
        prefix, pairs = key
        has = forbids = 0
        with self._lock:
            for name, value in pairs:
                path = prefix if name == "" else (*prefix, name)
                offset, values = self._paths.setdefault(path, (2 * _CODE_BITS * len(self._paths), {}))
                code = values.setdefault(value, len(values) & _CODE_MASK)
                has |= (code | (code ^ _CODE_MASK) << _CODE_BITS) << offset
                forbids |= (code << _CODE_BITS | (code ^ _CODE_MASK)) << offset
        self._codes[key] = has, forbids
        return has, forbids
