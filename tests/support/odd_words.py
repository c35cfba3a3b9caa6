"""Words that mean something to Textual, a terminal, DOT, XML or LaTeX, with a grammar and a lattice that have them."""

from ovide.core.terms.writer import write_atom

WORDS = ["[/x]", "[# a]", '"', "\\", "%", "\x1b[31m", "<b>", "&amp;", "\\N", "]", "{$"]
SHOWN = [word.replace("\x1b", "\\x1b") for word in WORDS]

_ATOMS = f"[{', '.join(map(write_atom, WORDS))}]"
ODD_GRAMMAR = f"""
top([s, w, odd]).  type(s, [], [sem]).  type(w, [], [sem]).  type(odd, {_ATOMS}, []).
top_category(S) :- S => s.
lex(Word, W) :- member(Word, {_ATOMS}), word(Word, W).
lex_pattern('[# a]', W) :- word('[# a]', W).  % as an entry, it would be two words
word(Word, W) :- W => w, W:sem ==> Word.
rule(last, S, [W]) :- S => s, W => w, S:sem <=> [W:sem].
rule(more, S, [W, Rest]) :- S => s, W => w, Rest => s, S:sem <=> [W:sem|Rest:sem].
pred_to_u(Words, _, _, odd:Word, _, _) :- member(Word, Words).
"""
#: The lattice as facts, since a sentence cannot have a word with a space.
ODD_GRAPH = "".join(f"trans({n}, {n + 1}, {write_atom(word)}).\n" for n, word in enumerate(WORDS))
ODD_GRAPH += f"final({len(WORDS)}).\n"


def write_odd_files(folder):
    """The paths of the grammar and the lattice."""
    (folder / "grammar.pl").write_text(ODD_GRAMMAR)
    (folder / "odd.pl").write_text(ODD_GRAPH)
    return folder / "grammar.pl", folder / "odd.pl"
