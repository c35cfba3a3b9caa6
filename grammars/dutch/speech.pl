% What people say on the telephone besides whole clauses: answers, fragments, and repairs.

% These may stand alone, anywhere in a word graph. Each costs the weight `phrase`. A fragment that is seldom a whole
% utterance, and often a recogniser's error, goes through a `frag` rule and pays that rule's penalty too.
top_category(S)    :- S => s.
top_category(Utt)  :- Utt => utt.
top_category(Tag)  :- full_tag(Tag).
top_category(PP)   :- PP => pp, PP:sort => ~other, PP:wh => telling.
top_category(NP)   :- np((town ; clock ; day ; date ; period), NP), NP:wh => telling.
top_category(Adv)  :- Adv => adv, Adv:sort => what_part.
top_category(Frag) :- Frag => frag.

% Tags

% nee | hoor;  nee hoor | dank u
rule(tag_tag_tag, Tag, [First, Last]) :-
    Tag => tag, Tag:level => phrase, full_tag(First), Last => tag, Last:level => (word ; clitic),
    construction(First, series, [First, Last], Tag).

full_tag(Tag) :- Tag => tag, Tag:level => ~clitic.

% ja | dat klopt
rule(utt_tag_s, Utt, [Tag, S]) :-
    Utt => utt, full_tag(Tag), S => s,
    construction(S, series, [Tag, S], Utt).

% dat klopt | ja
rule(utt_s_tag, Utt, [S, Tag]) :-
    Utt => utt, S => s, Tag => tag,
    construction(S, series, [S, Tag], Utt),
    penalty(0.3).

% nee | dat hoeft niet | hoor
rule(utt_tag_s_tag, Utt, [Tag, S, Last]) :-
    Utt => utt, full_tag(Tag), S => s, Last => tag,
    construction(S, series, [Tag, S, Last], Utt),
    penalty(0.3).

% ja | prima;  nee | liever niet
rule(utt_tag_mod, Utt, [Tag, Mod]) :-
    Utt => utt, full_tag(Tag), modifier(manner, Mod),
    construction(Tag, series, [Tag, Mod], Utt),
    penalty(0.3).

% Conjunctions

% maar | ik wil naar assen
rule(utt_and_s, Utt, [And, S]) :-
    Utt => utt, marker(connective, And), S => s,
    construction(S, series, [And, S], Utt),
    penalty(0.3).

% ik wil naar assen | en | ik wil om tien uur aankomen
rule(utt_s_and_s, Utt, [First, And, Second]) :-
    Second => s, conjoined(First, And, Second, Utt),
    penalty(0.3).

% ik wil om tien uur vertrekken | en | om twaalf uur aankomen
rule(utt_s_and_vp, Utt, [First, And, VP]) :-
    bare_vp(inf, VP), conjoined(First, And, VP, Utt),
    penalty(0.5).

% ik wil niet vandaag reizen | maar | morgen
rule(utt_s_and_mod, Utt, [First, And, Mod]) :-
    modifier(~manner, Mod), conjoined(First, And, Mod, Utt),
    penalty(0.5).

conjoined(S, And, Second, Utt) :-
    Utt => utt, S => s, marker(connective, And),
    construction(And, series, [S, And, Second], Utt).

% Ellipsis

% hoeft niet;  weet ik niet. The topic "dat" goes unsaid.
rule(s_dropped_that, S, [Ques]) :-
    dropped_topic(dat, thi & sg, Ques, S),
    penalty(0.5).

% wil naar assen
rule(s_dropped_i, S, [Ques]) :-
    dropped_topic(ik, fir & sg & straight, Ques, S), Ques:slash:h:case => nom,
    penalty(1.5).

dropped_topic(Pronoun, Agr, Ques, S) :-
    S:mood => declarative, Ques => ques, np(pron, Topic), Topic:agr => Agr, means(Topic, Pronoun),
    hd_filler_struct(Ques, Topic, S).

% A journey may lack its prepositions.

% assen | naar zwolle
rule(mod_town_to, Mod, [Town, To]) :-
    plain_np(town, Town), directed(naar, To), route(Town, To, Mod),
    penalty(0.3).

% van assen | zwolle
rule(mod_from_town, Mod, [From, Town]) :-
    directed(van, From), plain_np(town, Town), route(From, Town, Mod),
    penalty(0.5).

% assen | zwolle
rule(mod_town_town, Mod, [First, Second]) :-
    plain_np(town, First), plain_np(town, Second), route(First, Second, Mod),
    penalty(0.5).

directed(Preposition, PP) :- PP => pp, PP:pform ==> Preposition, PP:sort => where, PP:wh => telling.

route(From, To, Mod) :-
    modifier(where, Mod), Mod:level => closed,
    construction(From, series, [From, To], Mod).

% Fragments

% van assen | naar zwolle om tien uur
rule(frag_mod_mods, Frag, [Mod, Mods]) :-
    modifier(~manner, Mod), series(Mod, Mods, Frag),
    penalty(0.8).

% graag | om tien uur;  niet | naar leiden
rule(frag_adverb_mods, Frag, [Adverb, Mods]) :-
    modifier(manner, Adverb), series(Adverb, Mods, Frag),
    penalty(0.5).

series(Mod, Mods, Frag) :- Frag => frag, Mods => mods, Frag:sem <=> pf(series, [Mod:sem | Mods:sem], []).

% assen zwolle;  niet vandaag maar morgen
rule(frag_joined, Frag, [Mod]) :-
    Mod => mod, Mod:level => closed, fragment(Mod, Frag),
    penalty(0.3).

% half vijf aankomen;  goed begrepen
rule(frag_vp, Frag, [VP]) :-
    bare_vp((inf ; participle), VP), fragment(VP, Frag),
    penalty(1.3).

% de volgende verbinding
rule(frag_np, Frag, [NP]) :-
    np((norm ; field), NP), fragment(NP, Frag),
    penalty(0.5).

% volgende verbinding;  ochtend
rule(frag_n, Frag, [N]) :-
    N => n, N:nform => (norm ; daypart), N:concord => ~plural & def, fragment(N, Frag),
    penalty(1).

% bestemming | gouda
rule(frag_n_town, Frag, [N, Town]) :-
    Frag => frag, N => n, N:level => word, N:nform => field, plain_np(town, Town),
    hd_mod_struct(N, Town, Frag).

% tien;  april
rule(frag_number, Frag, [NP]) :-
    np((hour ; month), NP), fragment(NP, Frag).

% ik;  wat
rule(frag_pronoun, Frag, [NP]) :-
    np(pron, NP), fragment(NP, Frag).

% correct;  iets later
rule(frag_a, Frag, [A]) :-
    A:aform => predicative, fragment(A, Frag),
    penalty(0.5).

% graag;  hoe laat
rule(frag_adv, Frag, [Adv]) :-
    Adv => adv, Adv:sort => ~what_part, fragment(Adv, Frag).

% met de trein
rule(frag_pp, Frag, [PP]) :-
    PP => pp, PP:sort => other, fragment(PP, Frag),
    penalty(1).

% hoe laat de trein vertrekt;  als het kan
rule(frag_sbar, Frag, [Sbar]) :-
    Sbar:cform => ~relative, fragment(Sbar, Frag),
    penalty(1).

fragment(Phrase, Frag) :- Frag => frag, projection(Phrase, Frag).

bare_vp(VForm, VP) :- overt_vp(VForm, VP), VP:slash => [], understood_subject(VP).

% Self-repair: the later words win

% naar ...;  en ... The caller breaks off. Without this rule the search would rather hear a town there than skip.
rule(frag_broken_off, Frag, [Word]) :-
    ( Word => p, Word:sort => (where ; what_time) ; marker(connective, Word) ),
    Frag => frag, means(Frag, broken_off).

% om tien uur | nee | om elf uur
rule(mod_repair, Mod, [Wrong, Editor, Right]) :-
    joined_modifiers(Wrong, Right, Mod), marker(editor, Editor),
    head_daughter(Right), Mod:sem <=> Right:sem.

% naar [assen | ik bedoel | zwolle]
rule(name_repair, Name, [Wrong, Editor, Right]) :-
    Name => name, Name:level => closed, marker(editor, Editor),
    Wrong => name, Wrong:level => ~closed, Right => name, Right:level => ~closed,
    projection(Right, Name).

% naar | naar assen
rule(pp_restart, PP, [P, Head]) :-
    PP => pp, PP:level => closed, Head => pp, Head:level => phrase, P => p,
    P:pform <=> Head:pform, P:sort <=> Head:sort, Head:sort => ~other,
    projection(Head, PP),
    penalty(0.3).
