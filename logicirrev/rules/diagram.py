"""Reduced ordered binary decision diagrams: equal functions are the same number.

A function is a node's number, negative for its complement. Node 1 is the constant. PyEDA's own
diagrams are global and never freed. Methods recurse once for each input.
"""

from collections.abc import Sequence
from fractions import Fraction

from logicirrev.model.algebra import all_of

ONE = 1
ZERO = -1


class Diagram:
    """An algebra over inputs 0 to ``size`` - 1, with 0 at the top."""

    true = ONE

    def __init__(self, size: int) -> None:
        self._size = size
        self._nodes = [(size, 0, 0), (size, ONE, ONE)]
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._products: dict[tuple[int, int], int] = {}
        self._factors: dict[int, frozenset[int]] = {ONE: frozenset()}

    def node(self, index: int, low: int, high: int) -> int:
        if low == high:
            return low
        if high < 0:
            return -self.node(index, -low, -high)
        key = (index, low, high)
        if (number := self._numbers.get(key)) is None:
            number = self._numbers[key] = len(self._nodes)
            self._nodes.append(key)
        return number

    def literal(self, index: int, positive: bool = True) -> int:
        return self.node(index, ZERO, ONE) * (1 if positive else -1)

    def top(self, function: int) -> int:
        return self._nodes[abs(function)][0]

    def branches(self, function: int, index: int) -> tuple[int, int]:
        """With this input at 0 and at 1. It may not lie below the function's top."""
        top, low, high = self._nodes[abs(function)]
        if top != index:
            return function, function
        return (low, high) if function > 0 else (-low, -high)

    def negate(self, function: int) -> int:
        return -function

    def both(self, left: int, right: int) -> int:
        if left in (ONE, right):
            return right
        if right == ONE:
            return left
        if left == -right or ZERO in (left, right):
            return ZERO
        key = (left, right) if left < right else (right, left)
        if (product := self._products.get(key)) is None:
            index = min(self.top(left), self.top(right))
            (left0, left1), (right0, right1) = self.branches(left, index), self.branches(right, index)
            product = self.node(index, self.both(left0, right0), self.both(left1, right1))
            self._products[key] = product
        return product

    def inputs(self, function: int) -> list[int]:
        """Those that matter, from the top."""
        return sorted({self.top(node) for node in self._below(function)})

    def bias(self, function: int) -> Fraction:
        rows = 1 << self._size
        ones = {ONE: rows, ZERO: 0}
        for node in self._below(function):
            _, low, high = self._nodes[node]
            ones[node] = (ones[low] + ones[high]) // 2
            ones[-node] = rows - ones[node]
        return Fraction(ones[function], rows)

    def example(self, function: int) -> list[int]:
        """Inputs that make it true when they alone are on. It may not be ZERO."""
        on = []
        while function != ONE:
            index = self.top(function)
            function, high = self.branches(function, index)
            if function == ZERO:
                on.append(index)
                function = high
        return on

    def factors(self, function: int) -> frozenset[int]:
        """The finest split into an AND over disjoint inputs, which is unique. It may not be ZERO."""
        if function not in self._factors:
            index = self.top(function)
            low, high = self.branches(function, index)
            if ZERO in (low, high):
                found = self.factors(high if low == ZERO else low) | {self.literal(index, low == ZERO)}
            else:
                # A factor that does not read the top input is one that both branches have.
                of_low, of_high = self.factors(low), self.factors(high)
                if shared := of_low & of_high:
                    low, high = self._product([*of_low - shared]), self._product([*of_high - shared])
                found = shared | {self.node(index, low, high)}
            self._factors[function] = found
        return self._factors[function]

    def _product(self, functions: Sequence[int]) -> int:
        return all_of(self, sorted(functions, key=self.top, reverse=True))

    def _below(self, function: int) -> list[int]:
        """Its nodes without the constant, branches first."""
        seen, stack = {ONE}, [abs(function)]
        while stack:
            if (node := stack.pop()) not in seen:
                seen.add(node)
                stack += map(abs, self._nodes[node][1:])
        return sorted(seen - {ONE})
