% Where from and where to.
corpus('trips.txt').
pause(uh).
word_class(Town, town) :- town(Town).

top([sign]).
type(sign, [s, pp, np, p, neg, answer], [sem]).

top_category(X) :- X => (s ; pp ; np ; answer).

rule(pp_p_np, Pp, [P, Np]) :-
    Pp => pp, P => p, Np => np,
    P:sem <=> pf(_, [Np:sem], _), P:sem <=> Pp:sem.
rule(s_neg_pp, S, [Neg, Pp]) :-
    S => s, Neg => neg, Pp => pp,
    S:sem <=> pf(not, [Pp:sem], []).

lex(Town, Np) :- town(Town), Np => np, Np:sem ==> pf(town(Town), [], []).
lex(Word, P) :- slot(Word, _), P => p, P:sem ==> pf(Word, [_], []).
lex(not, Neg) :- Neg => neg.
lex(no, Answer) :- Answer => answer, Answer:sem ==> pf(no, [], []).

town(Town) :- member(Town, [york, leeds, hull, bath, ely]).

% From meaning to update.
frame(root, [trip]).
frame(trip, [origin, via, destination]).
frame(Slot, value) :- slot(_, Slot).

slot(from, origin).
slot(through, via).
slot(to, destination).

simplify([pf(no, [], []), Form | Rest], [pf(instead, [Form], []) | Rest]).

pred_to_u(Word, [pf(town(Town), _, _)], _, U, Function, Node) :-
    slot(Word, Slot),
    ftrs_assignment(U, Function, [Slot, Town], Node).
pred_to_u(not, [Form], _, U, _, Node) :- form_to_u(Form, U, denial, Node).
pred_to_u(instead, [Form], _, U, _, Node) :- form_to_u(Form, U, correction, Node).
