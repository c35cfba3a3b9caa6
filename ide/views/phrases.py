"""What the views of one phrase have in common."""

from __future__ import annotations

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
from ovide.ide.views.base import Empty
from ovide.ide.workbench.jobs import Poll
from ovide.ide.workbench.pane import Pane
from ovide.ide.workbench.session import Session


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


def forest_in_time(session: Session, analysis: Analysis, parser: str, cancelled: Poll) -> Forest:
    """The forest of the whole graph or, if that takes too long, of the chosen path alone."""

    def parsed(graph: WordGraph) -> Forest:
        return parse(analysis.grammar, graph, parser, budget=Budget(analysis.options.seconds, cancelled))

    try:
        return (
            session.whole_forest(analysis, cancelled) if parser == analysis.options.parser else parsed(analysis.graph)
        )
    except OutOfTime:
        return parsed(analysis.graph.restricted(analysis.path.arcs))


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
