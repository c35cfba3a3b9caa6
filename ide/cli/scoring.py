"""What the commands that work with gold files share."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence

import click

from ovide.core.errors import InputError, Problem, Source
from ovide.core.evaluation.cases import Case, cases
from ovide.core.evaluation.gold import read_gold
from ovide.core.graphs.formats.gold import transcripts
from ovide.core.graphs.inputs import Input, read_inputs
from ovide.ide.cli.output import complain
from ovide.ide.cli.progress import Bar
from ovide.ide.drawing.canvas import Drawing

_COLOURS = {"good": "green", "bad": "red", "warning": "yellow"}
_MOST_WARNINGS = 5

folds_option = click.option(
    "--folds",
    metavar="K",
    type=click.IntRange(2),
    help="Cross-validate: analyse each K-th part with models that have learnt the other parts.",
)


class Suite:
    """A gold file and its inputs. Problems are printed as they are met, and `faulty` tells if any was an error."""

    def __init__(self, gold: str, paths: Sequence[str], words: str | None, folds: int | None, lm: str | None) -> None:
        if folds and lm:
            raise click.UsageError("--folds trains an n-gram model for each fold, so it cannot go with --lm.")
        self.gold, self.folds = read_gold(gold), folds or 1
        if self.folds > len(self.gold.items):
            raise click.UsageError(f"--folds {folds} is more than the {len(self.gold.items)} items of {gold}.")
        self.bar = Bar()
        self.faulty = False
        self._file, self._paths, self._words = gold, paths, words
        self._warnings = 0
        for problem in self.gold.problems:
            self.report(problem)

    def report(self, problem: Problem | str) -> None:
        warning = isinstance(problem, Problem) and problem.severity == "warning"
        self.faulty |= not warning
        self._warnings += warning
        if not warning or self._warnings <= _MOST_WARNINGS:
            with self.bar.aside():
                complain(problem)

    def cases(self) -> Iterator[Case]:
        inputs: Iterable[Input] = read_inputs(self._paths, self._words) if self._paths else transcripts(self.gold)
        paired = 0
        for case in cases(self.gold, inputs, self.report, self.folds):
            paired += 1
            yield case
        if not paired:
            hint = (
                "An input's id is the one in its file; else its line number; else the file's name without extensions."
            )
            raise InputError(Problem("no input has an id of this gold file", Source(self._file), hint))
        with self.bar.aside():
            if self._warnings > _MOST_WARNINGS:
                complain(f"warning: in all, {self._warnings} inputs have no gold and are left out")
            if unused := len(self.gold.items) - paired:
                complain(f"warning: no input for {unused} of the {len(self.gold.items)} gold items; they are left out")


def say_drawing(drawing: Drawing, indent: int = 0) -> None:
    """In colour on a terminal."""
    for line in drawing.lines:
        spans = (
            click.style(span.text, fg=_COLOURS[span.role]) if span.role in _COLOURS else span.text for span in line
        )
        click.echo((" " * indent + "".join(spans)).rstrip(), color=False if os.environ.get("NO_COLOR") else None)
