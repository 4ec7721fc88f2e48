"""The necessary and sufficient conditions of Zhao et al., tried on the engines with random networks.

An implication holds trivially where its premise never does, so each test counts the distinct cases
that put it at risk, and fails if they were rare. ``pytest -rP`` shows the counts.
"""

from collections import Counter
from math import prod

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.model.simulator import Simulator
from logicirrev.strategies import attractor_states, networks, pulses, rule_sets, signed_graphs
from tests.support.plain import as_state

graphs = signed_graphs(min_genes=3) | signed_graphs(min_genes=3, min_regulators=1, max_regulators=2)
models = networks(min_genes=3, min_regulators=1) | graphs.flatmap(rule_sets)


def meets(least_shares, cases, check, examples=200):
    """Runs ``check``, which says what kinds of case it met, and demands a share of each kind."""
    seen = {}

    @settings(max_examples=max(examples, settings().max_examples))
    @given(cases)
    def run(case):
        seen[repr(case)] = check(*case)

    run()
    counts = Counter(kind for kinds in seen.values() for kind, was_met in kinds.items() if was_met)
    print(f"of {len(seen)} distinct cases: {dict(counts)}")
    assert len(seen) >= examples // 2
    for kind, share in least_shares.items():
        assert counts[kind] >= share * len(seen), f"only {counts[kind]} of {len(seen)} cases were {kind}"


@st.composite
def pulsed(draw):
    model = draw(models.filter(lambda model: li.attractors(model).count > 1))  # else nothing is at stake
    return model, draw(pulses(model, draw(attractor_states(model)), max_size=2))


@st.composite
def with_rules(draw, autorepression="silence"):
    graph = draw(graphs)
    return graph, draw(rule_sets(graph, autorepression=autorepression))


def traces(model, pulse):
    """The kernel's trace, and the solver's if it finds the pulse irreversible."""
    trace, claim = li.pulse(model, **pulse).trace, li.query(model, **pulse)
    assert bool(claim) == trace.irreversible
    return [trace, claim.witness] if claim else [trace]


def irreversible_genes(model, **protocol):
    return {gene.gene for gene in li.scan(model, **protocol).genes if gene.p > 0}


def assert_reversible(model, genes):
    """Says whether other genes of the model are irreversible."""
    found = irreversible_genes(model)
    assert not found & genes
    assert not any(li.query(model, gene=gene) for gene in sorted(genes))
    return bool(found)


def fixed_points(model):
    return [cycle[0] for cycle in li.attractors(model) if len(cycle) == 1]


def test_the_necessary_and_the_sufficient_conditions_on_a_pulse():
    def check(model, pulse):
        simulator, held = Simulator(model), pulse["ko"] + pulse["oe"]
        for trace in traces(model, pulse):
            start, released = as_state(trace.O), as_state(trace.R)
            changed = {gene for gene, o, q in zip(model.genes, trace.O, trace.Q, strict=True) if o != q}
            others_changed = bool(changed - set(held))
            rejoined = simulator.step(released, {}) == simulator.step(start, {})
            in_basin = start in simulator.cycle_from(released, {})
            assert others_changed or not trace.irreversible, "irreversible, so another gene changed"
            assert not rejoined or not trace.irreversible, "irreversible, so F(R) differs from F(O)"
            assert trace.irreversible != in_basin, "irreversible just when R is outside the basin"
        if trace.irreversible and len(held) == 1:
            [row] = li.scan(model, held).genes
            assert (row.p_ko if pulse["ko"] else row.p_oe) > 0
        return {
            "irreversible": trace.irreversible,
            "changed yet reversible": others_changed and in_basin,
            "rejoined at once": others_changed and rejoined,
        }

    meets({"irreversible": 0.1, "changed yet reversible": 0.1, "rejoined at once": 0.1}, pulsed(), check, 600)


def test_a_gene_that_regulates_no_other_is_reversible_under_first_and_restore():
    def check(model):
        rules = zip(model.genes, model.rules, strict=True)
        leaves = set(model.genes) - {name for gene, rule in rules for name in rule.names if name != gene}
        others_irreversible = assert_reversible(model, leaves)
        return {
            "beside an irreversible gene": leaves and others_irreversible,
            "irreversible when freed": leaves & irreversible_genes(model, after="free"),
        }

    meets({"beside an irreversible gene": 0.1, "irreversible when freed": 0.05}, st.tuples(models), check)


@pytest.mark.parametrize("protocol", [{"release": 1}, {"release": "all"}, {"after": "free"}], ids=str)
def test_under_other_protocols_such_a_gene_can_be_irreversible(protocol):
    model = li.parse("a, !a\nb, !b" if "release" in protocol else "a, a\nb, b")
    assert irreversible_genes(model) == set()
    assert irreversible_genes(model, **protocol) == {"a", "b"}
    assert li.query(model, gene="a", **protocol)


def test_a_gene_that_reaches_no_circuit_is_reversible():
    def check(graph, model):
        live = nx.DiGraph([(u, v) for u, v, sign in graph.edges if u != v or sign > 0])
        live.add_nodes_from(graph.genes)
        on_circuits = {gene for circuit in nx.simple_cycles(live) for gene in circuit}
        safe = {gene for gene in graph.genes if on_circuits.isdisjoint({gene, *nx.descendants(live, gene)})}
        others_irreversible = assert_reversible(model, safe)
        return {
            "beside an irreversible gene": safe and others_irreversible,
            "a regulator": any(live.out_degree(gene) for gene in safe),
            "silenced": any(graph.regulators[gene].get(gene) == -1 for gene in safe),
        }

    meets({"beside an irreversible gene": 0.05, "a regulator": 0.1, "silenced": 0.05}, with_rules(), check)


def test_removing_genes_that_regulate_nothing_keeps_the_fixed_points():
    def check(model):
        read = {name for rule in model.rules for name in rule.names}
        kept = [index for index, gene in enumerate(model.genes) if gene in read]
        before = fixed_points(model)
        if not kept:
            assert len(before) == 1
            return {}
        smaller = li.Network(tuple(model.genes[i] for i in kept), tuple(model.rules[i] for i in kept))
        assert sorted("".join(state[i] for i in kept) for state in before) == sorted(fixed_points(smaller))
        return {"trimmed, with several fixed points": smaller != model and len(before) > 1}

    meets({"trimmed, with several fixed points": 0.1}, st.tuples(models), check)


@pytest.mark.parametrize("autorepression", ["silence", "keep"])
def test_two_fixed_points_need_a_positive_circuit(autorepression):
    def check(graph, model):
        # A gene with no regulator keeps its value, which is a self-activation.
        signs = {(gene, gene): 1 for gene in graph.genes if not graph.regulators[gene]}
        signs |= {(source, target): sign for source, target, sign in graph.edges}
        positive = [
            circuit
            for circuit in nx.simple_cycles(nx.DiGraph(list(signs)))
            if prod(signs[edge] for edge in nx.utils.pairwise(circuit, cyclic=True)) > 0
        ]
        several = len(fixed_points(model)) > 1
        assert positive or not several
        return {"multistable": several, "without a positive circuit": not positive}

    meets({"multistable": 0.2, "without a positive circuit": 0.03}, with_rules(autorepression), check)
