weight(acoustic, 1).
weight(ngram, 1).
weight(word, 0).
weight(skip, 4).
weight(phrase, 1).
