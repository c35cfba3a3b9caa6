"""The options that commands share, and the values that they stand for."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

import click

from ovide.core.analysis import Options
from ovide.core.budget import DEFAULT_SECONDS
from ovide.core.errors import InputError, OvideError
from ovide.core.grammar.grammar import Grammar
from ovide.core.grammar.load import DEFAULT, load_grammar, load_weights
from ovide.core.graphs.inputs import BadInput, Input, read_inputs, sentence_graph
from ovide.core.ngrams import load_model
from ovide.core.parsers import DEFAULT_PARSER, PARSERS, read_parser
from ovide.core.search.methods import DEFAULT_METHOD, METHODS, Method, kind_of_model
from ovide.ide.cli.output import complain

F = TypeVar("F", bound=Callable[..., Any])


def together(*decorators: Callable[[Any], Any]) -> Callable[[F], F]:
    def decorate(function: F) -> F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


class ParserName(click.Choice[str]):
    """One of the parsers, with any of its options after a `+`."""

    def __init__(self) -> None:
        super().__init__(PARSERS)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        try:
            read_parser(value)
        except OvideError as error:
            self.fail(f"{error.problems[0].message}. {error.problems[0].hint}", param, ctx)
        return str(value)


def checked_method(ctx: click.Context, param: click.Parameter, name: str) -> str:
    try:
        Method.named(name)
    except OvideError as error:
        raise click.BadParameter(f"{error.problems[0].message}. {error.problems[0].hint}") from None
    return name


grammar_option = click.option(
    "-g", "--grammar", "which", metavar="NAME|FILE|FOLDER", default=DEFAULT, show_default=True, help="The grammar."
)
words_option = click.option("--words", type=click.Path(), help="A symbol table, for Kaldi or OpenFst.")
#: For `inputs_of`.
input_options = together(
    click.argument("paths", metavar="[INPUT]...", nargs=-1, type=click.Path(allow_dash=True, readable=False)),
    click.option("-s", "--sentence", "sentences", multiple=True, help="A sentence, in place of an input file."),
    words_option,
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
parser_option = click.option("--parser", type=ParserName(), default=DEFAULT_PARSER, show_default=True)
method_option = click.option(
    "--method",
    default=DEFAULT_METHOD,
    show_default=True,
    callback=checked_method,
    help=f"How to choose the path: {', '.join(METHODS)}. A beam may follow, as in T-1,4.",
)
time_option = click.option(
    "--time-limit",
    "seconds",
    metavar="SECONDS",
    type=click.FloatRange(0, min_open=True),
    default=DEFAULT_SECONDS,
    show_default=True,
    help="For each input.",
)
score_options = together(
    click.option("--lm", type=click.Path(), help="An n-gram model: ARPA, or what `train ngram` wrote."),
    click.option("--weights", type=click.Path(), help="Weights, as `train weights` writes them."),
)
model_option = click.option(
    "--model",
    type=click.Path(readable=False),
    help="What `train dop` or `train treegram` wrote: for those methods, or else to rank each phrase's readings.",
)
#: For `options_of`.
analysis_options = together(parser_option, method_option, score_options, model_option, time_option)
batch_options = together(
    click.option("--jobs", metavar="N", type=click.IntRange(1), default=1, help="Spread the inputs over N processes."),
    click.option("--scheduler", metavar="ADDRESS", help="Spread them over a Dask cluster."),
)


def grammar_of(which: str) -> Grammar:
    """Load the grammar, and pass on what its loading warns of."""
    grammar = load_grammar(which)
    for warning in grammar.warnings:
        complain(warning)
    return grammar


def options_of(
    grammar: Grammar, lm: str | None = None, weights: str | None = None, model: str | None = None, **others: Any
) -> Options:
    """The options for what `analysis_options`, or some of them, were given."""
    if model:
        from ovide.core.dop.files import read_model

        others["model"] = read_model(model, grammar)
    elif "method" in others:
        need_no_model([others["method"]])
    return Options(
        lm=load_model(lm) if lm else None, weights=load_weights(weights, grammar.weights) if weights else None, **others
    )


def need_no_model(methods: Iterable[str], hint: str = "") -> None:
    """It is a wrong call to name a data-oriented method without a model."""
    if kind := kind_of_model(methods):
        raise click.UsageError(f"--method {kind} needs --model MODEL{hint}. `ovide train {kind}` makes one.")


def inputs_of(paths: Sequence[str], sentences: Sequence[str] = (), words: str | None = None) -> Iterator[Input]:
    """The sentences, and then what is in the files. It is a wrong call to give neither."""
    if not paths and not sentences:
        raise click.UsageError("Give an INPUT file or folder, or a sentence with -s.")
    typed = " ".join(paths)
    if " " in typed and re.fullmatch(r"[\w' ]+", typed) and not any(map(os.path.exists, paths)):
        raise click.UsageError(f"There is no such file. For a sentence, write -s {shlex.quote(typed)}.")
    return _inputs(paths, sentences, words)


def _inputs(paths: Sequence[str], sentences: Sequence[str], words: str | None) -> Iterator[Input]:
    for number, sentence in enumerate(sentences, 1):
        try:
            yield sentence_graph(_as_typed(sentence), str(number))
        except InputError as error:
            yield BadInput(str(number), error)
    yield from read_inputs(paths, words)


def _as_typed(argument: str) -> str:
    """Under an ASCII locale, Python hands over the bytes of other letters undecoded."""
    return argument.encode(errors="surrogateescape").decode(errors="replace")
