import pytest

from support.faults import line_of, write_grammar
from support.workbench import AGREEING_FCFG, SIZES, workbench


@pytest.fixture
def file(tmp_path):
    return write_grammar(tmp_path)


@pytest.mark.parametrize("size", SIZES)
async def test_a_clash_is_marked_on_both_sides(file, size):
    async with workbench("i waits", grammar=file, size=size) as bench:
        await bench.press("6")
        for shown in ("1. s_np_vp needs subj:agr", "fir&sg ◀", "thi&sg ◀", "fir&sg is written here"):
            assert shown in bench.text()
        assert bench.view.source().line == line_of(file, "pronoun(i,")
        await bench.press("tab", "tab")
        assert bench.view.source().line == line_of(file, "form(_, Third")
        await bench.click("thi&sg is written here")
        await bench.press("enter")
        assert bench.view.SCOPE == "grammar"


async def test_causes_by_key_and_mouse(file):
    async with workbench("a trains see i", grammar=file, size=(160, 48)) as bench:
        await bench.press("6")
        assert "np_det_n wants" in bench.text()
        await bench.press("n")
        assert "vp_object wants" in bench.text()
        await bench.click("a rule may be missing")
        assert "Best pieces" in bench.text()
        assert "wants" not in bench.text()


async def test_some_words_as_one_category(file):
    async with workbench("me sees the train", grammar=file, size=(80, 24)) as bench:
        await bench.press("6", "w")
        await bench.type("3-9")
        assert "up to 4" in bench.text()
        await bench.type("3-4")
        assert "is a whole np" in bench.text()
        await bench.press("c")
        await bench.type("np")
        assert "These words parse" in bench.text()
        await bench.press("a", "r")
        assert "needs case nom" in bench.text()
        assert "np me ◀" in bench.text()


async def test_any_rule_on_any_edges(file):
    async with workbench("waits me she", grammar=file) as bench:
        await bench.press("6")
        for subject, outcome in (("me", "2 clashes"), ("she", "takes 'she' + 'waits' without a clash")):
            await bench.press("t")
            for typed in ("s_np_vp", f"np {subject}", "waits"):
                await bench.type(typed)
            assert outcome in bench.text()


async def test_a_new_input_is_diagnosed(file):
    async with workbench("she waits", grammar=file) as bench:
        await bench.press("6")
        assert "These words parse" in bench.text()
        await bench.sentence("she [/waits]")
        assert "unknown word '[/waits]'" in bench.text()


async def test_a_clash_in_a_grammar_of_nltk(tmp_path):
    pytest.importorskip("nltk")
    (file := tmp_path / "g.fcfg").write_text(AGREEING_FCFG)
    async with workbench("dogs barks", grammar=file) as bench:
        await bench.press("6")
        for shown in ("NUM pl ◀", "NUM sg ◀", "g.fcfg:3", "g.fcfg:4"):
            assert shown in bench.text()
        await bench.press("g")
        assert bench.view.place().line in (3, 4)
