% Common nouns. Each is listed with its plural: an ending, or the whole word where the spelling changes.

lex(Word, N) :-
    nouns(Gender, NForm, Nouns), noun(Number, Gender, NForm, Pred, N), counted(Number, NForm, N),
    member(Noun, Nouns), noun_form(Number, Noun, Pred, Word).

% These need no determiner.
lex(Word, N) :-
    mass_nouns(Gender, Nouns), noun(singular, Gender, norm, Word, N),
    member(Word, Nouns).

% Nor do these, for a caller who fills in a form aloud: "aankomst twaalf uur". But then they are no objects.
lex(Word, N) :-
    fields(Gender, Nouns), noun(singular, Gender, field, Word, N), N:concord => bare,
    member(Noun, Nouns), arg(1, Noun, Word).

noun(singular, Gender, NForm, Pred, N) :- noun(NForm, Pred, N), N:agr => thi & sg, N:concord => Gender.
noun(plural, _, NForm, Pred, N)        :- noun(NForm, Pred, N), N:agr => thi & pl, N:concord => plural.

noun(NForm, Pred, N) :- N => n, N:level => word, N:nform => NForm, means(N, Pred).

counted(singular, _, N) :- N:concord => ~bare.
counted(plural, NForm, N) :- ( NForm == norm -> true ; N:concord => ~bare ).

noun_form(singular, Noun, Pred, Pred) :- arg(1, Noun, Pred).
noun_form(plural, Pred+Ending, Pred, Word) :- atom_concat(Pred, Ending, Word).
noun_form(plural, Pred/Word, Pred, Word) :- Word \== none.

fields(de, [
    aankomst+en, aankomsttijd+en, aankomstplaats+en, aankomstdatum/aankomstdata, vertrektijd+en, vertrekplaats+en,
    vertrekdatum/vertrekdata, vertrekdag+en, bestemming+en, eindbestemming+en, datum/data, reisdatum/reisdata]).
fields(het, [
    vertrek/none, vertrekstation+s, aankomststation+s, beginstation+s, eindstation+s, beginpunt+en, eindpunt+en,
    vertrekpunt+en, tijdstip/tijdstippen]).

mass_nouns(de, [
    tijd, informatie, reisinformatie, treininformatie, vertraging,
    korting, bagage, haast, hulp, spoed, voorkeur, interesse, behoefte, zin, vakantie, visite, muziek, koffie, thee,
    drukte, onzin, moeite, aandacht, medewerking, service, uitleg, toeslag, aansluiting, spits, stad, school, regen,
    sneeuw, mist, familie, ruimte, stilte, toegang, herhaling, orde]).
mass_nouns(het, [
    einde, vervoer, verkeer, treinverkeer, advies, reisadvies, geld, geduld, huis, werk, bezoek, gelijk, onderhoud,
    oponthoud, ontbijt, nederlands, engels, personeel, plezier, succes, belang, bereik, antwoord, spoor, perron]).

nouns(Gender, norm, Nouns) :- fields(Gender, Nouns).
nouns(de, norm, [
    trein+en, verbinding+en, treinverbinding+en, reis/reizen, treinreis/treinreizen, heenreis/heenreizen,
    terugreis/terugreizen, retourreis/retourreizen, terugweg+en, heenweg+en, weg+en, route+s, rit/ritten,
    intercity/'intercity''s', sneltrein+en, stoptrein+en, nachttrein+en, slaaptrein+en, boottrein+en, sprinter+s,
    dubbeldekker+s, goederentrein+en, hogesnelheidstrein+en, bus/bussen, streekbus/streekbussen, tram+s,
    metro/'metro''s', taxi/'taxi''s', treintaxi/'treintaxi''s', auto/'auto''s', fiets+en, vouwfiets+en, boot/boten,
    veerboot/veerboten, vlucht+en, luchthaven+s, haven+s, halte+s, bushalte+s, lijn+en, spoorlijn+en, spoorweg+en,
    richting+en, omweg+en, omleiding+en, overstap/overstappen, overstaptijd+en, reistijd+en, wachttijd+en,
    dienstregeling+en, dienst+en, storing+en, staking+en, stremming+en, wijziging+en, verandering+en, fout+en,
    vergissing+en, correctie+s, mogelijkheid/mogelijkheden, gelegenheid/gelegenheden, optie+s, keuze+s, manier+en,
    vraag/vragen, opmerking+en, klacht+en, inlichting+en, mededeling+en, boodschap/boodschappen, bedoeling+en,
    afspraak/afspraken, vergadering+en, begrafenis/begrafenissen, bruiloft+en, verjaardag+en, wedstrijd+en,
    cursus/cursussen, les/lessen, beurs/beurzen, prijs/prijzen, kaart+en, dagkaart+en, maandkaart+en, jaarkaart+en,
    weekkaart+en, kortingskaart+en, strippenkaart+en, reservering+en, zitplaats+en, plaats+en, woonplaats+en,
    plaatsnaam/plaatsnamen, naam/namen, gemeente+n, provincie+s, buurt+en, wijk+en, straat/straten, laan/lanen,
    grens/grenzen, kust+en, omgeving+en, afstand+en, kilometer+s, gulden+s, euro/'euro''s', klas/klassen, klasse+n,
    coupe+s, wagon+s, ingang+en, uitgang+en, lift+en, trap/trappen, wachtkamer+s, kiosk+en, stalling+en,
    parkeerplaats+en, automaat/automaten, kaartautomaat/kaartautomaten, koffer+s, tas/tassen, rolstoel+en,
    kinderwagen+s, hond+en, reiziger+s, passagier+s, conducteur+s, machinist+en, medewerker+s, telefonist+en,
    telefoniste+s, computer+s, machine+s, telefoon+s, stem/stemmen, persoon/personen, mens+en, man/mannen, vrouw+en,
    vriend+en, vriendin/vriendinnen, moeder+s, vader+s, zoon+s, dochter+s, broer+s, zus/zussen, oma/'oma''s',
    opa/'opa''s', collega/'collega''s', student+en, groep+en, keer/keren, kans+en, reden+en, rest+en, helft+en,
    kant+en, klok/klokken, pauze+s, lunch+es, universiteit+en, winkel+s, markt+en, kerk+en, dierentuin+en,
    camping+s, brug/bruggen, tunnel+s, overweg+en]).
nouns(het, norm, [
    station+s, busstation+s, tussenstation+s, overstapstation+s, kaartje+s, treinkaartje+s, retour+s, retourtje+s,
    dagretour+s, weekendretour+s, enkeltje+s, abonnement+en, tarief/tarieven, biljet/biljetten, ticket+s,
    loket/loketten, traject+en, rijtuig+en, treinstel/treinstellen, spoorboekje+s, vliegtuig+en, vliegveld+en,
    gesprek/gesprekken, telefoongesprek/telefoongesprekken, nummer+s, telefoonnummer+s, bericht+en, gegeven+s,
    probleem/problemen, misverstand+en, alternatief/alternatieven, voorstel/voorstellen, verzoek+en, plan/plannen,
    idee/ideeen, systeem/systemen, apparaat/apparaten, woord+en, moment+en, ogenblik/ogenblikken, geval/gevallen,
    ding+en, kind+eren, dorp+en, land+en, eiland+en, strand+en, centrum/centra, adres/adressen, hotel+s,
    kantoor/kantoren, ziekenhuis/ziekenhuizen, museum/musea, stadion+s, concert+en, feest+en, congres/congressen,
    restaurant+s, toilet/toiletten, plein+en, park+en, doel+en, reisdoel+en, overzicht+en, schema/'schema''s']).
