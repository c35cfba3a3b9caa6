% What the rules and the lexicon have in common.

% of_sort(Sign, Sorts): Sorts is a sort, a group of sorts, or a choice of them.
of_sort(Sign, Sorts) :- sort_formula(Sorts, Formula), Sign:sort => Formula.

sort_formula((A ; B), (F ; G)) :- !, sort_formula(A, F), sort_formula(B, G).
sort_formula(Group, Formula) :- sort_group(Group, Formula), !.
sort_formula(Formula, Formula).

% ---- Heads

% The mother has the head's value for each of these features.
head_features(Head, Mother, Features) :-
    head_daughter(Head),
    maplist(shared(Head, Mother), Features).

shared(X, Y, Feature) :- X:Feature <=> Y:Feature.

% The mother is like the head in all but its meaning and these features.
projects(Head, Mother, Except) :-
    head_daughter(Head),
    unify_except_l(Head, Mother, [sem | Except]).

% ---- Meanings are predicate forms, pf(Predicate, Arguments, Adjuncts)

means(Sign, Predicate) :- means(Sign, Predicate, []).
means(Sign, Predicate, Arguments) :- Sign:sem <=> pf(Predicate, Arguments, []).

% An adjunct goes in front of the head's others, so the outermost stands first.
adjoins(Adjunct, Head, Mother) :-
    Head:sem <=> pf(Predicate, Arguments, Adjuncts),
    Mother:sem <=> pf(Predicate, Arguments, [Adjunct | Adjuncts]).

% A modifier fits the sort of its head.
modifies(Modifier, Head, Mother) :-
    Modifier:sort <=> Head:sort,
    Modifier:sem <=> Meaning,
    adjoins(Meaning, Head, Mother).

% Coordination branches to the right.
coordinates(Left, Conj, Right, Mother) :-
    Conj => conj,
    Left:joined => no, Mother:joined => yes,
    maplist(whole, [Left, Right, Mother]),
    means(Conj, Connective),
    Mother:sem <=> pf(Connective, [Left:sem, Right:sem], []).

% ---- Gaps

whole(Sign) :- Sign:slash => whole.

% The phrase lacks a noun phrase of the filler's sort.
lacks(Phrase, Filler) :- Phrase:slash => gap, Phrase:slash:sort <=> Filler:sort.

% ---- Shorthands for categories

s(S, Mood) :- S => s, S:mood => Mood.

simple_s(S, Mood) :- s(S, Mood), S:joined => no.

vp(Vp, Vform) :- Vp => vp, Vp:vform => Vform, Vp:inverted => no.

% A verb phrase whose subject is understood.
controlled(Vp, Vform, Subject) :-
    vp(Vp, Vform), Vp:subj <=> [Subject],
    Subject => np, means(Subject, pro).

% A noun phrase that is neither a gap nor a question word.
plain_np(Np) :- Np => np, whole(Np), Np:wh => no.

plain_np(Np, Sorts) :- plain_np(Np), of_sort(Np, Sorts).

object(Np, Sorts) :- Np => np, Np:case => acc, Np:wh => no, of_sort(Np, Sorts).

% A noun, or a name, date or time that behaves as one word.
noun_word(N, Sorts) :- N => n, N:bar => word, of_sort(N, Sorts).

noun_word(N, Sorts, Kind, Predicate) :-
    noun_word(N, Sorts), N:kind => Kind, N:agr => thi & sg, means(N, Predicate).

marker(Marker, Form) :- Marker => marker, Marker:form => Form.

% Markers and numerals mean their own words, from which rules put the value of a slot together.
marker(Marker, Form, Words) :- marker(Marker, Form), Marker:sem <=> Words.

numeral(Num, Use, Words) :- Num => num, Num:use => Use, Num:sem <=> Words.
