% Tuned on 500 OVIS word graphs: `ovide train weights --folds 5` finds none better. docs/dutch.md has the figures.
weight(acoustic, 1.0).
weight(ngram, 0.9).
weight(lattice, 1.0).
weight(word, 0.2).
weight(skip, 4.0).
weight(phrase, 1.5).
