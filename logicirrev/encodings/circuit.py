"""An and-inverter graph that folds constants and builds each distinct gate once.

A literal is a node's number, negative for its complement, as in DIMACS. Node 1 is the constant.
"""

from collections.abc import Container, Iterable

TRUE = 1
FALSE = -1


class Circuit:
    """An algebra whose values are literals. Gates are numbered after their operands."""

    true = TRUE

    def __init__(self) -> None:
        self.operands: list[tuple[int, int] | None] = [None, None]
        self._gate_of: dict[tuple[int, int], int] = {}

    @property
    def last_node(self) -> int:
        return len(self.operands) - 1

    def variables(self, count: int) -> list[int]:
        first = len(self.operands)
        self.operands += [None] * count
        return list(range(first, first + count))

    def negate(self, literal: int) -> int:
        return -literal

    def both(self, left: int, right: int) -> int:
        if left == TRUE or left == right:  # noqa: SIM109 (a hot path, and building a tuple is slower)
            return right
        if right == TRUE:
            return left
        if left == FALSE or right == FALSE or left == -right:
            return FALSE
        pair = (left, right) if left < right else (right, left)
        gate = self._gate_of.get(pair)
        if gate is None:
            gate = self._gate_of[pair] = len(self.operands)
            self.operands.append(pair)
        return gate

    def cone(self, literals: Iterable[int], known: Container[int] = ()) -> list[int]:
        """These literals' nodes and all they depend on, operands first, stopping at ``known`` ones."""
        seen = {node for node in map(abs, literals) if node not in known}
        stack = list(seen)
        while stack:
            for operand in self.operands[stack.pop()] or ():
                if (node := abs(operand)) not in seen and node not in known:
                    seen.add(node)
                    stack.append(node)
        return sorted(seen)
