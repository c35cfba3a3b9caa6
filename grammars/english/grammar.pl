% English air-travel queries. docs/english.md describes the grammar and its frame.

:- include(types).
:- include(principles).

:- include(clauses).
:- include(nominals).
:- include(modifiers).
:- include(figures).

:- include('../../lexicon/english/lexicon').

:- include(frame).
:- include(translation).
:- include(roles).

:- include(settings).
