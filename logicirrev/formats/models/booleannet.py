"""BooleanNet: rules such as ``1: b* = a and not c``, and starting values, which are not rules."""

import re
from collections.abc import Iterator

from logicirrev.formats.models.rule_lines import RuleLine, by_gene, network_of
from logicirrev.formats.syntax.tokens import Tokenizer
from logicirrev.formats.text import split_lines
from logicirrev.model.errors import InputError, Place
from logicirrev.model.network import Network

_NAME = r'[^\s&|!~(),\[\]"#*=]++'
_RULE = re.compile(rf"\s*+(?:0*([0-9]{{1,9}})\s*+:\s*+)?({_NAME})\s*+\*\s*+=(?!\s*,)")
# Three numbers are a starting concentration, with its decay and threshold.
_START = re.compile(
    rf"((?:\s*+{_NAME}\s*+=)++)\s*+(?:true|false|random|0|1|\([-+\d.\s]++(?:,[-+\d.\s]++){{2}}\))\s*",
    re.IGNORECASE,
)


def looks_like_booleannet(first_lines: list[str]) -> bool:
    return any(_RULE.match(line) or _START.fullmatch(line) for line in first_lines)


def read_booleannet(text: str, source: str) -> Network:
    started: dict[str, Place] = {}
    lines = by_gene(_rules(text, source, started))
    if not lines:
        cause = "the file holds no rule, only starting values; expected lines such as 'gene* = a and not b'"
        raise InputError(cause, Place(source))
    for line in lines.values():
        for _, word in Tokenizer(()).tokens(line.text) if "random" in line.text.lower() else ():
            if word.lower() == "random" and word not in lines:
                cause = "probabilistic rules are not supported; this one reads Random"
                raise InputError(cause, line.place._replace(column=None))
    return network_of(lines, started, source)


def _rules(text: str, source: str, started: dict[str, Place]) -> Iterator[RuleLine]:
    """Names with a starting value are added to ``started`` on the way."""
    first_rank = None
    for number, line in enumerate(split_lines(text, source), start=1):
        code, place = line.partition("#")[0], Place(source, number)
        if rule := _RULE.match(code):
            rank = rule[1] or "1"
            first_rank = first_rank or rank
            if rank != first_rank:
                raise InputError(
                    f"update ranks are not supported, and this rule has rank {rank} after rank {first_rank}; "
                    "give all rules one rank if they may be applied at once",
                    place,
                )
            yield RuleLine(rule[2], code[rule.end() :], place._replace(column=rule.end() + 1))
        elif start := _START.fullmatch(code):
            for name in start[1].replace("=", " ").split():
                started.setdefault(name, place)
        elif code.strip():
            raise InputError(
                "expected a rule such as 'gene* = a and not b', or a starting value such as 'gene = True', "
                f"found {code.strip()[:40]!r}",
                place,
            )
