import pytest
from hypothesis import given
from hypothesis import strategies as st
from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Error, Generic, Keyword, Name, Operator, String

from ovide.ide.lexers import GrammarLexer, NltkLexer, UpdateLexer


def tokens(lexer, text):
    return {piece: token for token, piece in lexer.get_tokens(text)}


def test_grammar():
    found = tokens(
        get_lexer_by_name("ovide-grammar"), "rule(s, M, [D]) :- M:agr <=> 'it''s %'. % why\nnoun(_). /* a\nb */"
    )
    assert found["rule"] is Keyword
    assert found["M"] is Name.Variable
    assert found["agr"] is Name.Attribute
    assert found["<=>"] is Operator
    assert found["'it''s %'"] is String
    assert found["noun"] is Name.Function
    assert found["% why"] in Comment
    assert found["/* a\nb */"] in Comment


def test_update():
    found = tokens(get_lexer_by_name("ovide-update"), "travel.[# town.'den haag']")
    assert (found["travel"], found["#"], found["'den haag'"]) == (Name.Attribute, Generic.Strong, Name.Constant)


@pytest.mark.parametrize("lexer", [GrammarLexer(), NltkLexer(), UpdateLexer()])
@given(text=st.text("aZ_ '\"%/*\\\n.:(#é0\x1b", max_size=20))
def test_any_text_is_covered(lexer, text):
    found = list(lexer.get_tokens_unprocessed(text))
    assert "".join(piece for _, _, piece in found) == text
    assert Error not in [token for _, token, _ in found]
