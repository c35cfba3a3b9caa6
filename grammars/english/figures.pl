% Numbers, and what is made of them: times, dates, fares and flight numbers.

% ---- Numbers in words

rule(numeral, Num, [Left, Right]) :-
    numeral_parts(LeftUse, RightUse, Use),
    numeral(Left, LeftUse, First), numeral(Right, RightUse, Rest), numeral(Num, Use, [First, Rest]).

numeral_parts(as_tens, as_digit, (as_pair ; as_high ; as_day ; as_count ; as_label)).       % twenty | one
numeral_parts(as_zero, as_digit, as_pair).                                                  % oh | five
numeral_parts(as_hour, as_pair, (as_clock ; as_label)).                                     % five | thirty
numeral_parts(as_high, as_pair, (as_clock ; as_year ; as_label)).                           % nineteen | ninety
numeral_parts(as_digit, (as_digit ; as_zero ; as_digits), (as_digits ; as_label)).          % two | seven zero
numeral_parts((as_hour ; as_high), as_scale, (as_round ; as_clock ; as_count ; as_label)).  % two | hundred
numeral_parts(as_round, (as_digit ; as_pair ; as_round), (as_year ; as_count ; as_label)).  % two hundred | ten

% two hundred | and | fifty
rule(numeral_and, Num, [Round, And, Rest]) :-
    numeral(Round, as_round, First), marker(And, and), numeral(Rest, (as_digit ; as_pair), Last),
    numeral(Num, (as_year ; as_count ; as_label), [First, and, Last]).

% two (tickets)
rule(count, A, [Num]) :-
    numeral(Num, as_count, Words),
    attributive(A), of_sort(A, (flight ; fare ; stop ; person ; span ; spot)), means(A, count(Words)),
    penalty(0.4).

% ---- Times

% five thirty | pm; 1700 | hours
rule(clock_time, N, [Num, Word]) :-
    member(Use - Form, [(as_hour ; as_clock) - clock_word, as_clock - hours]),
    numeral(Num, Use, Figure), marker(Word, Form, Words),
    noun_word(N, clock, mass, time([Figure, Words])).

% half past | five
rule(clock_fraction, Num, [Fraction, Hour]) :-
    marker(Fraction, fraction, Words), numeral(Hour, as_hour, Figure), head_daughter(Hour),
    numeral(Num, as_clock, [Words, Figure]).

% 838; (at) five. A lone hour has a sort of its own, since only a preposition makes it a time.
rule(bare_time, N, [Num]) :-
    member(Use - Sort, [as_clock - clock, as_hour - hour]),
    numeral(Num, Use, Figure), noun_word(N, Sort, proper, time(Figure)),
    penalty(0.25).

% ---- Dates

% july | seventh
rule(month_day, N, [Month, Num]) :-
    numeral(Num, (as_ordinal ; as_day), Day), month_day(Month, Day, N).

% july | the | seventh
rule(month_the_day, N, [Month, The, Num]) :-
    marker(The, the), numeral(Num, as_ordinal, Day), month_day(Month, Day, N).

month_day(Month, Day, N) :-
    noun_word(Month, month), Month:kind => proper, noun_word(N, date), N:kind => mass, N:agr => thi & sg,
    N:sem <=> pf(date, [Month:sem, pf(day_number(Day), [], [])], []).

% (the) seventh | of | july; seventh | july
rule(day_month, N, [Num | Rest]) :-
    ( Rest = [Of, Month], marker(Of, of) ; Rest = [Month], penalty(0.2) ),
    numeral(Num, (as_ordinal ; as_day), Day), month_day(Month, Day, N).

% (the) seventh. It is no word, and so opens no compound.
rule(bare_day, N, [Num]) :-
    numeral(Num, as_ordinal, Day), means(N, day_number(Day)),
    N => n, N:sort => date, N:kind => count, N:agr => thi & sg, N:bar => premodified,
    penalty(0.55).

% july seventh | 1991
rule(date_year, N1, [N0, Num]) :-
    noun_word(N0, (date ; month)), numeral(Num, as_year, Year), projects(N0, N1, []),
    adjoins(pf(year(Year), [], []), N0, N1).

% ---- Fares and flight numbers

% 200 | dollars
rule(amount, N, [Num, Currency]) :-
    numeral(Num, as_count, Figure), marker(Currency, currency, Words),
    noun_word(N, money, mass, fare_amount([Figure, Words])).

% flight | 281; flight number | 281; delta | 281
rule(flight_number, N, [Head, Num]) :-
    (   marker(Head, number_word), Carriers = []
    ;   carrier(Head, Carrier), Carriers = [Carrier], penalty(0.1)
    ),
    numbered_flight(Num, Carriers, N).

% flight | ua | 281
rule(carrier_flight_number, N, [Flight, Carrier, Num]) :-
    marker(Flight, number_word), carrier(Carrier, Meaning), numbered_flight(Num, [Meaning], N).

carrier(N, Meaning) :- noun_word(N, airline), N:kind => ~count, N:agr => sg, N:sem <=> Meaning.

numbered_flight(Num, Carriers, N) :-
    numeral(Num, as_label, Figure), noun_word(N, flight), N:kind => mass, N:agr => thi & sg,
    means(N, flight_number(Figure), Carriers).

% ap | 57: an advance-purchase restriction
rule(restriction_code, N, [Code, Num]) :-
    proper_name(Code, code), means(Code, restriction_code(Letters)), numeral(Num, as_label, Figure),
    noun_word(N, code, proper, restriction_code([Letters, Figure])).
