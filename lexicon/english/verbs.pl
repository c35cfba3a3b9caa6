% Main verbs: their forms, and the complements they take.

entry(Expression, V) :-
    verbs(Sort, Frames, Lemmas), member(Lemma, Lemmas),
    verb_form(Lemma, Form, Expression), member(Frame, Frames),
    verb(V, Sort, Lemma, Form, Frame).

% verbs(Sort, Frames, Lemmas). A verb of the sort `flight` takes all the modifiers that a flight does.

% Travelling
verbs(flight, [none], [go, travel, come, head, run, operate, continue, return, originate, start, begin, end, live,
                       stay, stop, stop_over, lay_over, land, take_off, get_in, get, go_on, work, fit, call]).
verbs(flight, [none, role(origin)], [leave, depart]).
verbs(flight, [none, role(destination)], [arrive]).
verbs(flight, [role(destination)], [reach, visit, get_into]).
verbs(flight, [none, np((aircraft ; person ; flight))], [fly]).
verbs(flight, [np((travel ; person))], [take, get, catch, carry, put]).
verbs(flight, [np(entity)], [find]).
verbs(flight, [np((aircraft ; flight))], [change]).

% What flights and airlines do
verbs(flight, [np((travel ; place ; code))], [serve, service, use, cover]).
verbs(flight, [np((travel ; person ; span ; airport))], [have, offer, provide, include, make, hold, seat]).
verbs(flight, [np((money ; fare ; thing))], [cost, charge, pay]).
verbs(flight, [pp], [cost]).
verbs(act, [np(entity)], [mean, stand_for, represent, designate]).

% What callers want
verbs(act, [np(entity), infinitive, np_infinitive], [want, need, like, prefer]).
verbs(act, [infinitive], [try, plan, wish, hope, intend, have, look]).
verbs(act, [np(entity)], [list, display, describe, explain, define, name, locate, repeat, request, require, book,
                          reserve, buy, purchase, rent, arrange, plan, schedule, look_for, look_at, look_up,
                          bring_up, search_for, compare]).
verbs(act, [np(entity), question], [know, see, find_out, check, determine, show]).
verbs(act, [np(entity), pp], [give, tell]).
verbs(act, [to_person(np(entity))], [show, give, tell, find, get, book, list, offer]).
verbs(act, [to_person(question), to_person(pp)], [show, tell]).
verbs(act, [pp], [know, find_out, ask, qualify]).
verbs(act, [np(thing)], [do]).
verbs(act, [np(person), to_person(base), to_person(pp)], [help, let]).

% ---- Frames

verb(V, Sort, Lemma, Form, Frame) :-
    V => v, V:inverted => no, V:sort => Sort, V:subj <=> [Subject], Subject => np,
    inflection(Form, V, Subject),
    voice(Form, Frame, Sort, Subject, Complements, Arguments),
    V:sc <=> Complements, V:sem <=> pf(Lemma, [Subject:sem | Arguments], []).

voice(passive, np(Sorts), flight, Subject, [], []) :- !, of_sort(Subject, Sorts).
voice(Form, Frame, _, Subject, Complements, Arguments) :-
    Form \== passive, of_sort(Subject, (travel ; person ; code ; airport ; city)),
    complement_frame(Frame, Complements, Arguments).

% complement_frame(Frame, Complements, Arguments)
complement_frame(none, [], []).
complement_frame(np(Sorts), [Np], [Meaning]) :- object(Np, Sorts), Np:sem <=> Meaning.
complement_frame(role(Role), [Np], [pf(Role, [Meaning], [])]) :- object(Np, place), whole(Np), Np:sem <=> Meaning.
complement_frame(pp, [Pp], [Meaning]) :- Pp => pp, Pp:sem <=> Meaning.
complement_frame(question, [S], [Meaning]) :- s(S, indirect), whole(S), S:sem <=> Meaning.
complement_frame(base, [Vp], [Meaning]) :- controlled(Vp, base, _), Vp:sem <=> Meaning.
complement_frame(gerund, [Vp], [Meaning]) :- controlled(Vp, ing, _), Vp:sem <=> Meaning.
complement_frame(infinitive, [Vp], [Meaning]) :- controlled(Vp, infinitive, _), Vp:sem <=> Meaning.
complement_frame(np_infinitive, [Np | Rest], [Meaning | Arguments]) :-
    object(Np, (travel ; person)), Np:sem <=> Meaning, complement_frame(infinitive, Rest, Arguments).
complement_frame(to_person(Frame), [Np | Rest], [Meaning | Arguments]) :-
    object(Np, person), Np:sem <=> Meaning, complement_frame(Frame, Rest, Arguments).

% ---- Forms

% The plain form is one entry for "to fly", "fly!" and "they fly". An auxiliary ignores its agreement.
inflection(plain, V, Subject) :- V:vform => (base ; imperative ; finite), Subject:agr => ~(thi & sg).
inflection(third, V, Subject) :- V:vform => finite, Subject:agr => thi & sg.
inflection(ing, V, _) :- V:vform => ing.
inflection(past, V, _) :- V:vform => (finite ; perfect).
inflection(passive, V, _) :- V:vform => passive.

% Only the first word of "look for" is inflected.
verb_form(Lemma, Form, Expression) :-
    words(Lemma, [Stem | Particles]), inflected(Stem, Form, Word), joined([Word | Particles], Expression).

inflected(Stem, plain, Stem).
inflected(Stem, third, Word) :- ( Stem == have -> Word = has ; with_s(Stem, Word) ).
inflected(Stem, ing, Word) :- with_suffix(Stem, ing, Word).
inflected(Stem, past, Word) :- past(Stem, Word).
inflected(Stem, passive, Word) :- participle(Stem, Word).

with_s(Stem, Word) :-
    (   atom_concat(Root, y, Stem), \+ ends_in(Root, [a, e, o, u]) -> atom_concat(Root, ies, Word)
    ;   ends_in(Stem, [s, x, ch, sh, o]) -> atom_concat(Stem, es, Word)
    ;   atom_concat(Stem, s, Word)
    ).

with_suffix(Stem, Suffix, Word) :-
    (   atom_concat(Root, e, Stem), Stem \== see -> true
    ;   doubled(Stem, Root) -> true
    ;   Root = Stem
    ),
    atom_concat(Root, Suffix, Word).

ends_in(Word, Endings) :- member(Ending, Endings), atom_concat(_, Ending, Word), !.

doubled(stop, stopp).  doubled(get, gett).  doubled(run, runn).  doubled(plan, plann).  doubled(begin, beginn).
doubled(let, lett).    doubled(fit, fitt).  doubled(prefer, preferr).  doubled(put, putt).

% Callers speak of the future, so only these past forms are listed.
past(want, wanted).  past(need, needed).  past(get, got).  past(have, had).  past(book, booked).

participle(Stem, Word) :-
    memberchk(Stem, [serve, service, use, cover, offer, provide, include, charge]), with_suffix(Stem, ed, Word).
participle(fly, flown).
participle(carry, carried).

% ---- Verbs with a meaning of their own

% "connecting in denver" fills a slot, as "a connecting flight" does.
entry(Word, V) :-
    inflected(connect, Form, Word), verb(V, flight, connect(Word), Form, none).

% be in boston by noon
entry(Word, V) :-
    member(Word - Frame, [be_in - role(destination), be_there - none]),
    verb(V, flight, be_in, plain, Frame), V:vform => base.

entry(Word, V) :-
    member(Word - Lemma, [stopover - stop, layover - stop, takeoff - take_off]), verb(V, flight, Lemma, plain, none),
    V:vform => (base ; finite), penalty(0.1).

entry('let''s', V) :- verb(V, act, let, plain, base), V:vform => imperative.
