"""The figures of a signed graph: its size, its origons and its core."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from logicirrev.graph import cores
from logicirrev.graph.reach import components, reach_counts, roots
from logicirrev.model.names import find_gene
from logicirrev.model.signed_graph import SignedGraph, require_graph

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Origon:
    root: str
    genes: int
    core_genes: int


@dataclass(frozen=True)
class GraphSummary:
    """Counts of edges leave out the self-activations that a core's ``inputs`` are given."""

    graph: SignedGraph
    """What is described: the whole graph, an origon, or the core of either."""
    origon: str | None
    core: bool
    genes: int
    edges: int
    activating: int
    repressing: int
    core_genes: int
    core_edges: int
    inputs: tuple[str, ...]
    """The genes of the core that have no regulator."""
    log10_rule_sets: float
    """Of the core: 2^(k-1) rules for a gene of k regulators, a lower bound when autorepression is kept."""
    components: tuple[tuple[str, ...], ...] = field(repr=False)
    """The strongly connected ones of several genes, largest first."""
    origons: tuple[Origon, ...] = field(repr=False)
    """Largest first."""

    def to_frame(self) -> "pd.DataFrame":
        """A row for each edge of ``graph``: source, target and sign."""
        import pandas as pd

        return pd.DataFrame(list(self.graph.edges), columns=["source", "target", "sign"])


def describe_graph(graph: SignedGraph, *, origon: str | None = None, core: bool = False) -> GraphSummary:
    """Describe the whole graph or the origon of a root; with ``core``, the core of that."""
    require_graph(graph)
    root = None if origon is None else find_gene(origon, graph.regulators)
    part = graph if root is None else cores.origon_of(graph, root)
    described = cores.core(graph, origon=root) if core else part
    kept = cores.core_genes(part)
    # The regulators of a gene of the core are all in the core.
    in_degrees = [len(part.regulators[gene]) for gene in kept]
    signs = [sign for gene in described.genes for sign in part.regulators[gene].values()]
    sizes, core_sizes = reach_counts(described, described.genes), reach_counts(described, kept)
    origons = (Origon(gene, sizes[gene], core_sizes[gene]) for gene in roots(described))
    return GraphSummary(
        graph=described,
        origon=root,
        core=core,
        genes=len(described.genes),
        edges=len(signs),
        activating=signs.count(1),
        repressing=signs.count(-1),
        core_genes=len(kept),
        core_edges=sum(in_degrees),
        inputs=tuple(sorted(gene for gene in kept if not part.regulators[gene])),
        log10_rule_sets=math.log10(2) * sum(degree - 1 for degree in in_degrees if degree),
        components=tuple(components(described)),
        origons=tuple(sorted(origons, key=lambda found: (-found.genes, found.root))),
    )
