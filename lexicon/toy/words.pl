% The words of the toy grammar. Each lex/2 clause is a word class; the facts below it are its members.
pause(uh).

lex(Word, N) :- noun(Word, _, Bare), N => n, N:agr => thi & sg, N:bare => Bare, N:sem ==> pf(noun(Word), [], []).
lex(Word, N) :- noun(Stem, Word, _), N => n, N:agr => thi & pl, N:bare => yes, N:sem ==> pf(noun(Stem), [], []).

% noun(Singular, Plural, whether the singular can do without a determiner)
noun(time, times, yes).
noun(fruit, fruits, yes).
noun(arrow, arrows, no).
noun(banana, bananas, no).
noun(fly, flies, no).
noun(train, trains, no).
noun(ticket, tickets, no).

lex(Word, Np) :- proper(Word, Agr), Np => np, Np:agr => Agr, Np:sem ==> pf(noun(Word), [], []).

proper(i, fir & sg).
proper(you, sec).
proper(she, thi & sg).
proper(we, fir & pl).
proper(City, thi & sg) :- member(City, [london, paris, rome, [new, york]]).

lex(Word, V) :- verb(Base, Third, Frame), inflected(Base, Third, Word, V), takes(Frame, Base, V).

verb(fly, flies, intransitive).
verb(travel, travels, intransitive).
verb(like, likes, transitive).
verb(time, times, transitive).
verb(want, wants, transitive).

inflected(Base, _, Base, V) :- V:vform => base.
inflected(Base, _, Base, V) :- V:vform => finite, V:agr => ~(thi & sg).
inflected(_, Third, Third, V) :- V:vform => finite, V:agr => thi & sg.

takes(intransitive, Base, V) :- V:sc => [], V:subj <=> Subject, V:sem ==> pf(verb(Base), [Subject], []).
takes(transitive, Base, V) :-
    V:sc <=> [Np], Np => np, V:subj <=> Subject, Np:sem <=> Object,
    V:sem ==> pf(verb(Base), [Subject, Object], []).

lex(the, Det) :- Det => det.
lex(Word, Det) :- member(Word, [a, an]), Det => det, Det:agr => sg.
lex(Word, P) :- member(Word, [from, to, like]), P => p, P:sem ==> pf(Word, [_], []).
