% Numerals. Those in words are listed, and those in digits are recognised by their shape.

entry(Word, Num) :- number_word(Word, Use), numeral(Num, Use, Word).

number_word(Word, (as_digit ; as_hour ; as_day ; as_count ; as_label)) :- digit(Word).
number_word(Word, (as_pair ; as_hour ; as_day ; as_count ; as_label)) :- member(Word, [ten, eleven, twelve]).
number_word(Word, (as_pair ; as_high ; as_day ; as_count ; as_label)) :-
    member(Word, [thirteen, fourteen, fifteen, sixteen, seventeen, eighteen, nineteen]).
number_word(Word, (as_tens ; as_pair ; as_high ; as_count ; as_label ; Also)) :-
    tens(Word), ( memberchk(Word, [twenty, thirty]) -> Also = as_day ; Also = as_tens ).
number_word(Word, as_zero) :- member(Word, [zero, oh]).
number_word(Word, as_scale) :- member(Word, [hundred, thousand]).
number_word(Word, (as_round ; as_count)) :- member(Word, [a_hundred, a_thousand]).
number_word(Word, as_ordinal) :- ordinal(Word).

digit(Word) :- member(Word, [one, two, three, four, five, six, seven, eight, nine]).

tens(Word) :- member(Word, [twenty, thirty, forty, fifty, sixty, seventy, eighty, ninety]).

ordinal(Word) :- first_ordinal(Word).
ordinal(Word) :-
    member(Word, [tenth, eleventh, twelfth, thirteenth, fourteenth, fifteenth, sixteenth, seventeenth, eighteenth,
                  nineteenth, twentieth, thirtieth, thirty_first]).
ordinal(Word) :- first_ordinal(Unit), joined([twenty, Unit], Word).

first_ordinal(Word) :- member(Word, [first, second, third, fourth, fifth, sixth, seventh, eighth, ninth]).

% forty-five
lex_pattern(Word, Num) :-
    atomic_list_concat([Tens, Digit], -, Word), digit(Digit), tens(Tens),
    numeral_parts(as_tens, as_digit, Use), numeral(Num, Use, [Tens, Digit]).

% ---- Digits

% 7; 838; 1991
lex_pattern(Word, Num) :-
    digits(Word, Value, Length),
    findall(Use, digits_use(Value, Length, Use), Uses), foldl(either_use, Uses, (as_count ; as_label), Formula),
    numeral(Num, Formula, Word).

% 8:30
lex_pattern(Word, Num) :- with_colon(Word), numeral(Num, as_clock, Word).

% 21st
lex_pattern(Word, Num) :-
    member(Suffix, [st, nd, rd, th]), atom_concat(Figure, Suffix, Word), digits(Figure, Day, _), between(1, 31, Day),
    numeral(Num, as_ordinal, Word).

% 5pm; 8:30am
lex_pattern(Word, N) :-
    member(Half, [am, pm]), atom_concat(Figure, Half, Word), ( digits(Figure, _, _) ; with_colon(Figure) ),
    noun_word(N, clock, mass, time([Figure, Half])).

digits_use(Value, Length, as_hour) :- Length =< 2, between(1, 12, Value).
digits_use(Value, Length, as_day) :- Length =< 2, between(1, 31, Value).
digits_use(_, 2, as_pair).
digits_use(Value, Length, as_clock) :- between(3, 4, Length), Value =< 2400, Value mod 100 < 60.
digits_use(Value, 4, as_year) :- between(1980, 2099, Value).

either_use(Use, Uses, (Use ; Uses)).

with_colon(Word) :-
    atomic_list_concat([Hours, Minutes], ':', Word),
    digits(Hours, Hour, _), Hour =< 24, digits(Minutes, Minute, 2), Minute < 60.

digits(Word, Value, Length) :-
    atom_codes(Word, Codes), length(Codes, Length), between(1, 9, Length), foldl(add_digit, Codes, 0, Value).

add_digit(Code, Value0, Value) :- digit_code(Code), Value is 10 * Value0 + Code - 48.

digit_code(Code) :- between(48, 57, Code).
