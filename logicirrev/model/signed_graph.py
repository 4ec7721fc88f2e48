"""A signed graph: who regulates whom, and in which direction, with no rules."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from logicirrev.model.errors import InputError
from logicirrev.model.names import some_of
from logicirrev.model.read_only import ReadOnlyDict

BOTH_SIGNS = ("last", "drop", "activate", "repress")
"""What can become of a pair that a file lists with both signs."""


class Edge(NamedTuple):
    source: str
    target: str
    sign: int
    """1 for activation, -1 for repression."""


@dataclass(frozen=True, init=False, repr=False)
class SignedGraph:
    """An immutable graph with at most one edge for each ordered pair. Genes and edges are sorted."""

    genes: tuple[str, ...]
    edges: tuple[Edge, ...]

    def __init__(self, edges: Iterable[tuple[str, str, int]], genes: Iterable[str] = ()) -> None:
        """``genes`` may add some that have no edge."""
        signs: dict[tuple[str, str], int] = {}
        for source, target, sign in _triples(edges):
            if sign not in (1, -1) or signs.setdefault((source, target), int(sign)) != sign:
                raise InputError(f"the edge from {source!r} to {target!r} needs one sign, 1 or -1")
        names = {*([genes] if isinstance(genes, str) else genes), *(name for pair in signs for name in pair)}
        if not all(isinstance(name, str) and name for name in names):
            raise InputError("genes are named by strings that are not empty")
        object.__setattr__(self, "genes", tuple(sorted(names)))
        object.__setattr__(self, "edges", tuple(sorted(Edge(*pair, sign) for pair, sign in signs.items())))

    @cached_property
    def regulators(self) -> Mapping[str, Mapping[str, int]]:
        """For each gene, the sign of each of its regulators. Read-only."""
        regulators: dict[str, dict[str, int]] = {gene: {} for gene in self.genes}
        for source, target, sign in self.edges:
            regulators[target][source] = sign
        return ReadOnlyDict({gene: ReadOnlyDict(signs) for gene, signs in regulators.items()})

    def __repr__(self) -> str:
        return (
            f"<SignedGraph of {len(self.genes):,} genes and {len(self.edges):,} edges: {some_of(self.genes)}>"
        )


def _triples(edges: Iterable[tuple[str, str, int]]) -> Iterator[tuple[str, str, int]]:
    for edge in edges if isinstance(edges, Iterable) and not isinstance(edges, str) else [edges]:
        if isinstance(edge, str) or not isinstance(edge, Collection) or len(edge) != 3:
            raise InputError(
                f"an edge is a source, a target and a sign, not {edge!r}; "
                "logicirrev.load_graph reads a file, a NetworkX graph or a pandas frame"
            )
        yield edge


def require_graph(graph: object) -> None:
    if not isinstance(graph, SignedGraph):
        raise InputError(
            f"expected a SignedGraph, not {type(graph).__name__}; "
            "logicirrev.load_graph reads one from a path, a NetworkX graph or a pandas frame"
        )
