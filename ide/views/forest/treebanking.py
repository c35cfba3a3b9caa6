"""The Forest view's decisions, and their way to and from a treebank."""

from __future__ import annotations

import os
from collections.abc import Sequence
from weakref import WeakKeyDictionary

from textual.app import App

from ovide.core.analysis import Analysis
from ovide.core.budget import Budget
from ovide.core.errors import InputError, OvideError
from ovide.core.forest.narrowing import Decision
from ovide.core.forest.tree import Tree
from ovide.core.graphs.graph import WordGraph
from ovide.core.search.path import Piece
from ovide.core.treebank.file import Treebank, is_treebank_file, read_treebank, save_item
from ovide.core.treebank.items import Item
from ovide.core.treebank.picking import item_along
from ovide.core.treebank.readings import phrase_of
from ovide.ide.drawing.readings import counted
from ovide.ide.session.jobs import Poll
from ovide.ide.session.session import Session
from ovide.ide.widgets.dialogs import Prompt

Decisions = dict[object, tuple[Decision, ...]]


def subject(graph: WordGraph, start: int, end: int) -> object:
    """What decisions on a top category are kept under. All complete parses are rivals, wherever they end."""
    return "complete" if not start and end in graph.finals else (start, end)


class Treebanking:
    """For each input, the decisions by their subject. They start as those in its treebank, if any."""

    def __init__(self, app: App[object], session: Session) -> None:
        self._app, self._session = app, session
        self._decisions: WeakKeyDictionary[WordGraph, Decisions] = WeakKeyDictionary()
        self._chosen: WeakKeyDictionary[Analysis, dict[tuple[int, int], Tree]] = WeakKeyDictionary()
        self._opened: dict[str, Treebank | None] = {}
        self._file = ""

    def decisions(self, graph: WordGraph) -> Decisions:
        if graph not in self._decisions:
            treebank = self._treebank_of(graph)
            item = treebank and treebank.items.get(graph.id)
            spans = item.spans() if item else ()
            self._decisions[graph] = {subject(graph, i, j): item.decisions_within(i, j) for _, i, j in spans if item}
        return self._decisions[graph]

    def _treebank_of(self, graph: WordGraph) -> Treebank | None:
        file = graph.source.file if graph.source else ""
        if file not in self._opened:
            self._opened[file] = read_treebank(file) if is_treebank_file(file) else None
        return self._opened[file]

    def save(self, analysis: Analysis, root: Tree) -> None:
        """To the treebank that the input came from. For any other input, ask once."""

        def answered(file: str | None) -> None:
            if file:
                self._file = os.path.expanduser(file)
                self._save(analysis, root, self._file)

        if analysis.input.source and self._treebank_of(analysis.input):
            self._save(analysis, root, analysis.input.source.file)
        elif self._file:
            self._save(analysis, root, self._file)
        else:
            question = "A new file, or a treebank to add to. Later readings go there too."
            self._app.push_screen(Prompt("Save to a treebank", question, "treebank.txt", _fault_in), answered)

    def _save(self, analysis: Analysis, root: Tree, file: str) -> None:
        session, decided = self._session, dict(self.decisions(analysis.input))
        chosen = self._chosen.setdefault(analysis, {})
        chosen.pop((root.start, root.end), None)
        chosen[root.start, root.end] = root
        roots = list(chosen.values())

        def work(cancelled: Poll) -> Item:
            pieces = _phrases_and_skips(analysis)
            for tree in roots:
                if piece := phrase_of(analysis.grammar, tree):
                    pieces = _with(pieces, piece)
                elif tree is root:
                    raise OvideError("This reading cannot be saved: it is no top category, or its semantics fails.")
            subjects = [subject(analysis.graph, piece.start, piece.end) for piece in pieces if piece.tree]
            decisions = [decision for key in subjects for decision in decided.get(key, ())]
            budget = Budget(analysis.options.seconds, cancelled)
            item = item_along(analysis.id, analysis.grammar, pieces, decisions, budget)
            return save_item(file, item)

        def done(item: Item) -> None:
            message = f"Saved item {item.id} to {file}, with {counted(len(item.decisions), 'decision')}."
            self._app.notify(message, markup=False)

        def failed(error: Exception) -> None:
            self._file = "" if isinstance(error, InputError) else self._file
            session.report(session.explain(error))

        session.jobs.start(("save", analysis.id), work, done, failed, "saving")


def _phrases_and_skips(analysis: Analysis) -> Sequence[Piece]:
    """A data-oriented method also makes pieces that are no top category. A treebank has their words as skipped."""
    pieces = []
    for piece in analysis.path.pieces:
        stands = piece.tree and phrase_of(analysis.grammar, piece.tree)
        pieces += [piece] if stands else [Piece((arc,)) for arc in piece.arcs]
    return pieces


def _with(pieces: Sequence[Piece], phrase: Piece) -> Sequence[Piece]:
    """The path with this phrase in it. What is left of the phrases that it cuts into is skipped."""
    arcs = [arc for piece in pieces for arc in piece.arcs]
    if not {phrase.start, phrase.end} <= {0, *(arc.target for arc in arcs)}:
        return [phrase]
    apart = [piece for piece in pieces if piece.end <= phrase.start or piece.start >= phrase.end]
    kept = {arc for piece in apart for arc in piece.arcs}
    left = [arc for arc in arcs if arc not in kept and (arc.target <= phrase.start or arc.source >= phrase.end)]
    return sorted([*apart, phrase, *(Piece((arc,)) for arc in left)], key=lambda piece: piece.start)


def _fault_in(name: str) -> str:
    file = os.path.expanduser(name)
    if not name or os.path.isdir(file):
        return "Type the name of a file."
    if os.path.exists(file) and os.path.getsize(file) and not is_treebank_file(file):
        return "That file exists, and is no treebank."
    return "" if os.path.isdir(os.path.dirname(file) or ".") else "That folder does not exist."
