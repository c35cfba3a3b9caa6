% Adjectives and adverbs.

% "dat is vroeg", "vroeg vertrekken"
lex(Word, A) :- adjective(predicative, Word, A), adjectives(Pairs), member(Word/_, Pairs).
lex(Word, A) :- adjective(predicative, Pred, A), predicative_only(Words), member(Word, Words), predicate(Word, Pred).

% Before a noun an adjective ends in -e, unless the noun is neuter, singular and indefinite.
lex(Word, A) :-
    adjective(attributive, Word, A), A:concord => het & ~def, ( adjectives(Pairs) ; attributive_only(Pairs) ),
    member(Word/_, Pairs).
lex(Word, A) :-
    adjective(attributive, Pred, A), A:concord => (~het ; def), ( adjectives(Pairs) ; attributive_only(Pairs) ),
    member(Pred/Word, Pairs).

% Superlatives and ordinals always do.
lex(Word, A) :- adjective(attributive, Word, A), superlatives(Words), member(Word, Words).
lex(Word, A) :- adjective(attributive, Word, A), between(1, 10, N), ordinal(N, Word).

adjective(AForm, Pred, A) :- A => a, A:aform => AForm, A:level => word, means(A, Pred).

adjectives([
    goed/goede, juist/juiste, correct/correcte, fout/foute, verkeerd/verkeerde, onjuist/onjuiste, slecht/slechte,
    perfect/perfecte, uitstekend/uitstekende, prachtig/prachtige, geweldig/geweldige, fantastisch/fantastische,
    mooi/mooie, fijn/fijne, leuk/leuke, prettig/prettige, aardig/aardige, vriendelijk/vriendelijke,
    hartelijk/hartelijke, duidelijk/duidelijke, onduidelijk/onduidelijke, helder/heldere, nodig/nodige,
    noodzakelijk/noodzakelijke, overbodig/overbodige, mogelijk/mogelijke, onmogelijk/onmogelijke,
    vroeg/vroege, vroeger/vroegere, eerder/eerdere, laat/late, later/latere, snel/snelle, sneller/snellere,
    vlug/vlugge, vlugger/vluggere, spoedig/spoedige, langzaam/langzame, langzamer/langzamere, lang/lange,
    langer/langere, kort/korte, korter/kortere, ver/verre, verder/verdere, dichtbij/dichtbije, direct/directe,
    rechtstreeks/rechtstreekse, goedkoop/goedkope, goedkoper/goedkopere, duur/dure, duurder/duurdere,
    voordelig/voordelige, beter/betere, nieuw/nieuwe, oud/oude, groot/grote, klein/kleine, hoog/hoge, laag/lage,
    druk/drukke, rustig/rustige, vol/volle, leeg/lege, vrij/vrije, makkelijk/makkelijke, gemakkelijk/gemakkelijke,
    moeilijk/moeilijke, lastig/lastige, handig/handige, geschikt/geschikte, gunstig/gunstige, normaal/normale,
    gewoon/gewone, belangrijk/belangrijke, dringend/dringende, exact/exacte, volledig/volledige, compleet/complete,
    bekend/bekende, onbekend/onbekende, beschikbaar/beschikbare, bereikbaar/bereikbare, verstaanbaar/verstaanbare,
    onverstaanbaar/onverstaanbare, tevreden/tevreden, hard/harde, harder/hardere, zacht/zachte, stom/stomme,
    dom/domme, raar/rare, vreemd/vreemde, vervelend/vervelende, waardeloos/waardeloze, veilig/veilige,
    geldig/geldige, dagelijks/dagelijkse, willekeurig/willekeurige, speciaal/speciale, vertraagd/vertraagde]).

attributive_only([
    ander/andere, volgend/volgende, eerstvolgend/eerstvolgende, vorig/vorige, komend/komende, aankomend/aankomende,
    voorgaand/voorgaande, doorgaand/doorgaande, aansluitend/aansluitende, enkel/enkele, heel/hele, half/halve,
    openbaar/openbare, internationaal/internationale, binnenlands/binnenlandse, buitenlands/buitenlandse,
    nederlands/nederlandse, doordeweeks/doordeweekse, gewenst/gewenste, genoemd/genoemde, bepaald/bepaalde,
    eventueel/eventuele, huidig/huidige, omgekeerd/omgekeerde]).

superlatives([
    laatste, allerlaatste, allereerste, vroegste, snelste, kortste, beste, goedkoopste, makkelijkste, gunstigste,
    dichtstbijzijnde, enige, aanstaande, afgelopen, extra, zelfde]).

predicative_only([
    prima, akkoord, oke, [in, orde], waar, genoeg, voldoende, klaar, jammer, mis, best, zeker, anders, gratis, open,
    dicht, kwijt, benieuwd, blij, [op, tijd], [van, belang], [te, laat], [te, vroeg]]).

% Adverbs

lex(Word, Adv) :- adverbs(Sort, Wh, Words), Adv => adv, Adv:sort => Sort, Adv:wh => Wh, one_of(Words, Word, Adv).

adverbs(manner, telling, [
    niet, nooit, wel, graag, [heel, graag], [erg, graag], gaarne, liever, liefst, [het, liefst], [bij, voorkeur], ook,
    nog, al, alleen, maar, toch, dan, dus, nu, nou, even, eventjes, eens, weer, meer, zo, net, zojuist, zonet, pas,
    echt, helemaal, eigenlijk, misschien, wellicht, waarschijnlijk, natuurlijk, uiteraard, inderdaad, absoluut, beslist,
    precies, ongeveer, eventueel, helaas, trouwens, namelijk, immers, overigens, tenminste, minstens, hoogstens, meteen,
    onmiddellijk, straks, dadelijk, zometeen, gauw, binnenkort, eerst, daarna, daarvoor, vervolgens, ondertussen,
    intussen, inmiddels, voorlopig, altijd, meestal, vaak, soms, steeds, telkens, opnieuw, overnieuw, nogmaals,
    [nog, eens], [nog, een, keer], [nog, een, keertje], [nog, één, keer], [van, voren, af, aan], samen, zelf, hier,
    daar, er, ergens, nergens, overal, thuis, onderweg, weg, heen, naartoe, [naar, toe], vandaan, daarheen, erheen,
    daarover, daarmee, ermee, daarom, andersom, overdag, doordeweeks, [door, de, week], [door, de, weeks],
    [wat, mij, betreft], [in, ieder, geval], [in, elk, geval], [per, se], [zeg, maar], [laten, we, zeggen],
    [op, dit, moment]]).
adverbs(other, telling, [terug, retour, [heen, en, terug], [heen, en, weer]]).
adverbs(manner, asking, [hoe, waarom, hoelang, [hoe, lang], [hoe, vaak], [hoe, ver], hoezo]).
adverbs(where, asking, [waar, waarheen, waarvandaan]).
adverbs(what_time, asking, [wanneer, [hoe, laat], hoelaat, [om, hoe, laat]]).
