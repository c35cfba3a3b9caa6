"""The line in which a sentence is typed."""

from __future__ import annotations

from textual.widgets import Input


class SentenceBox(Input):
    """It is empty unless it is in use."""

    def __init__(self) -> None:
        super().__init__(placeholder="type a sentence", id="sentence", compact=True)

    def offer(self, sentence: str) -> None:
        """Take the focus, with a sentence to change or to type over."""
        self.value = sentence
        self.screen.set_focus(self)

    def on_blur(self) -> None:
        if self.app.app_focus and self.screen.focused is not self:
            self.value = ""
