"""The premises of the two structural theorems in proofs/, which hold for every consistent rule set."""

import networkx as nx

from logicirrev.model.question import Question
from logicirrev.model.rule_space import Basis, RuleSpace


def theorems_that_apply(space: RuleSpace, question: Question) -> list[Basis]:
    """Each says that the question's pulse is reversible from every start."""
    held = {*question.ko, *question.oe} if question.gene is None else {question.gene}
    graph = nx.DiGraph([(source, gene) for gene in space.graph.genes for source in space.signs(gene)])
    graph.add_nodes_from(held)
    theorems: list[Basis] = []
    if question.protocol.undoes_unseen_pulses and all(set(graph.successors(gene)) <= held for gene in held):
        theorems.append("no-target")
    reached = held.union(*(nx.descendants(graph, gene) for gene in held))
    if nx.is_directed_acyclic_graph(graph.subgraph(reached)):
        theorems.append("no-circuit")
    return theorems
