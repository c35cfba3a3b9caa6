weight(acoustic, 1).
weight(ngram, 0.9).
weight(word, 0.2).
weight(skip, 4).
weight(phrase, 1.5).
