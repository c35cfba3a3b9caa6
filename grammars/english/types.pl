% Categories and their features.
%
% A word's identity is in `sem` alone, which is delayed, so the parser sees one category for all cities.
% The `sort` of a noun or verb says what it denotes; that of a modifier says what it can modify.

top([sign, slash]).

type(sign, [utterance, s, verbal, nominal, modifier, det, a, p, adv, num, conj, marker, interjection], [sem]).

type(utterance, [], [edge]).                        % a phrase with "okay" before it or "please" after it
type(s, [], [mood, slash, joined]).

type(verbal, [v, vp], [vform, subj, inverted, sort]).
type(v,  [], [sc]).
type(vp, [], [bar, slash, joined]).

type(nominal, [n, np], [agr, sort]).
type(n,  [], [kind, bar]).
type(np, [], [case, wh, slash, joined]).

type(modifier, [pp, rel, advp], [sort, bar, slash]). % bar: that of the head once it is modified
type(p,   [], [sc, sort, bar]).
type(det, [], [agr, sort, wh]).
type(a,   [], [sort, position]).
type(num, [], [use]).
type(marker, [], [form]).
at(adv).  at(conj).  at(interjection).

% A phrase lacks at most one noun phrase, and passes up only its sort.
type(slash, [whole, gap], []).
type(gap, [], [sort]).
at(whole).

list_type(h, t).

boolean_type(flags,      [[yes, no]]).
boolean_type(agreements, [[fir, sec, thi], [sg, pl]]).
boolean_type(cases,      [[nom, acc]]).
boolean_type(vforms,     [[finite, imperative, base, infinitive, ing, perfect, passive]]).
boolean_type(moods,      [[statement, command, yes_no, wh_question, indirect, elliptical]]).
boolean_type(edges,      [[opened, ended]]).
boolean_type(kinds,      [[count, mass, proper]]).
boolean_type(positions,  [[attributive, predicative, adverbial]]).

% A head takes its modifiers in this order. Only a clause follows a clause, and nothing follows "of ...": any other
% modifier belongs to the inner phrase. This removes most of the ambiguity of attachment.
boolean_type(bars, [[word, premodified, postmodified, relativised, closed]]).

% The words that rules ask for by name.
boolean_type(forms, [[of, to, the, and, either, not, whether, where, relative,
                      clock_word, hours, fraction, currency, airline_word, airport_word, number_word]]).

% What a numeral can be. "seven" is a digit, an hour, a day of the month, a count or a label.
boolean_type(uses, [[as_digit, as_zero, as_digits, as_tens, as_pair, as_high, as_scale, as_round,
                     as_hour, as_clock, as_day, as_ordinal, as_year, as_count, as_label]]).

boolean_type(sorts, [[flight, fare, information, airline, aircraft, ground, stop, class, meal, thing,
                      city, region, airport, spot,
                      weekday, date, month, span, period, clock, hour,
                      code, money, person, manner, act, dummy]]).

% Names for groups of sorts, for use with of_sort/2.
sort_group(travel, (flight ; fare ; information ; airline ; aircraft ; ground ; stop ; class ; meal ; thing)).
sort_group(place,  (city ; region ; airport ; spot)).
sort_group(day,    (weekday ; date)).
sort_group(moment, (period ; clock ; hour)).
sort_group(time,   (weekday ; date ; month ; span ; period ; clock)).
sort_group(entity, ~(act ; dummy ; manner ; hour)).
