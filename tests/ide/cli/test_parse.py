"""`ovide parse` and `ovide count`, run as a user would."""

import json
import subprocess
import sys

import pytest

from support import ROOT, reference

TOY = ROOT / "samples" / "toy"


def ovide(*arguments, input=None):
    command = [sys.executable, "-m", "ovide.ide", *map(str, arguments)]
    return subprocess.run(command, input=input, capture_output=True, text=True, encoding="utf-8")


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_the_fields_of_a_parse():
    (record,) = records(ovide("parse", "-g", "toy", TOY / "paris.pl", "--json"))
    assert (record["id"], " ".join(record["words"]), record["exact"]) == (
        "paris",
        "she wants a train to paris please",
        True,
    )
    assert record["update"] == "event.(action.want; agent.she; object.train); trip.destination.paris"
    assert [(piece["kind"], piece["category"]) for piece in record["path"]] == [("phrase", "s"), ("skip", None)]
    expected = {"total": 6.2 + 4 + 1.5, "acoustic": 6.2, "ngram": 0, "skips": 1, "phrases": 1}
    assert {name: record["score"][name] for name in expected} == pytest.approx(expected)


def test_the_score_is_shown_as_a_sum():
    result = ovide("parse", "-g", "toy", TOY / "paris.pl", "--weights", "acoustic=0.5, np_det_n=0.2")
    assert "8.8 = acoustic 6.2 × 0.5 + skips 1 × 4 + phrases 1 × 1.5 + penalties 0.2\n" in result.stdout


def test_files_are_named_where_ids_do_not_tell(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.txt").write_text("to rome\nto paris\n")
    lines = ovide("parse", "-g", "toy", tmp_path).stdout.splitlines()
    assert [line[-5:] for line in lines if line[0] != " "] == ["a.txt", " rome", "paris", "b.txt", " rome", "paris"]


def test_a_bad_input_gets_its_line_and_the_others_are_done(tmp_path):
    (tmp_path / "bad.pl").write_text("trans(0, 1, a, 1).\ntrans(1, 0, a, 1).\nfinal(1, 0).\n")
    inputs = ("-g", "toy", tmp_path / "bad.pl", "-")
    counted = ovide("count", *inputs, input="she travels\n3: she travel\n")
    assert (counted.stdout.split(), counted.returncode) == (["-", "1", "0"], 1)
    assert "bad.pl" in counted.stderr
    assert "not the expected 3" in counted.stderr
    parsed = records(ovide("parse", *inputs, "--json", "--jobs", 2, input="She travels!\n"))
    assert ("error" in parsed[0], parsed[1]["words"]) == (True, ["She", "travels!"])


def test_an_unknown_word_is_a_result_and_stays_text():
    result = ovide("parse", "-g", "toy", "-s", "she \x1b[2J[/x]")
    assert result.returncode == 0
    assert "unknown \\x1b[2J[/x]" in result.stdout


def test_count_gives_a_dash_when_time_runs_out():
    result = ovide("count", "-g", "toy", "-s", "she travels", "--time-limit", "1e-9")
    assert (result.stdout, result.returncode) == ("-\n", 1)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["parse"], 2, "Give an INPUT"),
        (["prase"], 2, "Did you mean parse?"),
        (["-g", "toy", "parse"], 2, "Options follow the command"),
        (["parse", "-s", "a", "--method", "speach"], 2, "Did you mean speech?"),
        (["parse", "-s", "a", "-g", "nowhere"], 1, "there is no grammar"),
    ],
)
def test_wrong_calls(arguments, status, message):
    result = ovide(*arguments)
    assert (result.returncode, result.stdout) == (status, "")
    assert message in result.stderr


def test_every_real_graph_is_exact():
    found = records(ovide("parse", reference("data/ovis/graphs"), "--json"))
    assert len(found) == 500
    assert all(record["exact"] for record in found)


def test_likely_slips_get_a_note():
    assert "-g english" in ovide("parse", "-s", "show the cheapest flights").stderr
    assert "--words" in ovide("count", "-g", "toy", "-", input="0 1 4\n1 2 7\n2\n").stderr
    assert "-s 'show me'" in ovide("parse", "show", "me").stderr


@pytest.mark.parametrize(("lines", "status"), [("1: she travels\n0: she travel\n", 0), ("1: time\n1: she travel\n", 1)])
def test_a_strict_count_fails_on_a_difference(lines, status):
    counted = ovide("count", "-g", "toy", "--strict", "-", input=lines)
    assert (counted.stdout.split(), counted.returncode) == (["1", "0"], status)
    assert ("2: error: input 2 has 0 parses" in counted.stderr) == bool(status)


def test_an_input_is_picked_by_its_id():
    parsed = ovide("parse", "-g", "toy", "-", "--id", 2, "--id", 9, "--json", input="to rome\nto paris\nto london\n")
    assert [(record["id"], record.get("words")) for record in records(parsed)] == [("2", ["to", "paris"]), ("9", None)]
    assert (parsed.returncode, "no input has the id 9" in parsed.stderr) == (1, True)


def test_each_weights_option_changes_those_before_it(tmp_path):
    (tmp_path / "tuned.pl").write_text("weight(skip, 7). weight(phrase, 2).")
    layers = ("--weights", tmp_path / "tuned.pl", "--weights", "skip=3")
    (record,) = records(ovide("parse", "-g", "toy", "-s", "to rome now", *layers, "--json"))
    assert record["score"]["total"] == 2 + 3
