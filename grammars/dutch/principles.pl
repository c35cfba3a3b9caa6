% Rules are instances of structures, and structures obey principles.

% Structures

% The head takes the complements that its SC asks for.
hd_comp_struct(Head, Complements, Mother) :-
    hd_struct(Head, Complements, [], Mother),
    Mother:sem <=> Head:sem.

% A modifier on the left becomes the head's first adjunct.
hd_mod_struct(Head, Modifier, Mother) :-
    hd_struct(Head, [], [], Mother),
    adjoin(Modifier, Head, Mother).

% The modifiers on the right join all at once, and before any on the left. So adjuncts stay in the order spoken.
hd_mods_struct(Head, Modifiers, Mother) :-
    Modifiers => mods,
    hd_struct(Head, [], [], Mother),
    Head:sem ==> pf(Pred, Args, []),
    Mother:sem <=> pf(Pred, Args, Modifiers:sem).

% A fronted phrase is the one that the head misses.
hd_filler_struct(Head, Filler, Mother) :-
    hd_struct(Head, [], [Filler], Mother),
    Mother:sem <=> Head:sem.

% The head is the only daughter that matters.
projection(Head, Mother) :-
    hd_comp_struct(Head, [], Mother).

hd_struct(Head, Complements, Fillers, Mother) :-
    head_daughter(Head),
    head_feature_principle(Head, Mother),
    valence_principle(Head, Complements, Mother),
    filler_principle(Head, Fillers, Mother).

% A fixed construction, such as a time of day, has a meaning of its own and inherits nothing.
construction(Head, Pred, Parts, Mother) :-
    head_daughter(Head),
    maplist(sem, Parts, Args),
    Mother:sem ==> pf(Pred, Args, []).

% Principles

head_feature_principle(Head, Mother) :-
    unify_ifdef(Head, Mother, vform),
    unify_ifdef(Head, Mother, subj),
    unify_ifdef(Head, Mother, vslash),
    unify_ifdef(Head, Mother, agr),
    unify_ifdef(Head, Mother, case),
    unify_ifdef(Head, Mother, concord),
    unify_ifdef(Head, Mother, nform),
    unify_ifdef(Head, Mother, aform),
    unify_ifdef(Head, Mother, pform),
    unify_ifdef(Head, Mother, sort),
    unify_ifdef(Head, Mother, wh).

% The mother needs what the head needs, less the complements. A sign with no SC needs nothing.
valence_principle(Head, Complements, Mother) :-
    ifdef(sc, Head, HeadSc, []),
    ifdef(sc, Mother, MotherSc, []),
    append(Complements, MotherSc, HeadSc).

% The mother misses what the head misses, less the fillers. A sign with no SLASH misses nothing.
filler_principle(Head, Fillers, Mother) :-
    ifdef(slash, Head, HeadSlash, []),
    ifdef(slash, Mother, MotherSlash, []),
    append(Fillers, MotherSlash, HeadSlash).

% Meanings

sem(Sign, Sem) :- Sign:sem <=> Sem.

means(Sign, Pred) :- Sign:sem ==> pf(Pred, [], []).

adjoin(Modifier, Head, Mother) :-
    Head:sem ==> pf(Pred, Args, Adjs),
    Mother:sem <=> pf(Pred, Args, [Modifier:sem | Adjs]).

% Signs that many rules mention

np(NForm, NP) :- NP => np, NP:nform => NForm.

% A noun phrase that is neither a pronoun nor a question: a place, a time or a date.
plain_np(NForm, NP) :- np(NForm, NP), NP:agr => thi & sg, NP:wh => telling.

modifier(Sort, Mod) :- Mod => mod, Mod:sort => Sort, Mod:wh => telling.

marker(Form, Marker) :- Marker => marker, Marker:form ==> Form.
