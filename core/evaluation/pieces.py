"""A path as plain values, to print, save and send."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ovide.core.search.path import Piece


class PlainPiece(NamedTuple):
    """A phrase, or a skipped word, which has no category."""

    kind: str
    category: str | None
    words: tuple[str, ...]

    @classmethod
    def of(cls, piece: Piece) -> PlainPiece:
        return cls(piece.kind, piece.category, piece.words)


def bracketed(pieces: Iterable[PlainPiece]) -> str:
    """Phrases in square brackets with their category, and skipped words in round ones."""
    return " ".join(
        f"({' '.join(words)})" if category is None else f"[{category} {' '.join(words)}]"
        for _, category, words in pieces
    )
