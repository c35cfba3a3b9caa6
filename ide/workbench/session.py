"""All that the views share: grammar, options, inputs, the current analysis and the one selection.

It is used from the screen's thread. The engine runs in `jobs`, and listeners hear what has changed.
"""

from __future__ import annotations

import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import Flag, auto
from functools import partial
from typing import TYPE_CHECKING

from ovide.core.budget import Budget, OutOfTime
from ovide.core.errors import OvideError, Problem
from ovide.core.graphs.graph import WordGraph
from ovide.ide.workbench.inputs import Gist, Input
from ovide.ide.workbench.jobs import Jobs, Poll
from ovide.ide.workbench.selection import Selection, carried_over

if TYPE_CHECKING:
    from ovide.core.analysis import Analysis, Options
    from ovide.core.forest.forest import Forest
    from ovide.core.grammar.grammar import Grammar


class Change(Flag):
    GRAMMAR = auto()  # the grammar, or its problems
    ANALYSIS = auto()  # the current input, its analysis, or the failure in its place
    SELECTION = auto()
    INPUTS = auto()  # the list, or the marks in it
    STATUS = auto()  # what is running


class Session:
    def __init__(self, post: Callable[[Callable[[], None]], object], grammar_name: str, options: Options) -> None:
        self.grammar_name = grammar_name
        self.grammar: Grammar | None = None  # the last one that loaded
        self.errors: tuple[Problem, ...] = ()  # why the grammar on disk does not load
        self.warnings: tuple[Problem, ...] = ()
        self.options = options
        self.inputs: list[Input] = []
        self.current: Input | None = None
        self.analysis: Analysis | None = None
        self.failure = ""  # why the current input has no analysis
        self.selection: Selection | None = None
        self.faults: list[str] = []  # the tracebacks of ovide's own mistakes
        self.listeners: list[Callable[[Change], None]] = []
        self.report: Callable[[str], None] = lambda message: None
        self.jobs = Jobs(lambda callback: post(partial(self._guarded, callback)), partial(self._tell, Change.STATUS))
        self._forest: tuple[Analysis, Forest] | None = None
        self._wants_samples = False

    def select(self, selection: Selection | None) -> None:
        if selection != self.selection:
            self.selection = selection
            self._tell(Change.SELECTION)

    def whole_forest(self, analysis: Analysis, cancelled: Poll) -> Forest:
        """Every phrase anywhere in the graph, parsed on the first request. Call it from background work."""
        from ovide.core.parsers import parse

        if self._forest is None or self._forest[0] is not analysis:
            budget = Budget(analysis.options.seconds, cancelled)
            forest = parse(analysis.grammar, analysis.graph, analysis.options.parser, anywhere=True, budget=budget)
            self._forest = analysis, forest
        return self._forest[1]

    # The grammar and the options

    def load_grammar(self, name: str | None = None, samples: bool = False) -> None:
        """Load another grammar, or the same again. With `samples`, its samples replace the inputs."""
        from ovide.core.grammar.load import load_grammar

        def loaded(grammar: Grammar) -> None:
            self.grammar, self.errors, self.warnings = grammar, (), tuple(grammar.warnings)
            if self._wants_samples:
                self._wants_samples = False
                self._clear_inputs()
                self.open([str(path) for path in grammar.samples])
            self._tell(Change.GRAMMAR)
            self._analyse_all()

        def failed(error: Exception) -> None:
            self.errors = error.problems if isinstance(error, OvideError) else (Problem(self.explain(error)),)
            self._tell(Change.GRAMMAR | Change.ANALYSIS)

        self.grammar_name = name = name or self.grammar_name
        self._wants_samples |= samples
        self.jobs.start("grammar", lambda cancelled: load_grammar(name), loaded, failed, "loading the grammar")

    def set_options(self, options: Options) -> None:
        self.options = options
        self._analyse_all()

    # The inputs

    def open(self, paths: Sequence[str], words: str | None = None) -> None:
        """Add the inputs in files and folders, in the background, and go to the first."""
        from ovide.core.graphs.inputs import read_inputs

        rest = (
            Input(item.id, item if isinstance(item, WordGraph) else item.error) for item in read_inputs(paths, words)
        )

        def first_read(first: Input | None) -> None:
            if first is None:
                self._tell(Change.ANALYSIS)
                return
            self._add([first])
            self.choose(first)
            self.jobs.each(key, rest, lambda item, _: item, self._add, self._complain, self._sweep, "reading")

        key = ("read", *paths)
        self.jobs.start(key, lambda cancelled: next(rest, None), first_read, self._complain, "reading")

    def add_sentence(self, sentence: str) -> None:
        from ovide.core.graphs.inputs import sentence_graph

        self.show_graph(sentence_graph(sentence, id=str(len(self.inputs) + 1)))

    def show_graph(self, graph: WordGraph) -> None:
        """Make the graph the current input. It joins the list unless it is there."""
        same = (item for item in self.inputs if isinstance(item.graph, WordGraph) and item.graph.arcs == graph.arcs)
        item = next(same, None)
        if item is None:
            self._add([item := Input(graph.id, graph)])
        self.choose(item)

    def choose(self, item: Input) -> None:
        if item is not self.current:
            self.current = item
            self._tell(Change.INPUTS)
            self._analyse(keep_selection=False)

    def _add(self, items: Iterable[Input]) -> None:
        self.inputs.extend(items)
        self._tell(Change.INPUTS)

    def _clear_inputs(self) -> None:
        for key in self.jobs.running():
            if isinstance(key, tuple) and key[0] == "read":
                self.jobs.cancel(key)
        self.inputs, self.current, self.analysis, self.selection, self.failure = [], None, None, None, ""
        self._tell(Change.INPUTS | Change.ANALYSIS)

    # Analysing

    def _analyse_all(self) -> None:
        for item in self.inputs:
            item.outdate()
        self._tell(Change.INPUTS)
        self._analyse(keep_selection=True)
        self._sweep()

    def _analyse(self, keep_selection: bool) -> None:
        item, grammar, options = self.current, self.grammar, self.options
        if item is None or grammar is None:
            return

        def done(analysis: Analysis) -> None:
            item.record(Gist.of(analysis))
            self.selection = carried_over(self.selection if keep_selection else None, analysis)
            self.analysis, self.failure = analysis, ""
            self._tell(Change.ANALYSIS | Change.SELECTION | Change.INPUTS)

        def failed(error: Exception) -> None:
            item.record(Gist("error"))
            self.analysis, self.selection, self.failure = None, None, self.explain(error)
            self._tell(Change.ANALYSIS | Change.SELECTION | Change.INPUTS)

        self.jobs.start("analysis", partial(_analysis, grammar, options, item), done, failed, "parsing")

    def _sweep(self) -> None:
        """Analyse the rest of the list, for its marks."""
        grammar, options = self.grammar, self.options
        if grammar is None:
            return

        def gist(item: Input, cancelled: Poll) -> tuple[Input, Gist]:
            try:
                return item, Gist.of(_analysis(grammar, options, item, cancelled))
            except (OvideError, OutOfTime):
                return item, Gist("error")

        def done(results: list[tuple[Input, Gist]]) -> None:
            for item, result in results:
                item.record(result)
            self._tell(Change.INPUTS)

        waiting = (item for item in self.inputs if not item.fresh)
        self.jobs.each("sweep", waiting, gist, done, self._complain, label="parsing the list")

    # Errors

    def explain(self, error: Exception) -> str:
        """What to tell the user. An error that is no fault of theirs is kept in `faults`."""
        if isinstance(error, OvideError):
            return str(error)
        if isinstance(error, OutOfTime):
            return f"This did not finish in {self.options.seconds:g} s. Try a shorter input or another parser."
        if isinstance(error, OSError):
            return f"{error.filename}: {error.strerror}" if error.filename else str(error)
        self.faults.append("".join(traceback.format_exception(error)))
        return f"ovide made a mistake here ({type(error).__name__}: {error}). The details are printed when you quit."

    @contextmanager
    def guard(self) -> Iterator[None]:
        """Report an error, and go on."""
        try:
            yield
        except Exception as error:
            self._complain(error)

    def _guarded(self, callback: Callable[[], None]) -> None:
        with self.guard():
            callback()

    def _complain(self, error: Exception) -> None:
        self.report(self.explain(error))

    def _tell(self, change: Change) -> None:
        for listener in self.listeners:
            listener(change)


def _analysis(grammar: Grammar, options: Options, item: Input, cancelled: Poll) -> Analysis:
    from ovide.core.analysis import analyse

    if isinstance(item.graph, OvideError):
        raise item.graph
    return analyse(grammar, item.graph, options, cancelled=cancelled)
