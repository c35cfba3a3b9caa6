"""Terms as one line of text."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

from ovide.core.terms.logic import OPEN, TUPLE
from ovide.core.terms.operators import Operators
from ovide.core.terms.term import ANY, CONS, MOST_CELLS, NIL, Term, TooLarge, Var, deref, list_items

_OPERATORS = Operators()
_SYMBOLS = re.compile(r"[-+*/\\^<>=~:.?@#&$]+|\[\]|\{\}|!|;")
_ESCAPES = {"\\": "\\\\", "'": "\\'", "\n": "\\n", "\t": "\\t"}
_TIGHT = {":", "&", "/", "^", "-"}


def write_atom(name: str) -> str:
    """The atom as the reader wants it: in quotes unless it is a plain word or symbol."""
    if (name[:1].islower() and name.replace("_", "a").isalnum()) or (name != "." and _SYMBOLS.fullmatch(name)):
        return name
    return "'" + "".join(_ESCAPES.get(c, c if c.isprintable() else f"\\x{ord(c):x}\\") for c in name) + "'"


def _name(atom: str) -> str:
    return atom if atom.startswith(OPEN) else write_atom(atom)


def _undescribed(_: int) -> str:
    return "value"


def write(term: Term, describe: Callable[[int], str] = _undescribed) -> str:
    """A term in Prolog syntax, with a typed value as `np{agr:sg}`. `describe` names the domains."""
    return write_together([term], describe)[0]


def write_together(terms: Sequence[Term], describe: Callable[[int], str] = _undescribed) -> list[str]:
    """Several terms, with the same letter for what they share."""
    writer = _Writer(terms, describe)
    return [writer.term(term, 999) for term in terms]


class _Writer:
    def __init__(self, terms: Sequence[Term], describe: Callable[[int], str]) -> None:
        self.describe = describe
        self.names: dict[Var, str] = {}
        self.uses: Counter[Var] = Counter()
        queue = list(terms)
        for term in map(deref, queue):
            if isinstance(term, tuple):
                queue += term[1:]
                if len(queue) > MOST_CELLS:
                    raise TooLarge
            elif isinstance(term, Var):
                self.uses[term] += 1
                if self.uses[term] == 1 and term.attributes:
                    queue += term.attributes.values()

    def term(self, term: Term, limit: int) -> str:
        term = deref(term)
        if isinstance(term, Var):
            return self.variable(term, limit)
        if isinstance(term, tuple):
            return self.compound(term, limit)
        return _name(term) if isinstance(term, str) else str(term)

    def variable(self, value: Var, limit: int) -> str:
        if value in self.names:
            return self.names[value]
        tag = ""
        if self.uses[value] > 1:
            round, letter = divmod(len(self.names), 26)
            tag = self.names[value] = chr(ord("A") + letter) + (str(round) if round else "")
        if value.domain == ANY:
            return tag or "_"
        pairs = [(name, self.term(part, 999)) for name, part in (value.attributes or {}).items()]
        shown = ", ".join([f"{name}:{text}" for name, text in pairs if text != "_"])
        name = self.describe(value.domain)
        if ";" in name and (tag or shown or limit < 999):
            name = f"({name})"
        return (f"{tag}=" if tag else "") + name + (f"{{{shown}}}" if shown else "")

    def compound(self, term: tuple[Any, ...], limit: int) -> str:
        functor, *parts = term
        if functor == CONS and len(parts) == 2:
            items, tail = list_items(term)
            shown = ", ".join([self.term(item, 999) for item in items])
            return f"[{shown}]" if tail == NIL else f"[{shown}|{self.term(tail, 999)}]"
        if functor == "{}" and len(parts) == 1:
            return f"{{{self.term(parts[0], 1200)}}}"
        if len(parts) == 2 and functor in _OPERATORS.infix:
            priority, left, right = _OPERATORS.infix[functor]
            before, after = self.term(parts[0], left), self.term(parts[1], right)
            tight = functor in _TIGHT and not _SYMBOLS.search(before[-1] + after[0])
            text = before + (functor if tight else ", " if functor == "," else f" {functor} ") + after
        elif len(parts) == 1 and functor in ("~", "\\+"):
            priority, _, right = _OPERATORS.prefix[functor]
            operand = self.term(parts[0], right)
            text = functor + " " * (functor != "~" or bool(_SYMBOLS.match(operand))) + operand
        else:
            arguments = ", ".join([self.term(part, 999) for part in parts])
            return f"{'' if functor == TUPLE else _name(functor)}({arguments})"
        return f"({text})" if priority > limit else text
