% By sound alone this is "de ik wel maar alphen". The best path skips the stray "de" and finds a clause.
trans(0, 1, de, 1.8).
trans(1, 2, ik, 2.0).
trans(2, 3, wil, 3.4).
trans(2, 3, wel, 2.9).
trans(3, 4, naar, 3.0).
trans(3, 4, maar, 2.4).
trans(4, 5, assen, 5.1).
trans(4, 5, alphen, 4.9).
trans(4, 5, arnhem, 7.6).
final(5, 0.0).
