% What follows a noun or a verb: prepositional phrases, relative clauses and adverbials.

% flights | from boston; flights | that stop in denver; flights | tomorrow
rule(n_modifier, N1, [N0, Modifier]) :-
    modifier(Modifier), whole(Modifier), takes_postmodifier(N0, Modifier, N1), modifies(Modifier, N0, N1).

% flights to boston | and | to denver
rule(n_and_modifier, N1, [N0, Conj, Modifier]) :-
    N0:bar => postmodified, of_sort(N0, travel), takes_postmodifier(N0, Modifier, N1),
    further(Conj, Modifier, N0, N1).

% fly | to boston; fly | to _
rule(vp_modifier, Vp1, [Vp0, Modifier]) :-
    modifier(Modifier), Vp0 => vp, Vp0:joined => no, projects(Vp0, Vp1, [slash]), modifies(Modifier, Vp0, Vp1),
    (   whole(Modifier), Vp1:slash <=> Vp0:slash
    ;   Modifier => pp, Modifier:slash => gap, whole(Vp0), Vp1:slash <=> Modifier:slash
    ),
    % One participle does not modify another: both belong to the noun.
    ( \+ Modifier => rel -> true ; Vp0:vform => ~ing ).

% leave after six | and | before nine
rule(vp_and_modifier, Vp1, [Vp0, Conj, Modifier]) :-
    Vp0 => vp, Vp0:sort => flight, projects(Vp0, Vp1, []), further(Conj, Modifier, Vp0, Vp1).

modifier(Modifier) :- member(Type, [pp, rel, advp]), Modifier => Type.

takes_postmodifier(N0, Modifier, N1) :-
    N0 => n, N0:bar => ~closed, N0:kind => ~proper,
    projects(N0, N1, [bar]), N1:bar <=> Modifier:bar.

further(Conj, Modifier, Head, Mother) :-
    Conj => conj, means(Conj, Connective), modifier(Modifier), whole(Modifier), Modifier:sort <=> Head:sort,
    Meaning <=> pf(Connective, [Modifier:sem], []), adjoins(Meaning, Head, Mother),
    penalty(0.05).

% ---- Prepositional phrases

% from | boston; from | _
rule(p_np, Pp, [P, Np]) :-
    preposition(P, [Np], Pp), Np => np, Pp:slash <=> Np:slash.

% between | boston | and | denver
rule(p_range, Pp, [P, First, Link, Last]) :-
    preposition(P, [First, Link, Last], Pp), whole(Pp),
    plain_np(First), First:joined => no, Link => marker, plain_np(Last).

% under | 300
rule(p_amount, Pp, [P, Num]) :-
    preposition(P, [Num], Pp), whole(Pp), Num => num,
    penalty(0.1).

% boston | to | denver
rule(route, Pp, [From, To, Goal]) :-
    plain_np(From, place), From:joined => no, marker(To, to), plain_np(Goal, place), head_daughter(To),
    postmodifier(Pp, pp, travel), Pp:sem <=> pf(route, [From:sem, Goal:sem], []),
    penalty(0.05).

preposition(P, Complements, Pp) :-
    P => p, P:sc <=> Complements, Pp => pp, head_features(P, Pp, [sort, bar, sem]).

% ---- Relative clauses

% that | stop in denver
rule(subject_relative, Rel, [That, Vp]) :-
    marker(That, relative), about_subject(Vp, finite, Rel).

% leaving boston; served by delta
rule(participle, Rel, [Vp]) :-
    about_subject(Vp, (ing ; passive), Rel).

% (the cheapest way) to get there
rule(infinitive_relative, Rel, [Vp]) :-
    about_subject(Vp, infinitive, Rel), penalty(0.3).

% that | delta serves _
rule(object_relative, Rel, [That, S]) :-
    marker(That, relative), about_gap(S, Rel).

% (the last flight) you have _
rule(contact_relative, Rel, [S]) :-
    about_gap(S, Rel), penalty(0.3).

% where | the fare is under 200 dollars
rule(where_relative, Rel, [Where, S]) :-
    marker(Where, where), simple_s(S, statement), whole(S),
    postmodifier(Rel, rel, (flight ; fare)), head_features(S, Rel, [sem]).

about_subject(Vp, Vform, Rel) :-
    controlled(Vp, Vform, Subject), whole(Vp), Subject:sort <=> Rel:sort,
    postmodifier(Rel, rel, (travel ; place ; person)), head_features(Vp, Rel, [sem]).

about_gap(S, Rel) :-
    simple_s(S, statement), lacks(S, Rel),
    postmodifier(Rel, rel, (travel ; place)), head_features(S, Rel, [sem]).

% ---- Adverbials

% (fly) nonstop
rule(adverbial_adjective, Advp, [A]) :-
    A => a, A:position => adverbial, postmodifier(Advp, advp, entity), head_features(A, Advp, [sort, sem]),
    penalty(0.05).

% (fly) monday morning; (fly) first class; (fly) delta
rule(adverbial_np, Advp, [Np]) :-
    member(Sorts - Cost, [(time ; class) - 0.2, airline - 0.5]), penalty(Cost),
    plain_np(Np, Sorts), postmodifier(Advp, advp, travel), head_features(Np, Advp, [sem]).

postmodifier(Modifier, Type, Sorts) :-
    Modifier => Type, of_sort(Modifier, Sorts), Modifier:bar => postmodified, whole(Modifier).
