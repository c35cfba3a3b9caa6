% Signs and their values.
%
% Every sign has a SEM: a predicate form pf(Predicate, Arguments, Adjuncts). It is left out while parsing, and it is
% the only place that tells Assen from Zwolle, so the parser sees few categories however large the lexicon is.

top([sign]).
list_type(h, t).

type(sign, [utt, frag, s, ques, sub, sbar, vp, v, np, n, det, name, time, num, pp, p, a, adv, mod, mods, tag, marker],
     [sem]).

% Clauses. SC lists the complements that a sign still needs, nearest first. SLASH holds a phrase that is missing
% because it was fronted, and VSLASH does the same for the finite verb.
type(s,    [], [mood]).                                     % a main clause: ik wil naar assen
type(ques, [], [slash]).                                    % a clause with the verb first: wil ik naar assen
type(sub,  [], [slash]).                                    % a clause with the verb last: ik naar assen wil
type(sbar, [], [cform, concord]).                           % a subordinate clause: dat ik naar assen wil
type(vp,   [], [vform, subj, sc, slash, vslash, level]).    % naar assen reizen
type(v,    [], [vform, subj, sc, vslash, level]).           % a verb, or a cluster of them: wil reizen

% Nominal signs
type(np,   [], [agr, case, nform, wh]).                     % de laatste trein
type(n,    [], [agr, concord, nform, level]).               % laatste trein
type(det,  [], [sc, wh]).                                   % de
type(name, [], [level]).                                    % den haag centraal
type(time, [], [tform]).                                    % kwart over negen
type(num,  [], [range]).                                    % negen, negende

% Modifiers
type(pp,   [], [pform, sort, wh, level]).                   % naar assen
type(p,    [], [pform, sort, sc]).                          % naar
type(a,    [], [aform, concord, level]).                    % vroege
type(adv,  [], [sort, wh]).                                 % graag
type(mod,  [], [sort, wh, level]).                          % any phrase in its use as a modifier
type(mods, [], []).                                         % a series of them, whose SEM is a list: morgen om tien uur

% Speech
type(utt,  [], []).                                         % a main clause with what surrounds it: ja dat klopt hoor
type(frag, [], []).                                         % a phrase that stands for a clause: half vijf aankomen
type(tag,  [], [level]).                                    % nee dank u

% A word that a rule or a verb asks for by its FORM: a particle, a conjunction, the "uur" of a time.
type(marker, [], [form]).

% Subject and verb agree in word order too: "jij wilt", but "wil jij".
boolean_type(agreement, [[fir, sec, polite, thi], [sg, pl], [straight, inverted]]).

% Determiner, adjective and noun agree: "het vroege uur", "een vroeg uur", "een vroege trein".
boolean_type(noun_concord, [[de, het, plural], [def, indef, bare]]).

boolean_type(noun_case, [[nom, acc]]).
boolean_type(wh_form, [[asking, telling]]).
boolean_type(clause_mood, [[declarative, yes_no, wh_question, imperative]]).
boolean_type(clause_form, [[embedded, adverbial, relative]]).
boolean_type(adjective_form, [[attributive, predicative]]).

% A finite verb is `fronted` or `final`. Most forms can be both; "aankomt" is only final.
boolean_type(verb_form, [[fronted, final, imp, inf, te, participle]]).

% What a noun phrase names. A `field` is the bare "aankomst" of "aankomst tien uur", an `hour` is the bare number of
% "om tien", a `day` is "vrijdag" or "morgen", a `period` is "volgende week", and a `span` is "tien minuten".
boolean_type(noun_form, [[norm, field, pron, er, town, clock, hour, daypart, day, date, month, period, span]]).

% What a modifier tells. `other` is any other prepositional phrase or clause, and `manner` any other adverb.
boolean_type(modifier_sort, [[where, what_time, what_part, what_day, other, manner]]).

% How far a sign has grown. Rules use it to attach things in one order only. A `closed` sign takes no more.
boolean_type(growth, [[empty, clitic, word, phrase, closed]]).

% "tien uur", "half tien", "zeventienhonderd", and any time with minutes.
boolean_type(time_form, [[whole, half, hundreds, exact]]).

% The size of a number decides whether it can be an hour, a minute or a day. `padded` is "nul vijf", and `counted` is
% "vijf minuten".
boolean_type(number_range, [[cardinal, ordinal], [zero, one, to3, to9, to12, to24, to31, to59, to99, padded, counted]]).
