"""Origons, cores and components: against their definitions, and against the figures of E. coli."""

import json
import pickle
from dataclasses import astuple

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.graph.reach import digraph
from tests.support.data import SHARED, needs_data

ECOLI = SHARED / "data" / "ecoli" / "generegulation_tmp.txt"
# Root, genes, genes of the core, and overlap with the core of phoB: Table S1 of the paper, whose first
# three totals are one higher than this file gives.
ORIGONS = [
    ("phoB", 1405, 87, 87), ("nsrR", 1398, 88, 81), ("acrR", 940, 59, 58), ("cpxR", 550, 35, 33),
    ("phoP", 535, 32, 29), ("slyA", 476, 30, 29), ("rutR", 475, 31, 29), ("basR", 474, 32, 30),
    ("torR", 468, 30, 29), ("rcdA", 466, 30, 29), ("sdiA", 464, 30, 29), ("ecpR", 463, 30, 29),
    ("sutR", 463, 30, 29), ("lrhA", 462, 30, 29),
]  # fmt: skip

GENES = st.sampled_from("abcdefg")
graphs = st.dictionaries(st.tuples(GENES, GENES), st.sampled_from([1, -1]), min_size=1, max_size=25).map(
    lambda signs: li.SignedGraph((*pair, sign) for pair, sign in signs.items())
)


def load_ecoli():
    with pytest.warns(li.InputWarning):
        return li.load_graph(ECOLI)


def without_leaves(directed):
    directed = directed.copy()
    while leaves := [gene for gene in directed if not directed.out_degree(gene)]:
        directed.remove_nodes_from(leaves)
    return directed


@given(graphs)
def test_the_core_follows_its_definition(graph):
    left = without_leaves(digraph(graph))
    summary = li.describe_graph(graph)
    assert (summary.core_genes, summary.core_edges) == (len(left), len(left.edges))
    if not left:
        with pytest.raises(li.InputError, match="core is empty"):
            li.core(graph)
        return
    core = li.core(graph)
    added = {(gene, gene, 1) for gene in left if not left.in_degree(gene)}
    assert set(core.edges) == {edge for edge in graph.edges if left.has_edge(*edge[:2])} | added
    assert set(summary.inputs) == {gene for gene, *_ in added}
    assert li.core(core) == core


def test_the_regulators_are_read_only_and_survive_pickling():
    graph = li.SignedGraph([("a", "b", -1)])
    assert graph.regulators == {"a": {}, "b": {"a": -1}}
    for copy in (graph, pickle.loads(pickle.dumps(graph))):
        for mapping in (copy.regulators, copy.regulators["b"]):
            with pytest.raises(TypeError, match="read-only"):
                mapping["a"] = 1
            with pytest.raises(TypeError, match="read-only"):
                mapping.clear()
        assert copy.regulators == {"a": {}, "b": {"a": -1}}


@given(graphs)
def test_origons_follow_their_definition(graph):
    directed = digraph(graph)
    reached = {
        root: directed.subgraph({root, *nx.descendants(directed, root)})
        for root in directed
        if set(directed.predecessors(root)) <= {root}
    }
    origons = {(root, len(part), len(without_leaves(part))) for root, part in reached.items()}
    assert set(map(astuple, li.describe_graph(graph).origons)) == origons
    for root, genes, core_genes in origons:
        summary = li.describe_graph(graph, origon=root)
        assert (summary.genes, summary.edges) == (genes, len(reached[root].edges))
        if core_genes:
            assert li.core(li.core(graph, origon=root), origon=root).genes == tuple(
                sorted(without_leaves(reached[root]))
            )


@pytest.mark.parametrize(
    ("root", "cause"), [("sensr", "did you mean 'sensor'"), ("swim", "not a root.*reach it are sensor")]
)
def test_a_wrong_root(root, cause):
    with pytest.raises(li.InputError, match=cause):
        li.core(li.example_graph(), origon=root)


def test_the_written_core_reads_back(cli, tmp_path):
    assert cli("graph", "--core", "--format", "csv", "-o", tmp_path / "core.csv")[0] == 0
    assert li.load_graph(tmp_path / "core.csv") == li.core(li.example_graph())
    assert len(li.describe_graph(li.example_graph()).to_frame()) == len(li.example_graph().edges)


@pytest.mark.parametrize("command", ["graph", "sample"])
def test_the_input_is_not_overwritten(cli, tmp_path, command):
    (path := tmp_path / "g.csv").write_text("a,a,1\n")
    assert cli(command, path, "-o", path)[0] == 2
    assert path.read_text() == "a,a,1\n"


@needs_data
@pytest.mark.parametrize(
    ("flags", "figures"),
    [
        ([], {"genes": 1856, "edges": 4750, "core_genes": 159, "core_edges": 447}),
        (["--core"], {"genes": 159, "edges": 447}),
        (["--origon", "phoB"], {"genes": 1405, "core_genes": 87, "core_edges": 290}),
        (["--origon", "phoB", "--core"], {"genes": 87, "edges": 290}),
        (["--both-signs", "drop"], {"edges": 4750 - 165}),
    ],
)
def test_the_figures_of_ecoli(cli, flags, figures):
    code, out, err = cli("graph", ECOLI, *flags, "--format", "json")
    assert code == 0
    assert {key: json.loads(out)[key] for key in figures} == figures
    assert "left out 148 rows" in err
    assert "165 pairs" in err


@needs_data
def test_the_core_of_phob():
    summary = li.describe_graph(load_ecoli(), origon="phoB", core=True)
    assert summary.graph == li.load_graph(SHARED / "expected" / "ecoli-core.csv")
    assert list(map(len, summary.components)) == [21, 5, 3, *[2] * 7]
    assert int(summary.log10_rule_sets) == 61


@needs_data
def test_the_large_origons_of_ecoli():
    graph = load_ecoli()
    phob = set(li.core(graph, origon="phoB").genes)
    large = [origon for origon in li.describe_graph(graph).origons if origon.core_genes >= 30]
    assert [
        (*astuple(origon), len(phob & set(li.core(graph, origon=origon.root).genes))) for origon in large
    ] == ORIGONS
