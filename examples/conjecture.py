"""Test a conjecture of your own: "an irreversible pulse needs a positive circuit".

It is false. Hypothesis finds a counterexample, and shrinks it. Run: python examples/conjecture.py
"""

from math import prod

import networkx as nx
from hypothesis import Phase, find, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.strategies import rule_sets, signed_graphs


def has_positive_circuit(graph):
    signs = {(source, target): sign for source, target, sign in graph.edges}
    return any(
        prod(signs[edge] for edge in nx.utils.pairwise(circuit, cyclic=True)) > 0
        for circuit in nx.simple_cycles(nx.DiGraph(list(signs)))
    )


@st.composite
def cases(draw):
    """A graph and any consistent rules. Each gene has a regulator, or it would act as if self-activating."""
    graph = draw(signed_graphs(max_genes=3, min_regulators=1, max_regulators=2))
    return graph, draw(rule_sets(graph))


def refutes(case):
    graph, model = case
    return not has_positive_circuit(graph) and any(gene.p > 0 for gene in li.scan(model).genes)


def main():
    # find raises NoSuchExample if the conjecture survives, which would be evidence and not a proof.
    search = settings(max_examples=20_000, derandomize=True, phases=[Phase.generate, Phase.shrink])
    graph, model = find(cases(), refutes, settings=search)
    gene = li.scan(model).genes[0].gene
    witness = li.query(model, gene=gene).witness
    print("# No positive circuit, and yet a pulse is irreversible:")
    print(f"graph = {graph!r}")
    print(f"model = {model!r}")
    print(f"# Flipping {gene} in state {witness.O}, on an attractor of period {witness.period_before},")
    print(f"# leads to state {witness.S}, on another of period {witness.period_after}.")


if __name__ == "__main__":
    main()
