"""Comparing and choosing between states whose genes are literals."""

from collections.abc import Iterable, Mapping

from logicirrev.encodings.circuit import FALSE, Circuit
from logicirrev.model.algebra import all_of, either

Symbolic = Mapping[int, int]
"""A literal for each of some genes, which include their own regulators."""


def differ(circuit: Circuit, left: int, right: int) -> int:
    left, right = sorted((left, right))
    return either(circuit, circuit.both(left, -right), circuit.both(-left, right))


def equal(circuit: Circuit, state: Symbolic, other: Symbolic) -> int:
    """Whether they agree on the genes of ``state``."""
    pairs = dict.fromkeys((literal, other[gene]) for gene, literal in state.items() if literal != other[gene])
    return all_of(circuit, (-differ(circuit, *pair) for pair in pairs))


def select(circuit: Circuit, condition: int, then: int, otherwise: int) -> int:
    if then == otherwise:
        return then
    return either(circuit, circuit.both(condition, then), circuit.both(-condition, otherwise))


def select_state(circuit: Circuit, condition: int, then: Symbolic, otherwise: Symbolic) -> Symbolic:
    """Over the genes of ``otherwise``."""
    return {gene: select(circuit, condition, then[gene], literal) for gene, literal in otherwise.items()}


def is_closer(circuit: Circuit, state: Symbolic, other: Symbolic, origin: Symbolic) -> int:
    """Whether ``state`` differs from ``origin`` in fewer genes than ``other`` does."""
    genes = [gene for gene in origin if state[gene] != other[gene]]
    left, right = (
        _sum(circuit, (differ(circuit, x[gene], origin[gene]) for gene in genes)) for x in (state, other)
    )
    less = FALSE
    for left_bit, right_bit in zip(left, right, strict=True):
        less = select(circuit, differ(circuit, left_bit, right_bit), right_bit, less)
    return less


def _sum(circuit: Circuit, literals: Iterable[int]) -> list[int]:
    """How many are true, in binary from the lowest bit, by a tree of full adders."""
    column, bits = list(literals), []
    while column:
        carries = []
        while len(column) > 1:
            a, b, c = (*column[:3], FALSE)[:3]
            odd = differ(circuit, a, b)
            carries.append(select(circuit, odd, c, a))
            column = [*column[3:], differ(circuit, odd, c)]
        bits.append(column[0])
        column = carries
    return bits
