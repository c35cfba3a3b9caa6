% One line of this grammar is wrong.
top([sign, number]).
type(sign, [s, np, vp, det, n, v], [num]).
type(number, [sg, pl], []).

top_category(S) :- S => s.

rule(s_np_vp, S, [Np, Vp]) :-
    S => s, Np => np, Vp => vp,
    Np:num <=> Vp:num.

rule(np_det_n, Np, [Det, N]) :-
    Np => np, Det => det, N => n,
    Det:num <=> N:num,
    Np:num <=> N:num.

rule(vp_v_np, Vp, [V, Np]) :-
    Vp => vp, V => v, Np => np,
    Vp:num <=> Np:num.

lex(the, Det) :- Det => det.
lex(cat, N) :- N => n, N:num => sg.
lex(cats, N) :- N => n, N:num => pl.
lex(bird, N) :- N => n, N:num => sg.
lex(birds, N) :- N => n, N:num => pl.
lex(eats, V) :- V => v, V:num => sg.
lex(eat, V) :- V => v, V:num => pl.
