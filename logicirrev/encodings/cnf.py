"""Circuits as clauses (Tseitin): each gate's variable is defined by its operands, in both directions."""

from collections.abc import Iterable, Iterator

from logicirrev.encodings.circuit import TRUE, Circuit


def definitions(circuit: Circuit, literals: Iterable[int]) -> Iterator[list[int]]:
    """Clauses that give these literals their meaning, with nodes as variables."""
    yield [TRUE]
    for node in circuit.cone(literals):
        if pair := circuit.operands[node]:
            yield [-node, pair[0]]
            yield [-node, pair[1]]
            yield [node, -pair[0], -pair[1]]
