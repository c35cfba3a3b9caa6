% How the names in stations.pl, towns.pl and abroad.pl become entries. A name means town(Words): the words as spoken.

lex(Words, Name) :- name_sign(Spoken, Name), place_name(Words), spoken(Words, Spoken).

% Most of these villages have no station, so callers seldom name them.
lex(Words, Name) :- name_sign(Spoken, Name), penalty(0.3), village(Words), spoken(Words, Spoken).

% No list has every hamlet, but most end like the others.
lex_pattern(Word, Name) :-
    atom_length(Word, Size), Size > 6, sub_atom(Word, Start, _, 0, Ending), Start > 3,
    memberchk(Ending, [akker, beek, berg, bergen, broek, burg, daal, dam, dijk, donk, dorp, drecht, hoek, holt, horst,
                       hout, hoven, huizen, kamp, kerk, kerke, loo, meer, rade, sluis, stad, veen, veld, voort, wijk,
                       wolde, woude, zand, zijl]), !,
    \+ place_name(Word), \+ village(Word),
    name_sign(Word, Name), penalty(1).

name_sign(Spoken, Name) :- Name => name, Name:level => word, means(Name, town(Spoken)).

place_name(Words) :- ( stations(Names) ; towns(Names) ; abroad(Names) ; provinces(Names) ), member(Words, Names).
place_name(Words) :- stations(Town, Districts), member(District, Districts), flatten([Town, District], Words).

village(Words) :- villages(Names), member(Words, Names).

spoken(Words, Spoken) :- ( Words = [Short | Rest], elided(Short, Letter) -> Spoken = [Letter | Rest] ; Spoken = Words ).

elided('''s', s).
elided('''t', t).

% What any town may have after its name
lex(Word, Marker) :- marker(quarter, Marker), means(Marker, centraal), member(Word, [centraal, cs]).

markers(quarter, [noord, oost, zuid, west, centrum, stad, dorp, haven, hoofdstation]).

% "het centraal station van utrecht"
lex(Words, Marker) :-
    marker(main_station, Marker), means(Marker, centraal),
    member(The, [[], het]), member(Of, [[], van, in]), flatten([The, centraal, station, Of], Words).

% "naar het centraal station"
lex(Words, Name) :-
    name_sign(centraal, Name), penalty(1),
    member(Words, [[centraal, station], [het, centraal, station]]).

% What is said around a name, and is no part of it
markers(station, [station, [het, station], [het, station, van], [ns, station], [de, plaats], [de, stad]]).
markers(near, [bij, nabij, [in, de, buurt, van]]).
markers(landmark, [station, ns, [ns, station]]).
markers(landmark, [Province, [in | Words]]) :-
    provinces(Provinces), member(Province, Provinces), flatten([Province], Words).
markers(landmark, [duitsland, belgie, nederland, [in, duitsland], [in, belgie]]).

% Groningen and Utrecht are towns first.
provinces([
    friesland, drenthe, overijssel, gelderland, flevoland, [noord, holland], [zuid, holland], zeeland, brabant,
    [noord, brabant], limburg, [zuid, limburg], twente]).
