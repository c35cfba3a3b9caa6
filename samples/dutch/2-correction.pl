% The paper's correction. "Naar" and "maar" sound alike, and each is heard as the other.
trans(0, 1, nee, 2.8).
trans(1, 2, ik, 1.9).
trans(2, 3, wil, 2.6).
trans(2, 3, wilt, 2.4).
trans(3, 4, niet, 3.0).
trans(3, 4, nu, 3.3).
trans(4, 5, naar, 2.9).
trans(4, 5, maar, 2.6).
trans(5, 6, leiden, 5.0).
trans(5, 6, rijden, 4.7).
trans(6, 7, maar, 3.1).
trans(6, 7, naar, 2.7).
trans(7, 8, naar, 2.8).
trans(7, 8, na, 2.6).
trans(8, 9, abcoude, 7.2).
trans(8, 10, op, 3.1).
trans(10, 9, gouda, 4.9).
final(9, 0.0).
