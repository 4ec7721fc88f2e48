"""Boolean expressions, kept flat in postfix order so that no depth of nesting needs recursion."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from logicirrev.model.algebra import Algebra, at_least, either

T = TypeVar("T")


class Operator(NamedTuple):
    """True when from ``low`` to ``high`` of its ``arity`` operands are. Every connective is one."""

    low: int
    high: int
    arity: int

    def apply(self, algebra: Algebra[T], operands: Sequence[T]) -> T:
        if self == AND:
            return algebra.both(*operands)
        if self == OR:
            return either(algebra, *operands)
        if self == NOT:
            return algebra.negate(*operands)
        too_many = at_least(algebra, self.high + 1, operands)
        return algebra.both(at_least(algebra, self.low, operands), algebra.negate(too_many))


TRUE = Operator(0, 0, 0)
FALSE = Operator(1, 0, 0)
NOT = Operator(0, 0, 1)
AND = Operator(2, 2, 2)
OR = Operator(1, 2, 2)
XOR = Operator(1, 1, 2)

Term = str | Operator


@dataclass(frozen=True)
class Expression:
    """Gene names and operators in postfix order: ``a & !b`` is ``("a", "b", NOT, AND)``."""

    terms: tuple[Term, ...]

    @property
    def names(self) -> tuple[str, ...]:
        """The genes it mentions, in order of first use."""
        return tuple(dict.fromkeys([term for term in self.terms if isinstance(term, str)]))

    def fold(self, leaf: Callable[[str], T], combine: Callable[[Operator, Sequence[T]], T]) -> T:
        stack: list[T] = []
        for term in self.terms:
            if isinstance(term, str):
                stack.append(leaf(term))
            else:
                first = len(stack) - term.arity
                stack[first:] = [combine(term, stack[first:])]
        return stack[0]

    def evaluate(self, algebra: Algebra[T], value_of: Callable[[str], T]) -> T:
        return self.fold(value_of, lambda operator, operands: operator.apply(algebra, operands))
