"""The multilinear extension of a rule: the chance that it holds if its inputs are on independently.

Written out, it can have 2^n terms, so it is kept as a list of blends, p·high + (1 - p)·low. Parts whose
inputs occur once in the rule are independent, and are blended as they stand. The rest goes through a
decision diagram, in which no path reads an input twice.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from logicirrev.model.errors import LimitError
from logicirrev.model.expression import AND, OR, Expression, Operator
from logicirrev.rules.diagram import ONE, ZERO, Diagram

MAX_NODES = 500_000
CONSTANTS = 2
"""Slots 0 and 1 hold those numbers. The inputs come next, and then the blends."""


class Blend(NamedTuple):
    p: int
    high: int
    low: int


@dataclass(frozen=True)
class Polynomial:
    inputs: tuple[str, ...]
    blends: tuple[Blend, ...]
    result: int


def polynomial_of(gene: str, rule: Expression) -> Polynomial:
    try:
        return _Builder(rule).build()
    except (RecursionError, _TooLargeError):
        raise LimitError(f"the rule of {gene} is too large to turn into an equation") from None


class _TooLargeError(Exception):
    pass


class _BoundedDiagram(Diagram):
    _steps = 0

    def node(self, index: int, low: int, high: int) -> int:
        self._steps += 1
        if self._steps > 4 * MAX_NODES:
            raise _TooLargeError
        return super().node(index, low, high)


class _Part(NamedTuple):
    number: int
    """A slot if the part is independent of the rest of the rule, and a node of the diagram if not."""
    is_independent: bool


class _Builder:
    def __init__(self, rule: Expression) -> None:
        self._rule = rule
        self._uses = Counter(term for term in rule.terms if isinstance(term, str))
        self._inputs = {name: slot for slot, name in enumerate(rule.names, CONSTANTS)}
        self._blends: dict[Blend, int] = {}
        self._diagram = _BoundedDiagram(len(rule.terms))
        self._levels: dict[int, int] = {}

    def build(self) -> Polynomial:
        whole = self._rule.fold(self._leaf, self._combine)
        result = whole.number if whole.is_independent else self._read_diagram(whole.number)
        return Polynomial(tuple(self._inputs), tuple(self._blends), result)

    def _leaf(self, name: str) -> _Part:
        slot = self._inputs[name]
        return _Part(slot, True) if self._uses[name] == 1 else _Part(self._literal(slot), False)

    def _combine(self, operator: Operator, parts: Sequence[_Part]) -> _Part:
        if all(part.is_independent for part in parts):
            return _Part(self._count(operator, [part.number for part in parts]), True)
        nodes = [self._literal(number) if is_independent else number for number, is_independent in parts]
        return _Part(operator.apply(self._diagram, nodes), False)

    def _literal(self, slot: int) -> int:
        if slot < CONSTANTS:
            return ONE if slot else ZERO
        # Later inputs go on top, so that extending a long chain of & or | takes one step.
        level = self._levels.setdefault(slot, len(self._rule.terms) - 1 - len(self._levels))
        return self._diagram.literal(level)

    def _blend(self, p: int, high: int, low: int) -> int:
        if high == low or p < CONSTANTS:
            return high if p else low
        if (high, low) == (1, 0):
            return p
        if len(self._blends) > MAX_NODES:
            raise _TooLargeError
        return self._blends.setdefault(Blend(p, high, low), CONSTANTS + len(self._inputs) + len(self._blends))

    def _count(self, operator: Operator, slots: Sequence[int]) -> int:
        if operator == AND:
            return self._blend(slots[0], slots[1], 0)
        if operator == OR:
            return self._blend(slots[0], 1, slots[1])
        # Entry k is the chance of success if k of the earlier operands hold. The last stands for k or more.
        decisive = operator.high + 1 if operator.high < len(slots) else min(operator.low, len(slots))
        chances = [int(operator.low <= k <= operator.high) for k in range(max(0, decisive) + 1)]
        for earlier in reversed(range(len(slots))):
            for k in range(min(earlier + 1, decisive)):
                chances[k] = self._blend(slots[earlier], chances[k + 1], chances[k])
        return chances[0]

    def _read_diagram(self, root: int) -> int:
        slot_at = {level: slot for slot, level in self._levels.items()}
        slots, stack = {ZERO: 0, ONE: 1}, [root]
        while stack:
            if (node := stack.pop()) in slots:
                continue
            level = self._diagram.top(node)
            low, high = self._diagram.branches(node, level)
            if low in slots and high in slots:
                slots[node] = self._blend(slot_at[level], slots[high], slots[low])
            else:
                stack += [node, low, high]
        return slots[root]
