"""The response genes of a knockout, as a study found them."""

from logicirrev.model.names import find_gene
from logicirrev.model.signed_graph import SignedGraph
from logicirrev.study.result import Study


def responders_in(study: Study, ko: str, graph: SignedGraph) -> list[str]:
    """Those that respond in any listed rule set, spelled as in ``graph``."""
    ko, rows = find_gene(ko, list(study.to_frame().gene)), study.to_frame("responses")
    found = {gene.casefold() for gene in rows.gene[(rows.pulsed == ko) & (rows.direction == "ko")]}
    return [gene for gene in graph.genes if gene.casefold() in found]
