"""N-best lists of Sphinx-3, SRILM, Moses and lattice rescorers. Each list becomes one graph: a tree of its prefixes."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Iterator

from ovide.core.graphs.builder import SPHINX_LANGUAGE_WEIGHT, USUAL_LANGUAGE_WEIGHT, GraphBuilder, excerpt, plain_word
from ovide.core.graphs.document import Document, Input, Lines, content, mostly
from ovide.core.graphs.formats.fields import NUMBER
from ovide.core.graphs.formats.sphinx import DEFAULT_BASE, log_of_base
from ovide.core.graphs.graph import Scales, WordGraph
from ovide.core.graphs.pauses import is_pause

_MOSES = re.compile(r"[^\s|]++\s*+\|\|\|")
_RANKED = re.compile(rf"(\S+)-\d+((?:\s+{NUMBER})+)\s+\|(?!\|)(.*)")
_SPHINX = re.compile(r"T\s+(\S+)\s+A\s+(\S+)\s+L\s+\S+\s+(.*)")
_SRILM = re.compile(rf"(?=\S*+\s*+-|\S*\.)({NUMBER})\s+({NUMBER})\s+\d+(\s.*|$)")
_DECIPHER = re.compile(r"\((\S+?)\)(.*)")
_DECIPHER_UNIT = re.compile(r"(?<!\S)(\S++)\s++\(\s*+st:\s*+(\S++)\s++et:\s*+(\S++)[^()]*+\)")
_BYTELOG = 1024 * math.log(1.0001)


class Hypotheses:
    """Word sequences with a cost each. Those that differ only in pauses are one."""

    def __init__(self, builder: GraphBuilder) -> None:
        self.builder = builder
        self._states: dict[tuple[int, str], int] = {}

    def add(self, words: Iterable[str], acoustic: float, lm: float = 0.0) -> None:
        state = 0
        for word in map(plain_word, words):
            if not is_pause(word):
                if (state, word) not in self._states:
                    self._states[state, word] = len(self._states) + 1
                    self.builder.add_arc(state, len(self._states), word)
                state = self._states[state, word]
        self.builder.add_final(state, acoustic, lm)

    def graph(self) -> WordGraph:
        return self.builder.build(0)


def recognises(head: list[str]) -> bool:
    return _reader(head) is not None


def read(document: Document) -> Iterator[Input]:
    reader = _reader(document.head)
    assert reader is not None
    return reader(document)


def _reader(head: list[str]) -> Callable[[Document], Iterator[Input]] | None:
    if head[0].startswith("NBestList"):
        return _whole(_decipher)
    if re.match(r"T\s+-?\d+\s+A\s", head[0]):
        return _whole(_sphinx)
    if mostly(_MOSES, head):
        return _by_key(_moses, lambda text: text.partition("|")[0].strip())
    if mostly(_RANKED, head):
        return _by_key(_ranked, lambda text: text.split(maxsplit=1)[0].rpartition("-")[0])
    return _whole(_srilm) if mostly(_SRILM, head) else None


_Parse = Callable[[GraphBuilder, Lines], WordGraph]


def _whole(parse: _Parse) -> Callable[[Document], Iterator[Input]]:
    return lambda document: iter([document.read_one(parse, document.lines)])


def _by_key(parse: _Parse, key_of: Callable[[str], str]) -> Callable[[Document], Iterator[Input]]:
    """A reader for files in which each line names its list."""
    previous = ""

    def starts_list(text: str) -> bool:
        nonlocal previous
        key = key_of(text) if text and text[0] != "#" and "|" in text else previous
        starts, previous = previous not in ("", key), key
        return starts

    return lambda document: document.read_each(parse, starts_list)


def _matches(builder: GraphBuilder, texts: Iterable[str], line: re.Pattern[str], form: str) -> Iterator[re.Match[str]]:
    for text in texts:
        if not (match := line.match(text)):
            raise builder.error(f"expected {form}, found {excerpt(text)}", "Is the file cut short?")
        yield match


def _moses(builder: GraphBuilder, lines: Lines) -> WordGraph:
    hypotheses = Hypotheses(builder)
    for text in content(builder, lines):
        fields = [field.strip() for field in text.split("|||")]
        if len(fields) < 3:
            raise builder.error("expected ID ||| WORDS ||| FEATURES ||| SCORE", "Is the file cut short?")
        builder.id = fields[0]
        hypotheses.add(re.sub(r"\|\d+-\d+\|", " ", fields[1]).split(), -builder.number(fields[:4][-1]))
    return hypotheses.graph()


def _ranked(builder: GraphBuilder, lines: Lines) -> WordGraph:
    hypotheses = Hypotheses(builder)
    builder.scales = Scales(USUAL_LANGUAGE_WEIGHT, 1.0)
    for match in _matches(builder, content(builder, lines), _RANKED, "ID-RANK ACOUSTIC LM | WORDS"):
        builder.id = match[1]
        acoustic, lm = map(builder.number, [*match[2].split(), "0"][:2])
        hypotheses.add(match[3].split(), -acoustic / USUAL_LANGUAGE_WEIGHT, -lm)
    return hypotheses.graph()


def _srilm(builder: GraphBuilder, lines: Lines) -> WordGraph:
    hypotheses = Hypotheses(builder)
    builder.scales = Scales(USUAL_LANGUAGE_WEIGHT, 1.0)
    for match in _matches(builder, content(builder, lines), _SRILM, "ACOUSTIC LM COUNT WORDS"):
        acoustic, lm = (-builder.number(log10) * math.log(10) for log10 in match.group(1, 2))
        hypotheses.add(match[3].split(), acoustic / USUAL_LANGUAGE_WEIGHT, lm)
    return hypotheses.graph()


def _decipher(builder: GraphBuilder, lines: Lines) -> WordGraph:
    hypotheses, texts = Hypotheses(builder), content(builder, lines)
    builder.scales = Scales(USUAL_LANGUAGE_WEIGHT, USUAL_LANGUAGE_WEIGHT)
    timed = next(texts).startswith("NBestList2")
    for match in _matches(builder, texts, _DECIPHER, "(SCORE) WORDS"):
        words = _timed_words(builder, match[2]) if timed else match[2].split()
        hypotheses.add(words, -builder.number(match[1]) * _BYTELOG / USUAL_LANGUAGE_WEIGHT)
    return hypotheses.graph()


def _timed_words(builder: GraphBuilder, text: str) -> Iterator[str]:
    """A unit that lies within the word before it is one of that word's phones."""
    reached = -math.inf
    for word, _, end in _DECIPHER_UNIT.findall(text):
        if (time := builder.number(end, "time")) > reached:
            reached = time
            yield word


def _sphinx(builder: GraphBuilder, lines: Lines) -> WordGraph:
    """The total T holds the acoustic score A, and the weighted language model with its penalties."""
    hypotheses, unit, weight = Hypotheses(builder), math.log(DEFAULT_BASE), SPHINX_LANGUAGE_WEIGHT
    for number, text in lines:
        builder.line = number if text else builder.line
        match text.split():
            case ["#", "logbase", base]:
                unit = log_of_base(builder, base)
            case ["#", "langwt", value]:
                weight = abs(builder.finite(value, "language weight")) or weight
            case ["#", id]:
                builder.id = id
            case ["End;", *_]:
                builder.scales = Scales(weight, weight)
                return hypotheses.graph()
            case [first, *_] if first[0] != "#":
                (found,) = _matches(builder, [text], _SPHINX, "T TOTAL A ACOUSTIC L LM and words")
                total, acoustic = (-builder.finite(score, "score") * unit / weight for score in found.group(1, 2))
                hypotheses.add(found[3].split()[3::4], acoustic, total - acoustic)
    raise builder.cut_short("there is no End; line")
