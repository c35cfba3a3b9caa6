"""Word classes, through which a model reaches the words that its treebank lacks.

A fragment has a token where the tree had words. From narrow to wide, a token is the words themselves or their word
class; all entries with the same syntax; or all entries of a type. A skipped word may be any word.
"""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache

from ovide.core.grammar.grammar import Grammar
from ovide.core.grammar.productions import Entry
from ovide.core.terms.frozen import Frozen, thaw

ANY_WORD = "<word>"


def type_token(category: str) -> str:
    return f"<any {category}>"


class Classes:
    """The tokens of one grammar's entries."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._named = lru_cache(None)(self._names)
        entries, classes = grammar.lexicon.entries, grammar.word_classes
        # A name that is in no class, such as one of two words, joins the other such names with its syntax.
        self._open = {entry.syntax for entry in entries if len(entry.words) == 1 and entry.words[0] in classes}
        members: dict[str, set[str]] = defaultdict(set)
        for entry in entries:
            words, token, kind, category = self.of_entry(entry)
            for wider in token, kind, type_token(category):
                members[wider].add(words)
        #: How many words each class has.
        self.sizes = {token: len(words) for token, words in members.items() if token not in words}
        self.sizes[ANY_WORD] = len(grammar.lexicon.vocabulary) + 1

    def of_skip(self, word: str) -> tuple[str, str, str]:
        words = " ".join(self._grammar.lexicon.tokens(word))
        return words, words, ANY_WORD

    def of_entry(self, entry: Entry) -> tuple[str, str, str, str]:
        """Its words, their narrowest token, the token for its syntax, and its type."""
        words, (category, kind) = " ".join(entry.words), self._named(entry.syntax)
        if name := self._grammar.word_classes.get(words):
            token = f"<{name} {category}>"
        else:
            token = f"<other {kind}>" if entry.syntax in self._open else words
        return words, token, f"<like {kind}>", category

    def _names(self, syntax: Frozen) -> tuple[str, str]:
        sign = thaw(syntax)[0]
        return self._grammar.signature.label(sign), self._grammar.write(sign)
