% The Dutch lexicon. Each file holds one part of the lexical hierarchy, or the words that inherit from it.
%
% Words are spelt as the recogniser spells them: in lower case, with no hyphens, and with no accents but those of "één".
% spellings.pl leads other spellings to these. An entry builds its sign first and picks its word last, so that a
% thousand words share the work.

:- include(verb_classes).
:- include(verbs).
:- include(nouns).
:- include(adjectives).
:- include(function_words).
:- include(tags).
:- include(numbers).
:- include(calendar).
:- include(names).
:- include(stations).
:- include(towns).
:- include(abroad).
:- include(spellings).

% The predicate of a word is the word. That of several words is their names, joined.
predicate(Words, Pred) :- ( is_list(Words) -> atomic_list_concat(Words, '_', Pred) ; Pred = Words ).

% Word is one of Words, and the sign means just that.
one_of(Words, Word, Sign) :- means(Sign, Pred), member(Word, Words), predicate(Word, Pred).

ends_in(Word, Endings) :- member(Ending, Endings), atom_concat(_, Ending, Word), !.
