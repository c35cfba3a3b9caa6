% Airlines, by name and by code. The grammar adds "airlines" and "airways".

% Alaska is a state, and Midway an airport, unless an airline is needed.
entry(Name, N) :-
    airline(Name), noun(N, airline, proper, sg, airline_name(Name)),
    ( memberchk(Name, [alaska, midway]) -> penalty(0.1) ; true ).

entry(Name, N) :- member(Name, [us_airways, us_airlines]), noun(N, airline, proper, sg, airline_name(Name)).

entry(Word, Det) :-
    airline(Name), possessive(Name, Word), determiner(Det, thi, travel, airline_name(Word)), Det:wh => no.

entry(Code, N) :-
    airline_codes(Codes), member(Code, Codes),
    noun(N, (airline ; code), proper, sg, airline_code(Code)), code_penalty(Code).

entry(t_w_a, N) :- noun(N, (airline ; code), proper, sg, airline_code(twa)).

airline(Name) :- airline_names(Names), member(Name, Names).

airline_names([
    aeromexico, air_canada, air_france, air_transat, air_wisconsin, airtran, alaska, alitalia, allegiant, aloha,
    america_west, american, american_eagle, american_trans_air, braniff, breeze, british_airways, canadian, carnival,
    comair, continental, delta, eastern, frontier, hawaiian, horizon, iberia, jet_blue, jetblue, kiwi, klm, lufthansa,
    mesa, mexicana, midway, midwest, nationair, northwest, pan_am, piedmont, porter, qantas,
    reno_air, sabena, skywest, southwest, spirit, sun_country, swissair, tower_air, trans_world,
    united, us_air, usa_air, usair, valujet, virgin_america, virgin_atlantic, volaris, westjet]).

airline_codes([
    aa, ac, af, as, b6, ba, co, cp, dl, ea, f9, ff, ha, hp, kl, kw, lh, ml, nk, nw, nx, qk, tw, twa, tz, ua, us, wn,
    ws, yx]).
