"""What several test files share."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def reference(relative):
    """A file under the folder that OVIDE_REFERENCE names (see docs/measurements.md). Skips the test without it."""
    folder = os.environ.get("OVIDE_REFERENCE")
    if not folder or not (Path(folder) / relative).exists():
        pytest.skip(f"needs {relative} under OVIDE_REFERENCE")
    return Path(folder) / relative
