"""The operator table: ISO Prolog's, with those of Hdrug's feature library."""

from __future__ import annotations

_STANDARD = [
    (1200, "xfx", ":- -->"),
    (1200, "fx", ":- ?-"),
    (1100, "xfy", "; |"),
    (1050, "xfy", "-> *->"),
    (1000, "xfy", ","),
    (900, "fy", "\\+"),
    (800, "xfy", "=> <=> ==> <?=?>"),
    (700, "xfx", "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >="),
    (500, "yfx", "+ - /\\ \\/"),
    (402, "xfy", ":"),
    (400, "xfy", "&"),
    (400, "yfx", "* / // mod rem div << >>"),
    (390, "fx", "~"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
]
KINDS = ("xfx", "xfy", "yfx", "fx", "fy", "xf", "yf")


class Operators:
    """For each operator: its priority, and the highest priority that its left and right operands may have."""

    def __init__(self) -> None:
        self.prefix: dict[str, tuple[int, int, int]] = {}
        self.infix: dict[str, tuple[int, int, int]] = {}
        self.postfix: dict[str, tuple[int, int, int]] = {}
        #: Prolog's flag of that name: what text in double quotes stands for.
        self.double_quotes = "codes"
        for priority, kind, names in _STANDARD:
            for name in names.split():
                self.add(priority, kind, name)

    def add(self, priority: int, kind: str, name: str) -> None:
        table = self.infix if len(kind) == 3 else self.prefix if kind[0] == "f" else self.postfix
        if priority:
            table[name] = priority, priority - (kind[0] == "x"), priority - (kind[-1] == "x")
        else:
            table.pop(name, None)
