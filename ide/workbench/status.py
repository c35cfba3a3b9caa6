"""What the bars say."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from time import monotonic

from ovide.ide.drawing.canvas import shorten
from ovide.ide.drawing.wording import duration, short_source
from ovide.ide.session.session import Session
from ovide.ide.widgets.actions import Offer, key_sign
from ovide.ide.widgets.bars import Item
from ovide.ide.widgets.theme import Look

_SPINNER = "◐◓◑◒"
_ALWAYS_SHOWN = ("help", "quit")
_MISMATCHES = {
    "numbers": ("only numbers: o opens a symbol table", "open"),
    "unknown": ("most words unknown: G switches grammar", "grammar"),
}


def tab_items(tabs: Iterable[tuple[str, str]], current: str, show: Callable[[str], object], roomy: bool) -> list[Item]:
    """Each tab is a key and a name."""
    pad = " " * roomy
    return [
        Item(
            [(f" {key}", "key"), (f" {name.title()}{pad}", "plain" if name == current else "muted")],
            partial(show, name),
            rank=name == current,
            lit=name == current,
        )
        for key, name in tabs
    ]


def key_items(offers: Iterable[Offer], run: Callable[[Offer], object]) -> tuple[list[Item], list[Item]]:
    left: list[Item] = []
    right: list[Item] = []
    offers = list(offers)
    at_home = any(offer.actor.SCOPE == "inputs" for offer in offers)
    for offer in offers:
        if offer.keys and offer.action.label:
            parts: list[tuple[str, Look]] = [
                (f" {key_sign(offer.keys[0])}", "key"),
                (f" {offer.action.label} ", "plain"),
            ]
            fixed = offer.actor.SCOPE == "app" and offer.action.name in (*_ALWAYS_SHOWN, "lessons" * at_home)
            (right if fixed else left).append(Item(parts, partial(run, offer), rank=fixed))
    return left, right


def status_items(
    session: Session, busy: str, run: Callable[[str], object], problems: Callable[[], object]
) -> list[Item]:
    """Grammar, parser, method and how the analysis went. A click runs the session's action of that name."""
    options, analysis = session.options, session.analysis
    name = shorten(session.grammar.name if session.grammar else Path(session.grammar_name).name, 20)
    items = [
        Item([(f" {name} ", "category")], partial(run, "grammar"), 3),
        Item([("· ", "line"), (f"{options.parser} ", "muted")], partial(run, "parser"), 1),
        Item([("· ", "line"), (f"{options.method} ", "muted")], partial(run, "method"), 2),
    ]
    if analysis and session.mismatch:
        hint, action = _MISMATCHES[session.mismatch]
        items.insert(1, Item([("· ", "line"), (f"{hint} ", "warning")], partial(run, action), 3))
    if session.warnings:
        items.append(Item([("· ", "line"), (f"▲ {len(session.warnings):,} ", "warning")], problems, 3))
    if options.weights is not None:
        items.append(Item([("· ", "line"), ("own weights ", "warning")], partial(run, "weights"), 3))
    if busy:
        items.append(
            Item(
                [("· ", "line"), (f"{_SPINNER[int(monotonic() * 6) % len(_SPINNER)]} {busy} ", "warning")],
                partial(run, "cancel"),
                4,
            )
        )
    elif analysis:
        items.append(
            Item([("· ", "line"), ("exact ", "good") if analysis.exact else ("not exact ", "warning")], rank=3)
        )
        items.append(Item([("· ", "line"), (f"{duration(analysis.seconds)} ", "muted")]))
    return items


def trouble_items(session: Session, width: int, go: Callable[[], object]) -> list[Item]:
    """The first error of a grammar that does not load."""
    first, more = session.errors[0], len(session.errors) - 1
    after = f" (+{more})" * bool(more) + " · the last good grammar runs" * (session.grammar is not None)
    place = f" ✗ {short_source(first.source)} " if first.source else " ✗ "
    message = shorten(first.message, max(width - len(place) - len(after) - 1, 20))
    return [Item([(place, "bad"), (message, "plain")], go, 1), Item([(after, "muted")], go)]
