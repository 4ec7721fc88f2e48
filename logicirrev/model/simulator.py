"""The plain simulator: the definitions, one state at a time, with no shortcut.

It shares no evaluation code with the fast engines. They are tested against it, and it replays
every witness.
"""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import product

from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError
from logicirrev.model.expression import Expression
from logicirrev.model.network import Network, State
from logicirrev.model.pulse import Protocol

Held = Mapping[int, bool]

MAX_REMEMBERED_VALUES = 1 << 24


def holds(expression: Expression, values: Mapping[str, bool]) -> bool:
    return expression.fold(values.__getitem__, lambda op, operands: op.low <= sum(operands) <= op.high)


def with_values(state: Sequence[bool], held: Held) -> State:
    return tuple(held.get(gene, value) for gene, value in enumerate(state))


class Simulator:
    def __init__(self, network: Network, effort: Effort | None = None) -> None:
        self.network, self._effort = network, effort or Effort()

    def step(self, state: State, held: Held) -> State:
        values = dict(zip(self.network.genes, state, strict=True))
        return with_values([holds(rule, values) for rule in self.network.rules], held)

    def run(self, state: State, held: Held, steps: int | None = None) -> tuple[list[State], list[State]]:
        """The transient and the cycle. If ``steps`` come to an end first, all states so far and no cycle."""
        seen: dict[State, int] = {}
        while state not in seen:
            self._effort.check_time()
            if len(seen) * len(state) > MAX_REMEMBERED_VALUES:
                raise LimitError(f"a trajectory has not settled after {len(seen):,} steps")
            seen[state] = len(seen)
            if len(seen) - 1 == steps:
                return list(seen), []
            state = self.step(state, held)
        return list(seen)[: seen[state]], list(seen)[seen[state] :]

    def cycle_from(self, state: State, held: Held) -> list[State]:
        return self.run(state, held)[1]

    def basins(self) -> dict[frozenset[State], int]:
        """Every attractor, with the number of states that lead to it."""
        sizes: dict[frozenset[State], int] = {}
        for state in product((False, True), repeat=len(self.network.genes)):
            attractor = frozenset(self.cycle_from(state, {}))
            sizes[attractor] = sizes.get(attractor, 0) + 1
        return sizes

    def releases(self, start: State, held: Held, protocol: Protocol) -> list[tuple[State, State]]:
        """The equally likely pairs (Q, R) of a pulse from ``start``."""
        pushed, release = with_values(start, held), protocol.release
        if isinstance(release, int):
            transient, cycle = self.run(pushed, held, release)
            points = [cycle[(release - len(transient)) % len(cycle)] if cycle else transient[release]]
        else:
            cycle = self.cycle_from(pushed, held)
            nearest = min(cycle, key=lambda point: sum(a != b for a, b in zip(point, start, strict=True)))
            points = {"first": cycle[:1], "nearest": [nearest], "all": cycle}[release]
        restored = {gene: start[gene] for gene in held} if protocol.after == "restore" else {}
        return [(point, with_values(point, restored)) for point in points]

    def irreversibility(self, start: State, held: Held, protocol: Protocol) -> Fraction:
        """The share of releases that end in another attractor than that of ``start``."""
        ends = [self.cycle_from(released, {}) for _, released in self.releases(start, held, protocol)]
        return Fraction(sum(start not in end for end in ends), len(ends))


def expectation(
    weights: Mapping[frozenset[State], int], value: Callable[[State], Fraction | bool]
) -> Fraction:
    """The mean of ``value`` over attractors picked by weight, and phases picked uniformly."""
    total = sum(
        Fraction(weight, len(cycle)) * value(state) for cycle, weight in weights.items() for state in cycle
    )
    return total / Fraction(sum(weights.values()))
