% trans(From, To, Word, Cost) and final(State, Cost). Costs are in nats: lower is better.
trans(0, 1, time, 1.2).
trans(0, 1, thyme, 0.9).
trans(1, 2, flies, 1.0).
trans(1, 2, fly, 1.6).
trans(1, 2, lies, 1.3).
trans(2, 3, '<sil>', 0.2).
trans(2, 4, like, 1.5).
trans(3, 4, like, 0.8).
trans(4, 5, an, 0.7).
trans(4, 5, and, 0.5).
trans(4, 6, narrow, 1.9).
trans(5, 6, arrow, 1.1).
trans(5, 6, arrows, 1.0).
final(6, 0.0).
