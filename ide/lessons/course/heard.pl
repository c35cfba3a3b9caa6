% 2 x 2 x 2 = 8 paths, of which the grammar of animals.pl accepts two.
trans(0, 1, they, 1.0).
trans(0, 1, she, 1.5).
trans(1, 2, sees, 1.0).
trans(1, 2, see, 2.0).
trans(2, 3, then, 1.0).
trans(2, 3, them, 1.2).
final(3, 0.0).
