"""Runs a command's work on each input. Every input gets its record, and one that fails does not stop the others."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from ovide.core.budget import OutOfTime
from ovide.core.errors import OvideError
from ovide.core.graphs.graph import WordGraph
from ovide.core.graphs.inputs import Input
from ovide.ide.cli.common import Batch
from ovide.ide.cli.inputs import graph_of
from ovide.ide.cli.output import complain, say_json, shortened

Record = dict[str, Any]


def print_records(
    work: Callable[[WordGraph], Record],
    inputs: Iterable[Input],
    show: Callable[[Record], None],
    as_json: bool,
    batch: Batch | None = None,
) -> None:
    """Print each input's record as JSON or through `show`, and exit with status 1 if any has an `error`."""
    failed = False
    for record in (batch or Batch()).run(partial(_attempt, work), inputs, _lost):
        if "error" in record:
            failed = True
            complain(record["error"])
        (say_json if as_json else show)(record)
    if failed:
        sys.exit(1)


def _attempt(work: Callable[[WordGraph], Record], item: Input) -> Record:
    try:
        return {"id": item.id, **work(graph_of(item))}
    except OvideError as error:
        return {"id": item.id, "error": shortened(str(error))}
    except OutOfTime:
        return {"id": item.id, "error": f"error: time ran out on input {item.id}\n    Raise --time-limit."}


def _lost(item: Input) -> Record:
    return {"id": item.id, "error": f"error: input {item.id} killed each worker that took it"}
