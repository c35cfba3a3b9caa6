"""The Grammar view: the files in an editor, and the rules, words and types that they compile to."""

from ovide.ide.views.grammar.view import GrammarView

__all__ = ["GrammarView"]
