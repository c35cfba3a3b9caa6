% Pronouns, determiners, prepositions, and the words that rules ask for by name.

% Pronouns

lex(Word, NP) :-
    pronouns(Agr, Case, Words), pronoun(pron, telling, NP), NP:agr => Agr, NP:case => Case, one_of(Words, Word, NP).
lex(Word, NP) :- pronoun(pron, asking, NP), NP:agr => thi, one_of([wat, wie, welke, hoeveel], Word, NP).
lex(er, NP)   :- pronoun(er, telling, NP), NP:agr => thi, NP:case => nom, means(NP, er).

pronoun(NForm, Wh, NP) :- np(NForm, NP), NP:wh => Wh.

pronouns(fir & sg, nom, [ik]).
pronouns(fir & sg, acc, [mij, me, mezelf]).
pronouns(fir & pl, nom, [wij, we]).
pronouns(fir & pl, acc, [ons]).
pronouns(sec & sg, nom, [jij]).
pronouns(sec & sg, acc, [jou]).
pronouns(sec & sg, (nom ; acc), [je]).
pronouns(sec & pl, (nom ; acc), [jullie]).
pronouns(polite & sg, (nom ; acc), [u]).
pronouns(thi & sg, nom, [hij, men]).
pronouns(thi, nom, [zij]).
pronouns(thi, acc, [hem, haar, hen, hun, zich]).
pronouns(thi, (nom ; acc), [ze, die, deze, geen]).
pronouns(thi & sg, (nom ; acc), [
    het, '''t', dat, dit, iets, [iets, anders], [wat, anders], niets, niks, alles, iemand, niemand, iedereen, genoeg,
    voldoende, meer, hetzelfde]).

% Determiners. The noun supplies the meaning, and the determiner becomes its first adjunct.

lex(Word, Det) :-
    determiners(Concord, Wh, Words), Det => det, Det:wh => Wh, Det:sc <=> [N], N => n, N:concord => Concord,
    N:sem ==> pf(Noun, Args, Adjs), Det:sem ==> pf(Noun, Args, [pf(Pred, [], []) | Adjs]),
    member(Word, Words), predicate(Word, Pred).

determiners(~het & def, telling, [de, deze, die, dezelfde, onze]).
determiners(het & def, telling, [het, dit, dat, hetzelfde, ons]).
determiners(def, telling, [mijn, uw, je, jouw, zijn, haar, hun]).
determiners(~plural & indef, telling, [een, één, 'zo''n']).
determiners(indef, telling, [geen, meer, veel, weinig, genoeg, voldoende]).
determiners(de & indef, telling, [elke, iedere]).
determiners(het & indef, telling, [elk, ieder]).
determiners(plural & indef, telling, [alle, sommige, beide, [een, paar]]).
determiners(~het & indef, asking, [welke]).
determiners(het & indef, asking, [welk]).
determiners(indef, asking, [hoeveel, [wat, voor]]).

% Prepositions. The kind of object decides what the phrase tells.

lex(Word, P) :-
    prepositions(NForm, Sort, Words), P => p, P:sort => Sort, P:sc <=> [NP], np(NForm, NP), NP:case => acc,
    P:pform ==> Pred, P:sem <=> pf(Pred, [NP:sem], []),
    member(Word, Words), predicate(Word, Pred).

prepositions(town, where, [van, vanaf, vanuit, uit, naar, tot, richting, voor, via, over, langs, in, op, te]).
prepositions((clock ; hour), what_time, [
    om, rond, rondom, omstreeks, tegen, voor, na, vanaf, tot, [om, en, nabij], [rond, de], [rond, de, klok, van],
    [om, de, klok, van]]).
prepositions(clock, what_time, [
    van, op, uiterlijk, [uiterlijk, om], [later, dan], [eerder, dan], [niet, later, dan], [niet, eerder, dan],
    [in, de, buurt, van], [op, zijn, vroegst], [op, zijn, laatst]]).
prepositions(daypart, what_part, [
    in, op, voor, na, rond, tegen, [in, de, loop, van], [aan, het, begin, van], [aan, het, eind, van],
    [aan, het, einde, van]]).
prepositions((day ; date), what_day, [op, voor, van, vanaf, na, tot, over, rond, met]).
prepositions(month, what_day, [in, begin, eind]).
prepositions(period, what_day, [op, in, voor, van, over]).
prepositions(field, other, [met]).
prepositions(span, other, [over, binnen]).
prepositions((norm ; pron), other, [
    aan, bij, buiten, door, in, met, na, naar, om, op, over, per, tegen, tijdens, tot, uit, van, vanaf, vanuit, via,
    volgens, voor, wegens, zonder]).

% Markers

lex(Word, Marker) :- markers(Form, Words), marker(Form, Marker), one_of(Words, Word, Marker).

markers(Word, [Word]) :-
    member(Word, [aanstaande, dat, de, die, en, half, honderd, mogelijk, niet, om, te, tot, tussen, uur, van, zo]).
markers(maar, [maar, [maar, wel]]).
markers(complementiser, [dat, of]).
markers(subordinator, [als, omdat, zodat, voordat, nadat, terwijl, indien, tenzij, hoewel, zodra]).
markers(coordinator, [en, of]).
markers(connective, [en, maar, want, of, dus]).
markers(degree, [heel, erg, zeer, te, iets, wat, veel, [een, beetje], ietsje, nogal, vrij, ontzettend]).
markers(after(naar), [toe]).
markers(after(van), [af, uit, vandaan]).
markers(after(uit), [vandaan]).
markers(editor, [nee, sorry, pardon, [nee, sorry], [of, nee], [ik, bedoel], [nee, ik, bedoel], herstel, correctie,
                 oftewel, [of, te, wel], [of, liever], [of, eigenlijk]]).
