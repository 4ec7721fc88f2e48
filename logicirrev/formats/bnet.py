"""The .bnet format of BoolNet and PyBoolNet: an optional header, then ``gene, rule`` on each line."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from logicirrev.formats.inputs import accept_inputs
from logicirrev.formats.rule_parser import RuleParser
from logicirrev.formats.rule_tokens import NAME, QUOTED_NAME, unquote
from logicirrev.formats.rule_writer import name_text, rule_text
from logicirrev.formats.text import split_lines
from logicirrev.model.errors import InputError, Place
from logicirrev.model.network import Network, network_from

MAX_GENES = 100_000

_BEFORE_COMMENT = re.compile(r'(?:[^"#]++|"[^"]*+"?)*+')
_HEADER = re.compile(
    r"""\s*"?(target|gene|node)s?"?\s*,\s*"?(factor|function|rule|formula|expression)s?"?\s*
    (,\s*"?probabilit(y|ies)"?\s*)?""",
    re.IGNORECASE | re.VERBOSE,
)
_TARGET = re.compile(rf"\s*({QUOTED_NAME}|{NAME})?\s*(,)?")
_PROBABILITY = re.compile(r"\s*(\d++\.?\d*+|\.\d++)([eE][-+]?\d++)?\s*", re.ASCII)


class _Row(NamedTuple):
    gene: str
    rule: str
    place: Place


def read_bnet(text: str, source: str) -> Network:
    rows: dict[str, _Row] = {}
    for row in _rows(text, source):
        if earlier := rows.get(row.gene):
            cause = f"{row.gene!r} has two rules, on lines {earlier.place.line} and {row.place.line}"
            raise InputError(cause, row.place._replace(column=None))
        if len(rows) == MAX_GENES:
            raise InputError(f"the model has more than the limit of {MAX_GENES:,} genes", row.place)
        rows[row.gene] = row
    if not rows:
        raise InputError("the file holds no rule; expected lines such as 'gene, a & !b'", Place(source))
    rules = {}
    first_use: dict[str, Place] = {}
    for row in rows.values():
        parser = RuleParser(row.rule, row.place, rows)
        rules[row.gene] = parser.parse()
        for name, place in parser.first_use.items():
            first_use.setdefault(name, place)
    accept_inputs(first_use, rows, source)
    return network_from(rules)


def bnet_text(network: Network) -> str:
    rows = zip(network.genes, network.rules, strict=True)
    return "targets, factors\n" + "".join(f"{name_text(gene)}, {rule_text(rule)}\n" for gene, rule in rows)


def _rows(text: str, source: str) -> Iterator[_Row]:
    first_line = ""
    for number, line in enumerate(split_lines(text, source), start=1):
        code = _matched(_BEFORE_COMMENT, line)[0]
        if not code.strip():
            continue
        first_line = first_line or code
        if code == first_line and _HEADER.fullmatch(code):  # it may be repeated, where files were joined
            continue
        target = _matched(_TARGET, code)
        place = Place(source, number, target.end() + 1)
        if not target[1]:
            raise InputError("expected a gene name at the start of the line", place._replace(column=1))
        if not target[2]:
            raise InputError(f"expected ',' and a rule after {target[1][:40]!r}", place)
        if target[1] in ("0", "1"):
            raise InputError(f"{target[1]} is a constant and cannot name a gene", place._replace(column=1))
        yield _Row(unquote(target[1]), _without_probability(code[target.end() :], place), place)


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
    return next(pattern.finditer(text))
