"""Faults that show in the text of the clauses, whether or not any proof reaches them."""

from __future__ import annotations

from collections.abc import Collection, Container, Iterator, Sequence
from itertools import permutations

from ovide.core.errors import Problem, Source
from ovide.core.grammar.clauses import DCG, Clause, unqualified
from ovide.core.grammar.compiler import PRODUCING
from ovide.core.grammar.frame import FUNCTIONS, ROOT, VALUE, Frame
from ovide.core.grammar.program import Program
from ovide.core.grammar.reader import Template, is_compound
from ovide.core.grammar.signature import Signature
from ovide.core.grammar.solver import undefined_hint
from ovide.core.suggestions import did_you_mean, near
from ovide.core.terms.term import CONS, NIL
from ovide.core.terms.writer import write_atom
from ovide.core.updates.translation import BY_COMMA, RULES

#: For predicates that take goals: the position of each, and how many more arguments it gets.
_GOAL_ARGUMENTS: dict[str, dict[int, int]] = {
    **{key: {0: 0} for key in ("once/1", "ignore/1", "not/1", "\\+/1")},
    **{key: {0: 0, 1: 0} for key in ("forall/2", ",/2", ";/2", "->/2", "*->/2")},
    **{key: {1: 0} for key in ("findall/3", "bagof/3", "setof/3", "^/2")},
    **{key: {0: 1} for key in ("include/3", "exclude/3", "partition/4")},
    **{f"{name}/{n + 1}": {0: n} for name in ("call", "maplist") for n in range(8)},
    "foldl/4": {0: 3},
}
_CONTROL = ("true/0", "!/0", ",/2", ";/2", "->/2", "*->/2", "\\+/1", *(f"call/{n}" for n in range(1, 9)))
#: For the goals of the feature library, what each argument is: a path, a term with paths in it, attributes, or a type.
_FEATURE_ARGUMENTS = {
    "=>/2": "pt",
    "<=>/2": "ss",
    "==>/2": "p-",
    "<?=?>/2": "pp",
    "unify_ifdef/3": "ppa",
    "ifdef/4": "ap--",
    "if_defined/2": "p-",
    "if_defined/3": "p--",
    "is_defined/2": "p-",
    "unify_except/3": "ssa",
    "unify_except_l/3": "ssa",
    "overwrite/4": "ssat",
}

#: What the arguments of the goals that translate are called in the manual.
_TRANSLATING = {
    "form_to_u/4": ("Form", "U", "Function", "Node"),
    "adjs_to_updates/4": ("Forms", "Function", "U", "Node"),
    "ftrs_assignment/4": ("U", "Function", "Path", "Node"),
}

#: The predicates that ovide itself asks a grammar for.
_ASKED = {
    *PRODUCING,
    *RULES,
    *("lex_pattern/2", "meaning/2", "frame/2", "top/1", "type/3", "at/1", "boolean_type/2", "list_type/2"),
    *("extensional/1", "intensional/1", "delayed/1", "delayed/2", "weakened/1", "pause/1", "spelling/2"),
    *("word_class/2", "corpus/1", "samples/1", "weight/2", "rule_penalty/2", "context_dependent/1", "sortal/1"),
    *("sentence_bonus/2", "subgrammar/2", "subparser/2"),
}

_Goal = tuple[str, Sequence[Template], Source]


def lint(program: Program, signature: Signature, builtins: Collection[str], frame: Frame) -> Iterator[Problem]:
    defined = {*program.predicates, *builtins, *_CONTROL, *program.dynamic}
    yield from _misnamed(program)
    if frame.children and ROOT not in frame.children:
        hint = f"Every update begins there: write frame({ROOT}, [{write_atom(next(iter(frame.children)))}])."
        yield program.problem(f"the frame has no {ROOT}", program.predicates["frame/2"][0].source, hint)
    for clause in program.clauses:
        for name, line, column in clause.singletons:
            hint = did_you_mean(name, set(clause.names) - {name, "", "_"} if len(name) > 2 else ())
            hint = hint or f"Write _{name} if that is meant" + (
                f", or {name.lower()} or '{name}' for a word." if clause.body is None else "."
            )
            source = Source(clause.file, line, column)
            yield program.problem(f"singleton variable {name}: it is used only once", source, hint, warning=True)
        if clause.key == "pred_to_u/6":
            if is_compound(clause.arguments[3], ",", 2):
                yield program.problem(BY_COMMA.message, clause.source, BY_COMMA.hint)
            yield from _leaving(program, frame, _updates(clause.arguments[3]), clause.source)
        elif clause.key == "weakened/1":
            yield from _undefined_names(program, signature, "a", clause.arguments, clause.source)
        for key, arguments, source in _goals(clause, program):
            if key in _TRANSLATING and key not in program.own:
                yield from _misplaced(program, clause, key, arguments, source)
            elif key == "==>/2" or (key == "=/2" and clause.key in ("rule/3", "lex/2")):
                yield from _unfollowed(program, signature, clause, key, arguments, source)
            if key in _FEATURE_ARGUMENTS and key not in program.own:
                yield from _undefined_names(program, signature, _FEATURE_ARGUMENTS[key], arguments, source)
            elif key in ("ftrs_assignment/4", "ftrs_to_update/5"):
                whole = key == "ftrs_assignment/4"
                path = arguments[2 if whole else 0]
                if is_compound(path, ":", 2):
                    yield program.problem("this path is not a list", source, "Write [a, b] for a:b.")
                names, closed = _elements(path)
                yield from _leaving(program, frame, [(names, whole and closed)], source)
            elif key == "=/2" and clause.key == "pred_to_u/6" and arguments[0] == clause.arguments[3]:
                yield from _leaving(program, frame, _updates(arguments[1]), source)
            elif key not in defined and key.rpartition("/")[0] not in program.damaged:
                yield program.problem(f"undefined predicate {key}", source, undefined_hint(key, defined, signature))


def _misnamed(program: Program) -> Iterator[Problem]:
    """A predicate that nothing calls, and that is a slip or an argument away from one that is called."""
    called = _ASKED | {key for clause in program.clauses for key, _, _ in _goals(clause, program)}
    called -= {DCG}
    keys = [key.rpartition("/")[::2] for key in sorted(called) if key in program.own or key in _ASKED]
    for key in program.own:
        if key in called or key == DCG or key in program.dynamic or program.damaged:
            continue
        name, _, arity = key.rpartition("/")
        meant = [f"{name}/{other}" for same, other in keys if same == name]
        meant = meant or [f"{close}/{arity}" for close in near(name, [other for other, n in keys if n == arity])]
        if meant:
            source, hint = program.predicates[key][0].source, f"Did you mean {' or '.join(meant)}?"
            yield program.problem(f"nothing uses {key}", source, hint, warning=True)


def _goals(clause: Clause, program: Program) -> Iterator[_Goal]:
    """The goals of a clause, with those that it hands to other goals."""
    goals: list[_Goal] = [(goal[1], goal[2], Source(clause.file, *goal[4])) for goal in clause.calls()]
    for key, arguments, source in goals:
        yield key, arguments, source
        for position, extra in _GOAL_ARGUMENTS.get(key, {}).items() if key not in program.own else ():
            goal = unqualified(arguments[position])
            if isinstance(goal, str) or is_compound(goal):
                name, *given = [goal] if isinstance(goal, str) else goal
                members = _elements(arguments[1])[0] if key == "maplist/2" else []
                for more in [[member] for member in members] or [[[-1]] * extra]:
                    goals.append((f"{name}/{len(given) + extra}", given + more, source))


def _misplaced(
    program: Program, clause: Clause, key: str, arguments: Sequence[Template], source: Source
) -> Iterator[Problem]:
    """A function that is none, or an argument of a translation rule that is handed on as another."""
    roles = _TRANSLATING[key]
    given = dict(zip(roles, arguments, strict=True))
    if isinstance(function := given["Function"], str) and function not in FUNCTIONS:
        hint = did_you_mean(function, FUNCTIONS, f"Use one of {', '.join(FUNCTIONS)}.")
        yield program.problem(f"{function} is not a communicative function", source, hint)
    own = dict(zip(("U", "Function", "Node"), clause.arguments[3:], strict=True)) if clause.key == "pred_to_u/6" else {}
    for role, other in permutations(own, 2):
        if given[role] == own[other] != own[role] and (name := _variable(clause, own[other])):
            hint = f"The order is {key.partition('/')[0]}({', '.join(roles)})."
            yield program.problem(
                f"{name} is the rule's {other}, but stands in the place of {role}", source, hint, warning=True
            )
            return


def _unfollowed(
    program: Program, signature: Signature, clause: Clause, key: str, arguments: Sequence[Template], source: Source
) -> Iterator[Problem]:
    """A path where the goal takes a plain term."""
    terms = list(arguments[1:] if key == "==>/2" else arguments)
    for term in terms:
        if is_compound(term, ":", 2) and (name := _variable(clause, term[1])):
            names = list(_atoms(term[2], (":",)))
            if names and names[0] in signature.bearers:
                message = f"{':'.join([name, *names])} stays a term here: {key.partition('/')[0]} does not follow it"
                yield program.problem(
                    message, source, "Write <=>, which follows the paths on both sides.", warning=True
                )
                return
        terms += term[1:] if is_compound(term) else ()


def _variable(clause: Clause, term: Template) -> str:
    """Its name, if the term is a variable."""
    return clause.names[term[0]] if isinstance(term, list) and len(term) == 1 and term[0] >= 0 else ""


def _undefined_names(
    program: Program, signature: Signature, kinds: str, arguments: Sequence[Template], source: Source
) -> Iterator[Problem]:
    attributes = [*signature.bearers, *signature.list_attributes]
    for kind, argument in zip(kinds, arguments, strict=True):
        if kind == "t":
            for name in _atoms(argument, ("&", ";", "~")):
                if name not in signature.domains:
                    hint = did_you_mean(name, signature.domains, "Declare it with type/3, or use ==> for a plain atom.")
                    yield program.problem(f"undefined type {name}", source, hint)
        elif kind != "-":
            for name in _atoms(argument, (":", CONS)) if kind == "a" else _attributes(argument, deep=kind == "s"):
                if name not in attributes:
                    hint = did_you_mean(name, attributes, "List it in the type/3 of the types that have it.")
                    yield program.problem(f"undefined attribute {name}", source, hint)


def _atoms(term: Template, connectives: Container[str]) -> Iterator[str]:
    if isinstance(term, str) and term != NIL:
        yield term
    elif is_compound(term) and term[0] in connectives:
        for part in term[1:]:
            yield from _atoms(part, connectives)


def _attributes(term: Template, deep: bool) -> Iterator[str]:
    if is_compound(term, ":", 2) and isinstance(term[1], list):
        yield from _attributes(term[1], deep)
        yield from _atoms(term[2], (":",))
    elif deep and is_compound(term):
        for part in term[1:]:
            yield from _attributes(part, deep)


def _elements(term: Template) -> tuple[list[Template], bool]:
    """The members of a list, and whether they are all there are."""
    members = []
    while is_compound(term, CONS, 2):
        members.append(term[1])
        term = term[2]
    return members, term == NIL


def _updates(term: Template, names: tuple[Template, ...] = ()) -> list[tuple[Sequence[Template], bool]]:
    """The paths that an update term spells out, and for each whether it ends in its value."""
    if is_compound(term, ";", 2):
        return _updates(term[1], names) + _updates(term[2], names)
    if is_compound(term, ":", 2):
        return _updates(term[2], (*names, term[1]))
    if is_compound(term) and term[0] in FUNCTIONS:
        return _updates(term[1], names)
    return [((*names, term), True)] if isinstance(term, str | int) and term != "nil" else [(names, False)]


def _leaving(
    program: Program, frame: Frame, paths: Sequence[tuple[Sequence[Template], bool]], source: Source
) -> Iterator[Problem]:
    """A problem for each path that fits nowhere in the frame. A variable fits any name."""
    for names, whole in paths if frame.children else ():
        nodes = set(frame.children)
        shown = ".".join(str(name) if isinstance(name, str | int) else "_" for name in names)
        for number, name in enumerate(names, 1):
            children = {child for node in nodes for child in frame.children.get(node, ())}
            if number == len(names) and VALUE in children:
                break
            above, nodes = nodes, children & {str(name)} if isinstance(name, str | int) else children
            if not nodes:
                where = f"under {next(iter(above))}" if len(above) == 1 else "there"
                if isinstance(name, str | int):
                    lack, hint = name, did_you_mean(str(name), children, "Add it to frame/2, or change the path.")
                else:
                    lack, hint = "name", f"To let a node take any value, write frame({min(above)}, value)."
                yield program.problem(f"{shown} leaves the frame, which has no {lack} {where}", source, hint)
                break
        else:
            if whole and names and nodes <= frame.children.keys():
                hint = "The frame goes on below it: end the path in a value."
                yield program.problem(f"{shown} leaves the frame, where {names[-1]} is not a value", source, hint)
