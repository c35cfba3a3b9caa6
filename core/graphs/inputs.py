"""Reading inputs: files and folders of word graphs and sentences, each format recognised by its content."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from ovide.core.errors import InputError, Problem, Source
from ovide.core.graphs.document import BadInput, Document, Input, id_of_file
from ovide.core.graphs.formats import facts, fsa, sentences
from ovide.core.graphs.formats.sentences import sentence_graph

__all__ = ["BadInput", "Input", "read_inputs", "sentence_graph"]


def read_inputs(paths: Iterable[str | Path], words: str | Path | None = None) -> Iterator[Input]:
    for path in paths:
        if Path(path).is_dir():
            key = lambda p: [int(x) if x.isdecimal() else x for x in re.split(r"(\d+)", p.name)]  # noqa: E731
            yield from read_inputs(
                sorted((p for p in Path(path).iterdir() if p.suffix not in (".tsv", ".py", "")), key=key)
            )
            continue
        try:
            document = Document(path)
            if not document.head:
                raise InputError(Problem("the file is empty", Source(document.name, 1)))
            yield from next((f.read for f in (fsa, facts) if f.recognises(document.head)), sentences.read)(document)
        except InputError as error:
            yield BadInput(id_of_file(path), error)
