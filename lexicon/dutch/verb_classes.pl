% The hierarchy of verbs, and their inflection.

lex(Word, V) :-
    verbs(Class, Verbs), verb_class(Class, Pred, V), inflection(Form, V),
    member(Verb, Verbs), verb_form(Verb, Form, Word), arg(1, Verb, Pred).

% A separable verb is one word at the end of a clause: "dat ik aankom".
lex(Word, V) :-
    separable_verbs(Class, Verbs), verb_class(Class, Pred, V), inflection(Form, V), V:vform => ~(fronted ; imp),
    member(Particle+Verb, Verbs), verb_form(Verb, Form, Stem), atom_concat(Particle, Stem, Word),
    separable_predicate(Particle, Verb, Pred).

% Elsewhere its particle is its nearest complement: "ik kom aan", "aan te komen".
lex(Word, V) :-
    separable_verbs(Class, Verbs), verb_class(Class, Pred, Whole), split(Whole, Particle, V), inflection(Form, V),
    member(Particle+Verb, Verbs), verb_form(Verb, Form, Word),
    separable_predicate(Particle, Verb, Pred).

lex(Particle, Marker) :-
    marker(particle(Particle), Marker), means(Marker, Particle),
    setof(Found, particle(Found), Particles), member(Particle, Particles).

particle(Particle) :- separable_verbs(_, Verbs), member(Particle+_, Verbs).

split(Whole, Particle, V) :-
    unify_except(Whole, V, sc), marker(particle(Particle), Marker), V:sc <=> [Marker | Whole:sc].

separable_predicate(Particle, Verb, Pred) :- arg(1, Verb, Infinitive), atom_concat(Particle, Infinitive, Pred).

% Classes. SC has the complements nearest first; the meaning has the subject first.

verb_class(intransitive, Pred, V)        :- personal(Pred, [], V).
verb_class(transitive, Pred, V)          :- object(Object), personal(Pred, [Object], V).
verb_class(ditransitive, Pred, V)        :- object(Object), person(Receiver), personal(Pred, [Object, Receiver], V).
verb_class(prepositional(P), Pred, V)    :- prepositional_object(P, PP), personal(Pred, [PP], V).
verb_class(sentential, Pred, V)          :- Sbar:cform => embedded, personal(Pred, [Sbar], V).
verb_class(telling, Pred, V)             :- person(Hearer), Sbar:cform => embedded, personal(Pred, [Hearer, Sbar], V).
verb_class(copula, Pred, V)              :- predicate_phrase(Predicate), personal(Pred, [Predicate], V).
verb_class(seeming, Pred, V)             :- A:aform => predicative, person(Judge), personal(Pred, [A, Judge], V).
verb_class(judging, Pred, V)             :- A:aform => predicative, object(Object), personal(Pred, [A, Object], V).

% "ik heb het over zaterdag"
verb_class(talking_about, Pred, V) :-
    prepositional_object(over, PP), np(pron, It), It:agr => thi & sg, means(It, het), personal(Pred, [PP, It], V).

% "er rijdt een trein": the subject is "er", and the verb agrees with the noun phrase that follows.
verb_class(existential, Pred, V) :-
    verb([NP], V), V:subj <=> [Er], np(er, Er), np((norm ; pron), NP), NP:case => nom, NP:agr => thi,
    NP:agr <=> Er:agr, V:sem <=> pf(Pred, [NP:sem], []).

% A modal or an auxiliary shares its subject with its verb, and takes over that verb's complements.
verb_class(auxiliary(VForm), Pred, V) :-
    governed_verb(VForm, Complements, Main),
    verb([Main | Complements], V), V:subj <=> [Subject], Main:subj <=> [Subject],
    V:sem <=> pf(Pred, [Subject:sem, Main:sem], []).

personal(Pred, Complements, V) :-
    verb(Complements, V), V:subj <=> [Subject], np((norm ; field ; pron ; town ; clock ; day ; date), Subject),
    maplist(sem, [Subject | Complements], Args), V:sem ==> pf(Pred, Args, []).

verb(Complements, V) :- V => v, V:level => word, V:vslash => [], V:sc <=> Complements.

object(NP) :- np((norm ; pron ; town), NP), NP:case => acc.
person(NP) :- np(pron, NP), NP:case => acc.
prepositional_object(Preposition, PP) :- PP => pp, PP:pform ==> Preposition.

predicate_phrase(A)  :- A:aform => predicative.
predicate_phrase(NP) :- np((norm ; pron ; town ; clock ; day ; date), NP).

% Inflection

inflection(stem, V)            :- finite((fir ; sec & inverted) & sg, V).
inflection(stem_t, V)          :- finite((sec & straight ; polite ; thi) & sg, V).
inflection(plural, V)          :- finite(pl, V).
inflection(past, V)            :- finite(sg, V).
inflection(past_plural, V)     :- finite(pl, V).
inflection(singular, V)        :- finite(sg, V).
inflection(you_inverted, V)    :- finite(sec & sg & inverted, V).
inflection(you, V)             :- finite((sec & straight ; polite) & sg, V).
inflection(third, V)           :- finite(thi & sg, V).
inflection(polite_or_third, V) :- finite((polite ; thi) & sg, V).
inflection(imperative, V)      :- V:vform => imp.
inflection(infinitive, V)      :- V:vform => inf.
inflection(participle, V)      :- V:vform => participle.

finite(Agr, V) :- V:vform => (fronted ; final), V:subj <=> [Subject], Subject:agr => Agr.

% A verb is weak(Infinitive, Stem), strong(Infinitive, Stem, Past, PastPlural, Participle), or irregular(Infinitive)
% with its forms in irregular/2.
verb_form(Verb, plural, Infinitive)                        :- arg(1, Verb, Infinitive).
verb_form(Verb, infinitive, Infinitive)                    :- arg(1, Verb, Infinitive).
verb_form(irregular(Verb), Form, Word)                     :- irregular(Verb, Forms), member(Form-Word, Forms).
verb_form(weak(Infinitive, Stem), Form, Word)              :- weak_form(Form, Infinitive, Stem, Word).
verb_form(strong(_, Stem, _, _, _), Form, Word)            :- stem_form(Form, Stem, Word).
verb_form(strong(_, _, Past, _, _), past, Past).
verb_form(strong(_, _, _, Plural, _), past_plural, Plural).
verb_form(strong(_, _, _, _, Participle), participle, Participle).

stem_form(stem, Stem, Stem).
stem_form(imperative, Stem, Stem).
stem_form(stem_t, Stem, Word) :-
    (   atom_concat(_, a, Stem) -> atom_concat(Stem, at, Word)      % ga, gaat
    ;   with_ending(Stem, t, Word)
    ).

weak_form(Form, _, Stem, Word) :- stem_form(Form, Stem, Word).
weak_form(past, Infinitive, Stem, Word) :- dental(Infinitive, D), atomic_list_concat([Stem, D, e], Word).
weak_form(past_plural, Infinitive, Stem, Word) :-
    dental(Infinitive, D), atomic_list_concat([Stem, D, en], Word), Word \== Infinitive.
weak_form(participle, Infinitive, Stem, Word) :-
    dental(Infinitive, D), with_ending(Stem, D, Bare),
    ( unstressed_prefix(Stem) -> Word = Bare ; atom_concat(ge, Bare, Word) ).

% 't Kofschip: the past has a t after a voiceless consonant.
dental(Infinitive, D) :- ( ends_in(Infinitive, [ten, ken, fen, sen, chen, pen]) -> D = t ; D = d ).

with_ending(Stem, Letter, Word) :- ( atom_concat(_, Letter, Stem) -> Word = Stem ; atom_concat(Stem, Letter, Word) ).

unstressed_prefix(Stem) :-
    \+ memberchk(Stem, [bel, mis]),
    member(Prefix, [be, ge, her, mis, ont, over, ver]), atom_concat(Prefix, _, Stem), !.
