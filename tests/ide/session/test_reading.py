"""Symbol tables, shared ids, and inputs that do not fit the grammar."""

import pytest

from support.workbench import workbench

ARCHIVE = "lat1\n0 1 1 0,1,\n1 2 2 0,1,\n2\n\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("one", "two", "own"):
        (tmp_path / f"{name}.ark").write_text(ARCHIVE)
    for name, words in {"trains": "a train", "flies": "the fly", "own.words": "to rome"}.items():
        (tmp_path / f"{name}.txt").write_text("".join(f"{w} {n}\n" for n, w in enumerate(["<eps>", *words.split()])))
    return tmp_path


async def opened(bench, name):
    await bench.press("o")
    await bench.type(name)
    return [item.words for item in bench.session.inputs]


async def test_an_opened_table_serves_the_files_that_have_none(folder):
    async with workbench(paths=["one.ark"]) as bench:
        assert "o opens a symbol table" in bench.text()
        assert await opened(bench, "trains.txt") == ["a train"]
        assert "━ train ━" in bench.text()
        assert "o opens a symbol table" not in bench.text()
        assert await opened(bench, "own.ark") == ["a train", "to rome"]
        assert await opened(bench, "two.ark") == ["a train", "to rome", "a train"]
        assert await opened(bench, "flies.txt") == ["a train", "to rome", "the fly"]
        assert "one:lat1 a train" in bench.text()
        assert "Word graph two:lat1" in bench.text()


async def test_a_table_that_does_not_fit_can_be_replaced(folder):
    (folder / "short.txt").write_text("<eps> 0\na 1\n")
    async with workbench(paths=["one.ark"]) as bench:
        await opened(bench, "short.txt")
        assert "no word number 2" in bench.text()
        assert await opened(bench, "trains.txt") == ["a train"]


async def test_files_of_one_name_are_told_apart_by_their_folders(folder):
    for name in "ab":
        (folder / name).mkdir()
        (folder / name / "x.ark").write_text(ARCHIVE)
    async with workbench(paths=["a", "b"]) as bench:
        assert "a/x.ark:lat1" in bench.text()
        assert "b/x.ark:lat1" in bench.text()


async def test_words_of_another_language_suggest_another_grammar():
    async with workbench("a train to zwolle", size=(80, 24)) as bench:
        assert "most words unknown" not in bench.text()
        await bench.sentence("ik wil naar zwolle")
        await bench.click("most words unknown: G switches grammar")
        await bench.click("dutch")
        await bench.sentence("ik wil naar zwolle")
        assert "most words unknown" not in bench.text()
