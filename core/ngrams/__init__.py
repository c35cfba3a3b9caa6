"""N-gram models: scoring, training and files."""

from ovide.core.ngrams.arpa import load_lm, save_lm
from ovide.core.ngrams.corpus import read_corpus
from ovide.core.ngrams.model import NgramModel
from ovide.core.ngrams.of_grammar import grammar_model
from ovide.core.ngrams.plain import without_classes
from ovide.core.ngrams.training import Sentence, train_model

__all__ = [
    "NgramModel",
    "Sentence",
    "grammar_model",
    "load_lm",
    "read_corpus",
    "save_lm",
    "train_model",
    "without_classes",
]
