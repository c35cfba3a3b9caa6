"""The help and the palette: what the view shows, and every action with its keys."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import ClassVar

from rich.console import Group, RenderableType
from rich.table import Table
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import VerticalScroll
from textual.widgets import Static

from ovide.ide.views.base import View
from ovide.ide.widgets.actions import Actor, Keymap, key_sign
from ovide.ide.widgets.dialogs import Dialog, Parts
from ovide.ide.widgets.theme import Look, literal, styled
from ovide.ide.workbench.input_list import MARKS
from ovide.ide.workbench.settings import settings_file

_KEY_WIDTH = 4
_Row = tuple[tuple[str, Look], str, str]


class Help(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [("question_mark,q,enter", "answer")]

    def __init__(self, view: View, others: Sequence[type[Actor]], keymap: Keymap) -> None:
        super().__init__(f"The {view.SCOPE.title()} view", "↑↓ scroll · esc close")
        self._view, self._actors, self._keymap = view, [type(view), *others], keymap

    def body(self) -> ComposeResult:
        parts: list[RenderableType] = [literal(self._view.HELP)]
        for actor in self._actors:
            keys = [(self._keymap.keys(actor.SCOPE, action), action) for action in actor.ACTIONS]
            rows: list[_Row] = [
                ((" ".join(map(key_sign, keys)), "key"), action.help, action.name) for keys, action in keys
            ]
            parts += self._section(actor.heading(), rows, f"  [keys.{actor.SCOPE}]")
        parts += self._section(
            "Marks in the list of inputs", (((m, role), says, "") for m, role, says in MARKS.values())
        )
        note = f'\nTo change a key, write a line such as quit = "Q" under [keys.app] in {settings_file()}'
        with VerticalScroll(classes="long"):
            yield Static(Group(*parts, styled(self.app, [(note, "muted")])))

    def _section(self, heading: str, rows: Iterable[_Row], aside: str = "") -> list[RenderableType]:
        table = Table.grid(padding=(0, 2), expand=True)
        table.add_column(width=9, justify="right")
        table.add_column(ratio=1)
        table.add_column(justify="right")
        for sign, meaning, name in rows:
            table.add_row(styled(self.app, [sign]), literal(meaning), styled(self.app, [(name, "muted")]))
        return [styled(self.app, [(f"\n{heading}", "heading"), (aside, "muted")]), table]


def palette_entries(actors: Iterable[type[Actor]], keymap: Keymap) -> list[tuple[Parts, tuple[str, str]]]:
    """A line for each action, with its scope and name."""
    entries: list[tuple[Parts, tuple[str, str]]] = []
    for actor in actors:
        scope = f"{actor.heading()}: " if actor.SCOPE not in ("app", "session") else ""
        for action in actor.ACTIONS:
            key = keymap.sign(actor, action.name)
            entries.append(
                (
                    [(f"{key:>{_KEY_WIDTH}}  ", "key"), (scope, "category"), (action.help, "plain")],
                    (actor.SCOPE, action.name),
                )
            )
    return entries
