"""The user's cache folder. It holds plain data only, and whatever is stale or damaged counts as absent."""

from __future__ import annotations

import marshal
import os
import sys
from contextlib import suppress
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from ovide.core.errors import OvideError
from ovide.core.files import write_atomically

_MOST_FILES = 100
_DIGEST_SIZE = 16


def digest(data: str | bytes) -> bytes:
    raw = data.encode("utf-8", "surrogatepass") if isinstance(data, str) else data
    return blake2b(raw, digest_size=_DIGEST_SIZE).digest()


def load(kind: str, key: str) -> Any:
    """What `store` kept under this key with this version of the code, or None."""
    try:
        data = _file(kind, key).read_bytes()
        payload = data[_DIGEST_SIZE:]
        return marshal.loads(payload) if data[:_DIGEST_SIZE] == digest(_version() + payload) else None
    except (OSError, ValueError, EOFError):
        return None


def store(kind: str, key: str, value: Any) -> None:
    """Keep tuples, lists, dicts, strings and numbers. A cache that cannot be written is no error."""
    with suppress(OSError, OvideError, ValueError):
        payload = marshal.dumps(value)
        file = _file(kind, key)
        file.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(file, digest(_version() + payload) + payload)
        for old in sorted(file.parent.glob(f"{kind}-*"), key=os.path.getmtime)[:-_MOST_FILES]:
            old.unlink()


def _file(kind: str, key: str) -> Path:
    return user_cache_path("ovide") / f"{kind}-{digest(key).hex()}"


@cache
def _version() -> bytes:
    """Changes whenever Python does, or any of the code whose results are kept."""
    core = Path(__file__).parent
    files = sorted(file for part in ("terms", "grammar", "ngrams") for file in (core / part).rglob("*.p[yl]"))
    return digest(b"".join([sys.version.encode(), *(file.read_bytes() for file in files)]))
