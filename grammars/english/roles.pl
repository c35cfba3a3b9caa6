% Gives a role to the places, dates and times that have none, reading the units from left to right.

revise(Units0, Units) :-
    maplist(unit_path, Units0, Paths0),
    in_focus(Paths0, focus(none, departure), [], Paths1),
    ( memberchk([event, ground], Paths0) -> Paths2 = Paths1 ; routes(Paths1, Paths2) ),
    exclude(said_elsewhere(Paths2), Paths2, Paths),
    maplist(path_unit, Paths, Units).

% Meanwhile a unit is just its path, with a denied value written as not(Value).
unit_path(unit(assertion, Path), Path).
unit_path(unit(denial, Path0), Path) :- append(Slots, [Value], Path0), append(Slots, [not(Value)], Path).

path_unit(Path0, unit(denial, Path)) :- append(Slots, [not(Value)], Path0), !, append(Slots, [Value], Path).
path_unit(Path, unit(assertion, Path)).

% in_focus(Paths, focus(PlaceEvent, TimeEvent), Done, Revised). Done holds the paths so far, the latest first.
in_focus([], _, Done, Paths) :- reverse(Done, Paths).
in_focus([[event, Event] | Rest], Focus0, Done, Paths) :- !,
    shift(Event, Done, Focus0, Focus),
    in_focus(Rest, Focus, Done, Paths).
% A list of destinations goes on: "to dallas, denver, oakland".
in_focus([[toloc | Place], [Slot, Value] | Rest], Focus, Done, Paths) :-
    slot(place, Slot), !,
    in_focus([[toloc, Slot, Value] | Rest], Focus, [[toloc | Place] | Done], Paths).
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

% "boston denver" is a route, and a lone city is the end that a route lacks.
routes(Paths0, Paths) :-
    append(Before, [[city_name, City] | After], Paths0),
    \+ memberchk([_, city_name, City], Paths0), missing_end(Paths0, After, Role), !,
    append(Before, [[Role, city_name, City] | After], Paths1),
    routes(Paths1, Paths).
routes(Paths, Paths).

missing_end(Paths, After, fromloc) :-
    \+ memberchk([fromloc | _], Paths),
    (   memberchk([toloc | _], After)
    ;   After = [[city_name, _] | Rest], \+ memberchk([city_name, _], Rest)
    ).
missing_end(Paths, _, toloc) :-
    memberchk([fromloc | _], Paths), \+ memberchk([toloc | _], Paths).

% A place that has a role is not also reported without one.
said_elsewhere(Paths, [Slot, Value]) :- memberchk([_, Slot, Value], Paths).
