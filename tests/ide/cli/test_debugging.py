import json

import pytest
from click.testing import CliRunner

from ovide.core.parsers import PARSERS
from ovide.ide.cli import ovide
from support.faults import line_of, write_grammar


def run(*arguments):
    return CliRunner().invoke(ovide, list(map(str, arguments)), catch_exceptions=False)


def records(*arguments):
    result = run(*arguments, "--json")
    return [json.loads(line) for line in result.stdout.splitlines()]


@pytest.fixture
def file(tmp_path):
    return write_grammar(tmp_path)


def test_why_as_json(file):
    broken, whole = records("why", "-g", file, "-s", "I waits.", "-s", "she waits")
    cause = broken["causes"][0]
    assert (broken["parses"], cause["rule"], cause["daughter"], cause["path"]) == (0, "s_np_vp", 2, "subj:agr")
    assert (cause["sources"][0]["file"], cause["sources"][0]["line"]) == (str(file), line_of(file, "pronoun(i,"))
    assert (whole["parses"], whole["causes"]) == (1, [])


def test_why_of_a_span(file):
    result = run("why", "-g", file, "-s", "she sees a trains", "--span", "3-4", "--category", "np")
    assert result.stdout.startswith("a trains: no complete parse\n1. np_det_n needs agr sg")
    assert result.exit_code == 0
    assert run("why", "-g", file, "-s", "i wait", "--span", "2-1").exit_code == 2
    assert run("why", "-g", file, "-s", "i wait", "--span", "2-3").exit_code == 1


def test_why_of_a_word_graph_takes_the_chosen_path(file, tmp_path):
    (lattice := tmp_path / "l.txt").write_text("0 1 i 1\n0 1 she 90\n1 2 waits 1\n2\n")
    (record,) = records("why", "-g", file, lattice)
    assert (record["words"], record["causes"][0]["path"]) == (["i", "waits"], "subj:agr")


def test_check_fails_on_errors_only(tmp_path):
    assert run("check", "-g", write_grammar(tmp_path, new="fact(X).")).exit_code == 0
    file = write_grammar(tmp_path, "Np:case => nom", "Np:sc => []")
    assert run("check", "-g", file).exit_code == 1
    first = records("check", "-g", file)[0]
    assert (first["severity"], first["file"], first["line"]) == ("error", str(file), line_of(file, "Np:sc => []"))


def test_a_grammar_that_is_not_named_with_g_gets_a_note(file, monkeypatch):
    monkeypatch.chdir(file.rename(file.with_name("grammar.pl")).parent)
    assert "To use grammar.pl, add -g ." in run("count", "-s", "ja").stderr
    assert run("count", "-g", "dutch", "-s", "ja").stderr == ""
    result = run("check", "grammar.pl")
    assert (result.exit_code, "write -g grammar.pl" in result.stderr) == (2, True)


def test_generate(file):
    lines = run("generate", "-g", file, "-n", 4, "--seed", 7).stdout.splitlines()
    assert lines == [
        f"{' '.join(r['words'])}\t{r['update']}" for r in records("generate", "-g", file, "-n", 4, "--seed", 7)
    ]
    assert len(lines) == 4


@pytest.mark.parametrize("parser", PARSERS)
def test_profile(file, parser):
    found = records(
        "profile", "-g", file, "--parser", parser, "-s", "the train waits", "-s", "she waits", "-s", "i waits"
    )
    rules = {record["rule"]: record for record in found}
    assert {name: record["uses"] for name, record in rules.items()} == {"s_np_vp": 2, "np_det_n": 1, "vp_object": 0}
    assert rules["s_np_vp"]["tries"] >= rules["s_np_vp"]["successes"] >= 2
    assert rules["s_np_vp"]["seconds"] > 0


def test_profile_counts_failures_and_names_unused_rules(file):
    (rule,) = [
        r
        for r in records("profile", "-g", file, "--parser", "inactive-chart", "-s", "i waits")
        if r["rule"] == "s_np_vp"
    ]
    assert rule["tries"] > rule["successes"]
    assert "(2 of 3): np_det_n, vp_object" in run("profile", "-g", file, "-s", "she waits").stdout
