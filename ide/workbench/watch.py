"""Noticing that files have changed. Polling a few files is cheap, and works on every disk and with every editor."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path


class Watch:
    def __init__(self) -> None:
        self._stamps: dict[Path, tuple[int, int, int] | None] = {}

    def changed(self, files: Iterable[Path]) -> bool:
        """Whether any file is different from the last time it was asked about."""
        before, self._stamps = self._stamps, {file: _stamp(file) for file in files}
        return any(before.get(file, stamp) != stamp for file, stamp in self._stamps.items())


def _stamp(file: Path) -> tuple[int, int, int] | None:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
