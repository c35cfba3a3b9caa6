% A date and a time, in the recogniser's spellings.
trans(0, 1, dinsdag, 6.0).
trans(1, 2, drie, 3.3).
trans(1, 2, die, 2.9).
trans(2, 3, juni, 4.2).
trans(2, 3, juli, 4.9).
trans(3, 4, om, 1.8).
trans(4, 5, een1, 2.9).
trans(4, 5, in, 2.7).
trans(5, 6, uur, 2.5).
trans(5, 6, u, 2.3).
trans(6, 7, s_middags, 6.4).
trans(6, 7, middag, 6.3).
final(7, 0.0).
