"""Origons and cores: the parts of a graph that a root reaches, and that can hold a memory."""

from collections import Counter
from collections.abc import Set

import networkx as nx

from logicirrev.graph.reach import digraph, roots
from logicirrev.model.errors import InputError
from logicirrev.model.names import find_gene, some_of
from logicirrev.model.signed_graph import SignedGraph, require_graph


def core(graph: SignedGraph, *, origon: str | None = None) -> SignedGraph:
    """What is left of the graph, or of the origon of the root ``origon``, without its leaves.

    Genes with no outgoing edge are removed until none is left. A gene that then has no regulator gets a
    self-activation, so that it keeps its value.
    """
    require_graph(graph)
    part = graph if origon is None else origon_of(graph, origon)
    if not (genes := core_genes(part)):
        subject = "the graph" if origon is None else f"the origon of {origon}"
        raise InputError(f"{subject} has no circuit or self-loop, so its core is empty")
    inputs = [(gene, gene, 1) for gene in genes if not part.regulators[gene]]
    return SignedGraph([*_restricted(part, genes).edges, *inputs])


def origon_of(graph: SignedGraph, root: str) -> SignedGraph:
    """A root and all that it reaches."""
    root = find_gene(root, graph.regulators)
    directed = digraph(graph)
    if others := [gene for gene in graph.regulators[root] if gene != root]:
        above = sorted(nx.ancestors(directed, root).intersection(roots(graph)))
        hint = f"the roots that reach it are {some_of(above)}" if above else "no root reaches it"
        raise InputError(f"{root} is not a root, since it is regulated by {some_of(others)}; {hint}")
    return _restricted(graph, {root, *nx.descendants(directed, root)})


def core_genes(graph: SignedGraph) -> set[str]:
    out_degree = Counter(edge.source for edge in graph.edges)
    leaves = [gene for gene in graph.genes if not out_degree[gene]]
    while leaves:
        for regulator in graph.regulators[leaves.pop()]:
            out_degree[regulator] -= 1
            if not out_degree[regulator]:
                leaves.append(regulator)
    return {gene for gene in graph.genes if out_degree[gene]}


def _restricted(graph: SignedGraph, genes: Set[str]) -> SignedGraph:
    return SignedGraph((edge for edge in graph.edges if edge.source in genes and edge.target in genes), genes)
