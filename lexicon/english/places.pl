% Cities, states and countries.

entry(Name, N) :- city(Name), noun(N, city, proper, sg, city_name(Name)).
entry(Name, N) :- state(Name), noun(N, region, proper, sg, state_name(Name)).

% On their own these are cities. After a city they are states: "tacoma washington".
entry(Name, N) :-
    member(Name, [washington, new_york, ontario]), noun(N, region, proper, sg, state_name(Name)), penalty(0.03).

entry(Code, N) :-
    member(Code, [dc, d_c, ca, ny, nj, nc, tx, fl, az]), noun(N, region, proper, sg, state_code(Code)).
entry(Name, N) :-
    member(Name, [canada, mexico, the_united_states, the_usa]), noun(N, region, proper, sg, country_name(Name)).

% boston's (airport)
entry(Word, Det) :-
    member(Name, [atlanta, baltimore, boston, chicago, dallas, denver, houston, los_angeles, new_york, philadelphia,
                  pittsburgh, san_francisco, toronto, washington]),
    possessive(Name, Word), determiner(Det, thi, (airport ; travel ; spot), city_name(Word)), Det:wh => no.

city(Name) :- cities(_, Names), member(Name, Names).
state(Name) :- states(_, Names), member(Name, Names).

cities(united_states, [
    abilene, akron, albany, albuquerque, allentown, amarillo, anaheim, anchorage, ann_arbor, annapolis, appleton,
    arlington, asheville, aspen, atlanta, atlantic_city, augusta, austin, bakersfield, baltimore, bangor, baton_rouge,
    berkeley, billings, binghamton, birmingham, bismarck, bloomington, boise, boston, boulder, bozeman, bridgeport,
    brownsville, buffalo, burbank, burlington, cambridge, casper, cedar_rapids, champaign, charleston, charlotte,
    charlottesville, chattanooga, cheyenne, chicago, cincinnati, cleveland, colorado_springs, columbia, columbus,
    corpus_christi, dallas, dallas_fort_worth, dayton, daytona_beach, denver, des_moines, detroit, duluth, durham,
    el_paso, erie, eugene, evansville, fairbanks, fargo, fayetteville, flagstaff, flint, fort_lauderdale, fort_myers,
    fort_wayne, fort_worth, fresno, gainesville, grand_junction, grand_rapids, great_falls, green_bay, greensboro,
    greenville, gulfport, harrisburg, hartford, helena, hilo, honolulu, houston, huntsville, idaho_falls,
    indianapolis, islip, ithaca, jackson, jackson_hole, jacksonville, juneau, kalamazoo, kansas_city, key_west,
    knoxville, kona, la, lafayette, lansing, laredo, las_vegas, lexington, lincoln, little_rock, long_beach,
    los_angeles, louisville, lubbock, madison, manchester, manhattan, maui, melbourne, memphis, miami, midland,
    milwaukee, minneapolis, missoula, mobile, moline, monterey, montgomery, myrtle_beach, naples, nashville,
    new_haven, new_orleans, new_york, new_york_city, newark, newport_news, nyc, norfolk, oakland, oklahoma_city,
    omaha, ontario, orange_county, orlando, palm_springs, panama_city, pasadena, pensacola, peoria, philadelphia,
    philly, phoenix, pittsburgh, portland, providence, raleigh, raleigh_durham, rapid_city, reno, richmond, roanoke,
    rochester, sacramento, salem, salt_lake, salt_lake_city, san_antonio, san_diego, san_francisco, san_jose,
    san_juan, santa_ana, santa_barbara, santa_fe, sarasota, savannah, scottsdale, scranton, seattle, shreveport,
    sioux_city, sioux_falls, south_bend, spokane, springfield, st_louis, st_paul, st_petersburg, saint_louis,
    saint_paul, saint_petersburg, syracuse, tacoma, tallahassee, tampa, toledo, topeka, traverse_city, trenton,
    tucson, tulsa, vegas, virginia_beach, waco, washington, west_palm_beach, westchester, westchester_county,
    white_plains, wichita, wilmington, worcester, yuma]).

cities(canada, [
    calgary, charlottetown, edmonton, fredericton, halifax, hamilton, kelowna, moncton, montreal, ottawa, quebec_city,
    regina, saskatoon, 'st_john''s', thunder_bay, toronto, vancouver, victoria, whitehorse, windsor, winnipeg,
    yellowknife]).

cities(mexico_and_caribbean, [
    acapulco, cancun, cozumel, guadalajara, mazatlan, merida, mexico_city, monterrey, puerto_vallarta, tijuana,
    havana, nassau, kingston, montego_bay]).

cities(overseas, [
    amsterdam, frankfurt, hong_kong, london, madrid, paris, rome, sydney, tokyo]).

states(united_states, [
    alabama, alaska, arizona, arkansas, california, colorado, connecticut, delaware, florida, georgia, hawaii, idaho,
    illinois, indiana, iowa, kansas, kentucky, louisiana, maine, maryland, massachusetts, michigan, minnesota,
    mississippi, missouri, montana, nebraska, nevada, new_hampshire, new_jersey, new_mexico, north_carolina,
    north_dakota, ohio, oklahoma, oregon, pennsylvania, puerto_rico, rhode_island, south_carolina, south_dakota,
    tennessee, texas, utah, vermont, virginia, west_virginia, wisconsin, wyoming]).

states(canada, [
    alberta, british_columbia, manitoba, new_brunswick, newfoundland, nova_scotia, prince_edward_island, quebec,
    saskatchewan, yukon]).
