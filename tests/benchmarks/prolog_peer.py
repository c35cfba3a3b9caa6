"""Counting parses beside a tabled parser in SWI-Prolog (tabled.pl), on the same compiled terms.

python tests/benchmarks/prolog_peer.py FOLDER, where FOLDER has nltk/alvey.fcfg and ovis/gold.tsv

Typed values become terms of fixed arity, with Colmerauer's encoding for sets of types. Prolog is given its lexical
look-up for free, and neither side's loading is timed.
"""

import subprocess
import sys
import tempfile
from functools import reduce
from itertools import count
from operator import or_
from pathlib import Path

from clock import timed

from ovide.core import count_parses, load_grammar, read_inputs
from ovide.core.analysis import without_pauses
from ovide.core.grammar.tables import Tables
from ovide.core.terms.frozen import thaw
from ovide.core.terms.term import ANY, Var, deref
from ovide.core.terms.writer import write_atom


class Encoder:
    """A family is a set of species that can meet. It is one functor, with a place for each of its attributes."""

    def __init__(self, frozen_terms):
        values = [cell for frozen in frozen_terms for cell in frozen if type(cell) is tuple and type(cell[0]) is int]
        domains, families = {cell[0] for cell in values}, []
        for domain in domains:
            families = [f for f in families if not f & domain] + [
                reduce(or_, [f for f in families if f & domain], domain)
            ]
        self.family = {domain: next(f for f in families if f & domain) for domain in domains}
        self.attributes, self.cells = {family: set() for family in families}, {family: [family] for family in families}
        for domain, atoms, links in values:
            self.attributes[self.family[domain]].update(name for name, _ in atoms + links)
        for domain, family in self.family.items():
            self.cells[family] = [
                part for cell in self.cells[family] for part in (cell & domain, cell & ~domain) if part
            ]
        self.fresh = (f"_V{n}" for n in count())

    def terms(self, frozen):
        written = {}
        return [self.term(term, written) for term in thaw(frozen)]

    def term(self, term, written):
        term = deref(term)
        if isinstance(term, tuple):
            return f"{write_atom(term[0])}({','.join(self.term(part, written) for part in term[1:])})"
        if not isinstance(term, Var):
            return f"({write_atom(term)})" if isinstance(term, str) else str(term)
        if term not in written:
            written[term] = next(self.fresh) if term.domain == ANY else self.typed(term, written)
        return written[term]

    def typed(self, value, written):
        family, chain = self.family[value.domain], ["0"]
        for cell in self.cells[family]:
            chain.append(next(self.fresh) if cell & value.domain else chain[-1])
        places = ["1" if link == chain[-1] else link for link in chain[1:-1]]
        attributes = value.attributes or {}
        places += [self.term(attributes.get(name, Var()), written) for name in sorted(self.attributes[family])]
        return f"t{family}({','.join(places)})" if places else f"t{family}"


def facts(grammar, graphs):
    matches = [list(grammar.lexicon.matches(graph)) for graph in graphs]
    entries = {entry.syntax: None for found in matches for some, _ in found for entry in some}
    numbers = {syntax: number for number, syntax in enumerate(entries)}
    encoder = Encoder([*entries, *(rule.syntax for rule in (*grammar.rules, *grammar.tops))])
    labels_of = Tables(grammar).categories.root_labels
    top = reduce(or_, (labels_of(rule.syntax)[0] for rule in grammar.tops))
    wanted = {top, *(label for rule in grammar.rules for label in labels_of(rule.syntax)[1:])}
    yield ":- style_check(-singleton)."
    for rule in grammar.rules:
        (mother, *daughters), (label, *labels) = encoder.terms(rule.syntax), labels_of(rule.syntax)
        body = ",".join(f"{label}-{daughter}" for label, daughter in zip(labels, daughters))
        yield from (f"rule({goal},{mother},[{body}])." for goal in wanted if goal & label)
    for syntax, number in numbers.items():
        yield from (f"entry({number},{g},{encoder.terms(syntax)[0]})." for g in wanted if g & labels_of(syntax)[0])
    yield from (f"top({top},{encoder.terms(rule.syntax)[0]})." for rule in grammar.tops)
    for graph, found in zip(graphs, matches):
        spans = [f"span({arcs[0].source},{arcs[-1].target},{numbers[e.syntax]})" for some, arcs in found for e in some]
        yield f"sentence([{','.join(spans)}],{max(graph.finals)})."


def compare(which, sentences):
    grammar = load_grammar(which)
    graphs = list(read_inputs([sentences]))
    counts, ours = timed(lambda: [count_parses(grammar, graph) for graph in graphs])
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "facts.pl"
        file.write_text("\n".join(facts(grammar, [without_pauses(grammar, graph) for graph in graphs])), "utf-8")
        command = ["swipl", "-O", "-g", "main", "-t", "halt", Path(__file__).with_name("tabled.pl"), file]
        *answers, theirs = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.split()
    differing = sum(int(answer) != number for answer, number in zip(answers, counts, strict=True))
    print(f"{grammar.name}: {ours:.2f} s, SWI-Prolog {float(theirs):.2f} s; {differing} of {len(graphs)} counts differ")


if __name__ == "__main__":
    compare("dutch", Path(sys.argv[1]) / "ovis/gold.tsv")
    compare(Path(sys.argv[1]) / "nltk/alvey.fcfg", Path(sys.argv[1]) / "nltk/alvey_sentences.txt")
