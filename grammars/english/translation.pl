% From predicate forms to an update, in the order of the words.
%
% A preposition or verb that settles the role of a place ("from", "reach") passes it down as the node. For any other
% place, date or time the role depends on the event last spoken of, even in an earlier fragment. So an event leaves a
% cue, event:Event, which roles.pl uses and removes.

% The subject is spoken before the event: "which flights on monday arrive by noon" leave on monday.
pred_to_u(Predicate, [Subject | Args], Adjs, (Before ; event:Event ; After), Function, _) :-
    atom(Predicate), event(Predicate, Event), !,
    form_to_u(Subject, Before, Function, root),
    parts_to_u(Args, Adjs, After, Function, root).

% A predicate named after a slot fills it: city_name(boston), time([five, pm]).
pred_to_u(Predicate, Args, Adjs, (Cue ; Filled ; Rest), Function, Node) :-
    compound(Predicate), Predicate =.. [Slot, Words], slot(Kind, Slot), !,
    value(Words, Value),
    ( role(Node, Kind) -> Path = [Node, Slot, Value] ; Path = [Slot, Value] ),
    ftrs_assignment(Filled, Function, Path, root),
    cue(Predicate, Cue),
    parts_to_u(Args, Adjs, Rest, Function, Node).

% from boston; to denver; via dallas
pred_to_u(Predicate, [Place], [], U, Function, _) :-
    place_role(Predicate, Role), !,
    form_to_u(Place, U, Function, Role).

% boston to denver; between boston and denver
pred_to_u(route, [From, To], [], U, Function, Node) :- !,
    adjs_to_updates([pf(origin, [From], []), pf(destination, [To], [])], Function, U, Node).

% between five and six pm
pred_to_u(interval, [Start, End], [], U, Function, Node) :- !,
    bound(Start, start_time, First), bound(End, end_time, Last),
    adjs_to_updates([First, Last], Function, U, Node).

pred_to_u(not, [Form], [], U, _, Node) :- !,
    form_to_u(Form, U, denial, Node).

pred_to_u(or, Args, Adjs, (Parts ; or:or), Function, Node) :- !,
    parts_to_u(Args, Adjs, Parts, Function, Node).

% Any other word adds only what its arguments and adjuncts do.
pred_to_u(Predicate, Args, Adjs, (Cue ; Rest), Function, Node) :-
    cue(Predicate, Cue),
    parts_to_u(Args, Adjs, Rest, Function, Node).

parts_to_u([], [], nil, _, _) :- !.
parts_to_u(Args, Adjs, U, Function, Node) :-
    reverse(Adjs, Spoken), append(Args, Spoken, Parts),
    adjs_to_updates(Parts, Function, U, Node).

place_role(origin, fromloc).
place_role(destination, toloc).
place_role(via, stoploc).

bound(pf(time(Words), Args, Adjs), Slot, pf(Predicate, Args, Adjs)) :- !, Predicate =.. [Slot, Words].
bound(Form, _, Form).

% The words of a value lose their apostrophes: 5_oclock.
value(Words, Value) :-
    flatten([Words], Flat), atomic_list_concat(Flat, '_', Joined),
    atomic_list_concat(Pieces, '''', Joined), atomic_list_concat(Pieces, Value).

% ---- Events

cue(Predicate, event:Event) :- event(Predicate, Event), !.
cue(_, nil).

event(leave, departure).      event(depart, departure).     event(departure, departure).
event(start, departure).      event(begin, departure).      event(originate, departure).
event(take_off, departure).   event(live, departure).

event(arrive, arrival).       event(arrival, arrival).      event(land, arrival).
event(reach, arrival).        event(get_in, arrival).       event(get_into, arrival).
event(landing, arrival).      event(be_in, arrival).        event(time_relative(by), arrival).

event(stop, stop).            event(stopover, stop).        event(layover, stop).
event(lay_over, stop).        event(change, stop).          event(connection, stop).
event(stop_over, stop).       event(flight_stop(one_stop), stop).
event(connect(Word), stop) :- Word \== direct.

event(return, return).        event(back, return).

event(transportation, ground).  event(transport_type(_), ground).
