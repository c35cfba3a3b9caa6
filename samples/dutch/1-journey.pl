% A hesitant caller. By sound alone this is "nee ik wel de van assen maar alphen morgen dertien uur".
% The best path skips the stray "de", and has a phrase on either side.
trans(0, 1, nee, 3.1).
trans(0, 1, neen, 4.0).
trans(1, 2, ik, 2.0).
trans(2, 3, wil, 3.4).
trans(2, 3, wel, 2.9).
trans(3, 4, de, 2.2).
trans(3, 4, te, 2.6).
trans(4, 5, van, 2.5).
trans(5, 6, assen, 5.1).
trans(5, 6, alphen, 6.3).
trans(6, 7, naar, 3.0).
trans(6, 7, maar, 2.4).
trans(7, 8, arnhem, 5.6).
trans(7, 8, alphen, 5.3).
trans(7, 8, haarlem, 7.9).
trans(8, 9, morgen, 4.8).
trans(9, 10, om, 1.9).
trans(10, 11, tien, 3.6).
trans(9, 11, dertien, 5.2).
trans(11, 12, uur, 2.7).
final(12, 0.0).
