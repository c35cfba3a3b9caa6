"""The computed values of NLTK's grammars: lambda terms, and tuples and sets that are joined.

A formula is an atom in angle brackets. While it still has variables it is a compound, whose functor is its text and
whose arguments are those variables.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

from ovide.core.terms.term import Term, Var, deref

OPEN, CLOSE = "⟨", "⟩"
TUPLE, SET = "()", "{}"

_VARIABLE = re.compile(r"\?\w+")
_APPLICATION = re.compile(r"app\((\?\w+)\s*,\s*(\?\w+)\)")


def formula(text: str, variable: Callable[[str], Var]) -> Term:
    if application := _APPLICATION.fullmatch(text):
        text = f"{application[1]}({application[2]})"
    name = OPEN + text.replace("\\", "λ") + CLOSE
    variables = [variable(name) for name in dict.fromkeys(_VARIABLE.findall(text))]
    return (name, *variables) if variables else name


def sequence(brackets: str, elements: list[Term], joined: bool = False) -> Term:
    """A tuple or a set; if `joined`, the concatenation or union of some."""
    if brackets == SET and not joined and all(isinstance(element, str) for element in elements):
        elements = sorted(set(elements), key=str)
    return (f"{brackets[0]}+{brackets[1]}" if joined else brackets, *elements) if elements else brackets


def compute(sign: Term, place: int) -> Term:
    """The sign with each computed value replaced by its result, as far as its parts are known.

    `place` tells this use of a rule from others, so that each `@x` in it becomes a variable of its own.
    """
    seen: set[Var] = set()

    def computed(term: Term) -> Term:
        if isinstance(term, tuple):
            return _result((term[0], *map(computed, term[1:])), place)
        if isinstance(term, str):
            return _instantiated(term, place)
        if isinstance(term, Var) and term not in seen:
            seen.add(term)
            if term.ref is not None:
                term.ref = computed(term.ref)
            elif term.attributes:
                term.attributes = {name: computed(part) for name, part in term.attributes.items()}
        return term

    return computed(sign)


def _instantiated(atom: str, place: int) -> str:
    return re.sub(r"@\w+", f"z{place}", atom) if atom.startswith(OPEN) else atom


def _result(term: tuple[Any, ...], place: int) -> Term:
    functor, parts = term[0], [deref(part) for part in term[1:]]
    if functor.startswith(OPEN) and all(isinstance(part, str) for part in parts):
        values = dict(zip(dict.fromkeys(_VARIABLE.findall(functor)), map(str, parts), strict=True))
        text = _VARIABLE.sub(lambda name: _operand(values[name[0]]), _instantiated(functor, place)[1:-1])
        return OPEN + _reduced(text) + CLOSE
    if functor in ("(+)", "{+}") and not any(isinstance(part, Var) and part.attributes is None for part in parts):
        brackets = functor.replace("+", "")
        return sequence(brackets, [element for part in parts for element in _elements(part, brackets)])
    return term


def _operand(value: str) -> str:
    value = value.removeprefix(OPEN).removesuffix(CLOSE)
    return value if value.isidentifier() else f"({value})"


def _elements(term: Term, brackets: str) -> Iterator[Term]:
    if isinstance(term, tuple) and term[0] == brackets:
        yield from map(deref, term[1:])
    elif term != brackets:
        yield term


@lru_cache(4096)
def _reduced(text: str) -> str:
    """Beta-reduced by NLTK. Without NLTK, or if NLTK cannot read it, the formula stays as it is."""
    try:
        from nltk.sem import drt, logic
    except ImportError:
        return text
    parser = drt.DrtParser() if "([" in text else logic.LogicParser()
    try:
        return str(parser.parse(text.replace("λ", "\\")).simplify()).replace("\\", "λ")
    except (logic.LogicalExpressionException, AssertionError, RecursionError, ValueError):
        return text
