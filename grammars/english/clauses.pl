% Utterances, clauses and verb phrases.

% ---- What may stand alone. Speech comes in fragments, so most phrases may.

top_category(U) :- U => utterance.
top_category(X) :- message(X).
top_category(Rel) :- Rel => rel, Rel:bar => relativised.
top_category(Vp) :- controlled(Vp, finite, Subject), Subject:agr => thi & sg, whole(Vp).
top_category(X) :- member(Type, [a, conj, interjection]), X => Type.

message(S) :- s(S, ~indirect), whole(S).
message(Np) :- Np => np, whole(Np), of_sort(Np, entity).
message(Pp) :- Pp => pp, whole(Pp).

% okay | show me the flights
rule(opening, U, [Opener, X]) :-
    U => utterance, U:edge => opened, Opener => interjection,
    ( message(X) ; X => utterance ),
    head_features(X, U, [sem]).

% flights to denver | please
rule(ending, U, [X, Closer]) :-
    U => utterance, U:edge => ended, Closer => interjection,
    message(X), head_features(X, U, [sem]).

% ---- Clauses

% i | need a flight; which airlines | serve denver
rule(subject_vp, S, [Np, Vp]) :-
    vp(Vp, finite), Vp:subj <=> [Np],
    Np => np, Np:case => nom, whole(Np),
    (   Np:wh => no, simple_s(S, statement)
    ;   Np:wh => yes, simple_s(S, (wh_question ; indirect)), whole(S)
    ),
    head_features(Vp, S, [slash, sem]).

% show me the fares
rule(command, S, [Vp]) :-
    simple_s(S, command), whole(S),
    controlled(Vp, imperative, _),
    head_features(Vp, S, [slash, sem]).

% does delta fly to boston
rule(yes_no_question, S, [Vp]) :-
    simple_s(S, yes_no),
    Vp => vp, Vp:inverted => yes,
    head_features(Vp, S, [slash, sem]).

% i'd like a ticket; what's available
rule(contracted, S, [Vp]) :-
    simple_s(S, statement),
    vp(Vp, finite), Vp:subj => [],
    head_features(Vp, S, [slash, sem]).

% what | does it cost _; (tell me) which flights | you have _
rule(wh_filler, S, [Wh, Clause]) :-
    question(S, Wh, Clause), lacks(Clause, Wh).

% when | does it leave; (tell me) where | it stops
rule(wh_adverb, S, [Wh, Clause]) :-
    question(S, Wh, Clause), whole(Clause),
    of_sort(Wh, (manner ; clock ; day ; span)).

question(S, Wh, Clause) :-
    member(Mood - Order, [wh_question - yes_no, indirect - statement]),
    simple_s(S, Mood), whole(S), simple_s(Clause, Order), head_daughter(Clause),
    Wh => np, Wh:wh => yes, whole(Wh),
    S:sem <=> pf(question, [Wh:sem, Clause:sem], []).

% (tell me) how | to get downtown
rule(wh_infinitive, S, [Wh, Vp]) :-
    simple_s(S, indirect), whole(S),
    Wh => np, Wh:wh => yes, Wh:sort => manner, whole(Wh),
    controlled(Vp, infinitive, _), whole(Vp), head_daughter(Vp),
    S:sem <=> pf(question, [Wh:sem, Vp:sem], []).

% (tell me) if | there is a bus
rule(whether, S, [Whether, Clause]) :-
    simple_s(S, indirect), whole(S),
    marker(Whether, whether), s(Clause, statement),
    head_features(Clause, S, [slash, sem]).

% on monday | i need a flight
rule(fronted, S, [Modifier, Clause]) :-
    member(Type, [pp, advp]), Modifier => Type, whole(Modifier), of_sort(Modifier, (flight ; act)),
    simple_s(Clause, ~(indirect ; elliptical)), whole(Clause), projects(Clause, S, []),
    S:sem <=> pf(setting, [Modifier:sem, Clause:sem], []).

% i live in denver | and | i want to go to boston
rule(s_and_s, S, [Left, Conj, Right]) :-
    s(Left, ~(indirect ; elliptical)), s(Right, ~(indirect ; elliptical)), S => s,
    head_features(Left, S, [mood]), coordinates(Left, Conj, Right, S).

% from boston | to denver; from boston to denver | on monday: the flight goes without saying.
rule(ellipsis, S, [First, Modifier]) :-
    ( First => pp, First:sort => flight ; simple_s(First, elliptical) ), whole(First),
    modifier(Modifier, _), Modifier:sort => flight, Modifier:bar => ~closed, whole(Modifier),
    simple_s(S, elliptical), whole(S), S:sem <=> pf(and, [First:sem, Modifier:sem], []),
    penalty(0.1).

% ---- Verb phrases

% The verb takes all its complements at once. Only the last may hold a gap.
rule(verb_complements, Vp, [V | Complements]) :-
    member(Types, [[], [np], [vp], [s], [pp], [a], [np, np], [np, vp], [np, s], [np, pp]]),
    V:inverted => no, complements(V, Types, Complements, Vp),
    head_features(V, Vp, [vform, subj, inverted, sort, sem]).

% does | it | stop; is | there | a meal
rule(inversion, Vp, [V, Subject | Complements]) :-
    member(Types, [[np], [vp], [pp], [a]]),
    V:inverted => yes, complements(V, Types, Complements, Vp),
    V:subj <=> [Subject], plain_np(Subject), Subject:case => nom, Vp:subj => [],
    head_features(V, Vp, [vform, inverted, sort, sem]).

complements(V, Types, Complements, Vp) :-
    V => v, V:sc <=> Complements, Vp => vp, Vp:bar => postmodified, Vp:joined => no,
    typed_complements(Types, Complements, Slash), Vp:slash <=> Slash.

typed_complements([], [], Slash) :- Slash => whole.
typed_complements([a], [A], Slash) :- !, A => a, Slash => whole.
typed_complements([Type], [Last], Slash) :- Last => Type, Last:slash <=> Slash.
typed_complements([np, Type], [Np | Rest], Slash) :- plain_np(Np), typed_complements([Type], Rest, Slash).

% to | fly to boston
rule(to_vp, Vp, [To, Base]) :-
    marker(To, to), vp(Base, base), vp(Vp, infinitive), Vp:sort => act, Vp:bar => closed, Vp:joined => no,
    head_features(Base, Vp, [subj, slash, sem]).

% also | need
rule(adverb_verb, V1, [Adv, V0]) :-
    Adv => adv, V0 => v, V0:inverted => no, V0:vform => ~imperative, projects(V0, V1, []),
    Adv:sem <=> Meaning, adjoins(Meaning, V0, V1).

% leave boston | and | arrive in denver
rule(vp_and_vp, Vp, [Left, Conj, Right]) :-
    vp(Left, ~infinitive), Left:subj <=> [Subject], controlled(Right, ~infinitive, Understood),
    Right:vform <=> Left:vform, Subject:sort <=> Understood:sort,
    Vp => vp, Vp:sort => act, Vp:bar => closed,
    head_features(Left, Vp, [vform, subj, inverted]), coordinates(Left, Conj, Right, Vp).
