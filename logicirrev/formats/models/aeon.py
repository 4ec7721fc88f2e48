"""The lines of an .aeon file: regulations such as ``a -> b``, and rules such as ``$b: a & !c``."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from logicirrev.formats.models.boolnet_names import true_names
from logicirrev.formats.models.rule_lines import RuleLine
from logicirrev.formats.text import split_lines
from logicirrev.model.errors import InputError, Place

NAME_CHARACTER = r'[^\s&|!~(),;\[\]"#$:^<=>?]'
# The second question mark says that the regulation may have no effect.
_REGULATION = re.compile(rf"\s*({NAME_CHARACTER}+?)\s*+-([>|?])\??\s*+({NAME_CHARACTER}++)\s*")
_RULE = re.compile(rf"\s*\$\s*({NAME_CHARACTER}++)\s*:(?!\s*,)")
_SIGNS = {">": 1, "|": -1, "?": None}


class Regulation(NamedTuple):
    regulator: str
    target: str
    sign: int | None
    line: int


def looks_like_aeon(first_lines: list[str]) -> bool:
    return any(_REGULATION.fullmatch(line) or _RULE.match(line) for line in first_lines)


def aeon_regulations(text: str, source: str) -> Iterator[Regulation]:
    edges = [entry for entry in aeon_entries(text, source) if isinstance(entry, Regulation)]
    names = true_names((gene for edge in edges for gene in edge[:2]), text, source)
    for regulator, target, sign, line in edges:
        yield Regulation(names.get(regulator, regulator), names.get(target, target), sign, line)


def aeon_entries(text: str, source: str) -> Iterator[Regulation | RuleLine]:
    for number, line in enumerate(split_lines(text, source), start=1):
        code = line.partition("#")[0]
        if rule := _RULE.match(code):
            yield RuleLine(rule[1], code[rule.end() :], Place(source, number, rule.end() + 1))
        elif regulation := _REGULATION.fullmatch(code):
            yield Regulation(regulation[1], regulation[3], _SIGNS[regulation[2]], number)
        elif code.strip():
            raise InputError(
                "expected a regulation such as 'a -> b' or 'a -| b', or a rule such as '$b: a & !c', "
                f"found {code.strip()[:40]!r}",
                Place(source, number),
            )
