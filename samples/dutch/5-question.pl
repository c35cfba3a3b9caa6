% A wh-question, with silence and a filled pause that are removed before parsing.
trans(0, 1, '<sil>', 0.6).
trans(1, 2, hoe, 2.3).
trans(1, 2, doe, 2.1).
trans(2, 3, laat, 3.4).
trans(3, 4, vertrekt, 6.1).
trans(3, 4, vertrek, 5.8).
trans(4, 5, de, 1.7).
trans(5, 6, laatste, 5.2).
trans(6, 7, trein, 4.0).
trans(6, 7, zijn, 3.8).
trans(7, 8, eh, 1.5).
trans(7, 8, de, 1.9).
trans(8, 9, naar, 2.6).
trans(9, 10, den, 2.2).
trans(9, 10, de, 2.0).
trans(10, 11, haag, 3.7).
trans(9, 11, vandaag, 6.6).
final(11, 0.0).
