"""`ovide parse`: the chosen path and its update."""

from __future__ import annotations

from dataclasses import asdict, replace
from functools import partial
from typing import Any

import click

from ovide.core.analysis import Options, analyse
from ovide.core.grammar.grammar import Grammar
from ovide.core.graphs.graph import WordGraph
from ovide.core.ngrams import grammar_model
from ovide.core.search.path import Piece
from ovide.core.terms.frozen import thaw
from ovide.ide.cli import common
from ovide.ide.cli.hints import with_hints
from ovide.ide.cli.output import say
from ovide.ide.cli.records import Record, print_records


@click.command("parse")
@common.input_options
@common.grammar_option
@common.analysis_options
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
    """Choose the best path of phrases and skipped words through each input, and translate it into an update."""
    inputs = common.inputs_of(paths, sentences, words)
    grammar = common.grammar_of(which)
    options = common.options_of(grammar, **given)
    options = replace(options, lm=options.lm or grammar_model(grammar))
    print_records(partial(_parse, grammar, options), with_hints(inputs, grammar), _show, as_json, jobs, scheduler)


def _parse(grammar: Grammar, options: Options, graph: WordGraph) -> Record:
    analysis = analyse(grammar, graph, options)
    return {
        "words": analysis.words,
        "update": str(analysis.update),
        "exact": analysis.exact,
        "seconds": round(analysis.seconds, 6),
        "path": [_piece(grammar, piece) for piece in analysis.path.pieces],
        "score": {name: round(value, 6) for name, value in asdict(analysis.score).items()},
        "unknown": [word for word in dict.fromkeys(analysis.words) if not grammar.lexicon.knows(word)],
    }


def _piece(grammar: Grammar, piece: Piece) -> Record:
    meaning = piece.meaning and grammar.write(thaw(piece.meaning)[0])
    return {
        "kind": piece.kind,
        "category": piece.category,
        "words": piece.words,
        "meaning": None if meaning == "_" else meaning,
    }


def _show(record: Record) -> None:
    if "error" in record:
        say(f"{record['id']}: -")
        return
    score = record["score"]
    pieces = [
        f"[{piece['category']} {' '.join(piece['words'])}]" if piece["category"] else f"({piece['words'][0]})"
        for piece in record["path"]
    ]
    parts = [
        f"{name} {score[name]:.1f}"
        for name in ("acoustic", "ngram", "derivation", "lattice", "penalties")
        if score[name]
    ]
    parts += [f"skips {score['skips']}", f"phrases {score['phrases']}"]
    say(f"{record['id']}: {' '.join(record['words'])}")
    say(f"  path    {' '.join(pieces)}")
    if record["update"] == "nil" and (meanings := [piece["meaning"] for piece in record["path"] if piece["meaning"]]):
        say(f"  meaning {', '.join(meanings)}")
    say(f"  update  {record['update']}")
    say(f"  score   {score['total']:.1f}: {', '.join(parts)}{'' if record['exact'] else '; not exact'}")
    if record["unknown"]:
        say(f"  unknown {' '.join(record['unknown'])}")
