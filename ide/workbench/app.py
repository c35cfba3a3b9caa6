"""The app: it lays out the screen, switches views, and routes keys to actions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from inspect import isawaitable
from typing import TYPE_CHECKING

from textual import events, on
from textual.app import App, ComposeResult
from textual.containers import Container, Horizontal, Vertical
from textual.widgets import Input, Static

from ovide.core.errors import Source
from ovide.ide.views import VIEWS, view_class
from ovide.ide.views.base import View
from ovide.ide.workbench.actions import Action, Actor, Keymap, Offer
from ovide.ide.workbench.bars import Bar, Item, key_item
from ovide.ide.workbench.input_list import InputList
from ovide.ide.workbench.session import Change, Session
from ovide.ide.workbench.theme import THEMES, literal

if TYPE_CHECKING:
    from ovide.core.analysis import Options


class Workbench(Actor, App[None]):
    TITLE = "ovide"
    CSS_PATH = "app.tcss"
    AUTO_FOCUS = None
    ENABLE_COMMAND_PALETTE = False
    SCOPE = "app"
    ACTIONS = (
        *(Action(f"view_{name}", str(n), f"Show the {name.title()} view") for n, name in enumerate(VIEWS, 1)),
        Action("sentence", "/", "Type a sentence"),
        Action("previous_input", "[", "Go to the previous input"),
        Action("next_input", "]", "Go to the next input"),
        Action("source", "g", "Go to the line of the grammar behind what the cursor is on", "source"),
        Action("go_back", "backspace", "Go back from there", "back"),
        Action("export", "x", "Export what the view shows", "export"),
        Action("copy", "y", "Copy what the view shows to the clipboard"),
        Action("leave", "escape", "Go to the list of inputs"),
        Action("quit", "q", "Quit", "quit"),
    )

    def __init__(
        self, grammar: str, options: Options, paths: Sequence[str] = (), sentences: Sequence[str] = ()
    ) -> None:
        super().__init__()
        self.session = Session(self.call_later, grammar, options)
        self.keymap = Keymap()
        self.views: dict[str, View] = {}
        self.view: View | None = None
        self._paths, self._sentences = paths, sentences
        self._trail: list[tuple[str, object]] = []
        self._changes = Change(0)
        for theme in THEMES.values():
            self.register_theme(theme)
        self.theme = "dark"

    def get_theme_variable_defaults(self) -> dict[str, str]:
        return {"frame": "#808080"}

    def compose(self) -> ComposeResult:
        yield Bar("tabs")
        with Horizontal(id="body"):
            with Vertical(id="inputs", classes="framed"):
                yield InputList(self.session)
            with Container(id="stage"):
                yield Static(id="notice", classes="framed")
        with Horizontal(id="entry"):
            yield Static("/", id="prompt")
            yield Input(placeholder="type a sentence", id="sentence", compact=True)
            yield Bar("status")
        yield Bar("keys")

    async def on_mount(self) -> None:
        self.main = self.screen
        self.session.listeners.append(self._note)
        self.session.report = lambda message: self.notify(literal(message).plain, severity="error", markup=False)
        self.session.load_grammar(samples=not self._paths and not self._sentences)
        for sentence in self._sentences:
            self.session.add_sentence(sentence)
        if self._paths:
            self.session.open(self._paths)
        with self.session.guard():
            await self.show_view(VIEWS[0])
        self.action_leave()

    def on_unmount(self) -> None:
        self.session.jobs.close()

    async def show_view(self, name: str) -> View:
        if name not in self.views:
            view = view_class(name)(self.session)
            view.display = False
            await self.main.query_one("#stage").mount(view)
            self.views[name] = view
        if self.view is not None and self.view is not self.views[name]:
            self.view.set_in_sight(False)
        self.view = self.views[name]
        self.view.set_in_sight(True)
        self.view.take_focus()
        self._show_frame()
        return self.view

    @on(View.Open)
    async def _follow(self, event: View.Open) -> None:
        if self.view:
            self._trail.append((self.view.SCOPE, self.view.place()))
        with self.session.guard():
            view = await self.show_view("grammar" if isinstance(event.target, Source) else event.target)
            if isinstance(event.target, Source):
                view.return_to(event.target)

    def _note(self, change: Change) -> None:
        if not self._changes:
            self.call_later(self._spread)
        self._changes |= change

    def _spread(self) -> None:
        change, self._changes = self._changes, Change(0)
        for view in self.views.values():
            view.hear(change)
        if change & Change.INPUTS:
            self.main.query_one(InputList).update()
        self._show_frame()

    @on(View.Altered)
    @on(events.DescendantFocus)
    def _show_frame(self) -> None:
        notice = self.main.query_one("#notice", Static)
        notice.display = bool(self.view and self.view.notice)
        if self.view and self.view.notice:
            notice.update(literal(self.session.failure or self.view.notice))
        tabs = [
            Item([(f" {n}", "key"), (f" {name.title()}", "plain")], partial(self.call_later, self.show_view, name))
            for n, name in enumerate(VIEWS, 1)
        ]
        self.main.query_one("#tabs", Bar).show(tabs, [])
        offers = [offer for offer in self.keymap.offers(self._actors()) if offer.keys and offer.action.label]
        self.main.query_one("#keys", Bar).show(
            [key_item(o, partial(self.call_later, self.perform)) for o in offers], []
        )

    def _actors(self) -> Iterator[Actor]:
        chain = self.main.focused.ancestors_with_self if self.main.focused else []
        yield from (node for node in chain if isinstance(node, Actor) and node is not self)
        if self.view and self.view not in chain:
            yield self.view
        yield self

    async def on_key(self, event: events.Key) -> None:
        self.session.jobs.stand_aside()
        if self.screen is not self.main:
            return
        key = event.character if event.is_printable and event.key != "space" else event.key
        offer = next((offer for offer in self.keymap.offers(self._actors()) if key in offer.keys), None)
        own = self.main.active_bindings.get(event.key) if offer else None
        if offer and not (own and own.node is self.focused):
            event.prevent_default()
            await self.perform(offer)

    async def perform(self, offer: Offer) -> None:
        name = offer.action.name
        with self.session.guard():
            if offer.actor is self and name.startswith("view_"):
                await self.show_view(name.removeprefix("view_"))
            elif isawaitable(result := getattr(offer.actor, f"action_{name}")()):
                await result
        self._show_frame()

    def action_sentence(self) -> None:
        self.main.set_focus(self.main.query_one("#sentence"))

    @on(Input.Submitted, "#sentence")
    def _take_sentence(self, event: Input.Submitted) -> None:
        if event.value.strip():
            self.session.add_sentence(event.value)
        self.action_leave()

    def action_previous_input(self) -> None:
        self.main.query_one(InputList).step(-1)

    def action_next_input(self) -> None:
        self.main.query_one(InputList).step(1)

    def action_source(self) -> None:
        if self.view and (source := self.view.source()):
            self.view.open(source)

    async def action_go_back(self) -> None:
        if self._trail:
            name, place = self._trail.pop()
            (await self.show_view(name)).return_to(place)

    def action_export(self) -> None:
        from ovide.ide.views.export import ExportDialog

        if self.view and (figures := self.view.figures()):
            self.push_screen(ExportDialog(figures))

    def action_copy(self) -> None:
        if self.view and (figures := self.view.figures()):
            self.copy_to_clipboard(str(figures[0].drawing))

    def action_leave(self) -> None:
        self.main.set_focus(self.main.query_one(InputList))

    @property
    def settled(self) -> bool:
        """Whether all work is done and shown."""
        return not self._changes and not self.session.jobs.running()
