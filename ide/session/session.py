"""All that the views share: grammar, options, inputs, the current analysis and the one selection.

It is used from the screen's thread. The engine runs in `jobs`, and listeners hear what has changed.
"""

from __future__ import annotations

import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from enum import Flag, auto
from functools import partial
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from ovide.core.analysis import Analysis, Options
from ovide.core.budget import OutOfTime
from ovide.core.errors import OvideError, Problem
from ovide.core.grammar.grammar import Grammar
from ovide.core.grammar.load import MAIN_FILE, find_grammar, load_grammar
from ovide.core.graphs.graph import Arc, WordGraph
from ovide.core.graphs.inputs import sentence_graph
from ovide.core.inspection.paths import check_steering
from ovide.ide.mismatch import lacks_table, mostly_unknown
from ovide.ide.session.inputs import Gist, Input, tell_apart
from ovide.ide.session.jobs import Jobs, Poll
from ovide.ide.session.reading import read
from ovide.ide.session.selection import Selection, carried_over
from ovide.ide.session.watch import Watch

CANCELLED = "Cancelled. Press R to start again."

Mismatch: TypeAlias = Literal["numbers", "unknown"] | None


class Change(Flag):
    GRAMMAR = auto()
    PROBLEMS = auto()  # the grammar's files, errors or warnings
    ANALYSIS = auto()  # the current input, its analysis, or the failure in its place
    SELECTION = auto()
    INPUTS = auto()  # the list, or the marks in it
    STATUS = auto()  # what is running
    OUTDATED = auto()  # a new grammar or analysis is on its way
    CANCEL = auto()  # the user has cancelled
    ROOM = auto()  # whether the view is narrow


class Scene(NamedTuple):
    """What a session works on. With no inputs it takes the grammar's samples."""

    grammar: str
    options: Options
    inputs: list[Input]
    current: Input | None
    gold: str | None = None


class Session:
    def __init__(
        self,
        post: Callable[[Callable[[], None]], object],
        grammar_name: str,
        options: Options,
        words: str | None = None,
        gold: str | None = None,
    ) -> None:
        self.grammar_name = grammar_name
        self.grammar: Grammar | None = None  # the last one that loaded
        self.files: list[Path] = []  # the grammar's, the main one first
        self.errors: tuple[Problem, ...] = ()  # why the grammar on disk does not load
        self.warnings: tuple[Problem, ...] = ()  # what is wrong with it, though it loads
        self.options = options
        self.gold = gold  # the gold file that was asked for
        self.table = words  # the last symbol table that was given
        self.inputs: list[Input] = []
        self.current: Input | None = None
        self.analysis: Analysis | None = None
        self.failure = ""  # why the current input has no analysis
        self.mismatch: Mismatch = None  # why the grammar can make little of the analysed input
        self.selection: Selection | None = None
        self.forced: tuple[Arc, ...] = ()  # arcs of the current analysis's graph
        self.banned: tuple[Arc, ...] = ()
        self.faults: list[str] = []  # the tracebacks of ovide's own mistakes
        self.listeners: list[Callable[[Change], None]] = []
        self.report: Callable[[str], None] = lambda message: None
        self.jobs = Jobs(lambda callback: post(partial(self._guarded, callback)), partial(self._tell, Change.STATUS))
        self._watch = Watch()
        self._wants_samples = self._own_inputs = False

    def select(self, selection: Selection | None) -> None:
        if selection != self.selection:
            self.selection = selection
            self._tell(Change.SELECTION)

    # The grammar and the options

    def start(self, paths: Sequence[str], sentences: Sequence[str]) -> None:
        self.switch_grammar(self.grammar_name, samples=not paths and not sentences)
        for sentence in sentences:
            with self.guard():
                self.add_sentence(sentence)
        if paths:
            self.open(paths, insist=True)

    def switch_grammar(self, name: str, samples: bool = True) -> None:
        """With `samples`, the new grammar's samples replace the inputs, unless the user has opened files."""
        self.grammar_name, self._wants_samples = name, samples and not self._own_inputs
        self.files = _files_near(name)
        if samples and self.grammar is not None:
            self.options = replace(self.options, weights=None)
        self.load_grammar()

    @property
    def scene(self) -> Scene:
        return Scene(self.grammar_name, self.options, self.inputs, self.current, self.gold)

    def set_scene(self, scene: Scene) -> None:
        """Work on something else altogether."""
        self.jobs.cancel("sweep")
        self._clear_inputs()
        self.grammar, self.errors, self.warnings, self.forced, self.banned = None, (), (), (), ()
        self.grammar_name, self.options, self.inputs, self.current, self.gold = scene
        self._wants_samples, self.files = not scene.inputs, _files_near(scene.grammar)
        self.load_grammar()

    def load_grammar(self) -> None:
        """Load the grammar again. While it has errors, the last good one stays."""

        def loaded(grammar: Grammar) -> None:
            same = self.grammar is not None and self.grammar.digest == grammar.digest
            self.grammar, self.errors, self.warnings = grammar, (), tuple(grammar.warnings)
            self.files = [Path(file).resolve() for file in grammar.files]
            self._watch.changed(self._watched())
            if self._wants_samples:
                self._wants_samples = False
                self._clear_inputs()
                self._read([str(path) for path in grammar.samples])
            self._tell(Change.GRAMMAR | Change.PROBLEMS)
            self._analyse_all(remember=not same)
            self.jobs.each("check", [grammar], _check, checked, self._complain, label="checking the grammar")

        def checked(results: list[list[Problem]]) -> None:
            self.warnings = tuple(results[0])
            self._tell(Change.PROBLEMS)

        def failed(error: Exception) -> None:
            self.jobs.cancel("check")
            self.warnings = ()  # their lines may have moved
            self.errors = error.problems if isinstance(error, OvideError) else (Problem(self.explain(error)),)
            blamed = (Path(problem.source.file).resolve() for problem in self.errors if problem.source)
            self.files = list(dict.fromkeys([*self.files, *(file for file in blamed if file.is_file())]))
            self._tell(Change.PROBLEMS)

        name = self.grammar_name
        self._tell(Change.OUTDATED)
        self._watch.reset(self._watched())
        self.jobs.start("grammar", lambda cancelled: load_grammar(name), loaded, failed, "loading the grammar")

    def watch_files(self) -> None:
        """Load the grammar again if any of its files has changed."""
        if self._watch.changed(self._watched()):
            self.load_grammar()

    def _watched(self) -> list[Path]:
        folders = {file.parent for file in self.files} if self.errors else ()  # a missing file may turn up
        return [*self.files, *map(Path, self.grammar.corpus if self.grammar else ()), *folders]

    def set_options(self, options: Options, remember: bool = True) -> None:
        """Without `remember`, this continues the last change: results are compared with those from before both."""
        self.options = options
        self._analyse_all(remember)

    def steer(self, forced: Sequence[Arc], banned: Sequence[Arc]) -> None:
        """Force and ban arcs of the current input. Raises InputError, and changes nothing, if that leaves no path."""
        if self.analysis:
            check_steering(self.analysis, forced, banned)
        self.forced, self.banned = tuple(forced), tuple(banned)
        self._analyse(keep_selection=True)

    # The inputs

    def open(self, paths: Sequence[str], insist: bool = False) -> None:
        """Add the inputs in files and folders, in the background, and go to the first. For `insist`, see `read`."""
        self._own_inputs = True
        self._read(paths, insist)

    def renew(self, files: dict[str, list[Input]]) -> None:
        """Put what has been read again in the place of each file's inputs."""
        waiting, current, inputs = dict(files), self.current, []
        for item in self.inputs:
            inputs += waiting.pop(item.file, []) if item.file in files else [item]
        self.inputs = []
        self._add(inputs)
        if current and (again := files.get(current.file)):
            self.choose(next((item for item in again if item.id == current.id), again[0]))
        self._sweep()

    def _read(self, paths: Sequence[str], insist: bool = False) -> None:
        rest = read(paths, self.table, insist)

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
            self.current, self.forced, self.banned = item, (), ()
            self._tell(Change.INPUTS)
            self._analyse(keep_selection=False)

    def remove(self, item: Input) -> None:
        place = self.inputs.index(item)
        del self.inputs[place]
        if not self.inputs:
            self._clear_inputs()
        elif item is self.current:
            self.choose(self.inputs[min(place, len(self.inputs) - 1)])
        self._sweep()

    def _add(self, items: Iterable[Input]) -> None:
        self.inputs.extend(items)
        tell_apart(self.inputs)
        self._tell(Change.INPUTS)

    def _stop_reading(self) -> None:
        for key in self.jobs.running():
            if isinstance(key, tuple) and key[0] == "read":
                self.jobs.cancel(key)

    def _clear_inputs(self) -> None:
        self._stop_reading()
        self.jobs.cancel("analysis")
        self.inputs, self.current, self.analysis, self.selection, self.failure = [], None, None, None, ""
        self._tell(Change.INPUTS | Change.ANALYSIS)

    # Analysing

    def _analyse_all(self, remember: bool = True) -> None:
        """With `remember`, the results so far are the ones that the next are compared with."""
        for item in self.inputs:
            item.outdate(remember)
        self._tell(Change.INPUTS)
        self._analyse(keep_selection=True)
        self._sweep()

    def _analyse(self, keep_selection: bool) -> None:
        item, grammar, options = self.current, self.grammar, self.options
        if item is None or grammar is None:
            return
        steering = self.forced, self.banned
        self._tell(Change.OUTDATED)

        def done(analysis: Analysis) -> None:
            if not any(steering):
                item.record(Gist.of(analysis))
            self.selection = carried_over(self.selection if keep_selection else None, analysis)
            self.analysis, self.failure, self.mismatch = analysis, "", _mismatch(analysis)
            self._tell(Change.ANALYSIS | Change.SELECTION | Change.INPUTS)

        def failed(error: Exception) -> None:
            item.record(Gist("error"))
            self.analysis, self.selection, self.failure = None, None, self.explain(error)
            self._tell(Change.ANALYSIS | Change.SELECTION | Change.INPUTS)

        self.jobs.start("analysis", partial(item.analysed, grammar, options, *steering), done, failed, "parsing")

    def _sweep(self) -> None:
        """Analyse the rest of the list, for its marks."""
        grammar, options = self.grammar, self.options
        if grammar is None:
            return

        def gist(item: Input, cancelled: Poll) -> tuple[Input, Gist]:
            try:
                return item, Gist.of(item.analysed(grammar, options, (), (), cancelled))
            except (OvideError, OutOfTime):
                return item, Gist("error")

        def done(results: list[tuple[Input, Gist]]) -> None:
            for item, result in results:
                item.record(result)
            self._tell(Change.INPUTS)

        waiting = (item for item in self.inputs if not item.fresh)
        self.jobs.each("sweep", waiting, gist, done, self._complain, label="parsing the list")

    def cancel(self) -> None:
        """Stop loading and parsing."""
        stopped = [key for key in ("grammar", "analysis", "sweep", "check") if self.jobs.cancel(key)]
        self._stop_reading()
        if "analysis" in stopped or (self.analysis is None and "grammar" in stopped):
            self.analysis, self.selection, self.failure = None, None, CANCELLED
            self._tell(Change.ANALYSIS | Change.SELECTION)
        self._tell(Change.CANCEL)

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


def _mismatch(analysis: Analysis) -> Mismatch:
    if lacks_table(analysis.input):
        return "numbers"
    return "unknown" if mostly_unknown(analysis.grammar, (arc.word for arc in analysis.graph.arcs)) else None


def _check(grammar: Grammar, cancelled: Poll) -> list[Problem]:
    from ovide.core.diagnosis.check import check

    return check(grammar)


def _files_near(name: str) -> list[Path]:
    """What is known of a grammar's files before it has loaded."""
    try:
        main = find_grammar(name).resolve()
    except OvideError:
        return []
    return [main, *sorted(set(main.parent.glob("*.pl")) - {main} if main.name == MAIN_FILE else ())]
