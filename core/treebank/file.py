"""Treebank files. docs/treebanks.md has the format."""

from __future__ import annotations

import gzip
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import NoReturn

from ovide.core.errors import InputError, Problem, Source
from ovide.core.files import file_name, read_lines, read_text, straighten_apostrophes, write_atomically
from ovide.core.forest.narrowing import Constituent, Decision
from ovide.core.suggestions import did_you_mean
from ovide.core.treebank.items import Item, Phrase
from ovide.core.updates.language import Update, read_update

VERSION = 1

_HEADER = re.compile(r"\s*ovide\s+treebank\s+(\d{1,9})\s*(#.*)?", re.IGNORECASE)
_KEYWORDS = ("item", "sentence", "update", "accept", "reject", "phrase", "skip")
_PLAIN = r'[^\s()/="#]+'
_TOKEN = re.compile(rf'"(?:[^"\\]|\\.)*"|{_PLAIN}|[=#].*|\S')
_SPAN = re.compile(r"(\d{1,9})[-–](\d{1,9})")
_MOST_LEVELS = 300
_MEANING_COLUMN = 48


@dataclass(frozen=True)
class Treebank:
    """The items by id, in file order, and what is wrong with those that could not be read."""

    items: dict[str, Item]
    problems: tuple[Problem, ...] = ()


def is_treebank(lines: Iterable[str]) -> bool:
    """Whether these first lines are those of a treebank."""
    return bool(_HEADER.fullmatch(next(filter(_has_content, lines), "")))


def is_treebank_file(path: str | Path) -> bool:
    try:
        return Path(path).is_file() and is_treebank(read_lines(path))
    except InputError:
        return False


def read_treebank(path: str | Path) -> Treebank:
    """Raises InputError if the file as a whole is no treebank."""
    return treebank_of(read_text(path).split("\n"), file_name(path))


def treebank_of(lines: Sequence[str], file: str) -> Treebank:
    items: dict[str, Item] = {}
    problems: list[Problem] = []
    for block in _blocks(lines, file):
        try:
            item = _Reader(lines, block, file).item()
        except InputError as error:
            problems += error.problems
            continue
        if (first := items.setdefault(item.id, item)) is not item:
            problems.append(Problem(f"the id {item.id} is already used at {first.source}", item.source))
    return Treebank(items, tuple(problems))


def save_items(path: str | Path, items: Iterable[Item]) -> None:
    """Replace the items with these ids, or add them. The rest of the file stays as it is."""
    old = read_text(path).rstrip() if Path(path).exists() else ""
    lines, new = (old or f"ovide treebank {VERSION}").split("\n"), {item.id: item for item in items}
    for block in reversed(_blocks(lines, str(path))):
        if (id := _Reader(lines, block, str(path)).id()) in new:
            lines[block[0] : block[-1] + 1] = _lines(new.pop(id))
    data = "\n".join([*lines, *(line for item in new.values() for line in ("", *_lines(item))), ""]).encode()
    write_atomically(path, gzip.compress(data) if str(path).endswith(".gz") else data)


def save_item(path: str | Path, item: Item) -> Item:
    """The same for one item. Where another sentence has its id, as typed ones often do, it gets the next free one."""
    items = read_treebank(path).items if is_treebank_file(path) else {}
    ids = (f"{item.id}-{number}" if number > 1 else item.id for number in count(1))
    item = replace(item, id=next(id for id in ids if id not in items or items[id].words == item.words))
    save_items(path, [item])
    return item


# Writing


def _lines(item: Item) -> Iterator[str]:
    words = [_quoted(word) for word in item.words]
    yield f"item {_quoted(item.id)}"
    yield " ".join(["sentence", *words])
    yield f"update {item.update}"
    for (label, start, end, rule), accepted in item.decisions:
        keyword = "accept" if accepted else "reject"
        yield f"{keyword} {_name(label, rule)} {start}-{end}  # {' '.join(words[start:end])}".rstrip()
    for piece in item.pieces:
        if isinstance(piece, str):
            yield f"skip {_quoted(piece)}"
        else:
            yield "phrase"
            yield from _tree_lines(piece, 1, 0)


def _tree_lines(phrase: Phrase, level: int, closing: int) -> Iterator[str]:
    line = "  " * level + " ".join([f"({_name(phrase.label, phrase.rule)}", *map(_quoted, phrase.words)])
    line += "" if phrase.children else ")" * (closing + 1)
    yield f"{line:{_MEANING_COLUMN}} = {phrase.meaning}" if phrase.meaning else line
    for number, child in enumerate(phrase.children, 1):
        yield from _tree_lines(child, level + 1, closing + 1 if number == len(phrase.children) else 0)


def _name(label: str, rule: str) -> str:
    return f"{_quoted(label)}/{_quoted(rule)}" if rule else _quoted(label)


def _quoted(text: str) -> str:
    if text.isprintable() and re.fullmatch(_PLAIN, text):
        return text
    return json.dumps(text, ensure_ascii=not text.isprintable())


# Reading


def _has_content(line: str) -> bool:
    return line.strip()[:1] not in ("", "#")


def _blocks(lines: Sequence[str], file: str) -> list[list[int]]:
    """The numbers of each item's lines, from 0."""
    numbers = [number for number, line in enumerate(lines) if _has_content(line)]
    source = Source(file, numbers[0] + 1 if numbers else 1)
    header = _HEADER.fullmatch(lines[numbers[0]]) if numbers else None
    if header is None:
        raise InputError(Problem("this is no treebank", source, f"One starts with the line: ovide treebank {VERSION}"))
    if int(header[1]) > VERSION:
        message = f"this treebank has version {header[1]}, and this ovide reads up to version {VERSION}"
        raise InputError(Problem(message, source, "Upgrade ovide."))
    blocks: list[list[int]] = []
    for number in numbers[1:]:
        if not blocks or lines[number].split()[0].lower() == "item":
            blocks.append([])
        blocks[-1].append(number)
    return blocks


class _Reader:
    """Reads one item. Brackets give a tree its shape; the indentation is only for the eye."""

    def __init__(self, lines: Sequence[str], block: Sequence[int], file: str) -> None:
        self._lines, self._block, self._file = lines, block, file
        self._pieces: list[Phrase | str] = []
        self._open: list[Phrase] = []
        self._tokens: list[tuple[str, int]] = []
        self._begin(block[0])

    def id(self) -> str | None:
        """None if the first line is faulty."""
        try:
            return self._id()
        except InputError:
            return None

    def item(self) -> Item:
        id, source = self._id(), Source(self._file, self._number + 1)
        sentence, update, decisions = None, Update(), {}
        for number in self._block[1:]:
            self._begin(number)
            keyword = "phrase" if self._open or self._token == "(" else self._keyword()
            if keyword == "phrase":
                self._tree_line()
            elif keyword == "update":
                update = self._update()
            elif keyword == "sentence":
                sentence = number, self._words()
            elif keyword == "skip":
                self._pieces += self._words()
            else:
                decisions[Decision(self._constituent(), keyword == "accept")] = number
            self._end()
        if self._open:
            self._fail(f"the bracket of {self._open[-1].label} is never closed")
        item = Item(id, tuple(self._pieces), tuple(decisions), update, source)
        if sentence and sentence[1] != item.words:
            self._begin(sentence[0])
            self._fail("these are not the words of the item's phrases and skips", f"Those are: {' '.join(item.words)}")
        for ((_, start, end, _), _), number in decisions.items():
            if not any(first <= start <= end <= last for _, first, last in item.spans()):
                self._begin(number)
                self._fail(f"{start}-{end} lies in none of the item's phrases", "The first word is 0-1.")
        return item

    def _id(self) -> str:
        if self._keyword() != "item":
            self._begin(self._number)
            self._fail("this line belongs to no item", "An item starts with a line like: item 1")
        id = self._atom("an id")
        self._end()
        return id

    def _keyword(self) -> str:
        keyword = self._token.lower()
        if keyword not in _KEYWORDS:
            hint = did_you_mean(keyword, _KEYWORDS, f"Use one of {', '.join(_KEYWORDS)}.")
            self._fail(f"a line cannot start with {self._token}", hint)
        self._tokens.pop()
        return keyword

    def _update(self) -> Update:
        column = self._tokens[-1][1]
        self._tokens = self._tokens[:1]
        return read_update(" " * column + self._line[column:], Source(self._file, self._number + 1))

    def _constituent(self) -> Constituent:
        label, rule = self._name()
        span = _SPAN.fullmatch(self._token)
        if span is None:
            self._expected("a span such as 0-2")
        self._tokens.pop()
        return Constituent(label, int(span[1]), int(span[2]), rule)

    def _tree_line(self) -> None:
        """A meaning at the end of the line belongs to the first node on it."""
        form = next((" ".join(token[1:].split()) for token, _ in self._tokens if token.startswith("=")), "")
        self._tokens = [token for token in self._tokens if not token[0].startswith("=")]
        while self._token:
            if self._open and self._take(")"):
                self._close()
                continue
            if not self._take("("):
                self._expected("( or )" if self._open else "(")
            if len(self._open) > _MOST_LEVELS:
                self._fail(f"the tree is more than {_MOST_LEVELS} deep")
            label, rule = self._name()
            words = () if rule else self._words()
            if not rule and (not words or self._token != ")"):
                self._fail(f"{label} needs either a rule or words", "Write (label/rule (...) (...)) or (label words).")
            self._open.append(Phrase(label, rule, (), words, form))
            form = ""

    def _close(self) -> None:
        phrase = self._open.pop()
        if self._open:
            self._open[-1] = self._open[-1]._replace(children=(*self._open[-1].children, phrase))
        elif any(part.words for part in phrase.walk()):
            self._pieces.append(phrase)
        else:
            self._fail("this phrase has no words")

    def _name(self) -> tuple[str, str]:
        return self._atom("a category"), self._atom("the name of a rule") if self._take("/") else ""

    def _words(self) -> tuple[str, ...]:
        words = []
        while self._token not in ("", "(", ")"):
            words.append(self._atom("a word"))
        return tuple(words)

    def _atom(self, wanted: str) -> str:
        text: str = self._token
        if not re.fullmatch(_PLAIN, text):
            try:
                text = json.loads(text, strict=False)
                text.encode()
            except ValueError:
                self._expected(wanted, 'Text with spaces or any of ( ) / = # " goes in "double quotes".')
        self._tokens.pop()
        return text

    def _begin(self, number: int) -> None:
        """Tokens are kept last first, with their columns."""
        self._number, self._line = number, straighten_apostrophes(self._lines[number])
        found = [(token[0], token.start()) for token in _TOKEN.finditer(self._line) if token[0][0] != "#"]
        self._tokens = [("", len(self._line.rstrip())), *reversed(found)]

    @property
    def _token(self) -> str:
        return self._tokens[-1][0]

    def _take(self, token: str) -> bool:
        return self._token == token and bool(self._tokens.pop())

    def _end(self) -> None:
        if self._token:
            self._expected("the end of the line")

    def _expected(self, wanted: str, hint: str = "") -> NoReturn:
        self._fail(f"expected {wanted}, found {self._token or 'the end of the line'}", hint)

    def _fail(self, message: str, hint: str = "") -> NoReturn:
        source = Source(self._file, self._number + 1, self._tokens[-1][1] + 1)
        raise InputError(Problem(message, source, hint, self._line))
