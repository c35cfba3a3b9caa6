"""Small questions, asked over the workbench. Escape answers None."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import ClassVar, TypeVar

from textual import events
from textual.app import ComposeResult
from textual.binding import BindingType
from textual.containers import Vertical
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static

from ovide.ide.drawing.canvas import width_of
from ovide.ide.workbench.theme import literal, styled

Answer = TypeVar("Answer")


class Dialog(ModalScreen[Answer | None]):
    """A framed box. Fill it in `body`."""

    BINDINGS: ClassVar[list[BindingType]] = [("escape", "answer")]

    def __init__(self, title: str, hint: str = "⏎ accept · esc cancel") -> None:
        super().__init__()
        self._heading, self._hint = title, hint

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as box:
            box.border_title, box.border_subtitle = literal(self._heading), literal(self._hint)
            yield from self.body()

    def action_answer(self, answer: Answer | None = None) -> None:
        if self.is_active:
            self.dismiss(answer)

    def on_click(self, event: events.Click) -> None:
        if event.widget is self:
            self.action_answer()


class Choice(Dialog[str]):
    """One of some names, each with a remark."""

    def __init__(self, title: str, choices: Mapping[str, str], current: str = "", question: str = "") -> None:
        super().__init__(title)
        self._choices, self._current, self._question = choices, current, question

    def body(self) -> ComposeResult:
        if self._question:
            yield Static(literal(self._question), classes="question")
        widest = max(map(width_of, self._choices), default=0)
        options = OptionList(compact=True)
        for number, (name, remark) in enumerate(self._choices.items()):
            mark = "● " if name == self._current else "  "
            options.add_option(styled(self.app, [mark, name, " " * (widest + 2 - width_of(name)), (remark, "muted")]))
            if number == 0 or name == self._current:
                options.highlighted = number
        yield options

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        self.action_answer(list(self._choices)[event.option_index])


class Prompt(Dialog[str]):
    """A line of text. `check` returns what is wrong with it, or nothing."""

    def __init__(
        self, title: str, question: str = "", value: str = "", check: Callable[[str], str] = lambda text: ""
    ) -> None:
        super().__init__(title)
        self._question, self._value, self._check = question, value, check

    def body(self) -> ComposeResult:
        if self._question:
            yield Static(literal(self._question), classes="question")
        yield Input(self._value, compact=True)
        yield Static(classes="complaint")

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        if complaint := self._check(event.value.strip()):
            self.query_one(".complaint", Static).update(literal(complaint))
        else:
            self.action_answer(event.value.strip())
