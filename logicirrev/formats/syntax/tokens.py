"""Splitting the text of a rule into names, operators and brackets."""

import re
from collections.abc import Collection
from functools import cache, partial
from typing import Literal

Kind = Literal[
    "name", "quoted", "true", "false", "not", "and", "or", "xor", "implies", "iff",
    "(", ")", ",", "[", "other", "end",
]  # fmt: skip

# Anything that is no operator or bracket can be part of a name: IL-2, 4EBP1, Ca2+.
NAME = r'[^\s&|!~(),\[\]"#]+'
QUOTED_NAME = r'"(?:[^"]|"")+"'

_SYMBOLS: dict[str, Kind] = {
    "&": "and", "&&": "and", "|": "or", "||": "or", "!": "not", "~": "not",
    "(": "(", ")": ")", ",": ",", "[": "[", "^": "xor", "=>": "implies", "<=>": "iff",
}  # fmt: skip
WORDS: dict[str, Kind] = {
    "and": "and", "or": "or", "not": "not", "true": "true", "1": "true", "false": "false", "0": "false",
}  # fmt: skip


Token = tuple[Kind, str]


class Tokenizer:
    """For one model. A word that is one of ``genes`` is a name, even if it spells an operator."""

    def __init__(self, genes: Collection[str], name: str = NAME, operators: str = r"&&|\|\|") -> None:
        self._pattern = re.compile(rf"{QUOTED_NAME}|{name}|{operators}|\S")
        self._token = cache(partial(_token, genes, re.compile(name)))

    def tokens(self, text: str) -> list[Token]:
        return [*map(self._token, self._pattern.findall(text)), ("end", "")]

    def offsets(self, text: str) -> list[int]:
        """Where each token starts. Only messages need it, so it is not worked out with the tokens."""
        return [*(match.start() for match in self._pattern.finditer(text)), len(text.rstrip())]


def _token(genes: Collection[str], name: re.Pattern[str], text: str) -> Token:
    if name.match(text):
        return "name" if text in genes else WORDS.get(text.lower(), "name"), text
    if text.startswith('"') and len(text) > 1:
        return "quoted", unquote(text)
    return _SYMBOLS.get(text, "other"), text


def unquote(name: str) -> str:
    return name[1:-1].replace('""', '"') if name.startswith('"') else name
