% Words that stand outside the clause: answers, thanks, greetings and cries.

lex(Word, Tag) :- tags(Pred, Words), Tag => tag, Tag:level => word, means(Tag, Pred), member(Word, Words).

% These only follow something: "nee hoor".
lex(Word, Tag) :- Tag => tag, Tag:level => clitic, one_of([hoor, he, zeg, joh, meneer, mevrouw, juffrouw], Word, Tag).

tags(ja, [ja, jawel, jazeker, jaja, jawohl, yes, jep]).
tags(nee, [nee, neen, welnee, neenee, no]).
tags(alstublieft, [alstublieft, alsjeblieft]).
tags(wablief, [wablief, watte, [wat, blieft, u]]).
tags(bedankt, [
    bedankt, [dank, u], [dank, u, wel], [dank, je], [dank, je, wel], [dank, u, zeer], [dank, u, vriendelijk],
    [dank, u, hartelijk], dankuwel, dankjewel, [hartelijk, dank], [hartelijk, bedankt], [vriendelijk, bedankt],
    [heel, erg, bedankt], [veel, dank], [bij, voorbaat, dank], merci]).
tags(hallo, [
    hallo, hoi, goedemorgen, goedemiddag, goedenavond, goedendag, goeiemorgen, goeiemiddag, goeienavond, goeiedag,
    [goede, morgen], [goede, middag], [goede, avond]]).
tags(dag, [dag, doei, doeg, [tot, ziens], [tot, horens], [tot, de, volgende, keer], welterusten]).
tags(sorry, [sorry, pardon, excuseer, excuus, [neem, me, niet, kwalijk], [neemt, u, mij, niet, kwalijk]]).
tags(o, [o, oh, ach, ah, aha, tja, oei, jeetje, verdorie, [even, kijken], [even, denken], momentje, ogenblikje]).
