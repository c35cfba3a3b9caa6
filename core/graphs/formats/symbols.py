"""The symbol tables of OpenFst and Kaldi, which give the words that a graph only numbers."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path

from ovide.core.errors import InputError, Problem, Source
from ovide.core.files import file_name, read_lines
from ovide.core.graphs.builder import GraphBuilder, excerpt

_SYMBOL = re.compile(r"(\S+)\s+(\d{1,18})$")


def is_symbol_table(head: list[str]) -> bool:
    return all(map(_SYMBOL.match, head)) and head[0].split()[1] == "0" and not head[0].split()[0].isdecimal()


def read_symbols(path: str | Path) -> dict[str, str]:
    """The words by their numbers."""
    symbols = {}
    for number, line in enumerate(read_lines(path), 1):
        if match := _SYMBOL.match(line.strip()):
            symbols[str(int(match[2]))] = match[1]
        elif line.strip() and not line.startswith("# "):
            message = f"expected a word and its number, found {excerpt(line)}"
            raise InputError(Problem(message, Source(file_name(path), number), "--words takes a symbol table."))
    if not symbols:
        raise InputError(Problem("the symbol table is empty", Source(file_name(path), 1)))
    return symbols


def words_of(labels: set[str], symbols: Mapping[str, str] | None) -> dict[str, str]:
    """What each label stands for. Number 0 is no word, whatever it is called."""
    if not all(map(str.isdecimal, labels)):
        return {label: "" if symbols and label == symbols.get("0") else label for label in labels}
    known = labels if symbols is None else labels & symbols.keys()
    return {label: symbols[label] if symbols else label for label in known} | {"0": ""}


def word_of(builder: GraphBuilder, words: Mapping[str, str], label: str) -> str:
    if label not in words:
        hint = "Give --words the table that the recogniser used."
        raise builder.error(f"the symbol table has no word number {label[:20]}", hint)
    return words[label]
