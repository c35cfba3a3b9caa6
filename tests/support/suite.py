"""A small suite for the toy grammar, with one item for each culprit."""

import shutil

from support import ROOT

# id: the gold sentence, its update, and for each place in the graph its words with their costs
ITEMS = {
    "1": ("to paris", "trip.destination.paris", "two:0 to:1 | paris:1"),
    "2": ("to london", "trip.destination.london", "to:1 | rome:1 paris:2"),
    "3": ("from rome", "trip.origin.rome", "to:1 from:3.5 | rome:1"),
    "4": ("to madrid", "trip.destination.madrid", "to:1 | madrid:1"),
    "5": ("from paris", "trip.via.paris", "from:1 | paris:1"),
}


def write_graph(path, places):
    facts = [
        f"trans({n}, {n + 1}, {word}, {cost})."
        for n, place in enumerate(places.split("|"))
        for word, cost in (choice.split(":") for choice in place.split())
    ]
    path.write_text("\n".join([*facts, f"final({places.count('|') + 1}, 0).\n"]))


def write_suite(folder, items=ITEMS):
    """Writes gold.tsv, graphs/ and a copy of the toy grammar, whose folder it returns."""
    (folder / "graphs").mkdir()
    for id, (_, _, places) in items.items():
        write_graph(folder / "graphs" / f"{id}.pl", places)
    rows = [f"{id}\t{sentence}\t{update}\n" for id, (sentence, update, _) in items.items()]
    (folder / "gold.tsv").write_text("".join(["id\tsentence\tupdate\n", *rows]))
    for part in ("grammars", "lexicon", "samples"):
        shutil.copytree(ROOT / part / "toy", folder / part / "toy")
    return folder / "grammars" / "toy"


def swap_cities(folder):
    """Edits the lexicon so that item 1 is lost and item 4 gained."""
    words = folder / "lexicon" / "toy" / "words.pl"
    words.write_text(words.read_text().replace("paris", "madrid"))
