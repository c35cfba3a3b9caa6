% Days, months and times of day.

weekday(Word) :- member(Word, [monday, tuesday, wednesday, thursday, friday, saturday, sunday]).

month(Word) :-
    member(Word, [january, february, march, april, may, june, july, august, september, october, november, december]).

entry(Word, N) :- weekday(Word), noun(N, weekday, mass, sg, day_name(Word)).
entry(Word, N) :- weekday(Day), with_s(Day, Word), noun(N, weekday, mass, (sg ; pl), day_name(Word)).
entry(Word, N) :- weekday(Day), possessive(Day, Word), noun(N, weekday, mass, sg, day_name(Word)).
entry(Word, N) :- month(Word), noun(N, month, proper, sg, month_name(Word)), ( Word == may -> penalty(0.1) ; true ).

entry(Word, N) :-
    time_names(Sort, Slot, Words), member(Word, Words), fills(Slot, Word, Predicate),
    noun(N, Sort, mass, sg, Predicate).

time_names(date, today_relative, [today, tomorrow, tonight, yesterday, the_day_after_tomorrow]).
time_names(period, period_of_day, [morning, afternoon, evening, night, late_afternoon, midnight, midday, lunch_time,
                                   lunchtime, dinnertime, dinner_time]).
time_names(clock, time, [noon, noontime]).

entry(Word, N) :-
    member(Word, [mornings, afternoons, evenings, nights]), noun(N, period, mass, (sg ; pl), period_of_day(Word)).

entry(day_after_tomorrow, N) :- noun(N, date, proper, sg, today_relative(day_after_tomorrow)).

entry(weekday, N) :- noun(N, span, count, sg, flight_mod(weekday)), penalty(0.1).
entry(weekdays, N) :- noun(N, span, mass, pl, flight_mod(weekdays)).

% "in the am" is rarer than "i am" and "8 am".
entry(Word, N) :- member(Word, [am, pm]), noun(N, period, mass, sg, period_of_day(Word)), penalty(0.5).

entry(Word, N) :-
    member(Lemma, [day, date, week, weekend, month, year, hour, minute, summer, winter]),
    ( Word = Lemma, noun(N, span, count, sg, Lemma) ; with_s(Lemma, Word), noun(N, span, mass, pl, Lemma) ).

% ---- Words that place a time

entry(Word, A) :- member(Word, [next, following]), adjective(A, (day ; span), before, date_relative(Word)).
entry(coming, A) :- adjective(A, day, before, date_relative(coming)), penalty(0.1).
entry(this_coming, A) :- adjective(A, day, before, date_relative(this)).
entry(this, A) :- adjective(A, period, before, today_relative(this)).
entry(same, A) :- adjective(A, span, before, date_relative(same)).

% The corpus counts "early" in "early morning" as a period of the day, and elsewhere as a modifier of one.
entry(early, A) :- adjective(A, period, before, period_of_day(early)).
entry(late, A) :- adjective(A, period, before, period_mod(late)).
entry(Word, A) :- member(Word, [early, late]), adjective(A, day, before, period_mod(Word)).
entry(Word, A) :- member(Word, [early, late]), adjective(A, travel, after, period_mod(Word)), penalty(0.15).

possessive(Name, Word) :- atom_concat(Name, '''s', Word).
