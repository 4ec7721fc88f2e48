"""The .bnet format of BoolNet and PyBoolNet: an optional header, then ``gene, rule`` on each line."""

import re
from collections.abc import Iterator
from typing import cast

from logicirrev.formats.models.rule_lines import RuleLine, by_gene, network_of
from logicirrev.formats.syntax.tokens import NAME, QUOTED_NAME, unquote
from logicirrev.formats.syntax.writer import name_text, rule_text
from logicirrev.formats.text import split_lines
from logicirrev.model.errors import InputError, Place
from logicirrev.model.network import Network

_BEFORE_COMMENT = re.compile(r'(?:[^"#]++|"[^"]*+"?)*+')
_HEADER = re.compile(
    r"""\s*"?(target|gene|node)s?"?\s*,\s*"?(factor|function|rule|formula|expression)s?"?\s*
    (,\s*"?probabilit(y|ies)"?\s*)?""",
    re.IGNORECASE | re.VERBOSE,
)
_TARGET = re.compile(rf"\s*({QUOTED_NAME}|{NAME})?\s*(,)?")
_PROBABILITY = re.compile(r"\s*(\d++\.?\d*+|\.\d++)([eE][-+]?\d++)?\s*", re.ASCII)


def read_bnet(text: str, source: str) -> Network:
    lines = by_gene(_rows(text, source))
    if not lines:
        raise InputError("the file holds no rule; expected lines such as 'gene, a & !b'", Place(source))
    return network_of(lines, {}, source)


def before_comment(line: str) -> str:
    return _matched(_BEFORE_COMMENT, line)[0] if "#" in line else line


def bnet_text(network: Network) -> str:
    rows = zip(network.genes, network.rules, strict=True)
    return "targets, factors\n" + "".join(f"{name_text(gene)}, {rule_text(rule)}\n" for gene, rule in rows)


def _rows(text: str, source: str) -> Iterator[RuleLine]:
    header = None
    for number, line in enumerate(split_lines(text, source), start=1):
        code = before_comment(line)
        if not code.strip():
            continue
        if header is None:
            header = code if _HEADER.fullmatch(code) else ""
        if code == header:  # it may be repeated, where files were joined
            continue
        target = _matched(_TARGET, code)
        place = Place(source, number, target.end() + 1)
        gene, comma = target.groups()
        if not gene:
            raise InputError("expected a gene name at the start of the line", place._replace(column=1))
        if not comma:
            raise InputError(f"expected ',' and a rule after {gene[:40]!r}", place)
        if gene in ("0", "1"):
            raise InputError(f"{gene} is a constant and cannot name a gene", place._replace(column=1))
        yield RuleLine(unquote(gene), _without_probability(code[target.end() :], place), place)


def _without_probability(rule: str, place: Place) -> str:
    before, comma, last = rule.rpartition(",")
    if not comma or not _PROBABILITY.fullmatch(last):
        return rule
    if float(last) != 1:
        cause = f"probabilistic rules are not supported; this one has probability {last.strip()}"
        raise InputError(cause, place._replace(column=None))
    return before


def _matched(pattern: re.Pattern[str], text: str) -> re.Match[str]:
    """For patterns that match any text, if only its empty start."""
    return cast("re.Match[str]", pattern.match(text))
