"""The same rule, in a form that BoolNet 2.1 reads as we do.

It cannot parse ``!!a``, takes ``sumlt(a, b, 0)`` for ``sumlt(a, b, 1)``, and drops an argument of a
function that repeats an earlier one, be it the threshold. Such arguments get ``& 1`` until they differ.
"""

from collections.abc import Sequence

from logicirrev.model.expression import AND, FALSE, NOT, OR, TRUE, Expression, Operator, Term


def for_boolnet(rule: Expression) -> Expression:
    parts = _Parts()
    stack: list[int | Term] = [rule.fold(parts.number, parts.combined)]
    terms: list[Term] = []
    while stack:
        if isinstance(item := stack.pop(), int):
            term, operands = parts.numbered[item]
            stack += term, *reversed(operands)
        else:
            terms.append(item)
    return Expression(tuple(terms))


class _Parts:
    """Equal subexpressions get one number."""

    def __init__(self) -> None:
        self.numbered: list[tuple[Term, tuple[int, ...]]] = []
        self._numbers: dict[tuple[Term, tuple[int, ...]], int] = {}

    def number(self, term: Term, *operands: int) -> int:
        number = self._numbers.setdefault((term, operands), len(self.numbered))
        if number == len(self.numbered):
            self.numbered.append((term, operands))
        return number

    def combined(self, operator: Operator, operands: Sequence[int]) -> int:
        low, high, arity = operator
        low, high = max(low, 0), min(high, arity)
        operator = Operator(low, high, arity) if low <= high else Operator(arity + 1, arity, arity)
        if operator == NOT:
            term, inner = self.numbered[operands[0]]
            if term in (TRUE, FALSE):
                return self.number(FALSE if term == TRUE else TRUE)
            return inner[0] if term == NOT else self.number(NOT, *operands)
        return self.number(operator, *(operands if operator in (AND, OR) else self._distinct(operands)))

    def _distinct(self, operands: Sequence[int]) -> list[int]:
        distinct: dict[int, None] = {}
        for operand in operands:
            while operand in distinct or self.numbered[operand][0] in (TRUE, FALSE):
                operand = self.number(AND, operand, self.number(TRUE))
            distinct[operand] = None
        return list(distinct)
