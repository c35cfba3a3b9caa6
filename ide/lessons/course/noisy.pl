% What was said: "well, to leeds". The recogniser likes "well two leads" best.
trans(0, 1, well, 1.0).
trans(1, 2, two, 0.6).
trans(1, 2, to, 1.4).
trans(2, 3, leads, 0.7).
trans(2, 3, leeds, 1.6).
trans(2, 3, ely, 2.5).
final(3, 0.0).
