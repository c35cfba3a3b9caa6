"""A gold file and its inputs, for the commands that score."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import click

from ovide.core.errors import InputError, Problem, Source
from ovide.core.evaluation.cases import Case, cases
from ovide.core.evaluation.gold import gold_beside, is_gold_file, read_gold
from ovide.core.grammar.grammar import Grammar
from ovide.core.graphs.formats.gold import transcripts
from ovide.ide.cli.inputs import Inputs, note_strange_words
from ovide.ide.cli.output import complain, shortened
from ovide.ide.cli.progress import Bar

_MOST_WARNINGS = 5

folds_option = click.option(
    "--folds",
    metavar="K",
    type=click.IntRange(2),
    help="Cross-validate: analyse each K-th part with models that have learnt the other parts.",
)


class Suite:
    """Problems are printed as they are met, and `faulty` tells if any was an error.

    The gold file is the one given, or else one among the inputs, beside them, or with no inputs beside the grammar.
    """

    def __init__(self, gold: str | None, inputs: Inputs, grammar: Grammar, folds: int | None, lm: str | None) -> None:
        if folds and lm:
            raise click.UsageError("--folds trains an n-gram model for each fold, so it cannot go with --lm.")
        self.file = gold or next(filter(is_gold_file, inputs.paths), None) or _beside(inputs.paths, grammar)
        self.inputs = inputs._replace(paths=[path for path in inputs.paths if path != self.file])
        self.gold, self.folds = read_gold(self.file), folds or 1
        if self.folds > len(self.gold.items):
            raise click.UsageError(f"--folds {folds} is more than the {len(self.gold.items)} items of {self.file}.")
        note_strange_words(grammar, (word for item in self.gold.items.values() for word in item.sentence.split()))
        self.bar = Bar()
        self.faulty = False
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
        inputs = self.inputs.read() if self.inputs else transcripts(self.gold)
        paired = 0
        for case in cases(self.gold, inputs, self.report, self.folds):
            paired += 1
            yield case
        if not paired:
            hint = (
                "An input's id is the one in its file; else its line number; else the file's name without extensions."
            )
            raise InputError(Problem("no input has an id of this gold file", Source(self.file), hint))
        with self.bar.aside():
            if self._warnings > _MOST_WARNINGS:
                complain(f"warning: in all, {self._warnings} inputs have no gold and are left out")
            if unused := len(self.gold.items) - paired:
                complain(f"warning: no input for {unused} of the {len(self.gold.items)} gold items; they are left out")


def _beside(paths: Sequence[str], grammar: Grammar) -> str:
    found = gold_beside(paths or [grammar.program.file, *map(str, grammar.samples)])
    if found is None:
        where = "the inputs" if paths else f"the grammar {grammar.name} or its samples"
        raise click.UsageError(f"There is no gold.tsv or gold.csv beside {where}. Give a gold file with --gold.")
    complain(f"The gold file is {shortened(found)}.")
    return found
