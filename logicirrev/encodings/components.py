"""The feedback structure of a transition: who regulates whom, and in what order they can be solved."""

import heapq

import networkx as nx

from logicirrev.encodings.transition import Transition


def regulatory_graph(transition: Transition) -> nx.DiGraph:
    graph = nx.DiGraph()
    graph.add_nodes_from(range(transition.inputs))
    graph.add_edges_from(
        (source, gene) for gene, sources in enumerate(transition.regulators) for source in sources
    )
    return graph


def has_feedback(transition: Transition, component: tuple[int, ...]) -> bool:
    return len(component) > 1 or component[0] in transition.regulators[component[0]]


def components_in_order(transition: Transition) -> list[tuple[int, ...]]:
    """Strongly connected components, regulators first.

    Of those that are ready, genes without feedback go first and then large components: small
    switches multiply the attractors, and everything after them pays for that.
    """
    components = [
        tuple(sorted(genes)) for genes in nx.strongly_connected_components(regulatory_graph(transition))
    ]
    index_of = {gene: index for index, genes in enumerate(components) for gene in genes}
    waiting = [0] * len(components)
    readers: list[list[int]] = [[] for _ in components]
    for gene, sources in enumerate(transition.regulators):
        for source in sources:
            if index_of[source] != index_of[gene]:
                waiting[index_of[gene]] += 1
                readers[index_of[source]].append(index_of[gene])

    def priority(index: int) -> tuple[bool, int, int, int]:
        genes = components[index]
        return has_feedback(transition, genes), -len(genes), -len(readers[index]), index

    ready = sorted(priority(index) for index, count in enumerate(waiting) if not count)
    ordered = []
    while ready:
        index = heapq.heappop(ready)[-1]
        ordered.append(components[index])
        for reader in readers[index]:
            waiting[reader] -= 1
            if not waiting[reader]:
                heapq.heappush(ready, priority(reader))
    return ordered


def core_genes(transition: Transition) -> list[int]:
    """The genes from which a circuit can be reached. Their values alone decide the attractor."""
    core: set[int] = set()
    for component in reversed(components_in_order(transition)):
        if has_feedback(transition, component) or component[0] in core:
            core.update(component, *(transition.regulators[gene] for gene in component))
    return sorted(core)


def genes_regulating_others(transition: Transition) -> set[int]:
    return {
        source for gene, sources in enumerate(transition.regulators) for source in sources if source != gene
    }
