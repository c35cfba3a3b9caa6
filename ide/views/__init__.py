"""The views, one file each. A view is imported when it is first shown."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ovide.ide.views.base import View

VIEWS = ("graph", "forest", "history", "matrix", "update", "why", "steps", "grammar", "suite")


def view_class(name: str) -> type[View]:
    """`GraphView` in `graph.py`, and so on."""
    found: type[View] = getattr(import_module(f"{__name__}.{name}"), f"{name.title()}View")
    return found
