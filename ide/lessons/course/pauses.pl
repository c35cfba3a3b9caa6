% trans(From, To, Word, Cost) and final(State, Cost). Lower is better.
trans(0, 1, to, 1.0).
trans(0, 1, through, 1.4).
trans(1, 2, uh, 0.5).
trans(1, 2, '<sil>', 0.9).
trans(2, 3, york, 1.0).
trans(2, 3, hull, 2.0).
final(3, 0.0).
