"""Sampled rules: against their definitions by truth table, the published rule sets, and BoolNet."""

import json
import os
import pickle
import shutil
import subprocess
import sys
from collections import Counter
from dataclasses import asdict
from fractions import Fraction
from itertools import product
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.formats.csv_output import write_csv
from logicirrev.formats.graphs.table import COLUMNS, edge_rows
from logicirrev.formats.models.bnet import bnet_text
from logicirrev.formats.models.boolnet_names import boolnet_text, restore_names
from logicirrev.graph.reach import reach_counts
from logicirrev.model.algebra import BOOLEANS
from logicirrev.model.expression import Expression
from logicirrev.rules.families import bias_rule, nested_rule
from logicirrev.rules.sampling import sample_rules, sorted_regulators
from logicirrev.rules.setting import Setting
from tests.support.data import SHARED, needs_data
from tests.test_graph import graphs, load_ecoli

SHARES = st.sampled_from([0, 0.2, 0.25, 0.5, 0.6, 0.8, 1])
SEEDS = st.integers(0, 1000)
ORDERS = st.sampled_from(["asc", "desc"])
ODD_NAMES = [
    "IL-2",
    "IL_2",
    "il.2",
    "4EBP1",
    "NF-κB",
    "all",
    "MAJ",
    "true",
    "or",
    "Timeist",
    'a "b',
    "#1",
    "0",
]


def states(genes):
    return [dict(zip(genes, values, strict=True)) for values in product([False, True], repeat=len(genes))]


def value(rule, state):
    return rule.evaluate(BOOLEANS, state.__getitem__)


def truth_table(rule, genes):
    return [value(rule, state) for state in states(genes)]


def rules_of(model):
    return dict(zip(model.genes, model.rules, strict=True))


def star(width):
    return li.SignedGraph((f"g{number}", "hub", 1) for number in range(width))


@given(graphs, SHARES, SHARES, ORDERS, SEEDS, st.sampled_from(["keep", "silence"]))
def test_nested_rules_are_consistent(graph, r, s, order, seed, autorepression):
    model = li.sample(graph, r=r, s=s, order=order, seed=seed, autorepression=autorepression)
    for gene, rule in rules_of(model).items():
        signs = graph.regulators[gene] or {gene: 1}
        is_silenced = autorepression == "silence" and signs.get(gene) == -1
        assert set(rule.names) == signs.keys() - ({gene} if is_silenced else set())
        for regulator in rule.names:
            effects = {
                value(rule, state | {regulator: True}) - value(rule, state) for state in states(list(signs))
            }
            assert effects == {0, signs[regulator]} or (is_silenced and effects == {0})


@given(st.integers(1, 9), SHARES, SHARES, SEEDS)
def test_nested_rules_are_the_written_junctions(width, r, s, seed):
    stream, text = Random(seed), "g0"
    for number in range(1, width):
        draw = stream.random()
        text += f" {'& (' if draw < r else '|' if draw < r + (1 - r) * s else '&'} g{number}"
    genes = [f"g{number}" for number in range(width)]
    written = li.parse(f"y, {text}{')' * text.count('(')}\n" + "".join(f"{g}, {g}\n" for g in genes))
    assert nested_rule([(gene,) for gene in genes], r, s, Random(seed)) == written.rules[0].terms


def test_the_mean_bias_of_three_inputs_is_the_exact_one():
    rules = [rules_of(li.sample(star(3), r=0.4, s=0.6, index=index))["hub"] for index in range(3000)]
    assert sum(sum(truth_table(rule, rule.names)) for rule in rules) / 8 / 3000 == pytest.approx(
        0.4166, abs=0.015
    )


@given(graphs, st.one_of(SHARES, st.just("degree")))
def test_threshold_rules(graph, chi):
    degrees = Counter(edge.source for edge in graph.edges)
    for gene, rule in rules_of(li.sample(graph, family="threshold", chi=chi)).items():
        share = Fraction(degrees[gene], max(degrees.values()) + 1) if chi == "degree" else Fraction(str(chi))
        if signs := graph.regulators[gene]:
            for state in states(list(signs)):
                true = sum(
                    state[name] if sign > 0 else name != gene and not state[name]
                    for name, sign in signs.items()
                )
                assert value(rule, state) == (Fraction(true, len(signs)) > share)


def test_uniform_thresholds_are_equally_likely():
    models = (li.sample(star(4), family="threshold", chi="uniform", index=index) for index in range(800))
    counts = Counter(rules_of(model)["hub"] for model in models)
    assert sorted(counts.values()) == pytest.approx([200] * 4, abs=45)


@given(st.integers(1, 6), SHARES, SEEDS)
def test_a_bias_rule_is_its_drawn_table(width, nu, seed):
    genes, stream = "abcdef"[:width], Random(seed)
    rule = Expression(bias_rule(genes, nu, Random(seed)))
    assert truth_table(rule, genes) == [stream.random() < nu for _ in range(2**width)]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"r": 1.5}, "needs r"),
        ({"s": float("nan")}, "needs s"),
        ({"chi": 0.5}, "belongs to the threshold family"),
        ({"family": "threshold"}, "needs chi"),
        ({"family": "threshold", "chi": 0.5}, "1,001 regulators.*is 1,000"),
        ({"family": "bias", "nu": 0.5}, "1,001 regulators.*is 18"),
        ({"order": "up"}, "order must be"),
        ({"seed": -1}, "seed must be"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(li.InputError, match=cause):
        li.sample(star(1001), **options)


@pytest.mark.parametrize(
    "setting",
    [Setting(r=r, s=s) for r in (0, 0.5, 1) for s in (0, 0.5, 1)]
    + [Setting("threshold", chi=chi) for chi in (0.5, "uniform", "degree")]
    + [Setting("bias", nu=nu) for nu in (0, 0.5, 1)],
    ids=lambda setting: setting.label,
)
def test_settings_travel_and_know_whether_they_are_random(setting):
    assert (
        Setting(**json.loads(json.dumps(asdict(setting)))) == pickle.loads(pickle.dumps(setting)) == setting
    )
    for varied in ("seed", "index"):
        models = {sample_rules(li.example_graph(), setting, **{varied: number}) for number in range(5)}
        assert (len(models) == 1) == setting.is_deterministic


def test_the_stream_never_changes():
    """Stored studies name their rule sets by seed, so a change here would falsify them."""
    assert Setting(r=1 - 0.8, s=1).label == "nested_0.2_1"
    assert (
        bnet_text(li.sample(star(12), seed=7, index=3)).splitlines()[-1]
        == "hub, g0 & g1 | g10 & (g11 | g2 & g3 | g4 | g5 | g6 & (g7 & (g8 & g9)))"
    )


def test_another_process_draws_the_same_rules():
    command = [sys.executable, "-m", "logicirrev", "sample", "--seed", "5", "--index", "2", "--order", "desc"]
    out = subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": "1"}, text=True)
    assert out == bnet_text(li.sample(li.core(li.example_graph()), seed=5, index=2, order="desc"))


def test_leaves_are_kept_on_request(cli):
    assert li.parse(cli("sample", "--keep-leaves")[1]).genes == li.example_graph().genes


@needs_data
@pytest.mark.parametrize(("s", "order"), list(product([0, 1], ["asc", "desc"])))
def test_the_published_fixed_rule_sets(s, order):
    """The published files break the last ties in no stated way, so only the sort keys are compared."""
    graph = li.core(load_ecoli(), origon="phoB")
    published = li.load(SHARED / f"data/ecoli/published-rules/twoparam_0.00_{s}.00_{order}_00_0.bnet")
    ours, ordered = rules_of(li.sample(graph, r=0, s=s, order=order)), sorted_regulators(graph, order)
    degrees, reach = Counter(edge.source for edge in graph.edges), reach_counts(graph, graph.genes)
    assert set(published.genes) == set(ours)
    for gene, rule in rules_of(published).items():
        assert truth_table(ours[gene], rule.names) == truth_table(rule, rule.names)
        keys = [[(degrees[name], reach[name]) for name in names] for names in (rule.names, ordered[gene])]
        assert keys[0] == keys[1]


def odd_graph():
    stream = Random(0)
    return li.SignedGraph(
        (source, target, stream.choice([1, -1]))
        for place, target in enumerate(ODD_NAMES)
        for source in ODD_NAMES[place - place % 5 : place + 1]
    )


def test_names_come_back():
    model = li.sample(odd_graph(), autorepression="keep")
    text = boolnet_text(model)
    assert bnet_text(restore_names(li.parse(text), text, "<text>")) == bnet_text(model)


def test_an_alias_cannot_merge_two_genes():
    text = 'a, b\nb, a\n# logicirrev: a stands for "b"\n'
    with pytest.raises(li.InputError, match="line 3"):
        restore_names(li.parse(text), text, "<text>")


BOOLNET_TABLES = """
if (!requireNamespace("BoolNet", quietly = TRUE)) quit(status = 77)
for (path in commandArgs(TRUE)) for (rule in BoolNet::loadNetwork(path)$interactions)
    cat(paste(rule$input, collapse = " "), ";", paste(rule$func, collapse = ""), "\\n", sep = "")
"""


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_boolnet_reads_the_same_functions(cli, tmp_path):
    graph = odd_graph()
    with (tmp_path / "odd.csv").open("w", encoding="utf-8", newline="") as file:
        write_csv(file, COLUMNS, edge_rows(graph))
    draws = [{"family": "nested"}, {"autorepression": "keep"}]
    draws += [{"family": "threshold", "chi": chi} for chi in (0.5, 1, "uniform")]
    draws += [{"family": "bias", "nu": nu} for nu in (0.5, 1)]
    paths = [tmp_path / f"{number}.bnet" for number in range(len(draws))]
    for draw, path in zip(draws, paths, strict=True):
        flags = [f"--{name}={choice}" for name, choice in draw.items()]
        assert cli("sample", tmp_path / "odd.csv", *flags, "-o", path)[0] == 0
    (tmp_path / "tables.R").write_text(BOOLNET_TABLES)
    done = subprocess.run(
        ["Rscript", tmp_path / "tables.R", *paths], capture_output=True, text=True, check=False
    )
    if done.returncode == 77:
        pytest.skip("BoolNet is not installed")
    assert (done.returncode, done.stderr) == (0, "")
    rules = [rule for draw in draws for rule in li.sample(graph, **draw).rules]
    for rule, line in zip(rules, done.stdout.splitlines(), strict=True):
        inputs, table = line.split(";")
        genes = [graph.genes[int(number) - 1] for number in inputs.split() if number != "0"]
        assert [bit == "1" for bit in table] == truth_table(rule, genes)
