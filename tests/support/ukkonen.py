"""The grammar G_n of Earley and Ukkonen, whose LR table is exponential in n."""


def g_n(n):
    numbers = range(1, n + 1)
    lines = ["top_category(s)."]
    for i in numbers:
        lines += [f"s --> a{i}.", f"a{i} --> [a{i}], b{i}.", f"a{i} --> [b{i}].", f"b{i} --> [b{i}]."]
        lines += [f"a{i} --> [a{j}], a{i}." for j in numbers if j != i]
        lines += [f"b{i} --> [a{j}], b{i}." for j in numbers]
    return "\n".join(lines) + "\n"
