% Verbs by class. A verb with several classes is in several lists. verb_classes.pl explains the notation.

% Modals and auxiliaries

verbs(Class, [irregular(willen), irregular(kunnen), irregular(moeten), irregular(mogen), irregular(hoeven)]) :-
    member(Class, [intransitive, transitive, auxiliary(inf)]).
verbs(sentential, [irregular(willen)]).
verbs(auxiliary(inf), [
    irregular(zullen), strong(gaan, ga, ging, gingen, gegaan), strong(laten, laat, liet, lieten, gelaten),
    strong(blijven, blijf, bleef, bleven, gebleven)]).
verbs(auxiliary(te), [
    irregular(hoeven), weak(wensen, wens), weak(proberen, probeer), weak(hopen, hoop), weak(dienen, dien),
    strong(denken, denk, dacht, dachten, gedacht)]).
verbs(auxiliary(participle), [irregular(hebben), irregular(zijn), strong(worden, word, werd, werden, geworden)]).

% Being and having

verbs(copula, [
    irregular(zijn), strong(worden, word, werd, werden, geworden), strong(blijven, blijf, bleef, bleven, gebleven),
    strong(lijken, lijk, leek, leken, geleken), strong(klinken, klink, klonk, klonken, geklonken)]).
verbs(seeming, [strong(lijken, lijk, leek, leken, geleken), irregular(zijn)]).
verbs(judging, [strong(vinden, vind, vond, vonden, gevonden), irregular(hebben)]).
verbs(intransitive, [irregular(zijn)]).
verbs(transitive, [irregular(hebben)]).
verbs(talking_about, [irregular(hebben)]).
verbs(existential, [
    irregular(zijn), strong(gaan, ga, ging, gingen, gegaan), strong(rijden, rijd, reed, reden, gereden),
    strong(komen, kom, kwam, kwamen, gekomen), strong(vertrekken, vertrek, vertrok, vertrokken, vertrokken),
    strong(bestaan, besta, bestond, bestonden, bestaan), weak(stoppen, stop)]).

% Travelling, and other things that one just does

verbs(intransitive, [
    weak(reizen, reis), strong(vertrekken, vertrek, vertrok, vertrokken, vertrokken), weak(arriveren, arriveer),
    strong(gaan, ga, ging, gingen, gegaan), strong(komen, kom, kwam, kwamen, gekomen),
    strong(rijden, rijd, reed, reden, gereden), strong(lopen, loop, liep, liepen, gelopen),
    strong(vliegen, vlieg, vloog, vlogen, gevlogen), strong(varen, vaar, voer, voeren, gevaren),
    strong(blijven, blijf, bleef, bleven, gebleven), strong(zitten, zit, zat, zaten, gezeten),
    strong(staan, sta, stond, stonden, gestaan), strong(liggen, lig, lag, lagen, gelegen),
    strong(slapen, slaap, sliep, sliepen, geslapen), strong(kijken, kijk, keek, keken, gekeken),
    strong(denken, denk, dacht, dachten, gedacht), strong(spreken, spreek, sprak, spraken, gesproken),
    strong(beginnen, begin, begon, begonnen, begonnen), strong(gelden, geld, gold, golden, gegolden),
    strong(laten, laat, liet, lieten, gelaten), strong(doen, doe, deed, deden, gedaan),
    strong(zeggen, zeg, zei, zeiden, gezegd), strong(weten, weet, wist, wisten, geweten),
    strong(eten, eet, at, aten, gegeten), strong(verblijven, verblijf, verbleef, verbleven, verbleven),
    weak(bedoelen, bedoel), weak(herhalen, herhaal), weak(stoppen, stop), weak(kloppen, klop),
    weak(wachten, wacht), weak(wonen, woon), weak(werken, werk), weak(fietsen, fiets), weak(wandelen, wandel),
    weak(duren, duur), weak(lukken, luk), weak(mislukken, misluk), weak(luisteren, luister), weak(praten, praat),
    weak(bellen, bel), weak(starten, start), weak(eindigen, eindig), weak(landen, land), weak(pendelen, pendel),
    weak(logeren, logeer), weak(overnachten, overnacht), weak(informeren, informeer), weak(twijfelen, twijfel),
    weak(gebeuren, gebeur), weak(passen, pas), weak(studeren, studeer), weak(vergaderen, vergader),
    weak(winkelen, winkel), weak(verhuizen, verhuis), weak(antwoorden, antwoord), weak(staken, staak),
    weak(parkeren, parkeer), weak(telefoneren, telefoneer), weak(overleggen, overleg), weak(rusten, rust)]).

verbs(transitive, [
    strong(weten, weet, wist, wisten, geweten), strong(zeggen, zeg, zei, zeiden, gezegd),
    strong(doen, doe, deed, deden, gedaan), strong(nemen, neem, nam, namen, genomen),
    strong(zoeken, zoek, zocht, zochten, gezocht), strong(vinden, vind, vond, vonden, gevonden),
    strong(geven, geef, gaf, gaven, gegeven), strong(krijgen, krijg, kreeg, kregen, gekregen),
    strong(kopen, koop, kocht, kochten, gekocht), strong(vragen, vraag, vroeg, vroegen, gevraagd),
    strong(verstaan, versta, verstond, verstonden, verstaan), strong(begrijpen, begrijp, begreep, begrepen, begrepen),
    strong(verbreken, verbreek, verbrak, verbraken, verbroken), strong(zien, zie, zag, zagen, gezien),
    strong(kiezen, kies, koos, kozen, gekozen), strong(helpen, help, hielp, hielpen, geholpen),
    strong(vergeten, vergeet, vergat, vergaten, vergeten), strong(bezoeken, bezoek, bezocht, bezochten, bezocht),
    strong(brengen, breng, bracht, brachten, gebracht), strong(schrijven, schrijf, schreef, schreven, geschreven),
    strong(lezen, lees, las, lazen, gelezen), strong(spreken, spreek, sprak, spraken, gesproken),
    strong(ontvangen, ontvang, ontving, ontvingen, ontvangen), strong(verlaten, verlaat, verliet, verlieten, verlaten),
    strong(onthouden, onthoud, onthield, onthielden, onthouden), strong(houden, houd, hield, hielden, gehouden),
    strong(vermijden, vermijd, vermeed, vermeden, vermeden), strong(laten, laat, liet, lieten, gelaten),
    strong(verliezen, verlies, verloor, verloren, verloren), strong(sluiten, sluit, sloot, sloten, gesloten),
    strong(vergelijken, vergelijk, vergeleek, vergeleken, vergeleken),
    weak(herhalen, herhaal), weak(bedoelen, bedoel), weak(horen, hoor), weak(wensen, wens), weak(maken, maak),
    weak(beeindigen, beeindig), weak(bereiken, bereik), weak(noteren, noteer), weak(halen, haal), weak(missen, mis),
    weak(pakken, pak), weak(kosten, kost), weak(betalen, betaal), weak(boeken, boek), weak(bestellen, bestel),
    weak(reserveren, reserveer), weak(annuleren, annuleer), weak(wijzigen, wijzig), weak(veranderen, verander),
    weak(corrigeren, corrigeer), weak(verbeteren, verbeter), weak(herstellen, herstel), weak(bevestigen, bevestig),
    weak(controleren, controleer), weak(proberen, probeer), weak(snappen, snap), weak(kennen, ken),
    weak(herkennen, herken), weak(noemen, noem), weak(spellen, spel), weak(danken, dank), weak(bedanken, bedank),
    weak(bellen, bel), weak(gebruiken, gebruik), weak(vergissen, vergis), weak(plannen, plan), weak(regelen, regel),
    weak(stoppen, stop), weak(verwachten, verwacht), weak(volgen, volg), weak(zetten, zet), weak(vieren, vier),
    weak(stellen, stel), weak(beantwoorden, beantwoord), weak(berekenen, bereken), weak(huren, huur),
    weak(passeren, passeer), weak(ontmoeten, ontmoet), weak(redden, red), weak(haasten, haast),
    weak(vermelden, vermeld), weak(betekenen, beteken), weak(vervoeren, vervoer), weak(verlengen, verleng),
    weak(besparen, bespaar), weak(waarderen, waardeer), weak(wissen, wis), weak(openen, open)]).

verbs(ditransitive, [
    strong(geven, geef, gaf, gaven, gegeven), strong(zeggen, zeg, zei, zeiden, gezegd),
    strong(vragen, vraag, vroeg, vroegen, gevraagd), strong(doen, doe, deed, deden, gedaan),
    strong(wijzen, wijs, wees, wezen, gewezen), weak(vertellen, vertel), weak(sturen, stuur),
    weak(adviseren, adviseer), weak(verstrekken, verstrek), weak(bezorgen, bezorg)]).

verbs(sentential, [
    strong(weten, weet, wist, wisten, geweten), strong(zeggen, zeg, zei, zeiden, gezegd),
    strong(vragen, vraag, vroeg, vroegen, gevraagd), strong(denken, denk, dacht, dachten, gedacht),
    strong(kijken, kijk, keek, keken, gekeken), strong(begrijpen, begrijp, begreep, begrepen, begrepen),
    weak(horen, hoor), weak(bedoelen, bedoel), weak(geloven, geloof), weak(hopen, hoop), weak(vertellen, vertel),
    weak(informeren, informeer), weak(herhalen, herhaal), weak(vermoeden, vermoed), weak(vrezen, vrees)]).

verbs(telling, [
    strong(zeggen, zeg, zei, zeiden, gezegd), strong(vragen, vraag, vroeg, vroegen, gevraagd),
    weak(vertellen, vertel), weak(melden, meld)]).

verbs(prepositional(op), [weak(wachten, wacht), weak(rekenen, reken), weak(letten, let)]).
verbs(prepositional(naar), [
    strong(zoeken, zoek, zocht, zochten, gezocht), strong(vragen, vraag, vroeg, vroegen, gevraagd)]).
verbs(prepositional(voor), [strong(kiezen, kies, koos, kozen, gekozen), weak(zorgen, zorg)]).
verbs(prepositional(over), [weak(beschikken, beschik), weak(klagen, klaag)]).
verbs(prepositional(van), [strong(houden, houd, hield, hielden, gehouden)]).

% Separable verbs

separable_verbs(intransitive, [
    aan+strong(komen, kom, kwam, kwamen, gekomen), terug+strong(komen, kom, kwam, kwamen, gekomen),
    uit+strong(komen, kom, kwam, kwamen, gekomen), weg+strong(gaan, ga, ging, gingen, gegaan),
    terug+strong(gaan, ga, ging, gingen, gegaan), door+strong(gaan, ga, ging, gingen, gegaan),
    door+strong(rijden, rijd, reed, reden, gereden), weg+strong(rijden, rijd, reed, reden, gereden),
    na+strong(denken, denk, dacht, dachten, gedacht), op+strong(hangen, hang, hing, hingen, gehangen),
    op+strong(houden, houd, hield, hielden, gehouden), aan+strong(sluiten, sluit, sloot, sloten, gesloten),
    af+strong(sluiten, sluit, sloot, sloten, gesloten), op+strong(schieten, schiet, schoot, schoten, geschoten),
    over+weak(stappen, stap), uit+weak(stappen, stap), in+weak(stappen, stap), op+weak(stappen, stap),
    terug+weak(reizen, reis), door+weak(reizen, reis), af+weak(reizen, reis), terug+weak(keren, keer),
    terug+weak(bellen, bel), uit+weak(maken, maak), toe+strong(doen, doe, deed, deden, gedaan)]).

separable_verbs(transitive, [
    op+strong(schrijven, schrijf, schreef, schreven, geschreven), op+strong(zoeken, zoek, zocht, zochten, gezocht),
    op+strong(vragen, vraag, vroeg, vroegen, gevraagd), mee+strong(nemen, neem, nam, namen, genomen),
    door+strong(geven, geef, gaf, gaven, gegeven), af+strong(breken, breek, brak, braken, gebroken),
    af+strong(sluiten, sluit, sloot, sloten, gesloten), na+strong(kijken, kijk, keek, keken, gekeken),
    door+strong(verbinden, verbind, verbond, verbonden, verbonden), op+weak(halen, haal), uit+weak(leggen, leg),
    uit+weak(maken, maak), op+weak(noemen, noem)]).

% Irregular forms

irregular(zijn,   [stem-ben, you-bent, third-is, past-was, past_plural-waren, participle-geweest, infinitive-wezen]).
irregular(hebben, [stem-heb, you-hebt, polite_or_third-heeft, past-had, past_plural-hadden, participle-gehad]).
irregular(willen, [singular-wil, you-wilt, past-wilde, past-wou, past_plural-wilden, past_plural-wouden,
                   participle-gewild]).
irregular(kunnen, [singular-kan, you-kunt, you_inverted-kun, past-kon, past_plural-konden, participle-gekund]).
irregular(zullen, [singular-zal, you-zult, you_inverted-zul, past-zou, past_plural-zouden]).
irregular(mogen,  [singular-mag, past-mocht, past_plural-mochten]).
irregular(moeten, [singular-moet, past-moest, past_plural-moesten]).
irregular(hoeven, [stem-hoef, stem_t-hoeft, past-hoefde, past_plural-hoefden]).
