% A self-repair: the later words win.
trans(0, 1, ik, 2.0).
trans(1, 2, wil, 2.7).
trans(2, 3, om, 1.9).
trans(3, 4, zes, 3.5).
trans(4, 5, uur, 2.4).
trans(5, 6, nee, 3.0).
trans(5, 6, mee, 2.8).
trans(6, 7, om, 2.1).
trans(7, 8, zeven, 4.4).
trans(7, 8, negen, 5.6).
trans(8, 9, uur, 2.4).
trans(9, 10, aankomen, 7.0).
trans(9, 11, dan, 2.9).
trans(11, 10, komen, 4.0).
final(10, 0.0).
