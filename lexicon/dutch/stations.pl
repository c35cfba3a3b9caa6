% The stations of the Dutch railways, with those that have closed or changed their name since the 1990s.
%
% Names such as "arnhem zuid" and "utrecht centraal" are not here: the rule name_name_quarter builds them.

% Stations that bear the name of their town
stations([
    aalten, abcoude, akkrum, alkmaar, almelo, almere, [alphen, aan, den, rijn], amersfoort, amsterdam, [anna, paulowna],
    apeldoorn, appingedam, arkel, arnemuiden, arnhem, assen, baarn, [bad, nieuweschans], baflo, barendrecht, barneveld,
    bedum, beesd, beilen, [bergen, op, zoom], best, beverwijk, bilthoven, blerick, bloemendaal, bodegraven, borne,
    boskoop, bovenkarspel, boxmeer, boxtel, breda, breukelen, brummen, buitenpost, bunde, bunnik, bussum,
    [capelle, aan, den, ijssel], castricum, chevremont, coevorden, cuijk, culemborg, daarlerveen, dalen, dalfsen,
    [de, vink], [de, westereen], deinum, delden, delft, delfzijl, [den, dolder], [den, haag], [den, helder], deurne,
    deventer, didam, diemen, dieren, doetinchem, dordrecht, driebergen, driehuis, dronrijp, dronryp, dronten, duiven,
    duivendrecht, echt, ede, eemshaven, eijsden, eindhoven, elst, emmen, enkhuizen, enschede, ermelo, eygelshoven,
    feanwalden, franeker, gaanderen, geerdijk, geldermalsen, geldrop, geleen, glanerbrug, goes, goor, gorinchem, gouda,
    gramsbergen, grijpskerk, groningen, haarlem, halfweg, ['''t', harde], hardenberg, harderwijk, hardinxveld, haren,
    harlingen, heemskerk, heemstede, heerenveen, heerhugowaard, heerlen, heeze, heiloo, heino, helmond, hengelo,
    ['''s', hertogenbosch], hillegom, hilversum, hindeloopen, [hoek, van, holland], hoensbroek, hoevelaken,
    [hollandsche, rading], holten, hoofddorp, hoogeveen, hoogezand, hoogkarspel, hoorn, houten, hurdegaryp, ijlst,
    kampen, kerkrade, kesteren, klarenbeek, krabbendijke, krommenie, kropswolde, [lage, zwaluwe], landgraaf, leerdam,
    leeuwarden, leiden, lelystad, lochem, loppersum, lunteren, maarheeze, maarn, maarssen, maassluis, maastricht,
    mantgum, marienberg, martenshoek, meerssen, meppel, middelburg, [nieuw, amsterdam], [nieuw, vennep],
    [nieuwerkerk, aan, den, ijssel], nieuweschans, nijkerk, nijmegen, nijverdal, nunspeet, nuth, obdam, oisterwijk,
    oldenzaal, olst, ommen, oosterbeek, opheusden, oss, oudenbosch, overveen, pijnacker, purmerend, putten, raalte,
    ravenstein, reuver, rheden, rhenen, rijssen, rijswijk, roermond, roodeschool, roosendaal, rosmalen, rotterdam,
    ruurlo, santpoort, sappemeer, sassenheim, sauwerd, schagen, scheemda, schiedam, [schin, op, geul], schinnen,
    schiphol, sittard, sliedrecht, sneek, soest, soestdijk, spaubeek, stavoren, stedum, steenwijk, susteren, swalmen,
    tegelen, terborg, tiel, tilburg, twello, uitgeest, uithuizen, uithuizermeeden, usquert, utrecht, valkenburg,
    varsseveld, veendam, veenendaal, veenwouden, velp, venlo, venray, vierlingsbeek, vlaardingen, vleuten, vlissingen,
    voerendaal, voorburg, voorhout, voorschoten, vorden, vriezenveen, vroomshoop, vught, waddinxveen, warffum, weert,
    weesp, wehl, westervoort, wezep, wierden, wijchen, wijhe, winschoten, winsum, winterswijk, woerden, wolfheze,
    wolvega, workum, wormerveer, zaandam, zaltbommel, [zandvoort, aan, zee], zevenaar, zevenbergen, zoetermeer,
    zuidbroek, zuidhorn, zutphen, zwaagwesteinde, zwijndrecht, zwolle]).

% stations(Town, Districts): the town's name, and then that of a district or of a second town
stations(almelo, [[de, riet]]).
stations(almere, [buiten, muziekwijk, oostvaarders, parkwijk, poort, strand]).
stations(amersfoort, [schothorst, vathorst]).
stations(amsterdam, [
    amstel, amstelstation, arena, bijlmer, [bijlmer, arena], [de, vlugtlaan], vlugtlaan, holendrecht, lelylaan,
    muiderpoort, rai, [science, park], sloterdijk, wtc, [zuid, wtc], [world, trade, center]]).
stations(apeldoorn, [[de, maten], osseveld]).
stations(arnhem, [presikhaaf, velperpoort]).
stations(beek, [elsloo]).
stations(berkel, [rodenrijs, [en, rodenrijs]]).
stations(boskoop, [snijdelwijk]).
stations(boven, [hardinxveld]).
stations(bovenkarspel, [flora, grootebroek]).
stations(breda, [prinsenbeek]).
stations(capelle, [schollevaar]).
stations(delft, [campus]).
stations([den, haag], [
    [hollands, spoor], [holland, spoor], hs, [laan, van, noi], [laan, van, nieuw, oost, indie], [nieuw, oost, indie],
    mariahoeve, moerwijk, ypenburg]).
stations(deventer, [colmschate]).
stations(doetinchem, [[de, huet]]).
stations(dordrecht, [stadspolders]).
stations(driebergen, [zeist]).
stations(ede, [wageningen]).
stations(eindhoven, [beukenlaan, stadion, [strijp, s]]).
stations(emmen, [bargeres]).
stations(enschede, [[de, eschmarke], drienerlo, kennispark]).
stations(etten, [leur]).
stations(eygelshoven, [markt]).
stations(geleen, [lutterade]).
stations(gilze, [rijen]).
stations(gouda, [goverwelle]).
stations(groningen, [europapark]).
stations(grou, [jirnsum]).
stations(grouw, [irnsum]).
stations(haarlem, [spaarnwoude]).
stations(halfweg, [zwanenburg]).
stations(hardinxveld, [[blauwe, zoom], giessendam]).
stations(heemstede, [aerdenhout]).
stations(heerenveen, [ijsstadion]).
stations(heerlen, [[de, kissel], woonboulevard]).
stations(helmond, [brandevoort, brouwhuis, ['''t', hout]]).
stations(hemmen, [dodewaard]).
stations(hengelo, [gezondheidspark]).
stations(hilversum, [[media, park], mediapark, sportpark]).
stations([hoek, van, holland], [strand]).
stations(hoogezand, [sappemeer]).
stations(hoorn, [kersenboogerd]).
stations(horst, [sevenum]).
stations(houten, [castellum]).
stations(houthem, [[sint, gerlach]]).
stations(kapelle, [biezelinge]).
stations(klimmen, [ransdaal]).
stations(koog, [[aan, de, zaan], bloemwijk, zaandijk]).
stations(koudum, [molkwerum]).
stations(krommenie, [assendelft]).
stations(kruiningen, [yerseke]).
stations(lansingerland, [zoetermeer]).
stations(leeuwarden, [camminghaburen]).
stations(leiden, [lammenschans, [de, vink]]).
stations(leidschendam, [voorburg]).
stations(lichtenvoorde, [groenlo]).
stations(maassluis, [steendijkpolder]).
stations(maastricht, [randwyck]).
stations(mook, [molenhoek]).
stations(naarden, [bussum]).
stations(nijmegen, [dukenburg, goffert, heyendaal, lent]).
stations(purmerend, [overwhere, weidevenne]).
stations(rilland, [bath]).
stations(rotterdam, [alexander, bergweg, blaak, hofplein, kleiweg, lombardijen, stadion, wilgenplas]).
stations(schiedam, [nieuwland]).
stations(schiphol, [airport]).
stations(sliedrecht, [baanhoek]).
stations(tiel, [passewaaij]).
stations(tilburg, [reeshof, universiteit]).
stations(utrecht, [[leidsche, rijn], lunetten, maliebaan, overvecht, terwijde, [vaartsche, rijn], zuilen]).
stations(veenendaal, [[de, klomp]]).
stations(vlissingen, [souburg]).
stations(voorburg, [['''t', loo]]).
stations(voorst, [empe]).
stations(waddinxveen, [triangel]).
stations(zaandam, [kogerveld]).
stations(zaandijk, [[zaanse, schans]]).
stations(zetten, [andelst]).
stations(zoetermeer, [
    buytenwegh, [centrum, west], [de, leyens], leyens, delftsewallen, driemanspolder, leidsewallen, meerzicht,
    palenstein, seghwaert, stadhuis, voorweg]).
stations(zwolle, [stadshagen]).

% What people call them
stations([
    [den, bosch], oeteldonk, ['''s', gravenhage], gorkum, alphen, [alphen, aan, de, rijn], capelle,
    [capelle, aan, de, ijssel], nieuwerkerk, [nieuwerkerk, aan, de, ijssel], zandvoort, eysden, hardegarijp, mokum,
    cuyk, gorcum, wychen, venraij, ymuiden, ijsselmonde,
    amstel, amstelstation, bijlmer, [de, bijlmer], rai, [de, rai], lelylaan, muiderpoort, sloterdijk, holendrecht,
    [hollands, spoor], [laan, van, noi], [laan, van, nieuw, oost, indie], mariahoeve, moerwijk, ypenburg, blaak,
    hofplein, lombardijen, schollevaar, presikhaaf, velperpoort, schothorst, vathorst, colmschate, dukenburg, heyendaal,
    lammenschans, lunetten, overvecht, randwyck, [de, klomp], [de, leyens], buytenwegh, souburg, bargeres, goverwelle,
    kersenboogerd, camminghaburen, kogerveld, lutterade, muziekwijk, overwhere, spaarnwoude, drienerlo]).
