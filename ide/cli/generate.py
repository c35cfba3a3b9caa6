"""`ovide generate`: random sentences of the grammar."""

from __future__ import annotations

import random
from itertools import islice

import click

from ovide.core.diagnosis.generation import DEFAULT_WORDS, generate
from ovide.ide.cli import common
from ovide.ide.cli.output import complain, say_json
from ovide.ide.drawing.visible import visible


@click.command("generate")
@common.grammar_option
@click.option("-n", "--count", type=click.IntRange(0), default=10, show_default=True, help="How many sentences.")
@click.option("--seed", type=int, help="The same seed gives the same sentences.")
@click.option("--category", default="", metavar="LABEL", help="Phrases of this category, in place of a top category.")
@click.option("--max-words", type=click.IntRange(1, 200), default=DEFAULT_WORDS, show_default=True)
@common.json_option
def command(which: str, count: int, seed: int | None, category: str, max_words: int, as_json: bool) -> None:
    """Print random sentences that meet all constraints, semantics included.

    If the grammar has translation rules, a tab and the sentence's update follow.
    """
    grammar = common.grammar_of(which)
    if seed is None:
        seed = random.randrange(100_000)
        complain(f"--seed {seed} gives these again.")
    for words, label, update in islice(generate(grammar, seed, category, max_words), count):
        sentence = " ".join(words)
        if as_json:
            say_json({"sentence": sentence, "words": words, "category": label, "update": str(update)})
        else:
            click.echo(visible(sentence) + f"\t{visible(str(update))}" * grammar.defines("pred_to_u/6"))
