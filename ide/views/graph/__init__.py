"""The Graph view: the lattice with its chosen path, and why that path won."""

from ovide.ide.views.graph.view import GraphView

__all__ = ["GraphView"]
