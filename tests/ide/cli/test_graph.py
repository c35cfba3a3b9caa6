import json

import pytest
from click.testing import CliRunner

from ovide.ide.cli.graph import command
from support.lattices import EXAMPLES


def run(*arguments, input=None):
    return CliRunner().invoke(command, list(map(str, arguments)), input, catch_exceptions=False)


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_the_size_is_without_pauses_and_the_best_path_by_the_files_own_scores():
    lattice = "utt\n0 1 near 3,10,\n0 1 dear 1,15,\n1 2 <sil> 0,1,\n2\n"
    expected = {"id": "utt", "states": 2, "arcs": 2, "best": ["near"], "cost": 14}
    assert records(run("-", "--json", input=lattice)) == [expected]
    assert run("-", input=lattice).stdout == "utt: 2 states, 2 arcs\n  best  near\n  cost  14.00\n"


def test_numbered_words_get_a_hint_until_a_table_is_given(tmp_path):
    (tmp_path / "words.txt").write_text("<eps> 0\nyes 4\n")
    assert "--words" in run("-", input="0 1 4\n1\n").stderr
    result = run("-", "--words", tmp_path / "words.txt", input="0 1 4\n1\n")
    assert ("best  yes" in result.stdout, result.stderr) == (True, "")


@pytest.mark.parametrize("to", ["slf", "openfst", "facts"])
@pytest.mark.parametrize("name", ["fsa", "pocketsphinx", "kaldi"])
@pytest.mark.parametrize("copies", [1, 3])
def test_converted_graphs_keep_their_size_and_best_path(tmp_path, to, name, copies):
    (tmp_path / "g").write_text(EXAMPLES[name])
    paths = [tmp_path / "g"] * copies
    before, after = run(*paths, "--json"), run("-", "--json", input=run(*paths, "--to", to).stdout_bytes)
    for old, new in zip(records(before), records(after), strict=True):
        assert [new[key] for key in ("states", "arcs", "best")] == [old[key] for key in ("states", "arcs", "best")]


@pytest.mark.parametrize("options", [["--json"], ["--to", "facts"]])
def test_a_bad_input_is_reported_and_the_rest_are_done(tmp_path, options):
    (tmp_path / "1.txt").write_text("0 1 a\n1 0 b\n1\n")
    (tmp_path / "2.txt").write_text("fine\n")
    result = run(tmp_path, *options)
    assert result.exit_code == 1
    assert "1.txt:2: error: the graph has a cycle" in result.stderr
    assert "fine" in result.stdout


def test_a_gold_file_on_standard_input_gives_its_sentences():
    assert records(run("-", "--json", input="id\tsentence\n7\tyes\n"))[0]["best"] == ["yes"]


@pytest.mark.parametrize("options", [[], ["--json"], *(["--to", to] for to in ("slf", "openfst", "facts", "dot"))])
def test_escape_sequences_in_words_never_reach_the_terminal(options):
    output = run("-s", "a\x1b[2Jb", *options).stdout_bytes
    assert b"2Jb" in output
    assert b"\x1b" not in output


@pytest.mark.parametrize("arguments", [[], ["-s", "a", "--to", "slf", "--json"], ["-s", "a", "-s", "b", "--to", "svg"]])
def test_wrong_calls(arguments):
    assert run(*arguments).exit_code == 2


def test_the_name_of_the_output_may_stand_for_the_format(tmp_path):
    run("-s", "to rome", "-o", tmp_path / "g.slf")
    assert (tmp_path / "g.slf").read_text() == run("-s", "to rome", "--to", "slf").stdout
    assert run("-s", "to rome", "-o", tmp_path / "g.txt").exit_code == 2
    assert run(tmp_path / "missing", "-o", tmp_path / "g.slf").exit_code == 1
    assert "rome" in (tmp_path / "g.slf").read_text()
