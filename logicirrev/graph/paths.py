"""K: how strongly a gene is wired to the genes that can hold a memory.

It sums over the simple paths from the gene to one of them. A path weighs the product of 1 / in-degree of
each gene after the first.
"""

import math
from collections.abc import Set

from logicirrev.graph.inference import Regulators

DEFAULT_PATH_LENGTH = 4
MAX_PATH_LENGTH = 100
MAX_PATHS = 3_000_000
"""That are walked for all genes together: some seconds."""


class _TooManyPathsError(Exception):
    pass


def path_weights(regulators: Regulators, ends: Set[str], length: int) -> dict[str, float] | None:
    """K for paths of 1 to ``length`` edges; None if they are too many."""
    walk = _Walk(regulators, ends, length)
    try:
        return {gene: walk.weight([gene], length) for gene in regulators}
    except _TooManyPathsError:
        return None


class _Walk:
    def __init__(self, regulators: Regulators, ends: Set[str], length: int) -> None:
        self._distance = dict.fromkeys(ends, 0)
        for distance in range(1, length):
            nearer = {name for gene in self._distance for name in regulators[gene]}
            self._distance = dict.fromkeys(nearer, distance) | self._distance
        self._targets: dict[str, list[tuple[str, int]]] = {gene: [] for gene in regulators}
        for gene in sorted(self._distance):
            for name in regulators[gene]:
                self._targets[name].append((gene, len(regulators[gene])))
        # Last edges are summed once, as whole numbers, so that taking some away leaves no rounding error.
        self._scale = math.lcm(*(len(regulators[gene]) for gene in ends))
        self._last = {
            name: {gene: self._scale // degree for gene, degree in targets if gene in ends}
            for name, targets in self._targets.items()
        }
        self._totals = {name: sum(last.values()) for name, last in self._last.items()}
        self._paths_left = MAX_PATHS

    def weight(self, path: list[str], edges: int) -> float:
        """Of all ways to go on from this path by up to so many edges."""
        self._paths_left -= 1
        if self._paths_left < 0:
            raise _TooManyPathsError
        last, total = self._last[path[-1]], self._totals[path[-1]]
        for gene in path:
            total -= last.get(gene, 0)
        weight = total / self._scale
        for gene, degree in self._targets[path[-1]] if edges > 1 else ():
            if self._distance[gene] < edges and gene not in path:
                weight += self.weight([*path, gene], edges - 1) / degree
        return weight
