% What follows a noun or a verb: prepositional phrases, relative clauses and adverbials.

% flights | from boston; flights | that stop in denver; flights | tomorrow
rule(n_modifier, N1, [N0, Modifier]) :-
    N0 => n, N0:kind => ~proper, projects(N0, N1, [bar]),
    attaches(Modifier, N0, N1), whole(Modifier).

% fly | to boston; fly | to _
rule(vp_modifier, Vp1, [Vp0, Modifier]) :-
    Vp0 => vp, projects(Vp0, Vp1, [bar, slash]), attaches(Modifier, Vp0, Vp1),
    (   whole(Modifier), Vp1:slash <=> Vp0:slash
    ;   Modifier => pp, Modifier:slash => gap, whole(Vp0), Vp1:slash <=> Modifier:slash
    ),
    % One participle does not modify another: both belong to the noun.
    ( \+ Modifier => rel -> true ; Vp0:vform => ~ing ).

% flights to boston | and | to denver; leave after six | and | before nine
rule(and_modifier, Mother, [Head, Conj, Modifier]) :-
    ( Head => n ; Head => vp ), of_sort(Head, travel), projects(Head, Mother, []),
    ( Modifier => pp, Head:bar => postmodified ; Modifier => rel, Head:bar => relativised ),
    Modifier:sort <=> Head:sort, whole(Modifier), Conj => conj, means(Conj, Connective),
    Meaning <=> pf(Connective, [Modifier:sem], []), adjoins(Meaning, Head, Mother),
    penalty(0.05).

attaches(Modifier, Head, Mother) :-
    modifier(Modifier, Bars), Head:bar => Bars, Mother:bar <=> Modifier:bar, modifies(Modifier, Head, Mother).

% modifier(Modifier, the bars that it can follow)
modifier(Pp, ~(relativised ; closed)) :- Pp => pp.
modifier(Advp, ~(relativised ; closed)) :- Advp => advp.
modifier(Rel, ~closed) :- Rel => rel.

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

% not | on delta
rule(not_pp, Pp1, [Not, Pp0]) :-
    marker(Not, not), Pp0 => pp, whole(Pp0), projects(Pp0, Pp1, []), Pp1:sem <=> pf(not, [Pp0:sem], []).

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
    marker(That, relative), about_gap(S, relativised, Rel).

% (the last flight) you have _
rule(contact_relative, Rel, [S]) :-
    about_gap(S, closed, Rel), penalty(0.3).

% where | the fare is under 200 dollars
rule(where_relative, Rel, [Where, S]) :-
    marker(Where, where), simple_s(S, statement), whole(S),
    postmodifier(Rel, rel, (flight ; fare), relativised), head_features(S, Rel, [sem]).

about_subject(Vp, Vform, Rel) :-
    controlled(Vp, Vform, Subject), whole(Vp), Subject:sort <=> Rel:sort,
    postmodifier(Rel, rel, (travel ; place ; person), relativised), head_features(Vp, Rel, [sem]).

about_gap(S, Bar, Rel) :-
    simple_s(S, statement), lacks(S, Rel),
    postmodifier(Rel, rel, (travel ; place), Bar), head_features(S, Rel, [sem]).

% ---- Adverbials

% (fly) nonstop
rule(adverbial_adjective, Advp, [A]) :-
    A => a, A:position => adverbial, postmodifier(Advp, advp, entity), head_features(A, Advp, [sort, sem]),
    penalty(0.05).

% (fly) monday morning; (fly) first class; (fly) delta
rule(adverbial_np, Advp, [Np]) :-
    member(Sorts - Cost, [(time ; class) - 0.2, airline - 0.5]), penalty(Cost),
    plain_np(Np, Sorts), postmodifier(Advp, advp, travel), head_features(Np, Advp, [sem]).

postmodifier(Modifier, Type, Sorts) :- postmodifier(Modifier, Type, Sorts, postmodified).

postmodifier(Modifier, Type, Sorts, Bar) :-
    Modifier => Type, of_sort(Modifier, Sorts), Modifier:bar => Bar, whole(Modifier).
