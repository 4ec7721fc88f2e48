"""Circuits as clauses (Tseitin): each gate's variable is defined by its operands, in both directions."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from logicirrev.encodings.circuit import TRUE, Circuit


class Cnf(NamedTuple):
    clauses: list[list[int]]
    variable_of: dict[int, int]
    """The variable of each node that the clauses mention: 1, 2, 3 and so on."""

    def literal(self, literal: int) -> int:
        return self.variable_of[literal] if literal > 0 else -self.variable_of[-literal]


def definitions(circuit: Circuit, nodes: Iterable[int]) -> Iterator[list[int]]:
    """The clauses of these nodes, with nodes as variables."""
    for node in nodes:
        if pair := circuit.operands[node]:
            yield [-node, pair[0]]
            yield [-node, pair[1]]
            yield [node, -pair[0], -pair[1]]
        elif node == TRUE:
            yield [TRUE]


def to_cnf(circuit: Circuit, goal: int, keep: Iterable[int] = ()) -> Cnf:
    """One solution for each assignment to the variables below ``goal`` and ``keep`` that meets ``goal``."""
    nodes = circuit.cone([TRUE, goal, *keep])
    cnf = Cnf([], {node: variable for variable, node in enumerate(nodes, start=1)})
    renumbered = cnf.variable_of | {-node: -variable for node, variable in cnf.variable_of.items()}
    cnf.clauses.extend([renumbered[literal] for literal in clause] for clause in definitions(circuit, nodes))
    cnf.clauses.append([renumbered[goal]])
    return cnf
