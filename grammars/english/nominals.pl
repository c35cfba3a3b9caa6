% Noun phrases, compounds and names.
%
% The small penalties choose between readings: a fixed expression ("flight times") beats the same words put together.

% ---- Noun phrases

% the | flights; which | airline
rule(det_n, Np, [Det, N]) :-
    Det => det, N:kind => ~proper, noun_phrase(N, Np),
    Det:agr <=> N:agr, Det:wh <=> Np:wh, modifies(Det, N, Np).

% flights; ground transportation; boston
rule(bare_n, Np, [N]) :-
    N:kind => ~count, noun_phrase(N, Np), Np:wh => no, Np:sem <=> N:sem.

% (show) cheapest flight
rule(clipped_n, Np, [N]) :-
    N:kind => count, N:agr => sg, noun_phrase(N, Np), Np:wh => no, Np:sem <=> N:sem,
    penalty(0.3).

noun_phrase(N, Np) :-
    N => n, Np => np, whole(Np), Np:joined => no,
    head_features(N, Np, [agr, sort]).

% which | of | the flights
rule(partitive, Np, [Det, Of, Set]) :-
    Det => det, marker(Of, of), plain_np(Set, (travel ; person)), Set:joined => no, Set:agr => pl, Set:case => acc,
    Np => np, Np:agr => thi, Np:wh <=> Det:wh, whole(Np), Np:joined => no,
    head_features(Set, Np, [sort]), modifies(Det, Set, Np).

rule(np_gap, Np, []) :-
    Np => np, Np:case => acc, Np:wh => no, Np:joined => no,
    of_sort(Np, entity), lacks(Np, Np), means(Np, gap).

% ---- Coordination joins like with like

% flights | and | fares
rule(np_and_np, Np, [Left, Conj, Right]) :-
    conjuncts(Left, Right, Np, [travel, place, (time ; hour), code]),
    coordinates(Left, Conj, Right, Np),
    penalty(0.15).

% boston | denver and dallas
rule(np_list, Np, [Left, Right]) :-
    conjuncts(Left, Right, Np, [city, region, weekday, airline]),
    Left:joined => no, Right:joined => yes, Np:joined => yes,
    Np:sem <=> pf(and, [Left:sem, Right:sem], []),
    penalty(0.3).

% either | oakland or san jose
rule(either_np, Np, [Either, Joined]) :-
    marker(Either, either), plain_np(Joined), Joined:joined => yes,
    projects(Joined, Np, []), Np:sem <=> Joined:sem.

conjuncts(Left, Right, Np, Families) :-
    member(Family, Families), plain_np(Left, Family), plain_np(Right, Family), plain_np(Np),
    Np:agr => thi, Left:case <=> Right:case, head_features(Left, Np, [sort, case]).

% ---- Before the noun

% cheapest | flight
rule(adjective_n, N1, [A, N0]) :-
    attributive(A), of_sort(N0, (travel ; place ; code ; person)), premodified(A, N0, N1),
    penalty(0.05).

% next | monday. The result is a word, and so can open a compound.
rule(adjective_time, N1, [A, N0]) :-
    attributive(A), noun_word(N0, time), projects(N0, N1, [kind]), N1:kind => mass, modifies(A, N0, N1),
    penalty(0.05).

% nonstop | or | connecting (flights)
rule(a_and_a, A, [Left, Conj, Right]) :-
    Left => a, Right => a, Conj => conj, projects(Left, A, []),
    Left:sort <=> Right:sort, Left:position <=> Right:position,
    means(Conj, Connective), A:sem <=> pf(Connective, [Left:sem, Right:sem], []).

% morning | flight. Compounds branch to the right.
rule(compound, N1, [Modifier, N0]) :-
    compound_sorts(First, Second, Cost), penalty(Cost),
    noun_word(Modifier, First), Modifier:agr => sg, of_sort(N0, Second),
    takes_premodifier(N0, N1), Modifier:sem <=> Meaning, adjoins(Meaning, N0, N1).

compound_sorts((time ; class ; meal ; fare ; stop ; aircraft), travel, 0.1).              % first class fares
compound_sorts(airline, (flight ; fare ; information ; aircraft), 0.1).                   % delta flights
compound_sorts((flight ; ground ; airport), (information ; fare ; class ; ground), 0.1).  % flight information
compound_sorts((city ; region ; code), (travel ; spot ; airport), 0.4).                   % denver stopover
compound_sorts(day, period, 0.1).                                                         % monday morning
compound_sorts(weekday, date, 0.1).                                                       % monday june first

% first class | and | coach | fares
rule(joined_compound, N1, [Left, Conj, Right, N0]) :-
    noun_word(Left, (time ; class ; airline)), noun_word(Right, (time ; class ; airline)), Left:sort <=> Right:sort,
    Conj => conj, means(Conj, Connective), of_sort(N0, (flight ; fare)), takes_premodifier(N0, N1),
    Meaning <=> pf(Connective, [Left:sem, Right:sem], []), adjoins(Meaning, N0, N1),
    penalty(0.1).

% boston | to | denver | flights
rule(route_compound, N1, [From, To, Goal, N0]) :-
    noun_word(From, (city ; airport)), marker(To, to), noun_word(Goal, (city ; airport)),
    of_sort(N0, (flight ; fare)), takes_premodifier(N0, N1),
    Meaning <=> pf(route, [From:sem, Goal:sem], []), adjoins(Meaning, N0, N1),
    penalty(0.2).

attributive(A) :- A => a, A:position => attributive.

premodified(Modifier, N0, N1) :- takes_premodifier(N0, N1), modifies(Modifier, N0, N1).

takes_premodifier(N0, N1) :-
    N0 => n, N0:bar => (word ; premodified), N0:kind => ~proper,
    projects(N0, N1, [bar]), N1:bar => premodified.

% ---- Names

% tacoma | washington
rule(city_state, N, [City, State]) :-
    proper_name(City, city), proper_name(State, region), proper_name(N, city), N:agr => thi & sg,
    head_daughter(City), State:sem <=> Meaning, adjoins(Meaning, City, N).

% downtown | boston; boston | downtown
rule(part_of_city, Np, Daughters) :-
    member(Daughters, [[Part, City], [City, Part]]),
    noun_word(Part, spot), Part:kind => mass, Part:agr => sg, proper_name(City, city),
    noun_phrase(City, Np), Np:wh => no, Part:sem <=> Meaning, adjoins(Meaning, City, Np).

% american | airlines
rule(airline_name, N, [Name, Word]) :-
    proper_name(Name, airline), means(Name, airline_name(Brand)), marker(Word, airline_word, Words),
    noun_word(N, airline, mass, airline_name([Brand, Words])).

% denver | international airport; logan | airport
rule(airport_name, N, [Name, Word]) :-
    member(Sort - Predicate, [city - city_name(Place), airport - airport_name(Place)]),
    noun_word(Name, Sort), Name:kind => ~count, means(Name, Predicate), marker(Word, airport_word, Words),
    noun_word(N, airport, mass, airport_name([Place, Words])).

% aircraft | 320
rule(aircraft_number, N1, [N0, Num]) :-
    N0:sort => aircraft, numeral(Num, as_label, Figure), labelled(N0, pf(aircraft_code(Figure), [], []), N1),
    penalty(0.35).

% fare code | qx; the airport | mco; boeing | 747
rule(apposition, N1, [N0, Label]) :-
    of_sort(N0, (information ; class ; airline ; airport ; fare ; aircraft)),
    noun_word(Label, code), Label:sem <=> Meaning, labelled(N0, Meaning, N1).

labelled(N0, Label, N1) :-
    N0 => n, N0:bar => (word ; premodified), N0:kind => ~proper, adjoins(Label, N0, N1),
    projects(N0, N1, [kind, bar]), N1:kind => mass, N1:bar => postmodified.

proper_name(N, Sorts) :- noun_word(N, Sorts), N:kind => proper.
