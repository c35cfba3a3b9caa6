% Codes for fares, restrictions, meals, days and aircraft.

entry(Code, N) :-
    codes(Slot, Codes), member(Code, Codes), fills(Slot, Code, Predicate),
    noun(N, code, proper, sg, Predicate), code_penalty(Code).

codes(fare_basis_code, [b, bh, bl, bn, bw, c, cn, f, fn, h, hh, hl, j, k, kh, kl, kn, l, m, mh, ml, q, qh, ql, qn, qo,
                        qw, qx, v, vu, y, yh, yl, yn, yw]).
codes(meal_code, [s, d_s, ls, sd, sd_d, bb, sb]).
codes(days_code, [su, mo, tu, th, fr, sa]).
codes(restriction_code, [ap]).

% A code that is also a word or a letter is taken as one only where that makes for a better parse.
code_penalty(Code) :-
    (   memberchk(Code, [as, ha, den, oak, pie, pit, sea, san, las, mo]) -> penalty(1.9)
    ;   Code == us -> penalty(0.6)
    ;   atom_length(Code, 1) -> penalty(0.4)
    ;   true
    ).

% ap57
lex_pattern(Word, N) :-
    atom_concat(ap, Figure, Word), digits(Figure, _, _), noun(N, code, proper, sg, restriction_code(Word)).

% ---- Aircraft

entry(Model, N) :-
    member(Model, [dc_ten, dc_nine, dc_10, dc_9, md_80, md_eighty, l_1011, seven_twenty_seven, seven_thirty_seven,
                   seven_forty_seven, seven_fifty_seven, seven_sixty_seven, seven_seventy_seven]),
    aircraft_model(Model, N).

lex_pattern(Word, N) :- model_number(Word), aircraft_model(Word, N).

% 747 is more likely a plane than a time, and 755 the other way round.
aircraft_model(Model, N) :-
    noun(N, (aircraft ; code), mass, sg, aircraft_code(Model)),
    ( digits(Model, Value, _), Value mod 10 =\= 7, Value // 10 =\= 73 -> penalty(0.3) ; penalty(0.1) ).

% Boeing's series, as in 747 and 733; or a short mix of letters and digits, as in m80 and 72s.
model_number(Word) :- digits(Word, Value, 3), !, between(707, 789, Value), Value mod 10 > 1.
model_number(Word) :-
    atom_codes(Word, Codes), partition(digit_code, Codes, [_ | _], Letters), Letters = [_ | _],
    length(Codes, Length), between(3, 5, Length), forall(member(Code, Letters), between(97, 122, Code)),
    \+ atom_concat(ap, _, Word), \+ ends_in(Word, [st, nd, rd, th, am, pm]).
