"""The part of a graph that a question is about."""

import warnings
from collections.abc import Iterable

from logicirrev.formats.syntax.parser import parse_condition
from logicirrev.graph.cores import core, core_genes, origon_of
from logicirrev.model.errors import InputWarning
from logicirrev.model.names import find_gene, some_of
from logicirrev.model.signed_graph import SignedGraph


def graph_for_question(
    graph: SignedGraph, origon: str | None, genes: Iterable[str], conditions: Iterable[str | None]
) -> SignedGraph:
    """The core; but the graph with its leaves, if the question names one or there is nothing else."""
    part = graph if origon is None else origon_of(graph, origon)
    named = {find_gene(gene, part.regulators) for gene in genes}
    named.update(
        name for text in conditions for name in parse_condition(text, part.regulators, "condition").names
    )
    inner = core_genes(part)
    if outside := sorted(named - inner):
        message = f"the core lacks {some_of(outside)}, so the question is about all {len(part.genes):,} genes"
        warnings.warn(message, InputWarning, stacklevel=2)
    if outside or not inner:
        return part
    if leaves := [gene for gene in part.genes if gene not in inner]:
        message = (
            f"the question is about the core, the {len(inner):,} genes that lead to a circuit. It leaves out "
            f"{some_of(leaves, 4)}, which can shift the moment of release; --keep-leaves includes them"
        )
        warnings.warn(message, InputWarning, stacklevel=2)
    return core(part)
