"""Unification, with a trail so that it can be undone."""

from __future__ import annotations

from typing import Any, TypeAlias

from ovide.core.terms.term import ANY, MOST_CELLS, Term, TooLarge, Var

_MOST_CHECKED = 40

#: A variable that was bound, or a typed value with the domain and attributes that it had before.
Trail: TypeAlias = list[Var | tuple[Var, int, dict[str, Term] | None]]


def unify(left: Term, right: Term, trail: Trail) -> bool:
    """Make two terms equal. After a failure they are half unified, until `undo`."""
    a: Any = left
    b: Any = right
    pending: list[tuple[Any, Any]] = []
    compounds = 0
    while True:
        while type(a) is Var and a.ref is not None:
            a = a.ref
        while type(b) is Var and b.ref is not None:
            b = b.ref
        if a is b:
            pass
        elif type(b) is Var and b.domain == ANY:
            if type(a) is tuple and _occurs(b, a):
                return False
            b.ref = a
            trail.append(b)
        elif type(a) is Var:
            if a.domain == ANY:
                if type(b) is tuple and _occurs(a, b):
                    return False
                a.ref = b
                trail.append(a)
            elif type(b) is Var and (domain := a.domain & b.domain):
                mine, theirs = a.attributes, b.attributes
                b.ref = a
                trail += (b, (a, a.domain, mine))
                a.domain = domain
                if not mine:
                    a.attributes = theirs
                elif theirs:
                    a.attributes = theirs | mine
                    for name, value in theirs.items():
                        other = mine.get(name, value)
                        if other is not value:
                            pending.append((other, value))
            else:
                return False
        elif type(a) is tuple:
            if type(b) is not tuple or len(a) != len(b) or a[0] != b[0]:
                return False
            compounds += 1
            if compounds > MOST_CELLS:
                raise TooLarge
            if len(a) == 3:
                pending.append((a[2], b[2]))
                a, b = a[1], b[1]
                continue
            pending += zip(a[:0:-1], b[:0:-1])
        elif a != b:
            return False
        if not pending:
            return True
        a, b = pending.pop()


def unifiable(left: Term, right: Term) -> bool:
    """Whether two terms could be made equal. They stay as they are."""
    trail: Trail = []
    holds = unify(left, right, trail)
    undo(trail)
    return holds


def narrow(value: Var, domain: int, trail: Trail) -> bool:
    """Restrict an unbound value to the species in `domain`."""
    domain &= value.domain
    if domain and domain != value.domain:
        trail.append((value, value.domain, value.attributes))
        value.domain = domain
    return domain != 0


def undo(trail: Trail, mark: int = 0) -> None:
    """Take back all changes since the trail was `mark` long."""
    while len(trail) > mark:
        entry = trail.pop()
        if isinstance(entry, Var):
            entry.ref = None
        else:
            _, entry[0].domain, entry[0].attributes = entry


def _occurs(variable: Var, compound: tuple[Any, ...]) -> bool:
    """The occurs check. It stops at typed values: a cycle through one of those is a finite graph, and allowed.

    It also stops far from the top, to stay cheap. A cycle that long ends in `TooLarge` in whatever walks it.
    """
    pending = [compound]
    for parts in pending:
        for part in parts:
            if type(part) is not str:
                while type(part) is Var:
                    if part is variable:
                        return True
                    part = part.ref
                if type(part) is tuple and len(pending) < _MOST_CHECKED:
                    pending.append(part)
    return False
