% Clauses and verb phrases.
%
% Every Dutch verb phrase has its verbs at the end. A main clause has the finite verb in front and an empty verb in its
% place, so one set of rules serves both orders:
%
%     dat ik [morgen [naar assen [wil reizen]]]
%     ik wil [morgen [naar assen [ _  reizen]]]

% Main clauses: one phrase at most stands before the finite verb

% ik | wil naar assen;  dat | wil ik niet;  wat | zegt u
rule(s_np_ques, S, [Topic, Ques]) :-
    Topic => np, topic_mood(Topic, S), Ques => ques,
    hd_filler_struct(Ques, Topic, S).

% op die trein | wacht ik
rule(s_pp_ques, S, [Topic, Ques]) :-
    Topic => pp, topic_mood(Topic, S), Ques => ques,
    hd_filler_struct(Ques, Topic, S).

% om tien uur | wil ik vertrekken;  hoe laat | vertrekt de trein. No verb asks for a modifier, so SLASH is not needed.
rule(s_mod_ques, S, [Topic, Ques]) :-
    Topic => mod, topic_mood(Topic, S), Ques => ques,
    hd_mod_struct(Ques, Topic, S).

% morgen om tien uur | wil ik vertrekken. Two times, or two places, count as one phrase.
rule(s_mod_mod_ques, S, [First, Second, Ques]) :-
    member(Sort, [(what_day ; what_part ; what_time), where]),
    modifier(Sort, First), modifier(Sort, Second), Ques => ques, S:mood => declarative,
    hd_struct(Ques, [], [], S),
    adjoin(Second, Ques, Rest), adjoin(First, Rest, S).

% rijdt er een trein
rule(s_yes_no, S, [Ques]) :-
    S:mood => yes_no, Ques => ques,
    projection(Ques, S).

% herhaal dat
rule(s_imperative, S, [V, VP]) :-
    S:mood => imperative, V:vform => imp,
    V:subj <=> [Subject], np(pron, Subject), means(Subject, u),
    verb_first_struct(V, VP, S), VP:slash => [],
    penalty(0.5).

topic_mood(Topic, S) :- Topic:wh => telling, S:mood => declarative.
topic_mood(Topic, S) :- Topic:wh => asking, S:mood => wh_question.

% Verb first

% wil | ik | naar assen
rule(ques_v_np_vp, Ques, [V, Subject, VP]) :-
    Ques => ques, V:vform => fronted,
    subject(V, inverted, Subject), Subject:wh => telling,
    verb_first_struct(V, VP, Ques),
    filler_principle(VP, [], Ques).

% wil | naar assen, with the subject missing
rule(ques_v_vp, Ques, [V, VP]) :-
    Ques => ques, V:vform => fronted,
    subject(V, straight, Subject), Ques:slash <=> [Subject],
    verb_first_struct(V, VP, Ques),
    VP:slash => [].

% The fronted verb lends its valence and its meaning to the empty verb, through VSLASH.
verb_first_struct(V, VP, Mother) :-
    V => v, V:level => word, head_daughter(V),
    VP => vp, VP:sc => [], VP:vslash <=> [Missing],
    same_verb(V, Missing),
    Mother:sem <=> VP:sem.

same_verb(V, Missing) :- Missing => v, Missing:sc <=> V:sc, Missing:sem <=> V:sem.

subject(Verb, Order, Subject) :-
    Verb:subj <=> [Subject], Subject => np, Subject:case => nom, Subject:agr => Order.

% The empty verb. Its SC has one of the shapes that some verb has, or it could take any number of complements.
rule(v_gap, V, []) :-
    V => v, V:level => empty, V:vform => final, V:subj => [],
    V:vslash <=> [Missing], same_verb(V, Missing),
    sc_shape(Sc), V:sc <=> Sc.

sc_shape([]).
sc_shape([First]) :- First => (np ; pp ; a ; sbar ; marker).
sc_shape([First, Second]) :- First => (np ; pp ; a ; marker), Second => (np ; pp ; sbar).
sc_shape([Verb | Inherited]) :- governed_verb((inf ; te ; participle), Inherited, Verb).

% Verb last

% ik | naar assen wil
rule(sub_np_vp, Sub, [Subject, VP]) :-
    Sub => sub, overt_vp(final, VP),
    subject(VP, straight, Subject), Subject:wh => telling,
    projection(VP, Sub).

% om tien uur vertrekt, with the subject missing
rule(sub_vp, Sub, [VP]) :-
    Sub => sub, overt_vp(final, VP), VP:slash => [],
    subject(VP, straight, Subject), Sub:slash <=> [Subject],
    Sub:sem <=> VP:sem.

overt_vp(VForm, VP) :- VP => vp, VP:vform => VForm, VP:sc => [], VP:vslash => [].

% dat | ik naar assen wil
rule(sbar_that, Sbar, [That, Sub]) :-
    Sbar:cform => embedded, marker(complementiser, That), Sub => sub,
    introduces(That, Sub, Sbar).

% omdat | ik om tien uur in assen moet zijn
rule(sbar_because, Sbar, [Because, Sub]) :-
    Sbar:cform => adverbial, marker(subordinator, Because), Sub => sub,
    introduces(Because, Sub, Sbar).

% om | op tijd aan te komen
rule(sbar_purpose, Sbar, [Om, VP]) :-
    Sbar:cform => adverbial, marker(om, Om), overt_vp(te, VP), understood_subject(VP),
    introduces(Om, VP, Sbar).

introduces(Marker, Clause, Sbar) :-
    Clause:slash => [], means(Marker, Pred),
    construction(Marker, Pred, [Clause], Sbar).

understood_subject(VP) :- VP:subj <=> [Subject], np(pron, Subject), means(Subject, men).

% welke trein | ik moet nemen
rule(sbar_np_sub, Sbar, [Wh, Sub]) :-
    Sbar:cform => embedded, Wh => np, Wh:wh => asking, Sub => sub,
    hd_filler_struct(Sub, Wh, Sbar).

% hoe laat | de trein vertrekt
rule(sbar_mod_sub, Sbar, [Wh, Sub]) :-
    Sbar:cform => embedded, Wh => mod, Wh:wh => asking, Sub => sub,
    hd_mod_struct(Sub, Wh, Sbar).

% die | om tien uur vertrekt
rule(sbar_relative, Sbar, [Pronoun, Sub]) :-
    member(Form-Concord-Number, [die-de-sg, die-plural-pl, dat-het-sg]),
    Sbar:cform => relative, Sbar:concord => Concord, marker(Form, Pronoun),
    Sub => sub, Sub:slash <=> [Missing], np(norm, Missing), Missing:agr => thi & Number, means(Missing, Form),
    construction(Pronoun, relative, [Sub], Sbar).

% Verb phrases grow from the verbs: first to the right, then to the left. Complements and modifiers mix freely.

rule(vp_v, VP, [V]) :-
    open_vp(VP), whole_cluster(V),
    projection(V, VP).

% reizen | van assen naar zwolle. After the empty verb alone, this would only repeat what vp_mod_vp finds.
rule(vp_v_mods, VP, [V, Mods]) :-
    open_vp(VP), whole_cluster(V), V:level => ~empty,
    hd_mods_struct(V, Mods, VP).

% morgen | reizen
rule(vp_mod_vp, VP, [Mod, Head]) :-
    open_vp(VP), open_vp(Head), Mod => mod, Mod:wh => telling,
    hd_mod_struct(Head, Mod, VP).

% een kaartje | kopen
rule(vp_np_vp, VP, [NP, Head]) :-
    open_vp(VP), open_vp(Head), NP => np, NP:wh => telling,
    hd_comp_struct(Head, [NP], VP).

% op de trein | wachten
rule(vp_pp_vp, VP, [PP, Head]) :-
    open_vp(VP), open_vp(Head), PP => pp, PP:wh => telling,
    hd_comp_struct(Head, [PP], VP).

% goed | zijn
rule(vp_a_vp, VP, [A, Head]) :-
    open_vp(VP), open_vp(Head), A => a,
    hd_comp_struct(Head, [A], VP).

% weten | hoe laat de trein vertrekt
rule(vp_vp_sbar, VP, [Head, Sbar]) :-
    closed_vp(VP), open_vp(Head), Sbar => sbar,
    hd_comp_struct(Head, [Sbar], VP).

% dat wil ik [niet _]. The last complement moves from SC to SLASH.
rule(vp_extraction, VP, [Head]) :-
    closed_vp(VP), open_vp(Head), Missing => (np ; pp),
    extraction_struct(Head, [], Missing, VP).

% dat zei ik [u _]. So does the nearer one of two.
rule(vp_np_extraction, VP, [NP, Head]) :-
    closed_vp(VP), open_vp(Head), Missing => np, np(pron, NP), NP:wh => telling,
    extraction_struct(Head, [NP], Missing, VP).

extraction_struct(Head, Complements, Missing, VP) :-
    head_daughter(Head), head_feature_principle(Head, VP),
    valence_principle(Head, [Missing | Complements], VP),
    VP:slash <=> [Missing], VP:sem <=> Head:sem.

open_vp(VP) :- VP => vp, VP:level => phrase, VP:slash => [].
closed_vp(VP) :- VP => vp, VP:level => closed, VP:sc => [].

% It waits for no verb and no particle.
whole_cluster(V) :- V => v, V:sc => [].
whole_cluster(V) :- V => v, V:sc:h => (np ; pp ; a ; sbar).

% The verb cluster. An auxiliary inherits the SC of its verb, which gives Dutch its crossing dependencies:
% "dat ik een kaartje wil kopen".

% wil | reizen
rule(v_aux_v, Cluster, [Aux, V]) :-
    cluster(Cluster), Aux => v, Aux:level => (word ; empty), V => v, V:level => (word ; phrase),
    hd_comp_struct(Aux, [V], Cluster).

% verstaan | heb
rule(v_v_aux, Cluster, [V, Aux]) :-
    cluster(Cluster), Aux => v, Aux:level => word, V => v, V:level => word,
    ( V:vform => participle ; V:vform => inf, Aux:vform => final ),
    hd_comp_struct(Aux, [V], Cluster).

% te | reizen
rule(v_te_v, Cluster, [Te, V]) :-
    cluster(Cluster), Cluster:vform => te, marker(te, Te), V => v, V:vform => inf, V:level => (word ; phrase),
    head_daughter(V),
    unify_except_l(V, Cluster, [vform, level]).

% aan | wil komen. The particle closes the cluster.
rule(v_particle_v, Cluster, [Particle, V]) :-
    Cluster => v, Cluster:level => closed, marker(particle(_), Particle), V => v, V:level => ~closed,
    hd_comp_struct(V, [Particle], Cluster).

cluster(V) :- V => v, V:level => phrase.

governed_verb(VForm, Sc, V) :- V => v, V:vform => VForm, V:vslash => [], V:sc <=> Sc.
