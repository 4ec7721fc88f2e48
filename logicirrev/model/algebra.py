"""The few operations that rules are evaluated over, whatever stands for a truth value."""

from collections.abc import Iterable, Sequence
from functools import cache, reduce
from typing import Any, Generic, Protocol, TypeVar

T = TypeVar("T")
Bits = TypeVar("Bits", bound=Any)


class Algebra(Protocol[T]):
    @property
    def true(self) -> T: ...

    def negate(self, value: T, /) -> T: ...

    def both(self, left: T, right: T, /) -> T: ...


class Bitwise(Generic[Bits]):
    """Booleans, integers as bit vectors, or numpy arrays; ``true`` has every bit in use set."""

    def __init__(self, true: Bits) -> None:
        self.true = true

    def negate(self, value: Bits) -> Bits:
        negated: Bits = value ^ self.true
        return negated

    def both(self, left: Bits, right: Bits) -> Bits:
        conjunction: Bits = left & right
        return conjunction


BOOLEANS = Bitwise(True)


def either(algebra: Algebra[T], left: T, right: T) -> T:
    return algebra.negate(algebra.both(algebra.negate(left), algebra.negate(right)))


def all_of(algebra: Algebra[T], values: Iterable[T]) -> T:
    return reduce(algebra.both, values, algebra.true)


def any_of(algebra: Algebra[T], values: Iterable[T]) -> T:
    return algebra.negate(all_of(algebra, map(algebra.negate, values)))


def at_least(algebra: Algebra[T], count: int, values: Sequence[T]) -> T:
    if count <= 0:
        return algebra.true
    if count > len(values):
        return algebra.negate(algebra.true)
    if count == len(values):
        return all_of(algebra, values)
    reached = [algebra.true] + [algebra.negate(algebra.true)] * count
    for value in values:
        for k in range(count, 0, -1):
            reached[k] = either(algebra, reached[k], algebra.both(reached[k - 1], value))
    return reached[count]


def truth_tables(variables: int) -> Bitwise[int]:
    """The algebra of functions of so many variables, each an integer with a bit for each row."""
    return Bitwise((1 << (1 << variables)) - 1)


@cache
def truth_table_columns(variables: int) -> tuple[int, ...]:
    """Each variable as an integer with a bit for each row. Row 0 has them all true."""
    columns: list[int] = []
    for rows in (1 << bit for bit in range(variables)):
        columns = [*(column | column << rows for column in columns), (1 << rows) - 1]
    return tuple(columns)
