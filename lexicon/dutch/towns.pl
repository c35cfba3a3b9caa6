% Dutch places with no station of their own name.

% Towns, and the halves of double station names
towns([
    aalsmeer, aerdenhout, alblasserdam, ameland, amstelveen, andelst, assendelft, beek, bergen, berkel, biezelinge,
    dodewaard, dokkum, drachten, elsloo, empe, emmeloord, etten, giessendam, gilze, groenlo, grootebroek, grou, grouw,
    hellevoetsluis, hemmen, horst, houthem, huizen, ijmuiden, ijsselstein, irnsum, jirnsum, joure, kapelle, katwijk,
    klimmen, koog, koudum, kruiningen, leidschendam, lent, leusden, lichtenvoorde, lisse, molenhoek, molkwerum, mook,
    muiden, naarden, nieuwegein, noordwijk, ommoord, oosterhout, papendrecht, prinsenbeek, ransdaal, ridderkerk, rijen,
    rilland, rodenrijs, scheveningen, schiermonnikoog, sevenum, spijkenisse, stadskanaal, terneuzen, terschelling,
    texel, uden, veghel, veldhoven, vlieland, volendam, voorst, waalwijk, wageningen, wassenaar, yerseke, zaandijk,
    zaanstad, zeist, zetten, zierikzee, zwanenburg]).

% Noord-Holland
villages([
    abbekerk, akersloot, andijk, ankeveen, avenhorn, badhoevedorp, bakkum, beemster, bennebroek, benningbroek,
    bentveld, [bergen, aan, zee], berkhout, blaricum, blokker, breezand, [broek, in, waterland], [broek, op, langedijk],
    callantsoog, camperduin, [de, cocksdorp], [de, koog], [de, kwakel], [de, rijp], [den, burg], [den, oever],
    dirkshorn, durgerdam, edam, egmond, [egmond, aan, zee], graft, groet, grootschermer, haarlemmermeer, hensbroek,
    hippolytushoef, hoogwoud, huisduinen, ilpendam, jisp, julianadorp, koedijk, kolhorn, kortenhoef, kudelstaart,
    kwadijk, landsmeer, langedijk, laren, limmen, lisserbroek, loosdrecht, lutjebroek, marken, medemblik,
    middenbeemster, middenmeer, midwoud, monnickendam, muiderberg, [nederhorst, den, berg], nibbixwoud, niedorp,
    [nederhorst, ten, berg],
    oosthuizen, oostzaan, opmeer, opperdoes, [ouderkerk, aan, de, amstel], oudeschild, oudkarspel, oudorp,
    petten, rijsenhout, schellinkhout, schermerhorn, schoorl, [sint, pancras], slootdorp, spaarndam, spanbroek,
    stompetoren, tuitjenhorn, twisk, uithoorn, ursem, velsen, velserbroek, venhuizen, vijfhuizen, vogelenzang,
    waarland, warmenhuizen, wervershoof, westwoud, westzaan, wieringen, wieringerwaard, wieringerwerf, [wijk, aan, zee],
    wognum, wormer, zuidoostbeemster, zwaag, zwaagdijk]).

% Zuid-Holland
villages([
    aarlanderveen, abbenbroek, ameide, ammerstol, benthuizen, bergambacht, bergschenhoek, berkenwoude, bleiswijk,
    bleskensgraaf, bolnes, brielle, [de, lier], delfgauw, delfshaven, dirksland, driebruggen, europoort,
    geervliet, giessenburg, goedereede, gouderak, goudswaard, ['''s', gravendeel], ['''s', gravenzande], haastrecht,
    hazerswoude, heenvliet, heerjansdam, heinenoord, hekelingen, [hendrik, ido, ambacht], hillegersberg,
    honselersdijk, hoogmade, hoogvliet, hoornaar, kijkduin, kinderdijk, klaaswaal, koudekerk, kralingen, krimpen,
    [krimpen, aan, den, ijssel], kwintsheul, leiderdorp, leimuiden, lekkerkerk, loosduinen, maasdam, maasdijk,
    maasland, meerkerk, melissant, middelharnis, mijnsheerenland, moerkapelle, molenaarsgraaf, monster, moordrecht,
    naaldwijk, [nieuw, lekkerland], nieuwkoop, nieuwpoort, nieuwveen, noordwijkerhout, nootdorp, numansdorp,
    oegstgeest, ooltgensplaat, oostvoorne, [oud, beijerland], ouddorp, [oude, tonge], oudenhoorn, pernis, piershil,
    poeldijk, poortugaal, puttershoek, reeuwijk, rhoon, rijnsaterwoude, rijnsburg, rockanje, roelofarendsveen,
    rozenburg, schipluiden, schoonhoven, sommelsdijk, stellendam, stolwijk, stompwijk, streefkerk, strijen,
    [ter, aar], vierpolders, warmond, wateringen, westmaas, woubrugge, zevenhoven, zevenhuizen, zoeterwoude, zuidland,
    zwammerdam]).

% Utrecht and Flevoland
villages([
    achterveld, amerongen, austerlitz, baambrugge, benschop, biddinghuizen, bunschoten, cothen, creil, [de, bilt],
    [de, meern], doorn, eemnes, espel, everdingen, groenekan, haarzuilens, hagestein, harmelen, hoogland, jutphaas,
    kamerik, kockengen, kraggenburg, langbroek, leersum, lexmond, linschoten, loenen, loenersloot, lopik, luttelgeest,
    maarsbergen, maarssenbroek, maartensdijk, marknesse, mijdrecht, montfoort, nagele, nigtevecht, odijk, oudewater,
    polsbroek, renswoude, rutten, schalkwijk, soesterberg, spakenburg, swifterbant, tienhoven, tollebeek, urk, vianen,
    vinkeveen, vreeland, vreeswijk, werkhoven, westbroek, [wijk, bij, duurstede], wilnis, woudenberg, zeewolde,
    zegveld]).

% Gelderland
villages([
    aerdt, almen, ammerzoden, angeren, angerlo, appeltern, asperen, baak, babberich, barchem, batenburg, beekbergen,
    beltrum, bemmel, [beneden, leeuwen], bennekom, [berg, en, dal], beuningen, beusichem, borculo, braamt, brakel,
    bredevoort, bronkhorst, buren, buurmalsen, deil, dinxperlo, doesburg, doornenburg, doornspijk, doorwerth, dreumel,
    driel, druten, echteld, ederveen, eefde, eerbeek, eibergen, elburg, ellecom, elspeet, emst, epe, epse, ewijk,
    garderen, geesteren, gendringen, gendt, giesbeek, gorssel, groesbeek, groessen, haaften, haalderen, harfsen,
    harskamp, hattem, hedel, heelsum, heerde, ['''s', heerenberg], heerewaarden, herveld, herwijnen, heteren, heukelum,
    heumen, hierden, hoenderloo, horssen, huissen, hulshorst, hummelo, ingen, keijenborg, kerkdriel, kilder, kootwijk,
    kootwijkerbroek, lathum, lienden, lieren, lobith, maasbommel, malden, maurik, meteren, millingen, neede,
    nijkerkerveen, ochten, oene, oldebroek, ooij, ophemert, oosterhof, otterlo, overasselt, pannerden, randwijk, rekken,
    renkum, rossum, rozendaal, schaarsbergen, scherpenzeel, silvolde, steenderen, stroe, terschuur, terwolde, tolkamer,
    tricht, uddel, ugchelen, ulft, vaassen, varik, vierhouten, voorthuizen, vuren, waardenburg, wamel, wapenveld,
    warnsveld, wekerom, weurt, wilp, winssen, zeddam, zelhem, zoelen, zuilichem, zwartebroek]).

% Overijssel
villages([
    albergen, balkbrug, bathmen, beckum, bentelo, bergentheim, blokzijl, boekelo, bornerbroek, broekland,
    buurse, [de, lutte], dedemsvaart, [den, ham], denekamp, deurningen, diepenheim, diepenveen, enter, genemuiden,
    giethoorn, haaksbergen, haarle, hasselt, heeten, hellendoorn, hengevelde, ijsselmuiden, kloosterhaar, kuinre,
    lemele, lemelerveld, lonneker, losser, luttenberg, lutten, markelo, nieuwleusen, oldemarkt, ootmarsum, overdinkel,
    rouveen, saasveld, schalkhaar, sibculo, slagharen, staphorst, steenwijkerwold, tubbergen, usselo, vasse,
    vollenhove, wanneperveen, weerselo, westerhaar, wilsum, zenderen, zwartsluis]).

% Drenthe
villages([
    anloo, annen, borger, bovensmilde, dalerveen, [de, wijk], diever, drouwen, dwingeloo, eelde, eext, erica, exloo,
    gasselte, gasselternijveen, gieten, grolloo, havelte, hollandscheveld, hooghalen, klazienaveen, koekange,
    nijeveen, norg, odoorn, oosterhesselen, orvelte, paterswolde, peize, pesse, roden, rolde, ruinen, ruinerwold,
    schoonebeek, schoonoord, sleen, smilde, tynaarlo, uffelte, valthe, valthermond, veenhuizen, veenoord, vledder,
    vries, westerbork, wijster, zuidlaren, zuidwolde, zwartemeer, zweeloo]).

% Groningen
villages([
    aduard, beerta, bellingwolde, bierum, blijham, bourtange, eenrum, ezinge, farmsum, finsterwolde, foxhol, glimmen,
    grootegast, harkstede, heiligerlee, hoogkerk, kantens, kloosterburen, lauwersoog, leek, leens, marum, meeden,
    middelstum, midwolda, muntendam, musselkanaal, [nieuwe, pekela], noordbroek, noordhorn, oldehove, onstwedde,
    [oude, pekela], pieterburen, schildwolde, sellingen, siddeburen, slochteren, spijk, [ten, boer], [ter, apel],
    termunten, tolbert, ulrum, vlagtwedde, wagenborgen, wedde, wildervank, zoutkamp]).

% Friesland
villages([
    anjum, appelscha, arum, bakkeveen, balk, ballum, beetsterzwaag, bergum, berlikum, bolsward, burgum, damwoude,
    donkerbroek, drogeham, eernewoude, ferwerd, gorredijk, goutum, hallum, harkema, haulerwijk, heeg,
    hollum, holwerd, jubbega, kollum, langweer, lemmer, makkum, marssum, menaldum, midsland, minnertsga, nes,
    noordwolde, oldeboorn, oosterwolde, oranjewoud, oudega, oudemirdum, pingjum, rottevalle, sexbierum,
    [sint, annaparochie], [sint, nicolaasga], sloten, stiens, surhuisterveen, terhorne, ternaard, tzummarum, ureterp,
    warga, warns, witmarsum, wommels, woudsend]).

% Zeeland
villages([
    aagtekerke, aardenburg, axel, biervliet, borssele, breskens, brouwershaven, bruinisse, [burgh, haamstede], cadzand,
    clinge, colijnsplaat, domburg, dreischor, groede, haamstede, hansweert, heinkenszand, hoek, hulst, ijzendijke,
    kamperland, kloetinge, kloosterzande, kortgene, koudekerke, meliskerke, oostburg, oosterland, oostkapelle,
    ouwerkerk, perkpolder, philippine, poortvliet, renesse, retranchement, [sas, van, gent], scharendijke,
    scherpenisse, schoondijke, serooskerke, [sint, annaland], [sint, maartensdijk], [sint, philipsland], sluis,
    sluiskil, stavenisse, tholen, veere, vrouwenpolder, walcheren, wemeldinge, westkapelle, wissenkerke,
    wolphaartsdijk, zaamslag, zoutelande]).

% Noord-Brabant
villages([
    aalst, [aarle, rixtel], almkerk, andel, asten, [baarle, nassau], bakel, bavel, [beek, en, donk], bergeijk,
    berghem, [berkel, enschot], berlicum, bladel, boekel, budel, chaam, [den, dungen], diessen, dinteloord, dommelen,
    dongen, dorst, drimmelen, drunen, dussen, eersel, erp, esch, fijnaart, geertruidenberg, geffen, gemert, goirle,
    grave, haaren, halsteren, hank, hapert, haps, heesch, heeswijk, helvoirt, herpen, heusden, hilvarenbeek,
    hoogeloon, hoogerheide, huijbergen, kaatsheuvel, klundert, leende, lieshout, liempde, lierop, liessel, lith,
    [loon, op, zand], luyksgestel, made, megen, mierlo, mill, moerdijk, moergestel, nistelrode, nuenen, nuland,
    oeffelt, oirschot, oostelbeers, oploo, ossendrecht, [oud, gastel], overloon, putte, raamsdonk, raamsdonksveer,
    reusel, riel, riethoven, rijsbergen, rucphen, sambeek, schaijk, schijndel, [sint, anthonis],
    [sint, michielsgestel], [sint, oedenrode], [sint, willebrord], sleeuwijk, someren, son, [sprang, capelle],
    sprundel, standdaarbuiten, steenbergen, sterksel, terheijden, teteringen, udenhout, ulvenhout, valkenswaard,
    vessem, vlijmen, volkel, waalre, wagenberg, wanroij, waspik, werkendam, westerhoven, willemstad, woensdrecht,
    woensel, woudrichem, zundert, [de, efteling]]).

% Limburg
villages([
    afferden, amby, america, amstenrade, arcen, baarlo, baexem, banholt, beegden, beesel, belfeld, bemelen,
    bingelrade, blitterswijck, bocholtz, borgharen, born, broekhuizen, brunssum, buchten, [cadier, en, keer],
    doenrade, epen, eys, gennep, geulle, grathem, grevenbicht, gronsveld, grubbenvorst, gulpen, haelen, heijen,
    helden, herkenbosch, herten, heythuysen, horn, hulsberg, ittervoort, kessel, koningsbosch, limbricht, linne,
    lottum, maasbracht, maasbree, margraten, meerlo, meijel, melick, merkelbeek, mheer, milsbeek, montfort,
    munstergeleen, nederweert, neer, nieuwenhagen, nieuwstadt, noorbeek, obbicht, oirsbeek, ospel, ottersum,
    panningen, posterholt, roggel, schaesberg, schimmert, schinveld, simpelveld, [sint, odilienberg], slenaken, stein,
    stevensweert, steyl, stramproy, thorn, ubachsberg, ulestraten, urmond, vaals, velden, vijlen, vlodrop, wanssum,
    wessem, wijlre, wittem]).
