"""Terms as hashable values in a normal form: two terms freeze alike just when they say the same.

A frozen term is a flat tuple of cells, so that hashing, comparing and storing it never recurse. Cell 0 lists the
roots. A cell is one of

- `None`: a free variable;
- a number;
- `(domain, ((attribute, atom), ...), ((attribute, cell), ...))`: a typed value;
- `(functor, part, ...)`: a compound, where a part is an atom or the number of a cell.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import Any, TypeAlias

from ovide.core.terms.term import ANY, MOST_CELLS, Term, TooLarge, Var

Frozen: TypeAlias = tuple[Any, ...]


def freeze(roots: Sequence[Term], atomic: int = 0, without: Container[str] = ()) -> Frozen:
    """Freeze terms together, so that what they share stays shared.

    `atomic` has the species that take no attributes: sharing such a value says nothing, so it is forgotten. The
    attributes in `without` are left out at every depth, and so is any attribute whose value is free and unshared.
    """
    shared = _shared_variables(roots, without)
    queue: list[Any] = [("", *roots)]
    numbers: dict[Var, int] = {}
    cells: list[Any] = []

    def number(term: Any) -> int:
        if type(term) is Var:
            if term in numbers:
                return numbers[term]
            domain = term.domain
            if domain & (domain - 1) or not domain & atomic:
                numbers[term] = len(queue)
        queue.append(term)
        return len(queue) - 1

    for term in queue:
        if type(term) is Var:
            if term.attributes:
                atoms, links = [], []
                for pair in sorted(term.attributes.items()):
                    name, value = pair
                    if name in without:
                        continue
                    if type(value) is str:
                        atoms.append(pair)
                        continue
                    while type(value) is Var and value.ref is not None:
                        value = value.ref
                    if isinstance(value, str):
                        atoms.append((name, value))
                    elif type(value) is not Var or value.domain != ANY or value in shared:
                        links.append((name, number(value)))
                cells.append((term.domain, tuple(atoms), tuple(links)))
            else:
                cells.append(None if term.domain == ANY else (term.domain, (), ()))
        elif type(term) is tuple:
            parts = []
            for part in term:
                while type(part) is Var and part.ref is not None:
                    part = part.ref
                parts.append(part if isinstance(part, str) else number(part))
            cells.append(tuple(parts))
        else:
            cells.append(term)
    return tuple(cells)


def _shared_variables(roots: Sequence[Term], without: Container[str]) -> set[Var]:
    seen: set[Var] = set()
    shared: set[Var] = set()
    queue: list[Any] = list(roots)
    for term in queue:
        while type(term) is Var and term.ref is not None:
            term = term.ref
        if type(term) is Var:
            if term in seen:
                shared.add(term)
            else:
                seen.add(term)
                if term.attributes and without:
                    queue += [value for name, value in term.attributes.items() if name not in without]
                elif term.attributes:
                    for value in term.attributes.values():
                        if type(value) is not str:
                            queue.append(value)
        elif type(term) is tuple:
            queue += term[1:]
            if len(queue) > MOST_CELLS:
                raise TooLarge
    return shared


def thaw(frozen: Frozen) -> list[Term]:
    """A fresh copy of the roots."""
    values: list[Any] = [
        Var() if cell is None or (type(cell) is tuple and type(cell[0]) is int) else cell for cell in frozen
    ]
    # The parts of a compound that are not variables stand in later cells.
    number = len(frozen)
    for cell in reversed(frozen):
        number -= 1
        value = values[number]
        if type(value) is tuple:
            parts = []
            for part in cell:
                parts.append(values[part] if type(part) is int else part)
            values[number] = tuple(parts)
        elif value is not cell and cell is not None:
            value.domain, atoms, links = cell
            if atoms or links:
                value.attributes = attributes = dict(atoms)
                for name, link in links:
                    attributes[name] = values[link]
    return list(values[0][1:])


def copy(term: Term) -> Term:
    """The same term with fresh variables."""
    return thaw(freeze([term]))[0]
