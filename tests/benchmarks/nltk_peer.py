"""Loading and counting with the Alvey and ATIS grammars, beside NLTK.

python tests/benchmarks/nltk_peer.py FOLDER, where FOLDER has alvey.fcfg, atis.cfg and their _sentences.txt

ovide counts every sentence, from empty caches. NLTK only fills its chart, and for Alvey only on a sample, from which
its time for all is estimated.
"""

import contextlib
import sys
from pathlib import Path

import nltk
from clock import empty_cache, timed
from nltk.parse import chart, earleychart

from ovide.core import count_parses, load_grammar, read_inputs

PEERS = {
    "atis.cfg": (nltk.CFG, 1, [chart.LeftCornerChartParser, earleychart.IncrementalLeftCornerChartParser]),
    "alvey.fcfg": (nltk.grammar.FeatureGrammar, 10, [lambda g: nltk.FeatureChartParser(g, max_time=None)]),
}


def count_all(grammar, graphs):
    return sum(count_parses(grammar, graph) != graph.expected_parses for graph in graphs)


def fill_charts(parser, graphs):
    for graph in graphs:
        with contextlib.suppress(ValueError):  # NLTK refuses a sentence with an unknown word
            parser.chart_parse([arc.word for arc in graph.arcs])


def main(folder):
    for name, (kind, stride, parsers) in PEERS.items():
        graphs = list(read_inputs([folder / f"{Path(name).stem}_sentences.txt"]))
        with empty_cache():
            grammar, our_load = timed(load_grammar, folder / name)
        wrong, ours = timed(count_all, grammar, graphs)
        del grammar
        peer, their_load = timed(kind.fromstring, (folder / name).read_text("latin-1"))
        sample = sorted(graphs, key=lambda graph: graph.states)[stride // 2 :: stride]
        theirs = min(timed(fill_charts, parser(peer), sample)[1] for parser in parsers) * len(graphs) / len(sample)
        print(f"{name}: load {our_load:.2f} s, NLTK {their_load:.2f} s, {their_load / our_load:.1f} times as fast")
        print(
            f"{name}: count {ours:.2f} s, NLTK {theirs:.0f} s, {theirs / ours:.0f} times as fast; {wrong} wrong counts"
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
