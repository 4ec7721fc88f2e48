"""Splitting the text of a rule into names, operators and brackets."""

import re
from collections.abc import Callable, Collection, Iterator
from typing import Literal, NamedTuple

Kind = Literal[
    "name", "call", "true", "false", "not", "and", "or", "xor", "implies", "iff",
    "(", ")", ",", "[", "other", "end",
]  # fmt: skip

# Anything that is no operator or bracket can be part of a name: IL-2, 4EBP1, Ca2+.
NAME = r'[^\s&|!~(),\[\]"#]+'
QUOTED_NAME = r'"(?:[^"]|"")+"'

_TOKEN = re.compile(rf"({QUOTED_NAME})|({NAME})(\s*\()?|&&|\|\||\S")
_SYMBOLS: dict[str, Kind] = {
    "&": "and", "&&": "and", "|": "or", "||": "or", "!": "not", "~": "not",
    "(": "(", ")": ")", ",": ",", "[": "[", "^": "xor", "=>": "implies", "<=>": "iff",
}  # fmt: skip
WORDS: dict[str, Kind] = {
    "and": "and", "or": "or", "not": "not", "true": "true", "1": "true", "false": "false", "0": "false",
}  # fmt: skip


class Token(NamedTuple):
    kind: Kind
    text: str
    offset: int


Tokenizer = Callable[[str, Collection[str]], Iterator[Token]]


def tokens(text: str, genes: Collection[str], pattern: re.Pattern[str] = _TOKEN) -> Iterator[Token]:
    """A word that is one of ``genes`` is a name, even if it spells an operator."""
    for match in pattern.finditer(text):
        quoted, word, bracket = match.groups()
        if quoted:
            yield Token("name", unquote(quoted), match.start())
        elif not word:
            yield Token(_SYMBOLS.get(match[0], "other"), match[0], match.start())
        else:
            kind = "name" if word in genes else WORDS.get(word.lower(), "name")
            yield Token("call" if bracket and kind == "name" else kind, word, match.start())
            if bracket and kind != "name":
                yield Token("(", "(", match.end() - 1)
    yield Token("end", "", len(text.rstrip()))


def unquote(name: str) -> str:
    return name[1:-1].replace('""', '"') if name.startswith('"') else name
