"""The pages that list what a grammar compiles to. Each is made in the background."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ovide.core.analysis import Analysis
from ovide.core.errors import Source
from ovide.core.grammar.grammar import Grammar
from ovide.core.grammar.productions import Entry, Production, Rule
from ovide.core.grammar.signature import Type
from ovide.ide.drawing.canvas import Drawing, above, shorten, text, width_of
from ovide.ide.drawing.export import Figure
from ovide.ide.drawing.figures import matrix_figure, rule_figure, type_figure
from ovide.ide.drawing.structure import structure, structures
from ovide.ide.workbench.dialogs import Parts
from ovide.ide.workbench.jobs import Poll

_WIDEST_NAME = 24


class Listing:
    """A drawing to move through, with a detail and a source line for each of its payloads."""

    title: str
    figure: Figure

    def __init__(self, grammar: Grammar, analysis: Analysis | None, cancelled: Poll) -> None:
        self.grammar = grammar

    def detail(self, payload: object) -> Figure | None:
        return None

    def source(self, payload: object) -> Source | None:
        return None

    def names(self) -> list[tuple[Parts, object]]:
        """What can be found by name."""
        drawing = self.figure.drawing
        return [(drawing.lines[region.y], region.payload) for region in drawing.regions]

    @staticmethod
    def sources(grammar: Grammar) -> Iterable[Source | None]:
        return ()

    @classmethod
    def clause_at(cls, grammar: Grammar, place: Source) -> Source | None:
        """The last of the page's clauses that starts at or above a place."""
        earlier = [source for source in cls.sources(grammar) if source and source.line <= place.line]
        files = {file for file in {source.file for source in earlier} if Path(file).resolve() == Path(place.file)}
        return max((source for source in earlier if source.file in files), default=None)


class _Productions(Listing):
    def _list(self, name: str, productions: Sequence[Production]) -> Figure:
        widest = min(max((width_of(production.name) for production in productions), default=0), _WIDEST_NAME)
        lines: list[Drawing] = []
        for production in productions:
            mother, *daughters = map(self.grammar.signature.label, production.terms())
            title = shorten(production.name, _WIDEST_NAME * 2)
            title += " " * max(widest + 2 - width_of(title), 2)
            if isinstance(production, Rule):
                body = " ".join(daughters) or "ε"
                lines.append(text((title, "rule"), (mother, "category"), (" → ", "line"), body, payload=production))
            else:
                lines.append(text((title, "word"), (mother, "category"), payload=production))
        return Figure(name, above(*lines) if lines else text((f"The grammar has no {name} yet.", "muted")))

    def detail(self, payload: object) -> Figure | None:
        assert isinstance(payload, Rule | Entry)
        terms, signature = payload.terms(), self.grammar.signature
        if isinstance(payload, Entry):
            return replace(matrix_figure(structure(terms[0], signature)), name="entry")
        return rule_figure(structures({(n,): term for n, term in enumerate(terms)}, signature), payload.head)

    def source(self, payload: object) -> Source | None:
        return payload.source if isinstance(payload, Production) else None


class Rules(_Productions):
    def __init__(self, grammar: Grammar, analysis: Analysis | None, cancelled: Poll) -> None:
        super().__init__(grammar, analysis, cancelled)
        self.title, self.figure = f"Rules {len(grammar.rules):,}", self._list("rules", grammar.rules)

    @staticmethod
    def sources(grammar: Grammar) -> Iterable[Source | None]:
        return (rule.source for rule in grammar.rules)


class Words(_Productions):
    def __init__(self, grammar: Grammar, analysis: Analysis | None, cancelled: Poll) -> None:
        super().__init__(grammar, analysis, cancelled)
        entries = sorted(grammar.lexicon.entries, key=lambda entry: entry.name.casefold())
        self.title, self.figure = f"Entries {len(entries):,}", self._list("entries", entries)

    @staticmethod
    def sources(grammar: Grammar) -> Iterable[Source | None]:
        return (entry.source for entry in grammar.lexicon.entries)


class Types(Listing):
    def __init__(self, grammar: Grammar, analysis: Analysis | None, cancelled: Poll) -> None:
        super().__init__(grammar, analysis, cancelled)
        self.title, self.figure = f"Types {len(grammar.signature.types):,}", type_figure(grammar.signature)

    def source(self, payload: object) -> Source | None:
        return payload.source if isinstance(payload, Type) else None

    def names(self) -> list[tuple[Parts, object]]:
        return [
            ([(f"{type.name}  ", "category"), (" ".join(type.attributes), "attribute")], type)
            for type in self.grammar.signature.types.values()
        ]

    @staticmethod
    def sources(grammar: Grammar) -> Iterable[Source | None]:
        return (type.source for type in grammar.signature.types.values())


LISTINGS: dict[str, type[Listing]] = {"rules": Rules, "words": Words, "types": Types}
