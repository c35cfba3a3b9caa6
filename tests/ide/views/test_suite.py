import pytest

from ovide.core.evaluation.gold import read_gold
from ovide.core.evaluation.runs import read_run
from ovide.ide.copying import copy_grammar
from support.suite import swap_cities, write_suite
from support.workbench import SIZES, workbench


@pytest.fixture
def suite(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    grammar = write_suite(tmp_path)
    return lambda size=(160, 48): workbench(grammar=grammar, paths=["graphs"], size=size)


def gold(file="gold.tsv"):
    return {item.id: (item.sentence, str(item.update)) for item in read_gold(file).items.values()}


@pytest.mark.parametrize("size", SIZES)
async def test_filter_and_open_an_item(suite, size):
    async with suite(size) as bench:
        await bench.press("9")
        assert "WA 80.0" in bench.text()
        await bench.click("filter")
        await bench.press("down", "down", "down", "down", "enter")
        assert "scores: 1 of 5" in bench.text()
        await bench.press("enter")
        assert "scores: 1 of 5" not in bench.text()
        gold_path, chosen_path = (line for line in bench.lines() if "●" in line)
        assert "gold" in gold_path and "from" in gold_path
        assert "chosen" in chosen_path and " to " in chosen_path
        assert "+2.5" in bench.text()
        await bench.press("i")
        assert "scores: 1 of 5" in bench.text()


async def test_accepting_replaces_or_adds_one_row(suite):
    before = gold()
    async with suite() as bench:
        await bench.press("9")
        await bench.click("translation")
        await bench.press("a", "escape")
        assert gold() == before
        await bench.press("a", "enter")
        assert "3 wrong" in bench.text()
        await bench.sentence("From London!")
        assert "no gold" in bench.text()
        await bench.press("a", "enter")
        assert "no gold" not in bench.text()
    assert gold() == before | {"5": ("from paris", "trip.origin.paris"), "6": ("from london", "trip.origin.london")}


async def test_the_first_accepted_result_starts_a_gold_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with workbench("to rome") as bench:
        await bench.press("9", "a")
        await bench.type("mine.tsv")
        assert "WA 100.0" in bench.text()
    assert gold("mine.tsv") == {"1": ("to rome", "trip.destination.rome")}


@pytest.mark.parametrize("opened_before", [True, False])
async def test_an_edit_shows_what_was_gained_and_lost(suite, tmp_path, opened_before):
    async with suite() as bench:
        await bench.press(*"9" * opened_before)
        swap_cities(tmp_path)
        await bench.press("R", "9")
        assert "↓ lost" in next(line for line in bench.lines() if "✗ 1   to paris" in line)
        assert "↑ gained" in next(line for line in bench.lines() if "✓ 4   to madrid" in line)
        assert "was trip.destination.paris" in bench.text()


async def test_a_saved_run_is_a_baseline_in_a_later_workbench(suite, tmp_path):
    async with suite() as bench:
        await bench.press("9", "s", "enter")
    assert [outcome.id for outcome in read_run("suite.run").outcomes] == list("12345")
    swap_cities(tmp_path)
    async with suite() as bench:
        await bench.press("9")
        assert "lost" not in bench.text()
        await bench.press("b")
        await bench.type("suite.run")
        assert "↓ lost" in bench.text()


async def test_a_gold_file_that_fits_no_input_brings_its_own_sentences(suite):
    async with workbench("a train") as bench:
        await bench.press("9", "l")
        await bench.type("gold.tsv")
        assert "WA 100.0" in bench.text()
        assert "2 wrong" in bench.text()


async def test_a_broken_gold_file_shows_its_error_until_it_is_mended(suite, tmp_path):
    whole = (tmp_path / "gold.tsv").read_text()
    async with suite() as bench:
        await bench.press("9")
        (tmp_path / "gold.tsv").write_text("id\tsentence\n")
        await bench.press("R")
        assert "no items" in bench.view.notice
        (tmp_path / "gold.tsv").write_text(whole)
        await bench.press("R")
        assert "WA 80.0" in bench.text()


@pytest.mark.parametrize("size", SIZES)
async def test_snapshot(suite, size, snapshot):
    async with suite(size) as bench:
        await bench.press("9", "down", "down")
        area = bench.view.region
        assert [line[area.x :] for line in bench.lines()[area.y : area.bottom]] == snapshot


async def test_the_gold_words_go_to_the_why_view(suite):
    async with suite() as bench:
        await bench.press("9", "down", "w")
        assert (bench.view.SCOPE, bench.session.analysis.words) == ("why", ("to", "london"))


async def test_gold_rows_without_an_input_are_counted_and_can_be_added(tmp_path):
    (gold := tmp_path / "gold.tsv").write_text("id\tsentence\tupdate\n1\tto rome\tnil\n2\ta train\tnil\n")
    async with workbench("time", "the fly", "fruit", "to rome") as bench:
        await bench.press("9", "l")
        await bench.type(str(gold))
        assert "1 of 2 rows not open" in bench.text()
        await bench.press("r")
        assert "not open" not in bench.text() and bench.session.inputs[-1].words == "a train"
        await bench.sentence("a ticket")
        await bench.press("a", "enter")
        assert gold.read_text().splitlines()[-1].startswith("3\ta ticket")


async def test_a_suite_that_was_started_here_is_found_in_a_later_workbench(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    copy_grammar("toy", tmp_path / "mine")
    async with workbench("to rome", grammar="mine") as bench:
        await bench.press("9", "a", "enter")
    assert gold("mine/gold.tsv") == {"1": ("to rome", "trip.destination.rome")}
    async with workbench("to rome", grammar="mine") as bench:
        await bench.press("9")
        assert "WA 100.0" in bench.text()
