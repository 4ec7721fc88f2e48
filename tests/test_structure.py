"""Circuits, components and K against their definitions, and the graph that is read off rules."""

import csv
import json
import math
import warnings
from dataclasses import astuple
from itertools import pairwise, permutations, product

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import linregress

import logicirrev as li
from logicirrev.graph import circuits, paths
from logicirrev.graph.feedback import structure
from logicirrev.graph.inference import regulators_of, signed_graph_of
from logicirrev.model.simulator import holds
from logicirrev.study.ready import ready_plan
from logicirrev.study.tables.regression import fit_line, fit_power_law
from tests.support.data import SHARED, needs_data
from tests.support.networks import networks

PUBLISHED = SHARED / "data/ecoli/published-rules"
signs_by_pair = st.dictionaries(
    st.tuples(*[st.sampled_from("abcdef")] * 2), st.sampled_from([1, -1]), min_size=1, max_size=16
)


def graph_of(signs):
    return li.SignedGraph((*pair, sign) for pair, sign in signs.items())


def simple_paths(signs, genes):
    every = (path for size in range(1, len(genes) + 1) for path in permutations(genes, size))
    return [path for path in every if all(pair in signs for pair in pairwise(path))]


@given(signs_by_pair, st.integers(1, 6))
def test_structure_meets_the_definitions(signs, length):
    graph = graph_of(signs)
    walks = simple_paths(signs, graph.genes)
    reach = {(path[0], path[-1]) for path in walks}
    rings = {
        path: math.prod(signs[pair] for pair in pairwise((*path, path[0])))
        for path in walks
        if path[0] == min(path) and (path[-1], path[0]) in signs
    }
    near = {
        gene: [ring for ring in rings if {(gene, ring[0]), (ring[0], gene)} <= reach] for gene in graph.genes
    }
    ends = {gene for gene in graph.genes if any(rings[ring] > 0 for ring in near[gene])}
    found = structure(graph, path_length=length)
    assert (sorted(map(astuple, found.circuits)), found.circuits_up_to) == (sorted(rings.items()), None)
    for row in found.genes:
        long = {rings[ring] for ring in near[row.gene] if len(ring) > 1}
        assert row.component_kind == ("mixed" if -1 in long else "pure" if long else "none")
        assert row.positive_circuit == ("yes" if row.gene in ends else "no")
        own = [
            path for path in walks if path[0] == row.gene and 1 < len(path) <= length + 1 and path[-1] in ends
        ]
        weight = sum(1 / math.prod(len(graph.regulators[gene]) for gene in path[1:]) for path in own)
        assert pytest.approx(weight, abs=0, rel=1e-9) == row.K


@given(signs_by_pair)
def test_bounds_are_said_and_never_give_a_wrong_answer(signs):
    whole = structure(graph_of(signs))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(circuits, "MAX_CIRCUITS", 2)
        patch.setattr(circuits, "_MAX_PATH_GENES", 8)
        cut = structure(graph_of(signs))
    assert cut.circuits == tuple(c for c in whole.circuits if len(c.genes) <= (cut.circuits_up_to or 6))
    by_name = {row.gene: row for row in cut.genes}
    assert sorted(by_name) == sorted(row.gene for row in whole.genes)
    for known in whole.genes:
        row = by_name[known.gene]
        assert row.K in (None, known.K)
        assert row.positive_circuit in ("unknown", known.positive_circuit)
        assert row.component_kind == known.component_kind


def test_too_many_negative_circuits_leave_it_unknown(cli, tmp_path):
    """Two genes in each of 25 layers, round a hub: 2^25 circuits, all through one repression."""
    layers = [["hub"], *([f"a{i}", f"b{i}"] for i in range(25)), ["end"]]
    edges = [f"{u},{v},1\n" for upper, lower in pairwise(layers) for u, v in product(upper, lower)]
    (path := tmp_path / "g.csv").write_text("".join(edges) + "end,hub,-1\n")
    code, out, err = cli("graph", path, "--format", "json")
    assert (code, json.loads(out)["complete"], "incomplete" in err) == (3, False, True)
    rows = json.loads(out)["structure"]
    assert {(r["K"], r["component_kind"], r["positive_circuit"]) for r in rows} == {
        (None, "mixed", "unknown")
    }


def test_limits_on_paths(cli, monkeypatch):
    assert [cli("graph", "--path-length", length)[0] for length in (0, 1, 101)] == [2, 0, 2]
    monkeypatch.setattr(paths, "MAX_PATHS", 5)
    assert cli("graph")[0] == 3


@given(networks(max_genes=5))
def test_signs_come_from_the_function(model):
    renamed = li.Network(  # so that no rule reads its own gene, where it could be a silenced autorepression
        (*model.genes, *(f"out_{gene}" for gene in model.genes)), model.rules * 2
    )
    found = regulators_of(renamed)
    states = [
        dict(zip(model.genes, bits, strict=True)) for bits in product((False, True), repeat=len(model.genes))
    ]
    for (gene, rule), name in product(zip(model.genes, model.rules, strict=True), model.genes):
        moves = {
            holds(rule, state | {name: True}) - holds(rule, state | {name: False}) for state in states
        } - {0}
        assert found[f"out_{gene}"].get(name) == (sum(moves) if moves else None)


@pytest.mark.parametrize("rule", ["(!x & x) & y", "y & (x & !x)", "y & !x & x", "!x & x | y"])
def test_silenced_autorepression(rule):
    assert signed_graph_of(li.parse(f"x, {rule}\ny, 1")).regulators["x"] == {"x": -1, "y": 1}


def test_a_wide_rule_has_the_signs_that_are_written():
    inputs = [f"i{index}" for index in range(40)]
    text = f"x, i0 & !i1 | i1 & !({' | '.join(inputs[2:])}) & i0\n" + "".join(f"{i}, {i}\n" for i in inputs)
    assert regulators_of(li.parse(text))["x"] == dict.fromkeys(inputs, -1) | {"i0": 1, "i1": 0}


def test_a_folder_has_the_union_of_its_models_or_the_graph_given(tmp_path):
    (models := tmp_path / "models").mkdir()
    (models / "one.bnet").write_text("a, b\nb, a\nc, c")
    (models / "two.bnet").write_text("a, !b\nb, a\nc, c & a")
    with pytest.warns(li.InputWarning, match="both activate and repress.*b -> a"):
        li.run_study(models, tmp_path / "read", workers=1)
    study = li.load_study(tmp_path / "read")
    assert study.graph.regulators == {"a": {"b": 1}, "b": {"a": 1}, "c": {"a": 1, "c": 1}}
    table = study.to_frame("structure").set_index("gene")
    assert table.component_kind.to_dict() == {"a": "mixed", "b": "mixed", "c": "none"}
    assert table.K.to_dict() == {"a": 1.5, "b": 1.5, "c": 0}
    responses = study.to_frame("responses").groupby("gene").p.sum().reindex(table.index, fill_value=0)
    assert table.p_response.to_dict() == pytest.approx((responses / 3).to_dict())
    means = study.to_frame("components").set_index("component_kind").p_response_mean
    assert means["mixed"] == pytest.approx(table.p_response[["a", "b"]].mean())
    graph = li.SignedGraph([("a", "b", -1), ("b", "a", -1), ("b", "leaf", 1), ("a", "c", 1)])
    li.run_study(models, tmp_path / "given", graph=graph, workers=1)
    assert li.load_study(tmp_path / "given").graph.edges == (("a", "b", -1), ("a", "c", 1), ("b", "a", -1))


def test_fits():
    x, y = [1, 2, 4, 7, 9], [0.3, 0.2, 0.5, 0.6, 0.9]
    line = linregress(x, y)
    assert fit_line(x, y) == pytest.approx((line.intercept, line.slope, line.stderr, line.rvalue**2, 5))
    assert fit_power_law([0, 1, 4, 9, 5], [1, 3, 6, 9, 0]) == pytest.approx((math.log(3), 0.5, 0, 1, 3))
    with warnings.catch_warnings(action="error"):
        assert math.isnan(fit_line([1, 1], [1, 2]).slope)
        assert fit_power_law([], []).points == 0


def expected_study():
    with (SHARED / "expected/ecoli-study.csv").open() as file:
        return {row.pop("gene"): row for row in csv.DictReader(file)}


@needs_data
def test_k_of_the_papers_core():
    with pytest.warns(li.InputWarning):
        core = li.core(li.load_graph(SHARED / "data/ecoli/generegulation_tmp.txt"), origon="phoB")
    expected = {gene: float(row["K"]) for gene, row in expected_study().items()}
    assert {row.gene: row.K for row in structure(core).genes} == pytest.approx(expected, abs=1e-6)
    assert signed_graph_of(li.load(PUBLISHED / "twoparam_0.40_0.60_asc_00_0.bnet")) == core


@needs_data
@pytest.mark.exhaustive
def test_basin_weighted_against_plain_p():
    """Each rule set has its own seed: with the same starts for all, their errors would not average out."""
    rows = [
        (*member.group, row.gene, row.p)
        for seed, (member, recipe) in enumerate(ready_plan(PUBLISHED).recipes.items())
        for row in li.scan(recipe.model(), weight="basin", seed=seed)
    ]
    by_group = pd.DataFrame(rows, columns=["setting", "order", "gene", "p"]).groupby(
        ["setting", "order", "gene"]
    )
    p, expected = by_group.p.mean().groupby(["gene", "order"]).mean().unstack(), expected_study()
    assert p.mean(axis=1).to_dict() == pytest.approx(
        {g: float(r["p_basin"]) for g, r in expected.items()}, abs=1e-3
    )
    for order in ("asc", "desc"):
        line = fit_line([float(expected[gene][f"p_{order}"]) for gene in p.index], p[order])
        assert (round(line.r2, 2), round(line.slope, 2)) == (0.93, 0.44), line
