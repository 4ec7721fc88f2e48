"""Who reaches whom in a signed graph."""

from collections.abc import Iterable

import networkx as nx

from logicirrev.model.signed_graph import SignedGraph


def digraph(graph: SignedGraph) -> "nx.DiGraph[str]":
    directed: nx.DiGraph[str] = nx.DiGraph()
    directed.add_nodes_from(graph.genes)
    directed.add_edges_from((source, target) for source, target, _ in graph.edges)
    return directed


def roots(graph: SignedGraph) -> list[str]:
    """The genes that have no regulator but themselves."""
    return [gene for gene, regulators in graph.regulators.items() if regulators.keys() <= {gene}]


def components(graph: SignedGraph) -> list[tuple[str, ...]]:
    """The strongly connected components of several genes, largest first."""
    found = (tuple(sorted(genes)) for genes in nx.strongly_connected_components(digraph(graph)))
    return sorted((genes for genes in found if len(genes) > 1), key=lambda genes: (-len(genes), genes))


def reach_counts(graph: SignedGraph, among: Iterable[str]) -> dict[str, int]:
    """For each gene, how many of ``among`` it reaches, itself included.

    Sets of genes are bits of an integer, passed once up the graph of components: a search from each
    gene would take minutes on a genome.
    """
    condensed = nx.condensation(digraph(graph))
    component_of = condensed.graph["mapping"]
    reached = dict.fromkeys(condensed, 0)
    for bit, gene in enumerate(among):
        reached[component_of[gene]] |= 1 << bit
    for component in reversed(list(nx.topological_sort(condensed))):
        for below in condensed.successors(component):
            reached[component] |= reached[below]
    return {gene: reached[component_of[gene]].bit_count() for gene in graph.genes}
