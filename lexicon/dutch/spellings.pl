% Other ways to write the lexicon's words: the recogniser's, and those of someone at a keyboard.

pause(Word) :- member(Word, [eh, ehm, uh, uhm, euh, hm, hmm, mm]).

spelling(een1, één).
spelling(eén, één).
spelling(t, '''t').
spelling('''k', ik).
spelling('m''n', mijn).
spelling('z''n', zijn).
spelling(accoord, akkoord).
spelling(Word, oke) :- member(Word, [okay, okee, oké, ok]).

% s_avonds, 's-avonds, savonds
spelling(Written, ['''s', Word]) :-
    member(Word, [morgens, ochtends, middags, avonds, nachts]), member(Start, [s_, '''s-', '''s', s]),
    atom_concat(Start, Word, Written).
spelling(Written, ['''s', Word]) :-
    member(Word, [hertogenbosch, gravenhage]), atom_concat(s_, Word, Written).

% naarden-bussum, 's-hertogenbosch
spelling(Written, Words) :-
    ( place_name(Words) ; village(Words) ), Words = [_, _], atomic_list_concat(Words, '-', Written).

% 10
spelling(Digits, Word) :- between(0, 59, N), cardinal(N, Word), atom_number(Digits, N).

% tweeëntwintig
spelling(Written, Word) :-
    between(22, 93, N), compound_number(N, Unit, Ten), memberchk(Unit, [twee, drie]),
    member(Ending, ['', ste]), ( Ending == ste -> N =< 31 ; true ),
    atomic_list_concat([Unit, ën, Ten, Ending], Written), atomic_list_concat([Unit, en, Ten, Ending], Word).

spelling(Written, Word) :-
    member(Written-Word, [
        belgië-belgie, italië-italie, indië-indie, kroatië-kroatie, roemenië-roemenie, slovenië-slovenie,
        tsjechië-tsjechie, venetië-venetie, düsseldorf-dusseldorf, münchen-munchen, münster-munster, zürich-zurich,
        osnabrück-osnabruck, genève-geneve, mariënberg-marienberg, feanwâlden-feanwalden, beëindig-beeindig,
        beëindigt-beeindigt, beëindigen-beeindigen, beëindigd-beeindigd, tweeën-tweeen, drieën-drieen, ideeën-ideeen,
        coupé-coupe, hè-he, vóór-voor]).
