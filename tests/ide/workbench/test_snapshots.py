"""Each view at both sizes, as text. After a change that is meant: pytest --snapshot-update"""

import re

import pytest

from ovide.ide.views import VIEWS
from ovide.ide.workbench import status
from support.workbench import SIZES, workbench


@pytest.mark.parametrize("size", SIZES, ids="{0[0]}x{0[1]}".format)
async def test_views(size, snapshot, monkeypatch):
    monkeypatch.setattr(status, "duration", lambda seconds: "1 ms")
    async with workbench(size=size) as bench:
        await bench.press("down")
        for number, name in enumerate(VIEWS, 1):
            await bench.press(str(number))
            assert not re.search(r"\d m?s\b", "\n".join(bench.lines()[:-2])), "a timing would make this unsteady"
            assert bench.text() == snapshot(name=name)
