% Prepositions. Each use says what sort of object it takes and what sort of thing it modifies,
% which keeps "on monday", "on united" and "on flight 21" apart.

entry(Word, P) :-
    prepositions(Meaning, Object, Modified, Words), member(Word, Words),
    preposition_meaning(Meaning, Word, Predicate),
    object(Np, Object), p_word(P, [Np], Modified, postmodified), P:sem <=> pf(Predicate, [Np:sem], []),
    ( stranded(Word, Object) -> true ; whole(Np) ).

% prepositions(Meaning, Object, Modified, Words)
prepositions(origin, place, travel, [from, out_of, in_and_out_of, into_and_out_of, to_and_from, to_or_from]).
prepositions(destination, place, travel, [to, into, toward, towards, back_to, on_to, over_to, bound_for, destination]).
prepositions(via, place, travel, [via, through, by_way_of, thru]).
prepositions(location, place, (airport ; spot), [in, at, near, of, close_to]).
prepositions(itself, (day ; span ; period), travel, [on, for, during, through]).
prepositions(itself, (period ; month ; span), travel, [in, within]).
prepositions(itself, (moment ; money), travel, [at, than]).
prepositions(itself, (airline ; aircraft ; class ; flight ; thing), travel, [on, in]).
prepositions(itself, information, travel, [in]).
prepositions(itself, (travel ; code), travel, [as, than, along_with]).
prepositions(itself, (airline ; aircraft ; ground), travel, [by]).
prepositions(itself, (travel ; money ; code ; airport), travel, [with, without, including]).
prepositions(itself, (airline ; class ; money ; thing), travel, [for]).
prepositions(itself, person, (travel ; act), [for]).
prepositions(time_relative, moment, travel,
             [before, after, around, about, by, near, until, till, approximately, close_to, prior_to, later_than,
              earlier_than, no_later_than, no_earlier_than, at_about, at_around, at_approximately, sometime_after,
              sometime_before, sometime_around, just_after, just_before, soon_after, shortly_after, shortly_before]).
prepositions(date_relative, (weekday ; month), travel, [after, before]).
prepositions(cost_relative, money, travel, [under, below, over, above, less_than, more_than, cheaper_than,
                                            for_under, for_less_than, less_than_or_equal_to, no_more_than]).
prepositions(mod, (airline ; flight), travel, [besides, other_than, except, instead_of]).

% A role or a plain relation, or a slot that the preposition fills: "at about" gives time_relative.about.
preposition_meaning(itself, Word, Word) :- !.
preposition_meaning(Slot, Word, Predicate) :- slot(_, Slot), !, keyword(Word, Key), fills(Slot, Key, Predicate).
preposition_meaning(Relation, _, Relation).

keyword(Word, Word) :- words(Word, [no | _]), !.
keyword(Word, Key) :-
    words(Word, Words), member(Key, Words),
    \+ memberchk(Key, [at, for, sometime, just, soon, shortly]), !.

% Only these are left behind by a question: "where does it fly to".
stranded(Word, place) :- memberchk(Word, [from, to, into, through, out_of]).
stranded(on, _).

p_word(P, Complements, Modified, Bar) :- P => p, P:sc <=> Complements, of_sort(P, Modified), P:bar => Bar.

% "the airport in boston" is a better reading than "transportation ... in boston".
entry(Word, P) :-
    (   member(Word, [in, at, near, within, around, close_to]), Modified = travel
    ;   Word = for, Modified = (information ; ground ; airline ; airport)
    ),
    object(Np, place), p_word(P, [Np], Modified, postmodified), P:sem <=> pf(location, [Np:sem], []),
    ( Word == in -> true ; whole(Np) ), penalty(0.02).

% leaving for boston; but "fares for boston to denver" is a route.
entry(for, P) :-
    object(Np, place), whole(Np), p_word(P, [Np], (flight ; fare), postmodified),
    P:sem <=> pf(destination, [Np:sem], []), penalty(0.01).

% A phrase with "of" or "about" closes its noun: in "a list of flights to boston" the flights go to Boston.
entry(Word, P) :-
    closing_prepositions(Object, Modified, Words), member(Word, Words),
    object(Np, Object), whole(Np), p_word(P, [Np], Modified, closed), P:sem <=> pf(Word, [Np:sem], []).

closing_prepositions(entity, travel, [of]).
closing_prepositions(entity, information, [about, regarding, concerning]).
closing_prepositions((fare ; information ; ground ; meal ; stop ; code), information, [on]).
closing_prepositions((flight ; fare ; information ; ground ; aircraft ; meal ; code), travel, [for]).
closing_prepositions((day ; span ; month), (period ; weekday), [of]).

% between boston and denver; from five to six pm
entry(Word, P) :-
    range(Word, Form, Sorts, Relation),
    object(First, Sorts), marker(Link, Form), object(Last, Sorts),
    p_word(P, [First, Link, Last], travel, postmodified), P:sem <=> pf(Relation, [First:sem, Last:sem], []).

range(between, and, place, route).
range(for, to, place, route).
range(between, and, moment, interval).
range(from, to, moment, interval).
range(between, and, (day ; money ; information ; class), between).
range(from, to, day, between).

% under 300
entry(Word, P) :-
    member(Word, [under, below, less_than, cheaper_than]), keyword(Word, Key),
    numeral(Num, as_count, Figure), p_word(P, [Num], travel, postmodified),
    means(P, cost_relative(Key), [pf(fare_amount(Figure), [], [])]).
