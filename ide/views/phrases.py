"""What the views of one phrase have in common."""

from __future__ import annotations

from contextlib import suppress

from ovide.core.analysis import Analysis
from ovide.core.budget import Budget, OutOfTime
from ovide.core.forest.forest import Forest
from ovide.core.forest.semantics import instantiate, meaning
from ovide.core.forest.tree import Tree
from ovide.core.grammar.grammar import Grammar
from ovide.core.graphs.graph import WordGraph
from ovide.core.parsers import parse
from ovide.core.terms.frozen import freeze
from ovide.core.updates.translation import Translation, translate
from ovide.ide.drawing.canvas import Drawing, beside, text
from ovide.ide.views.base import Empty, View
from ovide.ide.workbench.actions import Action
from ovide.ide.workbench.jobs import Poll
from ovide.ide.workbench.pane import Pane
from ovide.ide.workbench.session import Change, Session

_LARGE = 200  # arcs


class ParsingView(View):
    """A view of a whole forest. Of a large graph it parses only the chosen path, until it is asked for more."""

    EXTENT = Action("extent", "w", "Parse the whole word graph, or only the chosen path", "graph/path")

    _turned_round: WordGraph | None = None

    def forest_of(self, analysis: Analysis, parser: str, cancelled: Poll) -> Forest:
        """For background work. If the whole graph takes too long, the path will do."""

        def parsed(graph: WordGraph) -> Forest:
            return parse(analysis.grammar, graph, parser, budget=Budget(analysis.options.seconds, cancelled))

        if self._wants_all(analysis) and _has_rivals(analysis):
            with suppress(OutOfTime):
                return parsed(analysis.graph)
        return parsed(analysis.graph.restricted(analysis.path.arcs))

    def extent(self, forest: Forest) -> str:
        """What to add to a title."""
        if len(forest.graph.arcs) == len(self.analysis.graph.arcs):
            return ""
        return " · chosen path only" + ": time ran out" * self._wants_all(self.analysis)

    def _wants_all(self, analysis: Analysis) -> bool:
        return (len(analysis.graph.arcs) > _LARGE) == (self._turned_round is analysis.input)

    def offers(self, name: str) -> bool:
        return not self.notice and (name != "extent" or _has_rivals(self.analysis))

    def action_extent(self) -> None:
        self._turned_round = None if self._turned_round is self.analysis.input else self.analysis.input
        self.hear(Change.ANALYSIS)


def _has_rivals(analysis: Analysis) -> bool:
    return len(analysis.graph.arcs) > len(analysis.path.arcs)


class ListPane(Pane):
    """For a few rows that may be long. It scrolls sideways without giving up a row to a bar."""

    def on_mount(self) -> None:
        self.styles.scrollbar_size_horizontal = 0


class TreePane(Pane):
    """Keeps a drawing that fits in the middle, for as long as `centred` is set."""

    centred = True
    _given = Drawing()

    def show(self, drawing: Drawing, keep: bool = True) -> None:
        self._given = drawing
        margin = (self.size.width - 1 - drawing.width) // 2 if self.centred else 0
        super().show(beside(text(" " * margin), drawing) if margin > 0 else drawing, keep)

    def on_resize(self) -> None:
        self.show(self._given)


def selected(session: Session) -> tuple[Tree, Tree]:
    """The whole parse that the selection is part of, and the selected phrase in it."""
    selection = session.selection
    if selection is not None and selection.tree is not None:
        return selection.root or selection.tree, selection.tree
    if session.analysis and any(piece.tree for piece in session.analysis.path.pieces):
        raise Empty("The selected words are in no phrase. Pick a phrase in the Graph view (1).")
    raise Empty("The grammar finds no phrase in this input. The Why view (6) tells why; / takes another sentence.")


def translation_alone(grammar: Grammar, tree: Tree) -> Translation | None:
    """What the reading would mean if it were all that was said. None if its delayed constraints fail."""
    instance = instantiate(tree)
    return instance and translate(grammar, [freeze([meaning(grammar, instance.sign)])])


def update_of(grammar: Grammar, tree: Tree) -> str:
    """The same in a line. Nothing, for a grammar that makes no updates."""
    translation = translation_alone(grammar, tree)
    if translation is None:
        return "✗ its delayed constraints fail"
    return str(translation.update) * grammar.defines("pred_to_u/6")
