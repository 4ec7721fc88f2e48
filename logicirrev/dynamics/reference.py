"""The plain simulator: the definitions, one state at a time, with no shortcut.

It shares no evaluation code with the fast engines, which are all tested against it.
"""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from itertools import product

from logicirrev.model.expression import Expression
from logicirrev.model.network import Network, State
from logicirrev.model.pulse import Protocol

Held = Mapping[int, bool]


def holds(expression: Expression, values: Mapping[str, bool]) -> bool:
    return expression.fold(values.__getitem__, lambda op, operands: op.low <= sum(operands) <= op.high)


def with_values(state: Sequence[bool], held: Held) -> State:
    return tuple(held.get(gene, value) for gene, value in enumerate(state))


def step(network: Network, state: State, held: Held) -> State:
    values = dict(zip(network.genes, state, strict=True))
    return with_values([holds(rule, values) for rule in network.rules], held)


def cycle_from(network: Network, state: State, held: Held) -> list[State]:
    """The cycle that ``state`` leads to, starting with the first state that recurs."""
    seen: dict[State, int] = {}
    while state not in seen:
        seen[state] = len(seen)
        state = step(network, state, held)
    return list(seen)[seen[state] :]


def basins(network: Network) -> dict[frozenset[State], int]:
    """Every attractor, with the number of states that lead to it."""
    sizes: dict[frozenset[State], int] = {}
    for state in product((False, True), repeat=len(network.genes)):
        attractor = frozenset(cycle_from(network, state, {}))
        sizes[attractor] = sizes.get(attractor, 0) + 1
    return sizes


def releases(network: Network, start: State, held: Held, protocol: Protocol) -> list[tuple[State, State]]:
    """The equally likely pairs (Q, R) of a pulse from ``start``."""
    state = with_values(start, held)
    if isinstance(protocol.release, int):
        for _ in range(protocol.release):
            state = step(network, state, held)
        points = [state]
    else:
        cycle = cycle_from(network, state, held)
        nearest = min(cycle, key=lambda point: sum(a != b for a, b in zip(point, start, strict=True)))
        points = {"first": cycle[:1], "nearest": [nearest], "all": cycle}[protocol.release]
    restored = {gene: start[gene] for gene in held} if protocol.after == "restore" else {}
    return [(point, with_values(point, restored)) for point in points]


def irreversibility(network: Network, start: State, held: Held, protocol: Protocol) -> Fraction:
    """The share of releases that end in another attractor than that of ``start``."""
    ends = [cycle_from(network, released, {}) for _, released in releases(network, start, held, protocol)]
    return Fraction(sum(start not in end for end in ends), len(ends))


def expectation(
    weights: Mapping[frozenset[State], int], value: Callable[[State], Fraction | bool]
) -> Fraction:
    """The mean of ``value`` over attractors picked by weight, and phases picked uniformly."""
    total = sum(
        Fraction(weight, len(cycle)) * value(state) for cycle, weight in weights.items() for state in cycle
    )
    return total / Fraction(sum(weights.values()))
