% Cardinals from 0 to 99 and ordinals from 1 to 31, built from their parts.

lex(Word, Num) :- number_sign(cardinal, N, Num), cardinal(N, Word).
lex(Word, Num) :- number_sign(ordinal, N, Num), N =< 31, ordinal(N, Word).

% The article and the number are often written alike.
lex(een, Num) :- number_sign(cardinal, 1, Num), penalty(1).

% "vijf en veertig"
lex([Unit, en, Ten], Num) :- number_sign(cardinal, N, Num), compound_number(N, Unit, Ten), penalty(1).

lex(Word, Num) :-
    Num:range => cardinal & counted, means(Num, number(15)), member(Word, [kwart, kwartier, [een, kwartier]]).

% "zeventienhonderd"
lex(Word, Time) :-
    Time:tform => hundreds, Time:sem ==> pf(uur, [pf(number(N), [], [])], []),
    between(2, 24, N), cardinal(N, Hour), atom_concat(Hour, honderd, Word).

number_sign(Kind, N, Num) :-
    size(Size, Low, High), Num:range => Kind & Size, means(Num, number(N)), between(Low, High, N).

size(zero, 0, 0).    size(one, 1, 1).     size(to3, 2, 3).     size(to9, 4, 9).     size(to12, 10, 12).
size(to24, 13, 24).  size(to31, 25, 31).  size(to59, 32, 59).  size(to99, 60, 99).

cardinal(N, Word) :-
    nth0(N, [nul, één, twee, drie, vier, vijf, zes, zeven, acht, negen, tien, elf, twaalf, dertien, veertien, vijftien,
             zestien, zeventien, achttien, negentien], Word).
cardinal(N, Word) :- N mod 10 =:= 0, ten(N, Word).
cardinal(N, Word) :- compound_number(N, Unit, Ten), atomic_list_concat([Unit, en, Ten], Word).

compound_number(N, Unit, Ten) :-
    N > 20, Units is N mod 10, Units > 0, Tens is N - Units, ten(Tens, Ten),
    ( Units =:= 1 -> Unit = een ; cardinal(Units, Unit) ).

ten(20, twintig).  ten(30, dertig).    ten(40, veertig).  ten(50, vijftig).
ten(60, zestig).   ten(70, zeventig).  ten(80, tachtig).  ten(90, negentig).

ordinal(1, eerste).
ordinal(3, derde).
ordinal(N, Word) :-
    N > 1, N =\= 3, cardinal(N, Cardinal),
    ( ( N =:= 8 ; N >= 20 ) -> atom_concat(Cardinal, ste, Word) ; atom_concat(Cardinal, de, Word) ).
