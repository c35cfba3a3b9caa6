% Agreement and case, with no meanings.
top([sign, number, case, statement]).
type(sign, [s, vp, v, np, n, det, pp, p], []).
type(s,   [], [mood]).
type(vp,  [], [num]).
type(v,   [], [num]).
type(np,  [], [num, case]).
type(n,   [], [num]).
type(det, [], [num]).
type(number, [sg, pl], []).
type(case, [nom, acc], []).
at(statement).

top_category(S) :- S => s.

rule(s_np_vp, S, [Np, Vp]) :-
    S => s, Np => np, Vp => vp,
    S:mood => statement,
    Np:case => nom,
    Np:num <=> Vp:num,
    head_daughter(Vp).
rule(vp_v_np, Vp, [V, Np]) :-
    Vp => vp, V => v, Np => np,
    Np:case => acc,
    headed(V, Vp).
rule(np_det_n, Np, [Det, N]) :-
    Np => np, Det => det, N => n,
    Det:num <=> N:num,
    headed(N, Np).
rule(vp_vp_pp, Vp, [Head, Pp]) :-
    Vp => vp, Head => vp, Pp => pp,
    headed(Head, Vp).
rule(n_n_pp, N, [Head, Pp]) :-
    N => n, Head => n, Pp => pp,
    headed(Head, N).
rule(pp_p_np, Pp, [P, Np]) :-
    Pp => pp, P => p, Np => np,
    Np:case => acc,
    head_daughter(P).

headed(Head, Mother) :-
    head_daughter(Head),
    Head:num <=> Mother:num.

lex(the, Det) :- Det => det.
lex(a, Det) :- Det => det, Det:num => sg.
lex(Word, P) :- member(Word, [in, on, with]), P => p.
lex(Word, N) :- noun(Word, Num), N => n, N:num => Num.
lex(sheep, N) :- N => n.
lex(Word, V) :- verb(Word, Num), V => v, V:num => Num.
lex(Word, Np) :-
    pronoun(Word, Num, Case),
    Np => np, Np:num => Num, Np:case => Case.

noun(Word, sg) :- member(Word, [dog, cat, hill, park, bell]).
noun(Word, pl) :- member(Word, [dogs, cats, hills, parks, bells]).
verb(sees, sg).   verb(see, pl).
verb(hears, sg).  verb(hear, pl).
pronoun(she, sg, nom).   pronoun(her, sg, acc).
pronoun(they, pl, nom).  pronoun(them, pl, acc).
