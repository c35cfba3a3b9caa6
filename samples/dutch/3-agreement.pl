% The sound favours "ik wilt" and "vertrekt", which do not agree.
trans(0, 1, ik, 2.1).
trans(1, 2, wil, 3.5).
trans(1, 2, wilt, 2.6).
trans(2, 3, om, 2.0).
trans(2, 3, rond, 3.9).
trans(3, 4, half, 3.6).
trans(3, 4, elf, 3.2).
trans(4, 5, acht, 3.3).
trans(5, 6, vertrekken, 7.4).
trans(5, 6, vertrekt, 6.5).
final(6, 0.0).
