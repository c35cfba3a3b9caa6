"""Lattices, trees and matrices in Graphviz's DOT language. All text goes through `label` or `_html`."""

from __future__ import annotations

import html
from collections.abc import Collection, Iterable
from typing import Any

from ovide.core.graphs.graph import Arc, WordGraph
from ovide.ide.drawing.canvas import Drawing, Line, Role, Span, width_of
from ovide.ide.drawing.tree import Branch
from ovide.ide.drawing.visible import visible

ACCENT = "#1f5fa8"
GREY = "#707070"
RED = "#b3261e"
_COLOURS: dict[Role, str] = {"category": ACCENT, "muted": GREY, "rule": GREY, "marked": RED, "bad": RED}
_SIDES = {"⎡": "LT", "⎢": "L", "⎣": "LB", "⎤": "RT", "⎥": "R", "⎦": "RB"}
CROWDED = 400  # edges; above this, a quick layout with straight lines takes the place of a good one


def digraph(name: str, edges: int = 0, **attributes: str) -> Any:
    """An empty graph in the house style, which is to get about that many edges."""
    import graphviz

    if edges > CROWDED:
        attributes |= {"splines": "line", "nslimit": "1", "nslimit1": "1", "mclimit": "0.05"}
    font = {"fontname": "Helvetica", "fontsize": "12"}
    return graphviz.Digraph(name, graph_attr=font | attributes, node_attr=font, edge_attr=font | {"arrowsize": "0.6"})


def label(*lines: str) -> str:
    """Text for a quoted label. Graphviz reads backslashes and entities in these too, and `<...>` as HTML."""
    return "\\n".join(html.escape(visible(line), quote=False).replace("\\", "\\\\") for line in lines)


def _html(string: str, role: Role = "plain") -> str:
    """Text for an HTML label."""
    escaped = html.escape(visible(string)).replace("\\", "\\\\").replace("]", "&#93;")
    if not string.strip():
        return escaped
    if role in ("word", "value"):
        return f"<I>{escaped}</I>"
    return f'<FONT COLOR="{_COLOURS[role]}">{escaped}</FONT>' if role in _COLOURS else escaped


def lattice_dot(
    graph: WordGraph,
    chosen: Iterable[Arc] = (),
    phrases: Collection[tuple[str, int, int]] | None = None,
    rivals: Iterable[Arc] | None = None,
) -> str:
    """Left to right, with the chosen arcs bold and a dashed edge for each phrase: its label, start and end.

    With `phrases`, a chosen word under none of them is skipped, and stands in brackets. A crowded graph is cut down to
    the chosen arcs and its `rivals`, if those are given, and says so.
    """
    spine, scored = set(chosen), any(arc.acoustic for arc in graph.arcs)
    skipped = {arc for arc in spine if phrases is not None and not any(i <= arc.source < j for _, i, j in phrases)}
    caption = ["Numbers are acoustic costs only: the bold path won on its whole score."] * (scored and bool(spine))
    caption += ["A word in brackets is skipped."] * bool(skipped)
    if rivals is not None and len(graph.arcs) > CROWDED:
        kept = spine.union(rivals)
        caption.append(f"The chosen path and its best rivals: {len(kept)} of {len(graph.arcs):,} arcs")
        graph = graph.restricted(arc for arc in graph.arcs if arc in kept)
    dot = digraph("lattice", len(graph.arcs), rankdir="LR", nodesep="0.2", ranksep="0.3", label=label(*caption))
    dot.node_attr.update(shape="circle", width="0.3", margin="0.02", fontsize="10")
    for state in sorted({0, *graph.finals, *(state for arc in graph.arcs for state in (arc.source, arc.target))}):
        dot.node(str(state), shape="doublecircle" if state in graph.finals else None)
    for arc in graph.arcs:
        style = {"color": ACCENT, "fontcolor": ACCENT, "penwidth": "2.5", "weight": "20"} if arc in spine else {}
        words = label(f"({arc.word})" if arc in skipped else arc.word or "ε", *[f"{arc.acoustic:.1f}"] * scored)
        # An edge label is laid out as a node, which a crowded graph cannot afford.
        style["xlabel" if len(graph.arcs) > CROWDED else "label"] = words
        dot.edge(str(arc.source), str(arc.target), **style)
    for name, start, end in phrases or ():
        dot.edge(str(start), str(end), label(name), style="dashed", color=GREY, fontcolor=GREY, arrowhead="none")
    return str(dot.source)


def tree_dot(root: Branch, sideways: bool = False) -> str:
    dot = digraph("tree", ordering="out", splines="false", ranksep="0.3", rankdir="LR" if sideways else "TB")
    dot.graph_attr.update(nodesep="0.05" if sideways else "0.25")
    dot.node_attr.update(shape="plain")
    dot.edge_attr.update(arrowhead="none", tailport="e" if sideways else "s", headport="w" if sideways else "n")
    names = {branch: f"n{n}" for n, branch in enumerate(root.walk())}
    for branch, name in names.items():
        dot.node(name, html_label(branch.label))
        middle, odd = divmod(len(branch.children), 2)
        for number, child in enumerate(branch.children):
            if number == middle and not odd:
                # Something to pull on, so that the mother stands between her daughters.
                dot.node(f"{name}_", "", shape="point", width="0", style="invis")
                dot.edge(name, f"{name}_", style="invis", weight="10")
            dot.edge(name, names[child], weight="10" if number == middle and odd else None)
    return str(dot.source)


def html_label(drawing: Drawing) -> str:
    lines = ("".join(_html(*span) for span in line) or " " for line in drawing.lines)
    return "<" + _table(f'<TD CELLPADDING="2">{line}</TD>' for line in lines) + ">"


def matrix_dot(drawing: Drawing) -> str:
    """Drawn matrices, cell for cell in a font of fixed width, with true lines for their brackets."""
    dot = digraph("matrix", pad="0.1")
    rows = (f"<TD>{_table([_fixed_cells(line, drawing.width)])}</TD>" for line in drawing.lines)
    dot.node("matrix", f"<{_table(rows)}>", shape="plain", fontname="Courier", fontsize="15")
    return str(dot.source)


def _fixed_cells(line: Line, width: int) -> str:
    cells = []
    for string, role in (*line, Span(" " * (width - sum(width_of(span.text) for span in line)))):
        size = f'FIXEDSIZE="TRUE" WIDTH="{9 * width_of(string)}" HEIGHT="20"'
        if string in _SIDES and role in ("line", "marked"):
            cells.append(f'<TD {size} BORDER="1" SIDES="{_SIDES[string]}"></TD>')
        elif string:
            cells.append(f"<TD {size}>{_html(string, role) if string.strip() else ''}</TD>")
    return "".join(cells) or "<TD></TD>"


def _table(rows: Iterable[str]) -> str:
    body = "".join(f"<TR>{row}</TR>" for row in rows)
    return f'<TABLE BORDER="0" CELLSPACING="0" CELLPADDING="0">{body}</TABLE>'
