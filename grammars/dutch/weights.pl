weight(acoustic, 1).
weight(ngram, 1).
weight(word, 0).
weight(skip, 2.5).
weight(phrase, 0.6).
