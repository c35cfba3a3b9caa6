% Gives a role to the places, dates and times that have none, reading the units from left to right.

revise(Units0, Units) :-
    maplist(unit_path, Units0, Paths0),
    in_focus(Paths0, focus(none, departure), [], Paths1),
    routes(Paths1, Paths0, Paths2),
    exclude(said_elsewhere(Paths2), Paths2, Paths),
    maplist(unit_path, Units, Paths).

unit_path(unit(assertion, Path), Path).

% in_focus(Paths, focus(PlaceEvent, TimeEvent), Done, Revised). Done holds the paths so far, the latest first.
in_focus([], _, Done, Paths) :- reverse(Done, Paths).
in_focus([[event, Event] | Rest], Focus0, Done, Paths) :- !,
    shift(Event, Done, Focus0, Focus),
    in_focus(Rest, Focus, Done, Paths).
in_focus([[Slot, Value] | Rest], Focus, Done, Paths) :-
    slot(Kind, Slot), focus_role(Kind, Focus, Role), !,
    in_focus(Rest, Focus, [[Role, Slot, Value] | Done], Paths).
in_focus([Path | Rest], Focus, Done, Paths) :-
    in_focus(Rest, Focus, [Path | Done], Paths).

% A stop has a place but no time: "stopping in denver before noon" is when the flight leaves.
shift(stop, _, focus(_, Time), focus(stop, Time)) :- !.
% A return is one only after an outward date. Otherwise it is the flight that is asked for.
shift(return, Done, focus(Place, _), focus(Place, return)) :- memberchk([depart_date | _], Done), !.
shift(return, _, Focus, Focus) :- !.
shift(Event, _, _, focus(Event, Event)).

focus_role(place, focus(Event, _), Role) :- event_roles(Event, Role, _, _).
focus_role(date,  focus(_, Event), Role) :- event_roles(Event, _, Role, _).
focus_role(time,  focus(_, Event), Role) :- event_roles(Event, _, _, Role).

% Ground transport has no roles: its places and times stay as they are.
event_roles(departure, fromloc, depart_date, depart_time).
event_roles(arrival,   toloc,   arrive_date, arrive_time).
event_roles(stop,      stoploc, depart_date, depart_time).
event_roles(return,    toloc,   return_date, return_time).

% routes(Paths, Spoken, Revised): "boston denver" is a route, and a lone city is the end that a route lacks.
routes(Paths, Spoken, Paths) :- memberchk([event, ground], Spoken), !.
routes(Paths0, _, Paths) :-
    append(Before, [[Slot, Value] | After], Paths0), endpoint(Slot),
    missing_end(Paths0, After, Role), !,
    append(Before, [[Role, Slot, Value] | After], Paths1),
    routes(Paths1, [], Paths).
routes(Paths, _, Paths).

endpoint(city_name).

missing_end(Paths, After, fromloc) :-
    \+ memberchk([fromloc | _], Paths),
    ( memberchk([toloc | _], After) ; After = [[city_name, _] | _] ).
missing_end(Paths, _, toloc) :-
    memberchk([fromloc | _], Paths), \+ memberchk([toloc | _], Paths).

% A place that has a role is not also reported without one.
said_elsewhere(Paths, [Slot, Value]) :- memberchk([_, Slot, Value], Paths).
