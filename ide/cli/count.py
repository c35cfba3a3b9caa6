"""`ovide count`: the number of complete parses."""

from __future__ import annotations

from functools import partial

import click

from ovide.core.analysis import Options, count_parses
from ovide.core.grammar.grammar import Grammar
from ovide.core.graphs.graph import WordGraph
from ovide.ide.cli import common
from ovide.ide.cli.inputs import Inputs, meant_for
from ovide.ide.cli.output import complain, say
from ovide.ide.cli.records import Record, print_records


@click.command("count")
@common.input_options
@common.grammar_option
@common.as_one(common.Choices, common.parser_option, common.time_option)
@common.batch_options
@common.json_option
def command(inputs: Inputs, which: str, choices: common.Choices, batch: common.Batch, as_json: bool) -> None:
    """Count the complete parses of each input, over all its paths and before delayed semantics.

    Where a line of a text file begins with the expected count, as in `3: ...`, a difference is reported.
    """
    found, grammar = inputs.read(), common.grammar_of(which)
    print_records(partial(_count, grammar, choices.options(grammar)), meant_for(grammar, found), _show, as_json, batch)


def _count(grammar: Grammar, options: Options, graph: WordGraph) -> Record:
    record: Record = {"count": count_parses(grammar, graph, options)}
    return record if graph.expected_parses is None else record | {"expected": graph.expected_parses}


def _show(record: Record) -> None:
    say(str(record.get("count", "-")))
    if record.get("expected") not in (None, record.get("count")):
        complain(f"warning: input {record['id']} has {record['count']} parses, not the expected {record['expected']}")
