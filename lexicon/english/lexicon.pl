% The English lexicon. An expression of several words is written with underscores: san_francisco.

lex(Words, Sign) :- entry(Expression, Sign), words(Expression, Words).

words(Expression, Words) :- atomic_list_concat(Words, '_', Expression).

joined(Parts, Expression) :- atomic_list_concat(Parts, '_', Expression).

% The expression means itself, as the value of a slot.
fills(Slot, Expression, Predicate) :- Predicate =.. [Slot, Expression].

:- include(function_words).
:- include(prepositions).
:- include(verbs).
:- include(auxiliaries).
:- include(nouns).
:- include(adjectives).
:- include(numerals).
:- include(calendar).
:- include(places).
:- include(airports).
:- include(airlines).
:- include(codes).
