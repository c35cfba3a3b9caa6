% Foreign destinations, by their Dutch names. Countries count as towns.

% Belgium and Luxembourg
abroad([
    aalter, aarlen, aarschot, antwerpen, [antwerpen, berchem], berchem, blankenberge, brugge, brussel, [brussel, midi],
    charleroi, [de, panne], dendermonde, diest, dinant, doornik, essen, eupen, genk, gent, [gent, sint, pieters],
    herentals, ieper, knokke, kortrijk, leuven, lier, lokeren, luik, luxemburg, mechelen, namen, oostende, oudenaarde,
    roeselare, [sint, niklaas], [sint, truiden], spa, tongeren, turnhout, verviers, vilvoorde, waterloo, wezet,
    zaventem, zeebrugge]).

% Germany, Austria and Switzerland
abroad([
    aken, augsburg, [bad, bentheim], bentheim, basel, bazel, berlijn, bern, bielefeld, bochum, bonn, bregenz, bremen,
    brunswijk, chur, davos, dortmund, dresden, duisburg, dusseldorf, emden, emmerich, erfurt, frankfurt, freiburg,
    gelsenkirchen, geneve, graz, gronau, hamburg, hannover, heidelberg, herzogenrath, innsbruck, interlaken,
    kaldenkirchen, karlsruhe, kassel, keulen, kiel, kleef, klagenfurt, koblenz, krefeld, lausanne, leer, leipzig, linz,
    lubeck, lugano, luzern, maagdenburg, mainz, mannheim, monchengladbach, munchen, munster, neurenberg, oberhausen,
    oldenburg, osnabruck, passau, regensburg, rheine, rostock, saarbrucken, salzburg, stuttgart, trier, ulm, wenen,
    wiesbaden, wuppertal, wurzburg, zermatt, zurich]).

% France and the south
abroad([
    athene, avignon, barcelona, bilbao, bologna, bordeaux, calais, cannes, dijon, disneyland, duinkerken, florence,
    genua, grenoble, istanbul, lille, lissabon, lourdes, lyon, madrid, malaga, marseille, metz, milaan, monaco,
    montpellier, nancy, nantes, napels, nice, parijs, [parijs, nord], perpignan, pisa, porto, reims, rijsel, rimini,
    rome, rouen, sevilla, straatsburg, toulouse, turijn, valencia, venetie, verona]).

% The north, the east and over the sea
abroad([
    belgrado, birmingham, boedapest, boekarest, bratislava, cambridge, dover, dublin, edinburgh, glasgow, gotenburg,
    harwich, helsinki, kiev, kopenhagen, krakau, liverpool, ljubljana, londen, malmo, manchester, moskou, [new, york],
    oslo, oxford, praag, [sint, petersburg], sofia, stockholm, warschau, zagreb]).

% Countries
abroad([
    amerika, belgie, bulgarije, denemarken, duitsland, engeland, finland, frankrijk, griekenland, hongarije, ierland,
    italie, kroatie, marokko, nederland, noorwegen, oostenrijk, polen, portugal, roemenie, rusland, schotland, slovenie,
    slowakije, spanje, tsjechie, turkije, zweden, zwitserland]).
