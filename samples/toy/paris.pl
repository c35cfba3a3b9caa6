% The recogniser liked "she want a trains two paris" best. The grammar knows better.
trans(0, 1, she, 0.6).
trans(0, 1, we, 2.4).
trans(1, 2, want, 0.8).
trans(1, 2, wants, 1.1).
trans(2, 3, a, 0.4).
trans(2, 3, the, 1.6).
trans(3, 4, trains, 1.0).
trans(3, 4, train, 1.3).
trans(4, 5, two, 0.5).
trans(4, 5, to, 0.7).
trans(5, 6, paris, 1.2).
trans(6, 7, please, 0.9).
final(7, 0.0).
