"""The one selection, which every view shows in its own way."""

from __future__ import annotations

from dataclasses import dataclass

from ovide.core.analysis import Analysis
from ovide.core.forest.tree import Tree


@dataclass(frozen=True)
class Selection:
    """A stretch of the graph between two states.

    `tree` is the phrase there, if any, and `root` the whole parse it is part of.
    """

    start: int
    end: int
    tree: Tree | None = None
    root: Tree | None = None

    @classmethod
    def of(cls, tree: Tree, root: Tree | None = None) -> Selection:
        return cls(tree.start, tree.end, tree, root or tree)


def carried_over(selection: Selection | None, analysis: Analysis) -> Selection | None:
    """The phrase of a new analysis that is most like the selection. With no selection, the longest phrase."""
    roots = [piece.tree for piece in analysis.path.pieces if piece.tree is not None]
    if selection is None:
        return Selection.of(max(roots, key=lambda root: len(root.arcs))) if roots else None
    label = selection.tree.label if selection.tree else None

    def likeness(candidate: Selection) -> tuple[float, bool]:
        shared = min(candidate.end, selection.end) - max(candidate.start, selection.start)
        covered = max(candidate.end, selection.end) - min(candidate.start, selection.start)
        return shared / max(covered, 1), candidate.tree is not None and candidate.tree.label == label

    return max((Selection.of(tree, root) for root in roots for tree in root.walk()), key=likeness, default=None)
