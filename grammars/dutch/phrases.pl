% Noun phrases, names, prepositional phrases, adjectives and modifiers.

% Noun phrases

% de | laatste trein. The determiner is the head.
rule(np_det_n, NP, [Det, N]) :-
    Det => det, noun_phrase(N, NP),
    hd_comp_struct(Det, [N], NP).

% treinen;  informatie;  aanstaande maandag
rule(np_n, NP, [N]) :-
    noun_phrase(N, NP), N:concord => bare, NP:wh => telling,
    projection(N, NP).

% twee | kaartjes
rule(np_num_n, NP, [Num, N]) :-
    Num:range => cardinal & ~(zero ; one ; padded ; counted),
    N:concord => plural & indef, N:nform => (norm ; period ; span),
    noun_phrase(N, NP), NP:wh => telling,
    hd_mod_struct(N, Num, NP),
    penalty(0.1).

noun_phrase(N, NP) :- N => n, NP => np, NP:agr <=> N:agr, NP:nform <=> N:nform.

% laatste | trein
rule(n_a_n, N, [A, Head]) :-
    N => n, N:level => closed, Head => n, A:aform => attributive, A:concord <=> Head:concord,
    hd_mod_struct(Head, A, N).

% trein | van assen naar zwolle. Where a verb could take the modifiers as well, the verb gets them.
rule(n_n_mods, N, [Head, Mods]) :-
    N => n, N:level => phrase, Head => n, Head:level => word, Head:nform => (norm ; field ; daypart ; period),
    hd_mods_struct(Head, Mods, N),
    penalty(0.1).

% trein | die om tien uur vertrekt
rule(n_n_sbar, N, [Head, Relative]) :-
    N => n, N:level => phrase, Head => n, Head:level => (word ; phrase), Head:nform => norm,
    Relative:cform => relative, Relative:concord <=> Head:concord,
    hd_mod_struct(Head, Relative, N).

% een [latere]. The noun is understood.
rule(n_a, N, [A]) :-
    N => n, N:level => closed, N:nform => norm, N:agr => thi & sg, N:concord => de & ~bare,
    A:aform => attributive, A:level => word,
    projection(A, N),
    penalty(0.3).

% Names of places

% arnhem | zuid;  utrecht | cs
rule(name_name_quarter, Name, [Town, Quarter]) :-
    Name => name, Name:level => phrase, Town => name, Town:level => word, marker(quarter, Quarter),
    longer_name(Town, Quarter, Name).

% centraal station | utrecht
rule(name_quarter_name, Name, [Quarter, Town]) :-
    Name => name, Name:level => phrase, Town => name, Town:level => word, marker(main_station, Quarter),
    longer_name(Town, Quarter, Name).

longer_name(Town, Quarter, Name) :-
    head_daughter(Town), means(Town, town(First)), means(Quarter, Last), means(Name, town([First, Last])).

rule(np_name, NP, [Name]) :-
    place(Name, NP).

% station | nijmegen
rule(np_station_name, NP, [Station, Name]) :-
    marker(station, Station), place(Name, NP).

% amsterdam amstel | station;  hengelo | in overijssel
rule(np_name_landmark, NP, [Name, Landmark]) :-
    marker(landmark, Landmark), place(Name, NP).

% diemen | bij | amsterdam
rule(np_name_near_name, NP, [Name, Near, Neighbour]) :-
    marker(near, Near), Neighbour => name, place(Name, NP).

place(Name, NP) :- Name => name, plain_np(town, NP), projection(Name, NP).

% Prepositional phrases

% naar | assen
rule(pp_p_np, PP, [P, NP]) :-
    PP => pp, PP:level => phrase, P => p, NP => np, PP:wh <=> NP:wh,
    hd_comp_struct(P, [NP], PP).

% naar assen | toe
rule(pp_pp_postposition, PP, [Head, Post]) :-
    PP => pp, PP:level => closed, Head => pp, Head:level => phrase,
    Head:pform <=> Preposition, marker(after(Preposition), Post),
    projection(Head, PP).

% tussen | negen | en | tien uur;  tussen | assen | en | zwolle
rule(pp_between, PP, [Between, First, And, Second]) :-
    member(Open/Close-NForm-Sort,
           [tussen/en-(clock ; hour)-what_time, van/tot-(clock ; hour)-what_time, tussen/en-town-where]),
    PP => pp, PP:level => closed, PP:pform ==> tussen, PP:sort => Sort, PP:wh => telling,
    marker(Open, Between), plain_np(NForm, First), marker(Close, And), plain_np(NForm, Second),
    construction(Between, tussen, [First, Second], PP).

% Adjectives and adverbs

% heel | vroeg
rule(a_degree_a, A, [Degree, Head]) :-
    A => a, A:level => phrase, Head => a, Head:level => word, marker(degree, Degree),
    hd_mod_struct(Head, Degree, A).

% een half uur | later
rule(a_np_a, A, [Measure, Head]) :-
    A => a, A:level => phrase, Head:aform => predicative, Head:level => word,
    np((span ; period), Measure), Measure:wh => telling,
    hd_mod_struct(Head, Measure, A).

% zo | vroeg | mogelijk
rule(a_as_possible, A, [As, Head, Possible]) :-
    A => a, A:level => phrase, Head:aform => predicative, Head:level => word,
    marker(zo, As), marker(mogelijk, Possible),
    head_feature_principle(Head, A),
    construction(Possible, zo_mogelijk, [Head], A).

% Modifiers

rule(mod_pp, Mod, [PP]) :-
    simple_modifier(Mod), PP => pp,
    projection(PP, Mod).

rule(mod_adv, Mod, [Adv]) :-
    simple_modifier(Mod), Adv => adv,
    projection(Adv, Mod).

% A time or a day needs no preposition: ik wil [morgen] reizen.
rule(mod_np, Mod, [NP]) :-
    member(NForm-Sort, [clock-what_time, (day ; date ; period)-what_day]),
    simple_modifier(Mod), Mod:sort => Sort, np(NForm, NP),
    projection(NP, Mod),
    penalty(0.7).

% ik wil [vroeg] reizen
rule(mod_a, Mod, [A]) :-
    simple_modifier(Mod), modifier(manner, Mod), A:aform => predicative,
    projection(A, Mod),
    penalty(0.3).

rule(mod_sbar, Mod, [Sbar]) :-
    simple_modifier(Mod), modifier(other, Mod), Sbar:cform => adverbial,
    projection(Sbar, Mod).

simple_modifier(Mod) :- Mod => mod, Mod:level => phrase.

% vandaag | of | morgen
rule(mod_coordination, Mod, [First, Conjunction, Second]) :-
    joined_modifiers(First, Second, Mod), marker(coordinator, Conjunction), means(Conjunction, Pred),
    construction(Conjunction, Pred, [First, Second], Mod),
    penalty(0.3).

joined_modifiers(First, Second, Mod) :-
    simple_modifier(First), simple_modifier(Second), Mod:level => closed,
    modifier(~manner, First), modifier(~manner, Second), modifier(~manner, Mod),
    First:sort <=> Mod:sort, Second:sort <=> Mod:sort.

% niet | naar leiden | maar | naar abcoude
rule(mod_contrast, Mod, [Not, Wrong, But, Right]) :-
    modifier(other, Mod), Mod:level => closed,
    marker(niet, Not), Wrong => mods, marker(maar, But), Right => mods, head_daughter(But),
    Mod:sem <=> pf(maar, [pf(niet, Wrong:sem, []), pf(series, Right:sem, [])], []).

% A series has no adverbs such as "niet" and "graag": they cannot follow a verb or a noun.
rule(mods_mod, Mods, [Mod]) :-
    Mods => mods, modifier(~manner, Mod),
    Mods:sem <=> [Mod:sem].

rule(mods_mod_mods, Mods, [Mod, Rest]) :-
    Mods => mods, modifier(~manner, Mod), Rest => mods,
    Mods:sem <=> [Mod:sem | Rest:sem],
    penalty(0.3).
