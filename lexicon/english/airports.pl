% Airports, by name and by code. The grammar adds "airport" and "international", also to the name of a city.

entry(Name, N) :- airport_names(Names), member(Name, Names), noun(N, airport, mass, sg, airport_name(Name)).

entry(Code, N) :-
    airport_codes(Codes), member(Code, Codes),
    noun(N, (airport ; code), proper, sg, airport_code(Code)), code_penalty(Code).

% A recogniser writes the best known codes letter by letter.
entry(Spelt, N) :-
    member(Code, [bwi, dfw, jfk, lax, sfo]), atom_chars(Code, Letters), joined(Letters, Spelt),
    noun(N, (airport ; code), proper, sg, airport_code(Code)).

airport_names([
    logan, la_guardia, laguardia, kennedy, john_f_kennedy, 'o''hare', ohare, midway, dulles, reagan, reagan_national,
    washington_national, love_field, hobby, intercontinental, houston_intercontinental, george_bush, general_mitchell,
    stapleton, hartsfield, hartsfield_jackson, hartfield, lester_pearson, pearson, dorval, mirabel, trudeau,
    sky_harbor, mccarran, lambert, lambert_field, lindbergh_field, john_wayne, sea_tac, seatac, hopkins, douglas,
    liberty, bradley, will_rogers, louis_armstrong, port_columbus, detroit_metro, boeing_field,
    bob_hope]).

airport_codes([
    abq, alb, anc, atl, aus, bdl, bhm, bna, boi, bos, buf, bur, bwi, chs, cle, clt, cmh, cos, cvg, dal, dca, den, dfw,
    dsm, dtw, elp, ewr, fll, geg, grr, gso, hnl, hou, hpn, iad, iah, ict, ind, isp, jax, jfk, koa, las, lax, lga, lgb,
    mci, mco, mdw, mem, mex, mht, mia, mke, msn, msp, msy, oak, ogg, okc, oma, ont, ord, orf, pbi, pdx, phl, phx, pie,
    pit, psp, pvd, pwm, rdu, ric, rno, roc, rsw, san, sav, sdf, sea, sfo, sjc, sju, slc, smf, sna, srq, stl, syr, tpa,
    tul, tus, tys, yeg, yhz, ymx, yow, yqb, ytz, yul, yvr, ywg, yyc, yyz]).
