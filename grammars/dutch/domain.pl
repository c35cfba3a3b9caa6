% What the words mean to a railway timetable. translation.pl and simplification.pl ask.

% Places and times

direction(Preposition, origin)      :- memberchk(Preposition, [van, vanaf, vanuit, uit]).
direction(Preposition, destination) :- memberchk(Preposition, [naar, tot, richting, voor]).
direction(Preposition, via)         :- memberchk(Preposition, [via, over, langs]).

relation(Preposition, after) :- memberchk(Preposition, [na, vanaf, later_dan, niet_eerder_dan, op_zijn_vroegst]).
relation(Preposition, before) :-
    memberchk(Preposition, [voor, tot, uiterlijk, uiterlijk_om, eerder_dan, niet_later_dan, op_zijn_laatst]).

% The end of the journey that a clause or a noun is about.
role(pf(Pred, _, _), Role) :- role_word(Pred, Role), !.
role(pf(Pred, Args, _), Role) :-
    Pred \== series, member(Arg, Args), role(Arg, Role), !.
role(pf(Pred, Args, Adjs), destination) :-
    member(pf(Place, Objects, _), Adjs), whereabouts(Place, Objects), headed(pf(Pred, Args, Adjs), zijn), !.

has_time(Form) :- mentions(Form, Pred), memberchk(Pred, [uur, half, plus, minus, daypart(_)]), !.

whereabouts(Preposition, [pf(town(_), _, _)]) :- memberchk(Preposition, [in, op, te]).
whereabouts(Adverb, []) :- memberchk(Adverb, [daar, er]).

role_word(role(Role), Role).
role_word(Pred, origin) :-
    memberchk(Pred, [vertrekken, vertrek, vertrektijd, vertrekplaats, vertrekstation, vertrekpunt, beginstation,
                     beginpunt, instappen, opstappen]).
role_word(Pred, destination) :-
    memberchk(Pred, [aankomen, arriveren, aankomst, aankomsttijd, aankomstplaats, aankomststation, bestemming,
                     eindbestemming, eindstation, eindpunt, uitstappen]).
role_word(Pred, via) :- memberchk(Pred, [overstappen, overstap]).

% Hours are as spoken: "half één" is 12.30, and "tien voor half acht" is 7.20.
clock_time(pf(uur, [pf(number(Hour), _, _)], _), Hour, 0).
clock_time(pf(uur, [pf(number(Hour), _, _), pf(number(Minute), _, _)], _), Hour, Minute).
clock_time(pf(half, [pf(number(Next), _, _)], _), Hour, 30) :- hour_before(Next, Hour).
clock_time(pf(plus, [pf(number(Offset), _, _), Base], _), Hour, Minute) :-
    base_time(Base, Hour, From), Minute is From + Offset, Minute < 60.
clock_time(pf(minus, [pf(number(Offset), _, _), Base], _), Hour, Minute) :-
    base_time(Base, Next, From), Minute is (From - Offset) mod 60,
    ( Offset > From -> hour_before(Next, Hour) ; Hour = Next ).

base_time(pf(number(Hour), _, _), Hour, 0).
base_time(Time, Hour, Minute) :- clock_time(Time, Hour, Minute).

hour_before(Next, Hour) :- ( Next =:= 1 -> Hour = 12 ; Hour is (Next - 1) mod 24 ).

% days_from_now(Form, Days, OtherAdjuncts)
days_from_now(pf(days_ahead(Days), [], Adjs), Days, Adjs).
days_from_now(pf(dag, [], Adjs), 0, []) :- memberchk(pf(deze, [], []), Adjs).
days_from_now(pf(over, [pf(dag, [], [pf(number(Days), _, _) | Adjs])], _), Days, Adjs).
days_from_now(pf(dag, [], Adjs), Days, Others) :-
    select(pf(Preposition, [Day], _), Adjs, Others), memberchk(Preposition-Step, [na-1, voor-(-1)]),
    days_from_now(Day, From, _), Days is From + Step.

next_week(pf(week, [], Adjs)) :-
    member(pf(Next, [], []), Adjs), memberchk(Next, [volgend, volgende, komend, komende, aankomend, aankomende]).
next_week(pf(over, [pf(week, [], [pf(One, [], [])])], _)) :- memberchk(One, [een, één]).

% Answers and requests
%
% An act has a path and a strength. An answer that is only implied, as by "dat is goed", is a `confirmation`: it gives
% way to a plain ja or nee.

explicit_answer(ja, yes).
explicit_answer(nee, no).

% A train that stops is no wish to stop.
act(pf(Pred, Args, _), Strength, Path) :-
    word_act(Pred, Strength, Path), \+ ( Pred == stoppen, Args = [pf(trein, _, _) | _] ).

% "dat is waar", "dat is zo"
act(pf(zijn, [_, pf(waar, _, _)], _), confirmation, [answer, yes]).
act(pf(zijn, [pf(dat, _, _)], [pf(zo, _, _)]), confirmation, [answer, yes]).

% "laat maar"
act(pf(laten, _, Adjs), assertion, [answer, no]) :- memberchk(pf(maar, [], []), Adjs).

% "wat zegt u"
act(pf(zeggen, Args, _), assertion, [request, repeat]) :- memberchk(pf(wat, [], []), Args).

% "dat wil ik wel"
act(pf(willen, [_, pf(dat, [], [])], _), confirmation, [answer, yes]).

word_act(Pred, Strength, Path) :- act_words(Strength, Path, Preds), memberchk(Pred, Preds).

act_words(confirmation, [answer, yes], [
    kloppen, inderdaad, goed, juist, correct, prima, akkoord, oke, in_orde, uitstekend, perfect, natuurlijk,
    uiteraard]).
act_words(assertion, [answer, no], [fout, verkeerd, onjuist, mis]).
act_words(confirmation, [answer, no], [geen, niet, niets, niks]).
act_words(assertion, [request, repeat], [
    herhalen, herhaling, nogmaals, nog_een_keer, nog_een_keertje, nog_één_keer, nog_eens, wablief]).
act_words(assertion, [request, restart], [opnieuw, overnieuw, van_voren_af_aan]).
act_words(assertion, [request, stop], [stoppen, beeindigen, verbreken, ophangen, ophouden, afbreken, afsluiten, einde]).
act_words(assertion, [request, earlier], [eerder, vroeger, vorig, voorgaand]).
act_words(assertion, [request, later], [later, volgend]).
act_words(assertion, [request, return_trip], [
    terug, terugreis, terugweg, retour, retourtje, retourreis, terugreizen, teruggaan, terugkomen, terugkeren,
    heen_en_terug, heen_en_weer]).

% What a negated clause comes to.
negative_act(Form, assertion, [request, repeat]) :-
    reports(Form, hearing), mentions(Form, ik), \+ mentions(Form, hoeven).
negative_act(Form, assertion, [answer, no]) :-
    mentions(Form, Pred), ( memberchk(Pred, [hoeven, nodig, waar]) ; word_act(Pred, confirmation, [answer, yes]) ).
negative_act(Form, confirmation, [answer, no]) :- \+ reports(Form, knowing).

% "ik weet niet hoe laat de trein naar assen gaat" denies nothing.
reports(Form, Kind) :- headed(Form, Pred), report_verbs(Kind, Preds), memberchk(Pred, Preds), !.

report_verbs(hearing, [verstaan, begrijpen, snappen, volgen]).
report_verbs(knowing, [weten, uitmaken, toedoen]).
