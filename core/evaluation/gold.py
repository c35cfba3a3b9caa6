"""Gold files: the right sentence and update for each input, as TSV or as a spreadsheet's CSV."""

from __future__ import annotations

import csv
import gzip
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ovide.core.errors import InputError, Problem, Source
from ovide.core.files import file_name, read_lines, read_text, straighten_apostrophes, write_atomically
from ovide.core.updates.language import Update, read_update

COLUMNS = ("id", "sentence", "update")

_DELIMITERS = "\t,;|"
_TITLE_LINES = 20
_DECIMAL = re.compile(r"(\d+)[.,](\d+)")


class GoldItem(NamedTuple):
    """`update` is None in a file without that column, where only words are scored."""

    id: str
    sentence: str
    update: Update | None
    source: Source | None = None


@dataclass(frozen=True)
class Gold:
    """The items by id, in file order, and what is wrong with the rows that could not be read."""

    items: Mapping[str, GoldItem]
    problems: tuple[Problem, ...] = ()


def read_gold(path: str | Path) -> Gold:
    """Raises InputError if the file as a whole is no gold file."""
    return gold_of(list(read_lines(path)), file_name(path))


def gold_of(lines: Sequence[str], file: str) -> Gold:
    table = _Table("\n".join(lines), file)
    items: dict[str, GoldItem] = {}
    problems: list[Problem] = []
    for row in table.rows:
        try:
            item = table.item(row)
        except InputError as error:
            problems += error.problems
            continue
        if (first := items.setdefault(item.id, item)) is not item:
            problems.append(Problem(f"the id {item.id} is already used at {first.source}", item.source))
    if not items:
        raise InputError(problems or Problem("the gold file has a header but no items", Source(file)))
    return Gold(items, tuple(problems))


def is_gold(text: str) -> bool:
    """Whether the text starts as a gold file does."""
    return _header(text.split("\n", _TITLE_LINES)) is not None


def is_gold_file(path: str | Path) -> bool:
    try:
        return Path(path).is_file() and is_gold("\n".join(islice(read_lines(path), _TITLE_LINES)))
    except InputError:
        return False


def gold_beside(files: Iterable[str]) -> str | None:
    """The gold.tsv or gold.csv in the folder of one of these files, or in the folder above."""
    folders = dict.fromkeys(folder for file in files for folder in Path(file).absolute().parents[:2])
    candidates = (folder / name for folder in folders for name in ("gold.tsv", "gold.csv"))
    return next((str(file) for file in candidates if is_gold_file(file)), None)


def write_gold_item(path: str | Path, item: GoldItem) -> None:
    """Replace the row with the item's id, or add one. Other rows and columns stay as they are."""
    path = Path(path)
    table = _Table(read_text(path) if path.exists() else "\t".join(COLUMNS), str(path))
    end = len(table.lines)
    same = (row for row in table.rows if table.named(row).get("id") == item.id)
    row = next(same, _Row(end, end, []))
    new = {"id": item.id, "sentence": " ".join(item.sentence.split()), "update": str(item.update or Update())}
    old = row.cells + [""] * len(table.columns)
    table.lines[row.start : row.end] = [table.line([new.get(name, old[n]) for n, name in enumerate(table.columns)])]
    # Spreadsheets read CSV as UTF-8 only after a byte-order mark.
    data = "".join(f"{line}\n" for line in table.lines).encode("utf-8" if table.delimiter == "\t" else "utf-8-sig")
    write_atomically(path, gzip.compress(data) if path.suffix == ".gz" else data)


class _Row(NamedTuple):
    start: int
    end: int
    cells: list[str]


def _header(lines: Sequence[str]) -> tuple[int, str, list[str]] | None:
    """The header's index, its delimiter and its column names. Title rows may stand above it."""
    for index, line in enumerate(lines[:_TITLE_LINES]):
        for delimiter in _DELIMITERS:
            names = [cell.strip().strip('"').strip().lower() for cell in line.split(delimiter)]
            if "id" in names and "sentence" in names:
                return index, delimiter, names
    return None


class _Table:
    def __init__(self, text: str, file: str) -> None:
        self.file, self.lines = file, text.rstrip("\n").split("\n")
        header = _header(self.lines)
        if header is None:
            hint = "A gold file starts with the column names id, sentence and update, separated by tabs."
            raise InputError(Problem("no header found" if text.strip() else "the file is empty", Source(file, 1), hint))
        self.header, self.delimiter, self.columns = header
        for name in COLUMNS:
            if self.columns.count(name) > 1:
                raise InputError(Problem(f"two columns are called {name}", Source(file, self.header + 1)))
        self.rows = list(self._rows())
        self._restore_whole_ids()

    def _restore_whole_ids(self) -> None:
        """A spreadsheet may write the ids 1 and 2 as 1.0 and 2.0. Beside an id such as 1.1, they are meant."""
        column = self.columns.index("id")
        rows = [row.cells for row in self.rows if len(row.cells) > column]
        decimals = [(cells, match) for cells in rows if (match := _DECIMAL.fullmatch(cells[column]))]
        if not any(match[2].strip("0") for _, match in decimals):
            for cells, match in decimals:
                cells[column] = match[1]

    def _rows(self) -> Iterator[_Row]:
        """The rows below the header, without empty ones and comments."""
        start = self.header + 1
        while start < len(self.lines):
            row = self._row(start)
            cells = [cell.strip() for cell in row.cells]
            filled = [cell for cell in cells if cell]
            comment = len(filled) == 1 and filled[0].startswith("#")
            if filled and not comment and [cell.lower() for cell in cells] != self.columns:
                yield row._replace(cells=cells)
            start = row.end

    def _row(self, start: int) -> _Row:
        """A quoted cell may hold delimiters and line breaks. A quote that is not one of CSV's is just text."""
        plain = _Row(start, start + 1, self.lines[start].split(self.delimiter))
        if '"' not in self.lines[start]:
            return plain
        lines = (self.lines[n].rstrip(" ") + "\n" for n in range(start, len(self.lines)))
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True)
        try:
            cells = next(reader)
        except csv.Error:
            return plain
        swallowed_rows = self.delimiter == "\t" and any("\t" in cell for cell in cells)
        return plain if swallowed_rows else _Row(start, start + reader.line_num, cells)

    def named(self, row: _Row) -> dict[str, str]:
        return dict(zip(self.columns, row.cells, strict=False))

    def item(self, row: _Row) -> GoldItem:
        source, cells = Source(self.file, row.start + 1), self.named(row)
        if any(row.cells[len(self.columns) :]):
            hint = f'Put a cell that holds {self.delimiter!r} in "double quotes".' * (self.delimiter != "\t")
            raise InputError(Problem(f"{len(row.cells)} cells under {len(self.columns)} column names", source, hint))
        if "sentence" not in cells:
            raise InputError(Problem("the row has no sentence", source, f"Separate its cells with {self.delimiter!r}."))
        if not cells.get("id"):
            raise InputError(Problem("the row has no id", source))
        sentence, text = (straighten_apostrophes(" ".join(cells.get(name, "").split())) for name in COLUMNS[1:])
        update = read_update(text or "nil", source) if "update" in self.columns else None
        return GoldItem(cells["id"], sentence, update, source)

    def line(self, cells: Sequence[str]) -> str:
        text = io.StringIO()
        csv.writer(text, delimiter=self.delimiter, lineterminator="\n").writerow(cells)
        return text.getvalue().removesuffix("\n")
