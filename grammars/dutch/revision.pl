% Step 3 of the translation: what the parts of an utterance do to each other.

revise(Units, Revised) :-
    by_kind(Units, Said, Requests),
    place_roles(Said, Placed), later_wins(Placed, Latest), exclude(whole_hour, Latest, Travel),
    (   Travel == []
    ->  exclude(needless_no(Requests), Units, Heard), last_answer(Heard, Answers), Marked = []
    ;   opening_answer(Units, Opening), kept_answer(Opening, Units, Answers), corrections(Opening, Travel, Marked)
    ),
    append(Answers, Requests, Acts), append(Acts, Marked, Revised).

by_kind([], [], []).
by_kind([Unit | Units], [Unit | Said], Requests) :- Unit = unit(_, [travel | _]), !, by_kind(Units, Said, Requests).
by_kind([Unit | Units], Said, [Unit | Requests]) :- Unit = unit(_, [request | _]), !, by_kind(Units, Said, Requests).
by_kind([_ | Units], Said, Requests) :- by_kind(Units, Said, Requests).

% Answers

% Of "ja nee" the last wins, and an implied answer counts only where there is no plain one.
last_answer(Units, [unit(assertion, [answer, Answer])]) :-
    reverse(Units, Backwards), member(Strength, [assertion, confirmation]),
    memberchk(unit(Strength, [answer, Answer]), Backwards), !.
last_answer(_, []).

% The "niet" of "niet eerder maar later" is no answer.
needless_no([_ | _], unit(confirmation, [answer, no])).

opening_answer(Units, Answer) :-
    append(Before, [unit(_, [travel | _]) | _], Units), !,
    ( last_answer(Before, [unit(_, [answer, Last])]) -> Answer = Last ; Answer = none ).

% Beside travel information a yes stays, and a no only shows in the corrections.
kept_answer(Opening, Units, Answers) :-
    Yes = unit(assertion, [answer, yes]),
    ( ( Opening == yes ; Opening == none, memberchk(Yes, Units) ) -> Answers = [Yes] ; Answers = [] ).

% After an opening nee, or beside a denial, the other travel information is a correction.
corrections(Opening, Units, Marked) :-
    ( ( Opening == no ; memberchk(unit(denial, _), Units) ) -> maplist(correct, Units, Marked) ; Marked = Units ).

correct(unit(Function, Path), unit(Marked, Path)) :- ( Function == denial -> Marked = denial ; Marked = correction ).

% Places

% A lone name gets a role from the names around it.
place_roles(Units, Placed) :-
    append(Before, [unit(Function, [travel, place, town, Name]) | After], Units),
    lone_role(Function, Name, Before, After, Role), !,
    append(Before, [unit(Function, [travel, Role, place, town, Name]) | After], Next), place_roles(Next, Placed).
place_roles(Units, Units).

% "assen, ik wil naar assen"
lone_role(Function, Name, Before, After, Role) :-
    ( member(Unit, Before) ; member(Unit, After) ), Unit = unit(Function, [travel, Role, place, town, Name]).
% "niet naar leiden maar abcoude"
lone_role(assertion, _, Before, _, Role) :-
    memberchk(unit(denial, [travel, Role, place | _]), Before).
% "naar abcoude, niet leiden"
lone_role(denial, _, Before, _, Role) :-
    last(Before, unit(assertion, [travel, Role, place | _])).
% "van assen zwolle"
lone_role(Function, _, Before, After, destination) :-
    has_place(Function, origin, Before), \+ has_place(Function, destination, Before),
    \+ has_place(Function, destination, After).
% "assen naar zwolle", "assen zwolle"
lone_role(Function, Name, Before, After, origin) :-
    \+ has_place(Function, origin, Before), \+ has_place(Function, origin, After),
    (   has_place(Function, destination, After)
    ;   member(unit(Function, [travel, place, town, Other]), After), \+ atom_concat(Name, _, Other)
    ).

has_place(Function, Role, Units) :- memberchk(unit(Function, [travel, Role, place | _]), Units).

% Self-repair

% Of two values for one slot the later wins. There is no end to what may be denied.
later_wins([], []).
later_wins([Unit | Rest], Latest) :-
    ( overruled(Unit, Rest) -> Latest = Others ; Latest = [Unit | Others] ),
    later_wins(Rest, Others).

overruled(unit(assertion, Path), Later) :-
    Later \== [], append(Slot, [_], Path), append(Slot, [_], Rival), memberchk(unit(assertion, Rival), Later).

% Minute 0 is left out, but only now: in "half negen, nee negen uur" it has overruled the 30.
whole_hour(unit(_, Path)) :- reverse(Path, [Minute, minute | _]), memberchk(Minute, [0, '0']).
