"""The Forest view, by keys and mouse."""

from support.workbench import workbench

FLIES = "time flies like an arrow"
MILLIONS = "i want a ticket" + " to a train" * 15


def shown(bench):
    return str(bench.session.selection.root)


def phrase(bench):
    tree = bench.session.selection.tree
    return tree.label, " ".join(tree.words)


async def test_stepping_visits_each_reading_once_and_starts_at_the_chosen_one():
    async with workbench(FLIES, size=(80, 24)) as bench:
        await bench.press("2")
        assert "Reading 1 of 6" in bench.text() and "action.fly" in bench.text()
        seen = [shown(bench)]
        assert seen == [str(bench.session.analysis.path.pieces[0].tree)]
        for _ in range(5):
            await bench.press("n")
            seen.append(shown(bench))
        assert len(set(seen)) == 6
        await bench.press("n", "p", "p")
        assert "Reading 5 of 6" in bench.text() and shown(bench) == seen[4]


async def test_a_forest_of_millions_opens_and_any_reading_is_at_hand():
    async with workbench(MILLIONS, size=(80, 24)) as bench:
        await bench.press("2", "j")
        await bench.type("0")
        assert "Type a number from 1 to 35,357,670" in bench.text()
        await bench.type("30,000,000")
        assert "Reading 30,000,000 of 35,357,670" in bench.text()


async def test_accepting_and_rejecting_narrow_the_readings_and_can_be_undone():
    async with workbench(FLIES) as bench:
        await bench.press("2")
        await bench.click("pp")
        assert phrase(bench) == ("pp", "like an arrow")
        await bench.press("r")
        assert "Reading 1 of 1 left of 6" in bench.text() and "(pp" not in shown(bench)
        assert "✗ pp 2–5 like an arrow" in " ".join(bench.text().split())
        await bench.press("u")
        await bench.click("n  0–2")
        await bench.press("a")
        assert "of 2 left of 6" in bench.text() and "(n (n time) (n flies))" in shown(bench)
        await bench.press("R")
        assert "of 2 left of 6" in bench.text()
        await bench.press("U")
        assert "Reading 1 of 6" in bench.text()


async def test_a_decision_that_leaves_nothing_is_taken_back():
    async with workbench(FLIES, size=(80, 24)) as bench:
        await bench.press("2")
        await bench.click("det")
        await bench.press("r")
        assert "No reading would be left" in bench.text() and "Reading 1 of 6" in bench.text()


async def test_an_alternative_of_a_packed_node_can_be_taken_and_leads_to_its_rule():
    async with workbench(FLIES) as bench:
        await bench.press("2")
        assert "s 0–5  4 readings" in bench.text()
        await bench.click("s_command")
        await bench.press("enter")
        assert bench.session.selection.root.production.name == "s_command"
        assert "● ×2 s_command" in bench.text()
        assert bench.view.source() == bench.session.selection.root.production.source
        await bench.press("g")
        assert bench.view.SCOPE == "grammar"


async def test_two_readings_are_compared_with_their_differences_marked():
    async with workbench("i want a ticket to rome") as bench:
        await bench.press("2", "c")
        text = bench.text()
        assert "Shown" in text and "Kept: reading 1" in text and "Reading 2 of 2" in text
        assert text.count("destination.rome") == 2 and "v ≠" in text and "pp ≠" not in text
        await bench.press("c")
        assert "≠" not in bench.text()


async def test_the_packed_nodes_and_the_chart_move_the_selection():
    async with workbench(FLIES) as bench:
        await bench.press("2", "v")
        assert "Packed forest" in bench.text()
        await bench.click("n 1–5")
        assert phrase(bench) == ("n", "flies like an arrow")
        await bench.press("v")
        await bench.click("det")
        assert phrase(bench) == ("det", "an")
        await bench.press("enter")
        assert "Reading" in bench.text()
        await bench.press("enter")
        assert "det · an" in bench.text()


async def test_a_lattice_has_the_readings_of_all_its_paths_or_of_the_chosen_one(tmp_path):
    graph = tmp_path / "two.slf"
    graph.write_text(
        "N=3 L=3\nI=0\nI=1\nI=2\nJ=0 S=0 E=1 W=to a=0\nJ=1 S=1 E=2 W=rome a=-1\nJ=2 S=1 E=2 W=paris a=-2\n"
    )
    async with workbench(paths=[graph], size=(80, 24)) as bench:
        await bench.press("2", "n")
        assert "Reading 2 of 2" in bench.text() and phrase(bench) == ("pp", "to paris")
        await bench.press("w")
        assert "Reading 1 of 1 · chosen path only" in bench.text() and phrase(bench) == ("pp", "to rome")


async def test_with_no_phrase_it_says_what_to_do():
    async with workbench("xyzzy", size=(80, 24)) as bench:
        await bench.press("2", "n", "a", "v", "c", "x")
        assert "finds no phrase" in bench.text()
