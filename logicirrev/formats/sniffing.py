"""Telling what a file is from its first lines."""

import re
from itertools import islice

_LINES_TO_SNIFF = 30
_SIGN = re.compile(
    r"[-+\N{MINUS SIGN}]?1(\.0)?|[-+?\N{MINUS SIGN}]{1,2}|-+[>|]|positive|negative|dual|unknown"
    r"|(activat|inhibit|repress)(e|es|s|or|ion)?",
    re.IGNORECASE,
)
_RULE_HEADER = re.compile(r"\W*(target|gene|node)s?\W+(\w+\W+){0,2}(factor|function|rule)s?\b", re.IGNORECASE)
_EDGE_HEADER = re.compile(r"\W*(source|regulator|tf|from)\W+(\w+\W+)?(target|to)\b", re.IGNORECASE)


def first_lines(text: str) -> list[str]:
    """Without comments and empty lines."""
    lines = (line[0].partition("#")[0] for line in re.finditer(r"[^\r\n\ufeff]+", text))
    return list(islice(filter(str.strip, lines), _LINES_TO_SNIFF))


def has_rule_header(lines: list[str]) -> bool:
    return any(_RULE_HEADER.match(line) and not re.search("[=>|?:]", line) for line in lines)


def looks_like_edges(lines: list[str]) -> bool:
    """Whether it is a table of regulators, targets and signs. Ask only where no header says otherwise."""
    has_header = any(_EDGE_HEADER.match(line) and not re.search("[&|!]", line) for line in lines[:1])
    return has_header or 2 * sum(map(_is_edge, lines)) > len(lines)


def _is_edge(line: str) -> bool:
    parts = line.split("\t" if "\t" in line else ";" if ";" in line else "," if "," in line else None)
    if len(parts) < 3:
        return False
    cells = [name for cell in parts if (name := cell.strip(' "'))]
    is_rule = any(re.search(r"[&|!(]|\b(and|or|not) ", cell) for cell in cells[:2] if cell != "-|")
    return len(cells) > 2 and not is_rule and any(_SIGN.fullmatch(cell) for cell in cells[1:])
