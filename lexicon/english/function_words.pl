% Determiners, pronouns, conjunctions and other small words.

% ---- Determiners

entry(Word, Det) :-
    determiners(Agr, Wh, Words), member(Word, Words),
    determiner(Det, Agr, entity, Word), Det:wh => Wh.
entry(Word, Det) :-
    member(Word, [the_most, more, the_fewest, the_least]), words(Word, Words), last(Words, Degree),
    determiner(Det, thi, travel, mod(Degree)), Det:wh => no, penalty(0.1).

% Before a part of the day, "this" fills a slot: see calendar.pl.
entry(this, Det) :- determiner(Det, sg, (travel ; place ; day ; span ; code), this), Det:wh => no.

determiner(Det, Agr, Sorts, Predicate) :- Det => det, Det:agr => Agr, of_sort(Det, Sorts), means(Det, Predicate).

determiners(thi, no, [the, any, some, no, all, all_the, my, your, our, their, its, his, her, all_your, only_the,
                      just_the, at_least, at_most, more_than, fewer_than]).
determiners(sg, no, [a, an, that, each, every, another, either, such_a]).
determiners(pl, no, [these, those, both, many, several, a_few, all_these, all_those, both_the]).
determiners(thi, yes, [what, which, whose]).
determiners(pl, yes, [how_many]).
determiners(sg, yes, [how_much]).

% ---- Pronouns

entry(Word, Np) :-
    pronouns(Agr, Case, Sorts, Words), member(Word, Words),
    pronoun(Np, Sorts, Word), Np:wh => no, Np:agr => Agr, Np:case => Case.
entry(Word, Np) :-
    question_words(Sorts, Words), member(Word, Words),
    pronoun(Np, Sorts, Word), Np:wh => yes, Np:agr => thi.
entry(Word, Np) :-
    member(Word - Slot, [what_time - time, what_times - times, at_what_time - time]),
    pronoun(Np, clock, flight_time(Slot)), Np:wh => yes, Np:agr => thi.

pronoun(Np, Sorts, Predicate) :- Np => np, whole(Np), Np:joined => no, of_sort(Np, Sorts), means(Np, Predicate).

pronouns(fir & sg, nom, person, [i]).
pronouns(fir & pl, nom, person, [we]).
pronouns(thi & sg, nom, person, [he, she]).
pronouns(thi & pl, nom, (person ; thing), [they]).
pronouns(sec, (nom ; acc), person, [you]).
pronouns(thi, acc, person, [me, us, him, her, myself]).
pronouns(thi & pl, acc, (person ; thing), [them]).
pronouns(thi & sg, (nom ; acc), (thing ; dummy), [it]).
pronouns(thi & sg, (nom ; acc), thing, [this, that]).
pronouns(thi & pl, (nom ; acc), thing, [these, those]).
pronouns(thi, nom, dummy, [there]).

question_words((travel ; city ; airport ; code ; money), [what, which]).
question_words((person ; airline), [who]).
question_words((spot ; manner), [where]).
question_words(clock, [when]).
question_words(manner, [how, why]).
question_words((money ; thing), [how_much, how_expensive, how_far, how_long, how_many, how_often, how_big,
                                 how_much_time]).

% ---- Connectives and markers

entry(Word, Conj) :-
    member(Word - Connective, [and - and, and_then - and, and_also - and, then - and, as_well_as - and,
                               but - but, so - so, or - or]),
    Conj => conj, means(Conj, Connective).

entry(Word, Marker) :-
    markers(Form, Words), member(Word, Words), marker(Marker, Form, Word).

entry(Word, Marker) :- member(Word - Half, [a_m - am, p_m - pm]), marker(Marker, clock_word, Half).

% These are no part of the airline's name: "united air" is united.
entry(Word, Marker) :- member(Word, [air, express]), marker(Marker, airline_word, []).

markers(of, [of]).
markers(to, [to]).
markers(the, [the]).
markers(and, [and]).
markers(either, [either, both]).
markers(relative, [that, which, who]).
markers(not, [not]).
markers(whether, [if, whether]).
markers(where, [where]).
markers(clock_word, [am, pm, noon, midnight, 'o''clock', 'o''clock_am', 'o''clock_pm',
                     'o''clock_noon', oclock, oclock_am, oclock_pm]).
markers(hours, [hours]).
markers(fraction, [half_past, quarter_past, quarter_after, quarter_to]).
markers(currency, [dollars, dollar, bucks]).
markers(airline_word, [airlines, airline, airways, air_lines, airlines_international]).
markers(airport_word, [airport, international, international_airport, municipal_airport, regional_airport]).
markers(number_word, [flight, flight_number, number]).

% ---- Adverbs before a verb, and what opens or ends an utterance

entry(Word, Adv) :-
    member(Word, [also, just, only, now, still, actually, really, currently, please, kindly, not, never, then,
                  usually, possibly, rather, preferably]),
    Adv => adv, means(Adv, Word).

entry(Word, Interjection) :-
    member(Word, [please, okay, all_right, alright, yes, yeah, no, sure, fine, great, well, oh, now, so, and, also,
                  then, but, just, only, again, too, kindly, actually, hi, hello, good_morning, good_afternoon,
                  good_evening, goodbye, thanks, thank_you, thank_you_very_much, sorry, 'i''m_sorry', excuse_me,
                  'let''s_see', if_possible, if_you_can, how_about, what_about, one_more_time, once_more,
                  first_of_all, for_now, hopefully]),
    Interjection => interjection, means(Interjection, Word).
