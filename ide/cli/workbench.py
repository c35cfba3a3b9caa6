"""`ovide [INPUT...]`: the workbench."""

from __future__ import annotations

import gc
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from ovide.core.analysis import Options
from ovide.core.files import STANDARD_INPUT
from ovide.core.grammar.load import find_grammar, load_grammar
from ovide.core.memory import paused_collector
from ovide.ide.cli import common
from ovide.ide.lessons.lesson import find_lesson

_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000
_SWITCH_SECONDS = 0.001  # how soon the screen's thread gets its turn while the engine works


@click.command("workbench")
@common.input_options
@common.grammar_option
@common.analysis_options
@click.option("--gold", type=click.Path(exists=True, dir_okay=False), help="By default, a gold.tsv beside the inputs.")
@click.option("--lesson", metavar="LESSON", help="Start in a lesson: 1 to 8, or a Markdown file.")
def command(
    paths: tuple[str, ...], sentences: tuple[str, ...], words: str | None, which: str, gold: str | None, **given: Any
) -> None:
    """Open the workbench on the inputs, or else on the grammar's samples."""
    find_grammar(which)
    name = given.pop("lesson")
    if name is not None and (paths or sentences):
        raise click.UsageError("A lesson has its own inputs. Leave out the others.")
    lesson = None if name is None else find_lesson(name)
    if not sys.stdout.isatty() or not (sys.stdin.isatty() or STANDARD_INPUT in paths):
        raise click.UsageError("The workbench needs a terminal. For results as text, use: ovide parse INPUT...")
    # The workbench opens a broken grammar too, so load it here only for a file that changes it.
    files = {name: given.pop(name) for name in list(given) if name not in ("parser", "method", "seconds")}
    options = common.options_of(load_grammar(which), **files, **given) if any(files.values()) else Options(**given)
    with paused_collector():
        from ovide.ide.workbench.app import Workbench

        gc.freeze()
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    sys.setswitchinterval(_SWITCH_SECONDS)
    with _without_standard_input(paths) as inputs:
        app = Workbench(which, options, inputs, sentences, words, gold, lesson)
        app.run()
    for fault in dict.fromkeys(app.session.faults):
        click.echo(f"ovide recovered from a mistake of its own. Please report it:\n{fault}", err=True)
    sys.exit(app.return_code)


@contextmanager
def _without_standard_input(paths: tuple[str, ...]) -> Iterator[list[str]]:
    """Keys come by standard input, so what was piped in is put in a file first."""
    if STANDARD_INPUT not in paths:
        yield list(paths)
        return
    with tempfile.TemporaryDirectory() as folder:
        piped = Path(folder) / "stdin"
        with piped.open("wb") as stream:
            shutil.copyfileobj(sys.stdin.buffer, stream)
        os.dup2(sys.stdout.fileno(), sys.stdin.fileno())
        yield [str(piped) if path == STANDARD_INPUT else path for path in paths]
