"""The premises of the structural theorems in proofs/, which hold for every consistent rule set."""

import networkx as nx

from logicirrev.model.question import Question, protocol_of
from logicirrev.model.rule_space import Basis, RuleSpace


def theorems_that_apply(space: RuleSpace, question: Question) -> dict[Basis, str]:
    """Each says that the question's pulse is reversible from every start, and comes with its premise."""
    held = {*question.ko, *question.oe} if question.gene is None else {question.gene}
    graph = nx.DiGraph([(source, gene) for gene in space.graph.genes for source in space.signs(gene)])
    graph.add_nodes_from(held)
    protocol = protocol_of(question)
    theorems: dict[Basis, str] = {}
    if protocol.undoes_unseen_pulses and all(set(graph.successors(gene)) <= held for gene in held):
        theorems["no-target"] = "it regulates no other of these genes"
    # The one consistent rule of such a gene keeps its value, so restoring it leaves nothing in its loop.
    inputs = [gene for gene in held if protocol.after == "restore" and space.signs(gene) == {gene: 1}]
    graph.remove_edges_from((gene, gene) for gene in inputs)
    reached = held.union(*(nx.descendants(graph, gene) for gene in held))
    if nx.is_directed_acyclic_graph(graph.subgraph(reached)):
        exception = " but the self-loop of an input, which is restored" if inputs else ""
        theorems["no-circuit"] = f"no circuit can be reached from it{exception}"
    return theorems
