% Tuned on 500 OVIS word graphs (docs/dutch.md). Larger skip and phrase weights score no better, and widen the search.
weight(acoustic, 1.0).
weight(ngram, 0.95).
weight(lattice, 1.0).
weight(word, 0.0).
weight(skip, 3.0).
weight(phrase, 1.1).
