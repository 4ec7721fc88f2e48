"""Circuits and their signs. There can be exponentially many, so every search is bounded."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import networkx as nx

from logicirrev.graph.inference import DUAL, Regulators

MAX_CIRCUITS = 10_000
_MAX_PATH_GENES = 1_000_000


@dataclass(frozen=True)
class Circuit:
    genes: tuple[str, ...]
    """From the first by name. Each regulates the next, and the last the first."""
    sign: int
    """The product of its edges' signs; 0 if one of them both activates and represses."""


class Component:
    """Strongly connected genes, or one that is on no circuit with others."""

    def __init__(self, genes: Sequence[str], regulators: Regulators) -> None:
        self.genes = tuple(sorted(genes))
        self._loops = {gene: regulators[gene][gene] for gene in self.genes if gene in regulators[gene]}
        self._targets: dict[str, dict[str, int]] = {gene: {} for gene in self.genes}
        for gene in self.genes:
            for name, sign in regulators[gene].items():
                if name != gene and name in self._targets:
                    self._targets[name][gene] = sign

    @property
    def kind(self) -> str:
        """All circuits are positive just when the genes form two camps, with repression only between them."""
        if len(self.genes) == 1:
            return "none"
        camps, waiting = {self.genes[0]: 1}, [self.genes[0]]
        while waiting:
            gene = waiting.pop()
            for target, sign in self._targets[gene].items():
                if target not in camps:
                    waiting.append(target)
                if sign == DUAL or camps.setdefault(target, camps[gene] * sign) != camps[gene] * sign:
                    return "mixed"
        return "pure"

    def has_positive_circuit(self) -> bool | None:
        """None if there are too many circuits to see, and the short ones are all negative."""
        signs = (sign for targets in self._targets.values() for sign in targets.values())
        if self.kind == "pure" or DUAL in signs or any(sign >= 0 for sign in self._loops.values()):
            return True
        if any(circuit.sign > 0 for circuits in self._by_length() for circuit in circuits):
            return True
        every = self._every_circuit()
        return None if every is None else any(circuit.sign > 0 for circuit in every)

    def circuits(self) -> tuple[list[Circuit], int | None]:
        """All of them, and None; or if they are too many, all up to some length, and that length."""
        found = [Circuit((gene,), sign) for gene, sign in self._loops.items()]
        if (every := self._every_circuit()) is not None:
            return found + every, None
        length = 1
        for circuits in self._by_length():
            if len(found) + len(circuits) > MAX_CIRCUITS:
                break
            found, length = found + circuits, length + 1
        return found, length

    def _every_circuit(self) -> list[Circuit] | None:
        if len(self.genes) == 1:
            return []
        directed = nx.DiGraph((gene, target) for gene in self.genes for target in self._targets[gene])
        cycles = list(islice(nx.simple_cycles(directed), MAX_CIRCUITS + 1))
        return None if len(cycles) > MAX_CIRCUITS else list(map(self._circuit, cycles))

    def _by_length(self) -> Iterator[list[Circuit]]:
        """All those of 2 genes, of 3, and so on, while the paths that may lead to one fit in memory."""
        paths: list[tuple[str, ...]] = [(gene,) for gene in self.genes]
        while paths:
            longer = (
                (*path, gene)
                for path in paths
                for gene in self._targets[path[-1]]
                if gene > path[0] and gene not in path
            )
            room = _MAX_PATH_GENES // (len(paths[0]) + 1) ** 2 * 4
            paths = list(islice(longer, room + 1))
            if len(paths) > room:
                return
            yield [self._circuit(path) for path in paths if path[0] in self._targets[path[-1]]]

    def _circuit(self, cycle: Sequence[str]) -> Circuit:
        first = cycle.index(min(cycle))
        genes = (*cycle[first:], *cycle[:first])
        return Circuit(genes, math.prod(self._targets[genes[i - 1]][gene] for i, gene in enumerate(genes)))


def components_of(regulators: Regulators) -> list[Component]:
    """Largest first, then by name."""
    directed = nx.DiGraph({gene: list(signs) for gene, signs in regulators.items()})
    found = (Component(list(genes), regulators) for genes in nx.strongly_connected_components(directed))
    return sorted(found, key=lambda component: (-len(component.genes), component.genes))
