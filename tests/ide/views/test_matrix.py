"""The Matrix view, by keys and mouse."""

import re
from pathlib import Path

from support.workbench import workbench


def line_at(source):
    return Path(source.file).read_text().splitlines()[source.line - 1]


async def test_a_phrase_has_more_in_its_whole_parse_than_alone():
    async with workbench("we travel") as bench:
        await bench.press("4")
        await bench.click("v travel")
        assert "v · travel" in bench.text() and "~(thi&sg)" in bench.text()
        await bench.press("w")
        assert re.search("agr +fir&pl", bench.text()) and "in its whole parse" in bench.text()


async def test_values_fold_and_unset_features_show_on_request():
    async with workbench("we want rome", size=(80, 24)) as bench:
        await bench.press("4", "n", "n", "n")
        assert re.search("sc +⟨⎡np", bench.text()) and "agr _" not in bench.text()
        await bench.press("u")
        assert "agr _" in bench.text()
        await bench.click("sc ")
        await bench.press("f")
        assert re.search("sc +⟨…⟩", bench.text())
        await bench.click("sc ")
        assert "agr _" in bench.text()
        await bench.press("f", "e", "m")
        assert "agr _" in bench.text() and "sem" not in bench.text()


async def test_the_cursor_jumps_between_the_uses_of_a_tag():
    async with workbench("we travel", size=(80, 24)) as bench:
        await bench.press("4", "p")
        visited = []
        for _ in range(3):
            await bench.press("t")
            visited.append(bench.app.focused.payload.path[1:])
        assert visited == [("subj",), ("sem", 2, 1), ("subj",)]


async def test_daughters_and_the_compiled_term_show_on_request():
    async with workbench("to rome") as bench:
        await bench.press("4", "d")
        assert re.search("⎡pp.*→.*⎡p .*⎡np", bench.text())
        await bench.press("d", "c")
        assert "pp{sem:pf(to, [pf(noun(rome), [], [])], [])}" in bench.text()


async def test_a_value_leads_to_the_line_that_set_it_and_back():
    async with workbench("we travel", size=(80, 24)) as bench:
        await bench.press("4", "p", "w", "b")
        await bench.click("agr ")
        assert "v:agr is set by" in bench.text() and "proper(we, fir & pl)" in bench.text()
        assert line_at(bench.view.source()).startswith("proper(we")
        await bench.press("g")
        assert bench.view.SCOPE == "grammar" and "proper(we" in bench.text()
        await bench.press("backspace")
        assert "v:agr is set by" in bench.text()
