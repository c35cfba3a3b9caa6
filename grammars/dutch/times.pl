% Times of day, and dates. The meanings keep to what was said; translation.pl does the arithmetic.

% Numbers by their use

clock_hour(Num)   :- Num:range => cardinal & (zero ; one ; to3 ; to9 ; to12 ; to24 ; padded).
dial_hour(Num)    :- Num:range => cardinal & (one ; to3 ; to9 ; to12).
minutes(Num)      :- Num:range => cardinal & ~(zero ; to99).
two_digits(Num)   :- Num:range => cardinal & (to12 ; to24 ; to31 ; to59 ; padded).
few_minutes(Num)  :- Num:range => cardinal & (one ; to3 ; to9 ; to12 ; to24 ; to31 ; counted).
day_number(Kind, Num) :- Num:range => Kind & (one ; to3 ; to9 ; to12 ; to24 ; to31).

% nul | vijf
rule(num_zero_num, Num, [Zero, Digit]) :-
    Num:range => cardinal & padded, Zero:range => cardinal & zero, Digit:range => cardinal & (zero ; one ; to3 ; to9),
    projection(Digit, Num).

% vijf | minuten
rule(num_num_minutes, Num, [Count, Minutes]) :-
    Num:range => cardinal & counted, minutes(Count), Count:range => ~counted, marker(minuten, Minutes),
    projection(Count, Num).

% Times

% tien | uur
rule(time_hour, Time, [Hour, Uur]) :-
    Time:tform => whole, clock_hour(Hour), marker(uur, Uur),
    construction(Uur, uur, [Hour], Time),
    penalty(0.5).

% tien | uur | vijftien
rule(time_hour_minutes, Time, [Hour, Uur, Minutes]) :-
    Time:tform => exact, clock_hour(Hour), marker(uur, Uur), minutes(Minutes),
    construction(Uur, uur, [Hour, Minutes], Time),
    penalty(0.5).

% tien | uur | en | vijftien minuten
rule(time_hour_and_minutes, Time, [Hour, Uur, And, Minutes]) :-
    Time:tform => exact, clock_hour(Hour), marker(uur, Uur), marker(en, And), Minutes:range => cardinal & counted,
    construction(Uur, uur, [Hour, Minutes], Time).

% veertien | dertig
rule(time_digital, Time, [Hour, Minutes]) :-
    Time:tform => exact, clock_hour(Hour), two_digits(Minutes),
    construction(Hour, uur, [Hour, Minutes], Time),
    penalty(0.5).

% zeventien | honderd
rule(time_hundreds, Time, [Hour, Hundred]) :-
    Time:tform => hundreds, clock_hour(Hour), marker(honderd, Hundred),
    construction(Hundred, uur, [Hour], Time).

% half | negen
rule(time_half, Time, [Half, Hour]) :-
    Time:tform => half, marker(half, Half), dial_hour(Hour),
    construction(Half, half, [Hour], Time),
    penalty(0.3).

% zeventienhonderd | uur;  half negen | uur;  veertien dertig | uur
rule(time_time_uur, Time, [Head, Uur]) :-
    Time:tform => exact, Head:tform => ~whole, marker(uur, Uur),
    projection(Head, Time),
    penalty(0.3).

% kwart | over | negen
rule(time_offset_hour, Time, [Minutes, Offset, Hour]) :-
    dial_hour(Hour), offset(Minutes, Offset, Hour, Time).

% tien | voor | half acht;  kwart | voor | negen uur
rule(time_offset_time, Time, [Minutes, Offset, Base]) :-
    Base:tform => (whole ; half), offset(Minutes, Offset, Base, Time).

offset(Minutes, Offset, Base, Time) :-
    Time:tform => exact, few_minutes(Minutes), marker(offset, Offset), means(Offset, Direction),
    construction(Offset, Direction, [Minutes, Base], Time).

% Number words are short, so a recogniser finds times in any noise: hence the penalties.
rule(np_time, NP, [Time]) :-
    plain_np(clock, NP), Time => time,
    projection(Time, NP),
    penalty(1).

% om [tien]
rule(np_hour, NP, [Hour]) :-
    plain_np(hour, NP), clock_hour(Hour),
    construction(Hour, uur, [Hour], NP),
    penalty(1.5).

% ongeveer | tien uur;  een uur of | tien
rule(np_roughly_time, NP, [Roughly, Time]) :-
    plain_np(clock, NP), marker(roughly, Roughly), Time => time,
    hd_mod_struct(Time, Roughly, NP),
    penalty(1).

rule(np_roughly_hour, NP, [Roughly, Hour]) :-
    plain_np(clock, NP), marker(roughly, Roughly), plain_np(hour, Hour),
    head_daughter(Hour), adjoin(Roughly, Hour, NP),
    penalty(1).

% tien uur | 's avonds
rule(np_clock_daypart, NP, [Clock, Part]) :-
    plain_np(clock, NP), plain_np(clock, Clock), modifier(what_part, Part), simple_modifier(Part),
    hd_mod_struct(Clock, Part, NP).

% Dates

% tien | april;  tiende | april
rule(np_day_month, NP, [Day, Month]) :-
    plain_np(date, NP), day_number((cardinal ; ordinal), Day), plain_np(month, Month),
    construction(Month, date, [Day, Month], NP).

% de | tiende. "De eerste" and "de tweede" are more often trains.
rule(np_the_day, NP, [The, Day]) :-
    plain_np(date, NP), marker(de, The), day_number(ordinal, Day), Day:range => ~(one ; to3),
    construction(Day, date, [Day], NP).

rule(np_the_first_day, NP, [The, Day]) :-
    plain_np(date, NP), marker(de, The), Day:range => ordinal & (one ; to3),
    construction(Day, date, [Day], NP),
    penalty(2).

% de | tiende | april
rule(np_the_day_month, NP, [The, Day, Month]) :-
    plain_np(date, NP), marker(de, The), day_number(ordinal, Day), plain_np(month, Month),
    construction(Month, date, [Day, Month], NP).

% de | tiende | van | april
rule(np_the_day_of_month, NP, [The, Day, Of, Month]) :-
    plain_np(date, NP), marker(de, The), day_number(ordinal, Day), marker(van, Of), plain_np(month, Month),
    construction(Month, date, [Day, Month], NP).

% tien | van de | vierde
rule(np_day_of_number, NP, [Day, Of, The, Month]) :-
    plain_np(date, NP), day_number((cardinal ; ordinal), Day), marker(van, Of), marker(de, The),
    Month:range => ordinal & (one ; to3 ; to9 ; to12),
    construction(Of, date, [Day, Month], NP).

% april | negentien | achtennegentig;  april | achtennegentig
rule(np_month_year, NP, [Month | Year]) :-
    plain_np(month, NP), plain_np(month, Month), year(Year),
    projection(Month, NP).

year([Rest]) :- Rest:range => cardinal & to99.
year([Century, Rest]) :- marker(century, Century), Rest:range => cardinal & ~(zero ; counted).

% vrijdag | tien april
rule(np_day_date, NP, [Day, Date]) :-
    plain_np(date, NP), plain_np(day, Day), plain_np(date, Date),
    hd_mod_struct(Date, Day, NP).

% zondag | dertien. A smaller number is more likely an hour.
rule(np_day_number, NP, [Day, Number]) :-
    plain_np(date, NP), plain_np(day, Day), Number:range => cardinal & (to24 ; to31),
    head_daughter(Number), NP:sem <=> pf(date, [Number:sem], [Day:sem]),
    penalty(1).

% maandag | aanstaande
rule(np_day_next, NP, [Day, Next]) :-
    plain_np((day ; date), Day), marker(aanstaande, Next), NP => np,
    hd_mod_struct(Day, Next, NP).

% volgende | week. Only with such an adjective can "week" do without a determiner.
rule(np_next_period, NP, [Next, Period]) :-
    plain_np(period, NP), marker(next, Next), Period => n, Period:level => word,
    hd_mod_struct(Period, Next, NP).

% volgende week | vrijdag
rule(np_period_day, NP, [Period, Day]) :-
    plain_np(day, NP), plain_np(period, Period), plain_np(day, Day),
    hd_mod_struct(Day, Period, NP).
