"""The file picker: type a path, or walk the folders."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from ovide.ide.widgets.dialogs import Finder, Parts


class Pick(NamedTuple):
    """A path to take, or a folder to go into."""

    path: str
    enter: bool = False


class Picker(Finder[Pick]):
    """`whole_folder` says what taking a folder means. Without it only a file can be taken."""

    def __init__(self, title: str, whole_folder: str = "") -> None:
        super().__init__(title, self._entries, hint="type a path · ↑↓ choose · ⏎ open · esc cancel")
        self._whole_folder = whole_folder

    def picked(self, answer: Pick) -> None:
        if answer.enter:
            self.box.value = answer.path
            self.box.cursor_position = len(answer.path)
        else:
            self.action_answer(Pick(os.path.expanduser(answer.path)))

    def _entries(self, typed: str) -> Iterator[tuple[Parts, Pick]]:
        folder, start = os.path.split(typed)
        try:
            with os.scandir(os.path.expanduser(folder or ".")) as scan:
                found = [(entry.name, entry.is_dir()) for entry in scan if start.casefold() in entry.name.casefold()]
        except (OSError, ValueError):
            return
        if not start and self._whole_folder:
            yield [("./  ", "heading"), (self._whole_folder, "muted")], Pick(folder or ".")
        if "..".startswith(start):
            above = os.path.normpath(os.path.join(os.path.expanduser(folder), ".."))
            yield [("../", "heading")], Pick(os.path.join(above, "") if above != "." else "", enter=True)
        found.sort(key=lambda e: (e[0] != start, not e[0].startswith(start), not e[1], _natural(e[0])))
        for name, is_folder in found:
            if start.startswith(".") or not name.startswith((".", "__")):
                path = os.path.join(folder, name) + os.sep * is_folder
                yield [(name + "/", "heading") if is_folder else (name, "plain")], Pick(path, enter=is_folder)


def _natural(name: str) -> list[int | str]:
    return [int(part) if part.isdecimal() else part for part in re.split(r"(\d+)", name.casefold())]
