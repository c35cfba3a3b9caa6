% Step 2 of the translation: from one predicate form to an update. The first rule that applies is the one that counts.

% Places

pred_to_u(town(Words), [], _, U, Function, Node) :-
    flatten([Words], Name), ftrs_assignment(U, Function, [place, town, Name], Node).

% "naar assen"
pred_to_u(Preposition, [Town], _, U, Function, Node0) :-
    Town = pf(town(_), _, _), direction(Preposition, Role),
    ftrs_to_update([Role], U, Hole, Node0, Node), form_to_u(Town, Hole, Function, Node).

% Times

pred_to_u(Pred, Args, Adjs, (Hours ; Minutes ; Rest), Function, Node) :-
    clock_time(pf(Pred, Args, _), Hour, Minute),
    ftrs_assignment(Hours, Function, [moment, at, time, clock_hour, Hour], Node),
    ftrs_assignment(Minutes, Function, [moment, at, time, minute, Minute], Node),
    adjs_to_updates(Adjs, Function, Rest, Node).

pred_to_u(daypart(Part), [], Adjs, (U ; Rest), Function, Node) :-
    ftrs_assignment(U, Function, [moment, at, time, part_of_day, Part], Node),
    include(about_travel, Adjs, Days), adjs_to_updates(Days, Function, Rest, Node).

% "voor de middag"
pred_to_u(voor, [pf(daypart(afternoon), _, _)], _, U, Function, Node) :-
    form_to_u(pf(daypart(morning), [], []), U, Function, Node).

% "na tien uur"
pred_to_u(Preposition, [Time], _, U, Function, Node) :-
    relation(Preposition, Relation), clock_time(Time, _, _),
    form_to_u(Time, At, Function, Node), reroute(At, instead_of_at(Relation), U).

% "tussen negen en tien uur", "tussen assen en zwolle"
pred_to_u(tussen, [First, Second], _, U, Function, Node) :-
    adjs_to_updates([pf(vanaf, [First], []), pf(tot, [Second], [])], Function, U, Node).

% Dates

pred_to_u(weekday(Day), [], Adjs, (U ; Rest), Function, Node) :-
    ftrs_assignment(U, Function, [day_of_week, Day], Node),
    include(about_travel, Adjs, Dates), adjs_to_updates(Dates, Function, Rest, Node).

pred_to_u(date, [pf(number(Day), _, _) | Month], Adjs, (Days ; Months ; Rest), Function, Node) :-
    ftrs_assignment(Days, Function, [day_of_month, Day], Node),
    (   Month = [pf(number(N), _, _)]
    ->  form_to_u(pf(month(N), [], []), Months, Function, Node)
    ;   adjs_to_updates(Month, Function, Months, Node)
    ),
    adjs_to_updates(Adjs, Function, Rest, Node).

pred_to_u(month(Month), [], _, U, Function, Node) :-
    ftrs_assignment(U, Function, [month, Month], Node).

pred_to_u(Pred, Args, Adjs, (U ; Rest), Function, Node) :-
    days_from_now(pf(Pred, Args, Adjs), Days, Others),
    (   nth0(Index, [yesterday, today, tomorrow, day_after_tomorrow, in_three_days], Name), Days =:= Index - 1
    ->  ftrs_assignment(U, Function, [relative_day, Name], Node)
    ;   U = nil
    ),
    adjs_to_updates(Others, Function, Rest, Node).

pred_to_u(Pred, Args, Adjs, U, Function, Node) :-
    next_week(pf(Pred, Args, Adjs)), ftrs_assignment(U, Function, [week, next], Node).

% The "volgende" of "de volgende dag" asks for no later train.
pred_to_u(Period, [], Adjs, U, Function, Node) :-
    Adjs \== [], nouns(_, period, Nouns), ( memberchk(Period+_, Nouns) ; memberchk(Period/_, Nouns) ),
    include(about_travel, Adjs, Dates), adjs_to_updates(Dates, Function, U, Node).

% Answers and corrections. revision.pl decides what is left of them.

pred_to_u(Pred, [], [], U, _, Node) :-
    explicit_answer(Pred, Answer), ftrs_assignment(U, assertion, [answer, Answer], Node).

pred_to_u(confirmation, [], [], U, _, Node) :-
    ftrs_assignment(U, confirmation, [answer, yes], Node).

pred_to_u(correction, [Form], [], (No ; U), Function, Node) :-
    ftrs_assignment(No, assertion, [answer, no], Node), form_to_u(Form, U, Function, Node).

pred_to_u(niet, [First | Rest], [], U, _, Node) :-
    adjs_to_updates([First | Rest], denial, U, Node).

% Clauses, and phrases with any other head

% "ik wil niet naar leiden": what "niet" covers is denied, and the rest of the clause stands.
% "dat hoeft niet", "ik heb het niet verstaan": with nothing to deny, the clause is an answer or a request.
pred_to_u(Pred, Args, Adjs, U, Function, Node) :-
    Form = pf(Pred, Args, Adjs), negated(Form, Before, After),
    (   \+ reports(Form, knowing), denial(Before, After, Parts)
    ->  parts_to_u(Form, Parts, U, Function, Node)
    ;   ( negative_act(Form, Strength, Path) -> ftrs_assignment(Act, Strength, Path, Node) ; Act = nil ),
        append(Before, After, Parts), include(about_travel, Parts, Rest),
        parts_to_u(Form, Rest, Travel, Function, Node), U = (Act ; Travel)
    ).

% "amsterdam is fout"
pred_to_u(zijn, [Subject, pf(Verdict, _, _)], _, U, _, Node) :-
    word_act(Verdict, _, [answer, no]), about_travel(Subject), form_to_u(Subject, U, denial, Node).

% "ik wil om tien uur naar assen", "de eerste trein naar assen", "dat klopt": the head may be an act of its own, and the
% parts tell the rest.
pred_to_u(Pred, Args, Adjs, (Act ; U), Function, Node) :-
    (   Function \== denial, act(pf(Pred, Args, Adjs), Strength, Path)
    ->  ftrs_assignment(Act, Strength, Path, Node)
    ;   Act = nil
    ),
    parts(pf(Pred, Args, Adjs), Parts), parts_to_u(pf(Pred, Args, Adjs), Parts, U, Function, Node).

% In a clause about leaving or arriving, a time or a place with no role of its own gets that one.
parts_to_u(Clause, Parts, U, Function, Node) :-
    adjs_to_updates(Parts, Function, Plain, Node),
    (   Plain \== nil, role(Clause, Role)
    ->  frame(Role, Fields), reroute(Plain, under_role(Role, Fields), U)
    ;   U = Plain
    ).

under_role(Role, Fields, travel:Field:Rest, U) :-
    ( memberchk(Field, Fields) -> U = travel:Role:Field:Rest ; U = travel:Field:Rest ).

instead_of_at(Relation, at:Rest, Relation:Rest).

% The parts of a phrase, roughly in the order spoken: the subject, the adjuncts, and the other arguments.
parts(pf(_, [], Adjs), Adjs).
parts(pf(_, [Subject | Objects], Adjs), [Subject | Parts]) :- append(Adjs, Objects, Parts).

negated(Form, Before, After) :-
    parts(Form, Parts), member(pf(Negation, [], []), Parts), memberchk(Negation, [niet, geen, nooit, niets, niks]),
    append(Before, [pf(Negation, [], []) | After], Parts), !.
negated(Form, [], Parts) :-
    Form = pf(_, [_ | Objects], _), member(Object, Objects), negated(Object, _, _), \+ about_travel(Object), !,
    parts(Form, Parts0), select(Object, Parts0, Parts).

denial(Before, After, Parts) :-
    (   scope(After, Scope, Rest)
    ->  append(Before, [pf(niet, Scope, []) | Rest], Parts)
    ;   \+ ( member(Later, After), about_travel(Later) ),
        include(about_travel, Before, Scope), Scope \== [], Parts = [pf(niet, Scope, [])]
    ).

% reroute(U0, Change, U): U is U0, with Change made to each path at the first place where it applies.
reroute((First0 ; Second0), Change, (First ; Second)) :-
    !, reroute(First0, Change, First), reroute(Second0, Change, Second).
reroute(Name:Rest0, Change, U) :-
    !, ( call(Change, Name:Rest0, U) -> true ; reroute(Rest0, Change, Rest), U = Name:Rest ).
reroute(Marked0, Change, Marked) :-
    Marked0 =.. [Function, U0], !, reroute(U0, Change, U), Marked =.. [Function, U].
reroute(U, _, U).

% What a form tells

slot(Form, Slot) :- form_to_u(Form, U, assertion, root), path(U, [travel | Path]), append(Slot, [_], Path).

informative(Form) :- form_to_u(Form, U, assertion, root), path(U, [Top | _]), Top \== answer, !.

about_travel(Form) :- slot(Form, _), !.

path((First ; Second), Path) :- !, ( path(First, Path) ; path(Second, Path) ).
path(Name:U, [Name | Path]) :- !, path(U, Path).
path(Marked, Path) :- Marked =.. [_, U], !, path(U, Path).
path(Value, [Value]) :- Value \== nil.

mentions(pf(Pred, _, _), Pred).
mentions(pf(_, Args, Adjs), Pred) :- ( member(Part, Args) ; member(Part, Adjs) ), mentions(Part, Pred).

% Pred heads the form or one of its arguments, as "reizen" does in "ik wil reizen".
headed(pf(Pred, _, _), Pred).
headed(pf(_, Args, _), Pred) :- member(Arg, Args), headed(Arg, Pred).
