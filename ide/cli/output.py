"""Results go to standard output, and messages to standard error. Users' text cannot act on the terminal."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping

import click

from ovide.core.errors import OvideError, Problem
from ovide.ide.drawing.visible import visible


def say(text: str = "", err: bool = False) -> None:
    """Print lines of plain text."""
    click.echo("\n".join(map(visible, text.split("\n"))), err=err)


def say_json(record: Mapping[str, object]) -> None:
    line = json.dumps(record, ensure_ascii=False)
    click.echo(line if line.isprintable() else json.dumps(record))


def complain(fault: OvideError | Problem | str) -> None:
    """Print a message, with the files in it named from the current folder."""
    say(shortened(str(fault)), err=True)


def shortened(text: str) -> str:
    here = os.path.join(os.getcwd(), "")
    return "\n".join(line.removeprefix(here) if len(here) > 1 else line for line in text.split("\n"))
