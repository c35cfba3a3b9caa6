% The words of the clock and the calendar.

% Days

lex(Word, N) :- noun(singular, de, day, weekday(Day), N), weekday(Word, Day).
lex(Word, NP) :- plain_np(day, NP), means(NP, days_ahead(Days)), days_ahead(Word, Days).

% "dinsdags", "'s maandags"
lex(Words, Adv) :-
    time_adverb(what_day, weekday(Day), Adv), weekday(Name, Day), atom_concat(Name, s, Word),
    member(Words, [Word, ['''s', Word]]).

% "vrijdagmorgen", "vrijdag morgen"
lex(Words, N) :-
    N => n, N:level => word, N:nform => day, N:agr => thi & sg, N:concord => de, day_and_part(weekday(Day), Part, N),
    weekday(Name, Day), daypart(Ending, Part), joined_or_apart(Name, Ending, Words).

% "vanmiddag"
lex(Word, NP) :- plain_np(day, NP), day_and_part(days_ahead(Days), Part, NP), near_daypart(Word, Days, Part).

lex(Word, N) :- noun(singular, (de ; het), day, Pred, N), holidays(Words), member(Word, Words), predicate(Word, Pred).

day_and_part(Day, Part, Sign) :- Sign:sem ==> pf(series, [pf(Day, [], []), pf(daypart(Part), [], [])], []).

joined_or_apart(First, Second, Words) :- ( atom_concat(First, Second, Words) ; Words = [First, Second] ).

time_adverb(Sort, Pred, Adv) :- Adv => adv, Adv:sort => Sort, Adv:wh => telling, means(Adv, Pred).

weekday(maandag, monday).  weekday(dinsdag, tuesday).    weekday(woensdag, wednesday).  weekday(donderdag, thursday).
weekday(vrijdag, friday).  weekday(zaterdag, saturday).  weekday(zondag, sunday).

days_ahead(eergisteren, -2).  days_ahead(gisteren, -1).  days_ahead(gister, -1).      days_ahead(vandaag, 0).
days_ahead(heden, 0).         days_ahead(morgen, 1).     days_ahead(overmorgen, 2).   days_ahead(overovermorgen, 3).

% A night belongs to its later day.
near_daypart(vannacht, 1, night).
near_daypart(morgenvroeg, 1, morning).
near_daypart(Word, 0, Part) :- daypart(Ending, Part), Part \== night, atom_concat(van, Ending, Word).
near_daypart(Words, Days, Part) :-
    member(Day, [gister, gisteren, heden, morgen, overmorgen]), days_ahead(Day, Days),
    daypart(Ending, Part), \+ ( Ending == morgen, Days > 0 ), joined_or_apart(Day, Ending, Words).

holidays([
    pasen, paaszondag, paasmaandag, paasdag, [goede, vrijdag], pinksteren, pinksterdag, hemelvaart, hemelvaartsdag,
    kerst, kerstmis, kerstdag, kerstavond, koninginnedag, koningsdag, bevrijdingsdag, nieuwjaar, nieuwjaarsdag,
    oudejaarsdag, oudejaarsavond, sinterklaas, carnaval, moederdag, vaderdag, prinsjesdag]).

% Parts of the day

lex(Word, N) :- noun(singular, de, daypart, daypart(Part), N), N:concord => ~bare, daypart_noun(Word, Part).

% "'s avonds"
lex(['''s', Word], Adv) :-
    time_adverb(what_part, daypart(Part), Adv), daypart(Noun, Part), atom_concat(Noun, s, Word).
lex([tussen, de, middag], Adv) :- time_adverb(what_part, daypart(afternoon), Adv).

daypart(ochtend, morning).  daypart(morgen, morning).  daypart(middag, afternoon).
daypart(avond, evening).    daypart(nacht, night).

daypart_noun(Word, Part) :- daypart(Word, Part).
daypart_noun(voormiddag, morning).
daypart_noun(namiddag, afternoon).
daypart_noun(vooravond, evening).

% Months and longer

lex(Word, NP) :- plain_np(month, NP), means(NP, month(N)), month(N, Word).

month(N, Word) :-
    nth1(N, [januari, februari, maart, april, mei, juni, juli, augustus, september, oktober, november, december], Word).

nouns(de, period, [dag+en, werkdag+en, weekdag+en, feestdag+en, week/weken, maand+en, zomer+s, winter+s]).
nouns(het, period, [weekend+s, weekeinde+n, jaar/jaren]).
nouns(de, span, [minuut/minuten, seconde+n]).
nouns(het, span, [uur/uren, uurtje+s, halfuur/halfuren, halfuurtje+s, kwartier+en, kwartiertje+s]).

% "twee uur later": after a number, "uur" stays singular.
lex(uur, N) :- noun(plural, het, span, uur, N), N:concord => indef.

% "door de weekse dag"
lex([door, de, weekse], A) :- adjective(attributive, doordeweeks, A).

% Hours

% "na negenen"
lex(Word, Time) :-
    Time:tform => whole, Time:sem ==> pf(uur, [pf(number(N), [], [])], []),
    nth1(N, [eenen, tweeen, drieen, vieren, vijven, zessen, zevenen, achten, negenen, tienen, elven, twaalven], Word).

lex(Words, Time) :-
    Time:tform => whole, Time:sem ==> pf(uur, [pf(number(12), [], [])], [pf(daypart(Part), [], [])]),
    member(Words-Part, [middernacht-night, [het, middaguur]-afternoon]).

markers(minuten, [minuten, minuut]).
markers(century, [negentien, negentienhonderd, tweeduizend]).
markers(next, [volgende, komende, aankomende, aanstaande, vorige, volgend, komend, vorig]).
markers(roughly, [
    ongeveer, circa, precies, plusminus, pakweg, [een, uur, of], [een, uurtje, of], [één, uur, of], 'zo''n']).

lex(Word, Marker) :- marker(offset, Marker), member(Word-Pred, [voor-minus, over-plus, na-plus]), means(Marker, Pred).

% A typed time: "10:30", "10.30"
lex_pattern(Word, Time) :-
    member(Separator, [':', '.']), atomic_list_concat([Before, After], Separator, Word), atom_length(After, 2),
    atom_number(Before, Hour), atom_number(After, Minute), between(0, 24, Hour), between(0, 59, Minute),
    Time:tform => exact, Time:sem ==> pf(uur, [pf(number(Hour), [], []), pf(number(Minute), [], [])], []).
