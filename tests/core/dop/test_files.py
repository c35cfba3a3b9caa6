import json
import random

import pytest

from ovide.core import InputError, Options, analyse, load_grammar, sentence_graph
from ovide.core.dop.files import read_model, write_model
from support.treebanks import model_of, toy


@pytest.fixture
def file(tmp_path):
    write_model(model_of("treegram"), tmp_path / "model")
    return tmp_path / "model"


@pytest.mark.parametrize("name", ["model", "model.gz"])
def test_a_model_comes_back_as_it_was(tmp_path, name):
    write_model(model_of("dop"), tmp_path / name)
    assert read_model(tmp_path / name, toy()).costs == model_of("dop").costs


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda text: text.replace('"version":1', '"version":2'), "has version 2"),
        (lambda text: text.replace('"depth":3', '"depth":500'), "damaged"),
        (lambda text: text[:-20], "damaged"),
        (lambda text: text.rsplit("\n", 2)[0], "cut short"),
        (lambda text: text + "[" * 100_000, "damaged"),
        (lambda text: "\\data\\\nngram 1=1", "goes with --lm"),
        (lambda text: "", "no DOP or Tree-gram model"),
    ],
)
def test_a_bad_file_is_refused(file, change, message):
    file.write_text(change(file.read_text()))
    with pytest.raises(InputError, match=message):
        read_model(file, toy())


def test_a_model_of_another_grammar_is_refused(file):
    file.with_name("other.cfg").write_text("S -> 'a'")
    with pytest.raises(InputError, match="trained with the grammar toy"):
        read_model(file, load_grammar(file.with_name("other.cfg")))


def test_any_wrong_value_is_refused_or_harmless(file):
    rng, (header, *lines) = random.Random(1), file.read_text().splitlines()
    for _ in range(100):
        part = row = json.loads(lines[-1])
        while isinstance(part[n := rng.randrange(len(part))], list) and rng.random() < 0.8:
            part = part[n]
        part[n] = rng.choice([None, -1, 1, 1.5, "", "np", [], [[]], {}, True, ["", "top"], ["", "rest"], "</s>"])
        file.write_text("\n".join([header, *lines[:-1], json.dumps(row)]))
        try:
            model = read_model(file, toy())
        except InputError:
            continue
        graph = sentence_graph("well from london from london")
        assert len(analyse(toy(), graph, Options(method="treegram", model=model)).words) == 5
