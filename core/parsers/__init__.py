"""Parsing strategies, one file each. All return the same forest, with the same readings."""

from __future__ import annotations

from importlib import import_module

from ovide.core.budget import Budget
from ovide.core.errors import OvideError, Problem
from ovide.core.forest.forest import Forest
from ovide.core.grammar.grammar import Grammar
from ovide.core.grammar.tables import tables_for
from ovide.core.graphs.graph import WordGraph
from ovide.core.memory import paused_collector
from ovide.core.steps import Observer

#: Each names a module here with a function `parse(tables, graph, anywhere, budget, observer)`.
PARSERS = ("head-corner", "left-corner", "inactive-chart", "active-chart")
DEFAULT_PARSER = "active-chart"


def parse(
    grammar: Grammar,
    graph: WordGraph,
    parser: str = DEFAULT_PARSER,
    anywhere: bool = True,
    observer: Observer | None = None,
    budget: Budget | None = None,
) -> Forest:
    """The top categories of a graph without pauses: `anywhere` in it, or only those that cover a whole path."""
    if parser not in PARSERS:
        raise OvideError(Problem(f"there is no parser {parser}", hint=f"Choose from {', '.join(PARSERS)}."))
    module = import_module(f"{__name__}.{parser.replace('-', '_')}")
    with paused_collector():
        forest: Forest = module.parse(tables_for(grammar), graph, anywhere, budget or Budget(), observer)
    return forest
