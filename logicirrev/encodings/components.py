"""The feedback structure of a transition: who regulates whom, and in what order they can be solved."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from operator import or_

from logicirrev.encodings.transition import Transition
from logicirrev.model.pulse import Protocol


def has_feedback(transition: Transition, component: tuple[int, ...]) -> bool:
    return len(component) > 1 or component[0] in transition.regulators[component[0]]


@lru_cache(maxsize=2)  # a scan asks three times
def components_in_order(transition: Transition) -> Sequence[tuple[int, ...]]:
    """Strongly connected components, regulators first.

    Of those that are ready, genes without feedback go first and then large components: small
    switches multiply the attractors, and everything after them pays for that.
    """
    # Certificates depend on this order.
    components = sorted(tuple(sorted(genes)) for genes in strongly_connected(transition.regulators))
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


def strongly_connected(sources: Sequence[Sequence[int]]) -> Iterator[list[int]]:
    """Tarjan's method. NetworkX would do, but importing it takes longer than most scans."""
    rank, stack = [0] * len(sources), []
    finished = len(sources) + 1
    for root in range(len(sources)):
        path = [] if rank[root] else [(root, iter(sources[root]), 0)]
        while path:
            node, unseen, height = path[-1]
            if not rank[node]:
                stack.append(node)
                rank[node] = height + 1
            if (source := next((other for other in unseen if not rank[other]), None)) is not None:
                path.append((source, iter(sources[source]), len(stack)))
                continue
            path.pop()
            rank[node] = min([rank[node], *map(rank.__getitem__, sources[node])])
            if rank[node] > height:
                yield stack[height:]
                while len(stack) > height:
                    rank[stack.pop()] = finished


def descendants(transition: Transition) -> list[int]:
    """For each gene, a bit for itself and for each gene downstream of it."""
    reached = [1 << gene for gene in range(transition.inputs)]
    for genes in reversed(components_in_order(transition)):
        together = reduce(or_, (reached[gene] for gene in genes))
        for gene in genes:
            for source in transition.regulators[gene]:
                reached[source] |= together
    return reached


def core_genes(transition: Transition, also: Iterable[int] = ()) -> list[int]:
    """The genes from which a circuit, or one of ``also``, can be reached. They alone decide the attractor."""
    core = set(also)
    for component in reversed(components_in_order(transition)):
        if has_feedback(transition, component) or component[0] in core:
            core.update(component, *(transition.regulators[gene] for gene in component))
    return sorted(core)


def genes_that_can_matter(transition: Transition, protocol: Protocol) -> set[int]:
    """A flip of any other gene is reversible: it never reaches the core, or it is undone unseen."""
    core = set(core_genes(transition))
    if not protocol.undoes_unseen_pulses:
        return core
    return core & {
        source for gene, sources in enumerate(transition.regulators) for source in sources if source != gene
    }
