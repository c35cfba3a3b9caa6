"""A whole sentence's cost by an n-gram model, word by word and with no search."""


def sentence_cost(model, words):
    total, context = 0.0, model.start
    for word in words:
        cost, context = model.step(context, word)
        total += cost
    return total + model.end(context)
