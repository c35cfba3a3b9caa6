% From predicate forms to updates. The frame lists the slots that an update may fill.
frame(root, [event, trip]).
frame(event, [action, agent, object, manner]).
frame(trip, [origin, destination]).
frame(Slot, value) :- member(Slot, [action, agent, object, manner, origin, destination]).

% pred_to_u(Predicate, Arguments, Modifiers, Update, Function, Node): the first clause that fits is used.
pred_to_u(Preposition, [Object], _, U, Function, _) :-
    slot(Preposition, Slot),
    fill(Slot, Object, Function, U).
pred_to_u(verb(Action), [Agent|Objects], Modifiers, (U1 ; U2 ; U3 ; U4), Function, Node) :-
    fill(action, Action, Function, U1),
    fill(agent, Agent, Function, U2),
    ( Objects = [Object] -> fill(object, Object, Function, U3) ; U3 = nil ),
    in_order(Modifiers, Function, U4, Node).
pred_to_u(noun(_), [], Modifiers, U, Function, Node) :-
    in_order(Modifiers, Function, U, Node).

slot(from, origin).
slot(to, destination).
slot(like, manner).

% A noun fills the slot with its name, and its modifiers may fill others.
fill(Slot, pf(noun(Name), [], Modifiers), Function, (U1 ; U2)) :- !,
    ftrs_assignment(U1, Function, [Slot, Name], root),
    in_order(Modifiers, Function, U2, root).
fill(Slot, Name, Function, U) :-
    ftrs_assignment(U, Function, [Slot, Name], root).

% Modifiers are listed from the outermost in.
in_order(Modifiers, Function, U, Node) :-
    reverse(Modifiers, InOrder),
    adjs_to_updates(InOrder, Function, U, Node).
