% Step 1 of the translation: tidy the list of predicate forms. A caller's sentence often arrives in pieces, and these
% rules give the pieces the meaning that they would have had in one clause.

% A phrase that only strings things together is taken apart.
simplify([pf(series, Parts, []) | Rest], Forms) :-
    apart([pf(series, Parts, []) | Rest], Forms).

% "niet | om tien uur | maar | om elf uur"
simplify([pf(Not, [], []) | Rest], [pf(niet, Scope, []) | After]) :-
    memberchk(Not, [niet, geen]), apart(Rest, Forms), scope(Forms, Scope, After).

% "niet | goed"
simplify([pf(niet, [], []), pf(Pred, Args, Adjs) | Rest], [pf(Pred, Args, [pf(niet, [], []) | Adjs]) | Rest]) :-
    \+ memberchk(Pred, [series, niet]), \+ explicit_answer(Pred, _).

% "nee | naar assen"
simplify([pf(nee, [], []), Form | Rest], [pf(correction, [Form], []) | Rest]) :-
    Form \= pf(series, _, _), about_travel(Form).

% "graag" and "doe maar" say yes on their own, but not in "morgen graag".
simplify([Form, Next | Rest], [Next | Rest]) :- courtesy(Form), informative(Next).
simplify([Form, Next | Rest], [Form | Rest]) :- courtesy(Next), informative(Form).
simplify([Form | Rest], [pf(confirmation, [], []) | Rest]) :- courtesy(Form).

% "vertrek | om tien uur": a time or an "in X" that stands alone takes the role of the phrase before it ...
simplify([Giver, Next | Rest], [Giver | Forms]) :-
    role(Giver, Role), near([Next | Rest], Form, Forms, pf(role(Role), [Form], [])), \+ is_clause(Form), takes_role(Form).

% ... or else of the one after it: "om tien uur | aankomen".
simplify([Form, Next | Rest], [pf(role(Role), [Form], []), Next | Rest]) :-
    takes_role(Form), near([Next | Rest], Giver, _, _), role(Giver, Role),
    \+ ( is_clause(Form), has_time(Giver) ).

apart([], []).
apart([pf(series, Parts, []) | Rest], Forms) :- !, append(Parts, Rest, All), apart(All, Forms).
apart([Form | Rest], [Form | Forms]) :- apart(Rest, Forms).

% near(Forms0, Form, Forms, New): Form is next, or next but for one with no role, and New takes its place.
near([Form | Rest], Form, [New | Rest], New).
near([Other, Form | Rest], Form, [Other, New | Rest], New) :- \+ role(Other, _).

takes_role(Form) :-
    Form \= pf(series, _, _),
    ( has_time(Form) -> true ; Form = pf(in, [pf(town(_), _, _)], _) ), \+ role(Form, _).

is_clause(pf(_, [pf(Subject, [], []) | _], _)) :- memberchk(Subject, [ik, we, wij, u, je]).

courtesy(pf(Pred, [], [])) :- memberchk(Pred, [graag, heel_graag, erg_graag, gaarne, alstublieft, precies, zeker]).
courtesy(pf(doen, Args, Adjs)) :-
    memberchk(pf(maar, [], []), Adjs), \+ informative(pf(doen, Args, Adjs)), \+ memberchk(pf(niet, _, _), Adjs).

% What "niet" denies: the travel information after it, up to a "maar", a clause, an answer, or a second value for a
% slot. Other words in between are passed over, as in "niet per se om tien uur".
scope([Form | Rest], Scope, After) :-
    \+ ends_scope(Form),
    (   about_travel(Form)
    ->  denied([Form | Rest], [], Scope, After)
    ;   \+ informative(Form), scope(Rest, Scope, After)
    ).

denied([Form | Rest], Seen, [Form | Scope], After) :-
    \+ ends_scope(Form), findall(Slot, slot(Form, Slot), Slots), Slots \== [], intersection(Slots, Seen, []), !,
    append(Slots, Seen, All), denied(Rest, All, Scope, After).
denied(After, _, [], After).

ends_scope(pf(Pred, _, _)) :- memberchk(Pred, [maar, wel, niet, ja, nee]).
ends_scope(Form) :- is_clause(Form).
