"""A screen that stays blank until it has something to show."""

from __future__ import annotations

from contextlib import ExitStack

from textual.screen import Screen


class Curtained(Screen[None]):
    """Textual draws a frame after each layout, even while it shows none. Behind the curtain, this screen does not."""

    def __init__(self) -> None:
        super().__init__(id="_default")
        self._curtain: ExitStack | None = None

    def lower_curtain(self) -> None:
        self._curtain = ExitStack()
        self._curtain.enter_context(self.app.batch_update())

    def raise_curtain(self) -> None:
        if self._curtain:
            self._curtain.close()
            self._curtain = None
            self.refresh()

    def _compositor_refresh(self) -> None:
        if not self._curtain:
            super()._compositor_refresh()
