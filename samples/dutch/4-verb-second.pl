% A time in front, the finite verb second, and its particle last.
trans(0, 1, om, 2.0).
trans(1, 2, kwart, 4.1).
trans(1, 2, maart, 4.4).
trans(2, 3, over, 3.8).
trans(2, 3, of, 4.4).
trans(3, 4, negen, 4.5).
trans(3, 4, nee, 5.9).
trans(4, 5, kom, 3.2).
trans(4, 5, om, 4.1).
trans(5, 6, ik, 1.8).
trans(6, 7, in, 2.1).
trans(6, 7, een, 2.0).
trans(7, 8, zwolle, 5.5).
trans(8, 9, aan, 2.9).
trans(8, 9, dan, 2.8).
final(9, 0.0).
