"""`ovide count`: the number of complete parses."""

from __future__ import annotations

from functools import partial
from typing import Any

import click

from ovide.core.analysis import Options, count_parses
from ovide.core.grammar.grammar import Grammar
from ovide.core.graphs.graph import WordGraph
from ovide.ide.cli import common
from ovide.ide.cli.hints import with_hints
from ovide.ide.cli.output import complain, say
from ovide.ide.cli.records import Record, print_records


@click.command("count")
@common.input_options
@common.grammar_option
@common.parser_option
@common.time_option
@common.batch_options
@common.json_option
def command(
    paths: tuple[str, ...],
    sentences: tuple[str, ...],
    words: str | None,
    which: str,
    jobs: int,
    scheduler: str | None,
    as_json: bool,
    **given: Any,
) -> None:
    """Count the complete parses of each input, over all its paths and before delayed semantics.

    Where a line of a text file begins with the expected count, as in `3: ...`, a difference is reported.
    """
    inputs = common.inputs_of(paths, sentences, words)
    grammar = common.grammar_of(which)
    print_records(
        partial(_count, grammar, common.options_of(grammar, **given)),
        with_hints(inputs, grammar),
        _show,
        as_json,
        jobs,
        scheduler,
    )


def _count(grammar: Grammar, options: Options, graph: WordGraph) -> Record:
    record: Record = {"count": count_parses(grammar, graph, options)}
    return record if graph.expected_parses is None else record | {"expected": graph.expected_parses}


def _show(record: Record) -> None:
    say(str(record.get("count", "-")))
    if record.get("expected") not in (None, record.get("count")):
        complain(f"warning: input {record['id']} has {record['count']} parses, not the expected {record['expected']}")
