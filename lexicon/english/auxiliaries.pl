% Auxiliaries, the copula, and their contractions.

entry(Word, V) :- auxiliary(Word, V).

% i'd; what's: an auxiliary that has its subject already.
entry(Word, V) :-
    contraction(Word, Agr, Sorts, Pronoun, Full),
    auxiliary(Full, Aux), Aux:inverted => no, Aux:vform => finite, Aux:subj <=> [Subject],
    pronoun(Subject, Sorts, Pronoun), Subject:agr => Agr, Subject:wh => no,
    unify_except(Aux, V, subj), V:subj => [].

contraction('i''d', fir & sg, person, i, would).        contraction('we''d', fir & pl, person, we, would).
contraction('i''ll', fir & sg, person, i, will).        contraction('we''ll', fir & pl, person, we, will).
contraction('i''m', fir & sg, person, i, am).           contraction('we''re', fir & pl, person, we, are).
contraction('i''ve', fir & sg, person, i, have).        contraction('you''re', sec, person, you, are).
contraction('it''s', thi & sg, thing, it, is).          contraction('that''s', thi & sg, thing, that, is).
contraction('what''s', thi & sg, thing, what, is).      contraction('what''re', thi & pl, thing, what, are).
contraction('where''s', thi & sg, spot, where, is).     contraction('when''s', thi & sg, clock, when, is).
contraction('there''s', thi & sg, dummy, there, is).

auxiliary(Word, V) :-
    auxiliary_form(Lemma, Word, Vform, Agr),
    V => v, V:vform => Vform, V:subj <=> [Subject], Subject => np, Subject:agr => Agr,
    ( V:inverted => no ; Vform == finite, V:inverted => yes ),
    auxiliary_frame(Lemma, V, Subject, Complement),
    V:sc <=> [Complement], V:sem <=> pf(Lemma, [Subject:sem, Complement:sem], []).

auxiliary_form(Word, Word, finite, (sg ; pl)) :- modal(Word).
auxiliary_form(do, Word, finite, ~(thi & sg)) :- member(Word, [do, 'don''t']).
auxiliary_form(do, Word, finite, thi & sg) :- member(Word, [does, 'doesn''t']).
auxiliary_form(have, have, finite, ~(thi & sg)).
auxiliary_form(be, am, finite, fir & sg).
auxiliary_form(be, Word, finite, thi & sg) :- member(Word, [is, 'isn''t', was]).
auxiliary_form(be, Word, finite, (sec ; pl)) :- member(Word, [are, 'aren''t']).
auxiliary_form(be, be, base, (sg ; pl)).
auxiliary_form(be, being, ing, (sg ; pl)).

modal(Word) :- member(Word, [can, could, will, would, shall, should, may, might, must, did, 'can''t', 'won''t']).

auxiliary_frame(Lemma, V, Subject, Vp) :-
    (   Lemma == be -> Vform = (ing ; passive)
    ;   Lemma == have -> Vform = perfect
    ;   Vform = base
    ),
    V:sort => act, controlled(Vp, Vform, Understood), Understood:sort <=> Subject:sort.

% is available; is on delta
auxiliary_frame(be, V, Subject, Complement) :-
    V:sort => flight, of_sort(Subject, entity),
    (   Complement => a, Complement:position => predicative
    ;   Complement => pp, of_sort(Complement, (flight ; airport))
    ).

% In "what is the fare", the fare is the subject.
auxiliary_frame(be, V, Subject, Np) :-
    V:sort => act, of_sort(Subject, entity), object(Np, entity), not_asked(V, Subject, Np).

% is there a flight; what flights are there _ on monday; how far is it _ to town
auxiliary_frame(be, V, Subject, Np) :-
    Subject:sort => dummy, object(Np, (travel ; airport ; city ; code)),
    ( whole(Np), V:sort => act ; Np:slash => gap, V:sort => flight ).

% A question word is the subject only where a class is meant: "which flights are first class".
not_asked(V, _, _) :- V:inverted => yes.
not_asked(V, Subject, _) :- V:inverted => no, Subject:wh => no.
not_asked(V, Subject, Np) :- V:inverted => no, Subject:wh => yes, of_sort(Np, class), whole(Np).

% interested in; able to
entry(Word, V) :-
    member(Word - Frame, [interested_in - np(entity), interested_in - gerund,
                          going - infinitive, able - infinitive, possible - infinitive]),
    verb(V, act, Word, ing, Frame).
