% Two final states: the caller may have stopped after "dank u".
trans(0, 1, nee, 3.2).
trans(0, 1, mei, 3.0).
trans(1, 2, dank, 3.8).
trans(1, 2, dan, 3.5).
trans(2, 3, u, 1.6).
trans(2, 3, uur, 1.9).
trans(3, 4, wel, 3.1).
trans(3, 4, wehl, 2.9).
final(3, 5.5).
final(4, 0.0).
