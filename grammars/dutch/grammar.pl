% A grammar of spoken Dutch for a railway timetable line, after van Noord, "Grammar-based Natural Language
% Understanding". docs/dutch.md is a tour.

% What signs are, and how they combine
:- include(types).
:- include(principles).

% The rules
:- include(clauses).
:- include(phrases).
:- include(times).
:- include(speech).

% The words
:- include('../../lexicon/dutch/lexicon').

% From predicate forms to updates
:- include(frame).
:- include(domain).
:- include(simplification).
:- include(translation).
:- include(revision).

% The search
:- include(settings).
:- include(weights).
