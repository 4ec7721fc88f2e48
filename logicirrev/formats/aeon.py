"""The lines of an .aeon file: regulations such as ``a -> b``, and rules such as ``$b: a & !c``."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from logicirrev.formats.text import split_lines
from logicirrev.model.errors import InputError, Place

_LINES_TO_SNIFF = 20
_NAME = r'[^\s&|!~(),;\[\]"#$:^<=>?]'
# The second question mark says that the regulation may have no effect.
_REGULATION = re.compile(rf"\s*({_NAME}+?)\s*+-([>|?])\??\s*+({_NAME}++)\s*")
_RULE = re.compile(rf"\s*\$\s*({_NAME}++)\s*:(?!\s*,)")
_SIGNS = {">": 1, "|": -1, "?": None}


class Regulation(NamedTuple):
    regulator: str
    target: str
    sign: int | None
    line: int


class Rule(NamedTuple):
    gene: str
    text: str
    place: Place


def looks_like_aeon(text: str) -> bool:
    lines = (line[0].partition("#")[0] for line in re.finditer(r"[^\r\n\ufeff]+", text))
    first = islice(filter(str.strip, lines), _LINES_TO_SNIFF)
    return any(_REGULATION.fullmatch(line) or _RULE.match(line) for line in first)


def aeon_regulations(text: str, source: str) -> Iterator[Regulation]:
    return (entry for entry in aeon_entries(text, source) if isinstance(entry, Regulation))


def aeon_entries(text: str, source: str) -> Iterator[Regulation | Rule]:
    for number, line in enumerate(split_lines(text, source), start=1):
        code = line.partition("#")[0]
        if rule := _RULE.match(code):
            yield Rule(rule[1], code[rule.end() :], Place(source, number, rule.end() + 1))
        elif regulation := _REGULATION.fullmatch(code):
            yield Regulation(regulation[1], regulation[3], _SIGNS[regulation[2]], number)
        elif code.strip():
            raise InputError(
                "expected a regulation such as 'a -> b' or 'a -| b', or a rule such as '$b: a & !c', "
                f"found {code.strip()[:40]!r}",
                Place(source, number),
            )
