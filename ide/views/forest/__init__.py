"""The Forest view: all readings of the selected phrase, packed, and one of them as a tree."""

from ovide.ide.views.forest.view import ForestView

__all__ = ["ForestView"]
