% Adjectives, and the adverbs that behave like them.

entry(Word, A) :-
    adjectives(Meaning, Sorts, Position, Words), member(Word, Words),
    noun_meaning(Meaning, Word, Word, Predicate), adjective(A, Sorts, Position, Predicate).

adjective(A, Sorts, Position, Predicate) :-
    A => a, of_sort(A, Sorts), position(Position, Positions), A:position => Positions, means(A, Predicate).

position(before, attributive).
position(before_or_alone, (attributive ; predicative)).
position(after, adverbial).
position(anywhere, (attributive ; predicative ; adverbial)).

% adjectives(Meaning, Sorts, Position, Words)
adjectives(cost_relative, travel, before_or_alone,
           [cheapest, cheaper, lowest, highest, least_expensive, less_expensive, most_expensive, lowest_cost,
            lowest_price, lowest_priced]).
adjectives(flight_mod, (flight ; fare ; aircraft ; ground ; information), before_or_alone,
           [earliest, latest, first, last, shortest, longest, fastest, quickest, cheap, inexpensive, overnight,
            weekday, daytime, day_time, red_eye]).
adjectives(flight_mod, travel, after, [earliest, latest, during_the_week]).
adjectives(flight_stop, travel, anywhere, [nonstop, non_stop]).
adjectives(flight_stop, travel, after, [directly, without_stopping]).
adjectives(connect, travel, anywhere, [direct]).
adjectives(connect, travel, before, [connecting]).
adjectives(round_trip, travel, anywhere, [one_way, round_trip]).
adjectives(flight_days, travel, anywhere, [daily]).
adjectives(time_relative, travel, before, [earlier, later]).
adjectives(mod, (travel ; airport), anywhere, [smallest, largest, biggest, greatest, closest, nearest]).
adjectives(itself, (travel ; place), anywhere, [available, possible]).
adjectives(itself, (travel ; place ; person ; code), before,
           [other, different, various, same, total, single, only, best, good, new, local, final, discount, regular,
            minimum, maximum, transcontinental, international, domestic, in_flight, second,
            arriving, departing, outbound]).
adjectives(itself, travel, after, [back, sometime, currently, as_possible, along_the_way, on_the_way,
                                   downtown, home, there, again, only, scheduled, listed, located, anytime,
                                   at_the_same_time, as_soon_as_possible, local_time]).

% "an early flight" is less likely than "early morning" or "early on monday"; so with "next".
entry(Word, A) :-
    member(Word, [early, late, next]), adjective(A, travel, before, flight_mod(Word)), penalty(0.2).
entry(Word, A) :-
    member(Word - Value, [as_early_as_possible - early, as_late_as_possible - late, first_thing - first,
                          the_earliest - earliest, the_latest - latest]),
    adjective(A, travel, after, flight_mod(Value)).

% The cheapest | of them: a superlative needs no noun.
entry(Word, N) :-
    member(Word - Slot, [cheapest - cost_relative, least_expensive - cost_relative, earliest - flight_mod,
                         latest - flight_mod]),
    fills(Slot, Word, Predicate), noun(N, thing, count, sg, Predicate), penalty(0.2).
