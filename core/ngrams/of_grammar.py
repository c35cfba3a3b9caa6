"""The n-gram model that belongs to a grammar."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

from ovide.core.graphs.formats.sentences import split_words
from ovide.core.ngrams.corpus import read_corpus
from ovide.core.ngrams.model import NgramModel
from ovide.core.ngrams.training import Sentence, class_token, train_model

if TYPE_CHECKING:
    from ovide.core.grammar.grammar import Grammar


def grammar_model(grammar: Grammar, own: Iterable[str | Sentence] = ()) -> NgramModel | None:
    """The model of the grammar's corpus, adapted to the user's `own` sentences. None if there are no sentences."""
    user = [Sentence(split_words(sentence)) if isinstance(sentence, str) else sentence for sentence in own]
    if not user and not grammar.corpus:
        return None
    return _train(grammar, user)


def _train(grammar: Grammar, user: list[Sentence]) -> NgramModel:
    class_tokens = set(map(class_token, grammar.word_classes.values()))

    @cache
    def tokens(word: str) -> tuple[str, ...]:
        return (word,) if word in class_tokens else grammar.lexicon.tokens(word)

    def normalised(sentences: Iterable[Sentence]) -> list[Sentence]:
        return [Sentence([token for word in words for token in tokens(word)], weight) for words, weight in sentences]

    corpus = normalised(sentence for path in grammar.corpus for sentence in read_corpus(path))
    return train_model(corpus, grammar.word_classes, grammar.lexicon.vocabulary, normalised(user))
