% A tabled parser that counts parses. prolog_peer.py writes the facts:
%   rule(Label, Mother, [Label-Daughter, ...])   top(Label, Category)   entry(Number, Label, Category)
%   sentence([span(From, To, Entry), ...], Final)
% Goals are weakened to a label and a start, so that each is solved once. Edges are packed by their hash.

:- dynamic span/3, way/2.
:- table edge/5, ways/2.

edge(Label, From, To, Category, Key) :-
    (   span(From, To, Entry), entry(Entry, Label, Category), Parts = []
    ;   rule(Label, Category, Daughters), daughters(Daughters, From, To, Parts)
    ),
    variant_sha1(edge(Label, From, To, Category), Key),
    assertz(way(Key, Parts)).

daughters([], State, State, []).
daughters([Label-Wanted|Rest], From, To, [Key|Keys]) :-
    edge(Label, From, Middle, Found, Key), Found = Wanted,
    daughters(Rest, Middle, To, Keys).

ways(Key, Count) :- findall(N, ( way(Key, Parts), product(Parts, N) ), Ns), sum_list(Ns, Count).

product([], 1).
product([Key|Keys], Product) :- ways(Key, N), product(Keys, Rest), Product is N * Rest.

count(Spans, Final, Count) :-
    abolish_all_tables, retractall(span(_, _, _)), retractall(way(_, _)),
    maplist(assertz, Spans),
    top(Label, _), !,
    findall(Key, ( edge(Label, 0, To, Found, Key), To == Final, \+ \+ top(Label, Found) ), Keys),
    findall(N, ( member(Key, Keys), ways(Key, N) ), Ns),
    sum_list(Ns, Count).

main :-
    statistics(cputime, Start),
    forall(( sentence(Spans, Final), count(Spans, Final, Count) ), writeln(Count)),
    statistics(cputime, End),
    Seconds is End - Start,
    writeln(Seconds).
