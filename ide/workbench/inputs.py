"""The inputs of a session, each with the gist of its result."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from ovide.core.analysis import Analysis
from ovide.core.errors import OvideError
from ovide.core.graphs.graph import WordGraph


class Gist(NamedTuple):
    """What is kept of an analysis, to list the input and to tell whether an edit changed its result."""

    outcome: Literal["whole", "pieces", "none", "error"]
    words: str = ""
    update: str = ""
    pieces: tuple[tuple[str, int], ...] = ()

    @classmethod
    def of(cls, analysis: Analysis) -> Gist:
        path = analysis.path
        return cls(
            "none" if not path.score.phrases else "whole" if len(path.pieces) == 1 else "pieces",
            " ".join(analysis.words),
            str(analysis.update),
            tuple((piece.category or "", len(piece.arcs)) for piece in path.pieces),
        )


@dataclass(eq=False)
class Input:
    """A word graph, or the error of reading it. `before` is its result before the last change of grammar or options."""

    id: str
    graph: WordGraph | OvideError
    gist: Gist | None = None
    before: Gist | None = None
    fresh: bool = False

    @property
    def changed(self) -> bool:
        return self.fresh and self.before is not None and self.before != self.gist

    @property
    def is_sentence(self) -> bool:
        if not isinstance(self.graph, WordGraph) or len(self.graph.arcs) != self.graph.states - 1:
            return False
        return not any(arc.acoustic for arc in self.graph.arcs)

    @property
    def words(self) -> str:
        """The chosen words; until there are any, a sentence's own."""
        if self.gist and self.gist.words:
            return self.gist.words
        if isinstance(self.graph, WordGraph) and self.is_sentence:
            return " ".join(arc.word for arc in self.graph.arcs)
        return ""

    def record(self, gist: Gist) -> None:
        self.gist, self.fresh = gist, True

    def outdate(self, remember: bool) -> None:
        if self.fresh and remember:
            self.before = self.gist
        self.fresh = False

    def matches(self, query: str) -> bool:
        """Whether each word of the query is in the id, words or update, or is a state such as `is:changed`."""
        states: list[str] = [self.gist.outcome] if self.gist else []
        states += ["changed"] if self.changed else []
        text = " ".join([self.id, self.words, self.gist.update if self.gist else "", *(f"is:{s}" for s in states)])
        return all(word in text.casefold() for word in query.casefold().split())
