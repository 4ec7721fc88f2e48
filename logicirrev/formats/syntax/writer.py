"""Rules as text that the parser reads back to the same function."""

import re
from collections.abc import Sequence
from typing import NamedTuple, Union

from logicirrev.formats.syntax.tokens import NAME, WORDS
from logicirrev.model.expression import AND, FALSE, NOT, OR, TRUE, Expression, Operator

_ATOM = 4
_INFIX = {OR: (" | ", 1), AND: (" & ", 2)}


class _Text(NamedTuple):
    """Pieces are nested and joined once at the end: joining at each level would take quadratic time."""

    binding: int
    pieces: Sequence[Union[str, "_Text"]]


def name_text(name: str) -> str:
    is_plain = (
        re.fullmatch(NAME, name) and name.lower() not in (*WORDS, "target", "targets") and not name.isdigit()
    )
    return name if is_plain else '"' + name.replace('"', '""') + '"'


def rule_text(rule: Expression) -> str:
    stack: list[str | _Text] = [rule.fold(lambda name: _Text(_ATOM, [name_text(name)]), _combined)]
    written = []
    while stack:
        if isinstance(piece := stack.pop(), str):
            written.append(piece)
        else:
            stack += reversed(piece.pieces)
    return "".join(written)


def _combined(operator: Operator, operands: Sequence[_Text]) -> _Text:
    if operator in (TRUE, FALSE):
        return _Text(_ATOM, ["1" if operator == TRUE else "0"])
    if operator == NOT:
        return _Text(3, ["!", _bound(operands[0], 3)])
    if operator in _INFIX:
        symbol, binding = _INFIX[operator]
        return _Text(binding, [_bound(operands[0], binding), symbol, _bound(operands[1], binding + 1)])
    low, high, arity = operator
    if high >= arity:
        return _call("sumgt", operands, low - 1) if low > 0 else _call("sumlt", operands, high + 1)
    if low <= 0:
        return _call("sumlt", operands, high + 1)
    if low == high:
        return _call("sumis", operands, low)
    return _Text(2, [_call("sumgt", operands, low - 1), " & ", _call("sumlt", operands, high + 1)])


def _call(function: str, operands: Sequence[_Text], threshold: int) -> _Text:
    return _Text(
        _ATOM,
        [f"{function}(", *(piece for operand in operands for piece in (operand, ", ")), f"{threshold})"],
    )


def _bound(text: _Text, binding: int) -> _Text:
    return text if text.binding >= binding else _Text(_ATOM, ["(", text, ")"])
