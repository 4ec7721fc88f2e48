"""What a study computes, against the plain simulator, SciPy and the published figures."""

import csv
import json
import shutil
import zlib
from collections import defaultdict
from itertools import combinations
from statistics import fmean

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.formats.models.bnet import bnet_text
from logicirrev.model.effort import Budget
from logicirrev.model.simulator import Simulator
from logicirrev.study.drawn import drawn_plan
from logicirrev.study.ensemble import Ensemble
from logicirrev.study.plan import Group, Member
from logicirrev.study.ready import ModelFile, ready_plan
from logicirrev.study.record import read_record
from logicirrev.study.tables import catalogue as tables
from logicirrev.study.tables.statistics import kruskal_wallis, sample_differences
from logicirrev.study.task import Task, perform
from tests.support import plain
from tests.support.data import ROOT, SHARED, needs_data
from tests.support.networks import hard_to_count, networks, protocols

FIXTURE = ROOT / "tests/fixtures/study-v1"
LATCH = "u, 0\nlatch, latch | u\n"  # p of u is 1/2
INERT = "u, 0\nlatch, latch\n"


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def folder_of(path, **models):
    path.mkdir(exist_ok=True)
    for name, text in models.items():
        (path / f"{name}.bnet").write_text(text, encoding="utf-8")
    return path


def plain_values(network, protocol):
    """By (gene, column) and by (pulsed, direction, gene, column)."""
    simulator, values = Simulator(network), defaultdict(float)
    cycles = list(simulator.basins())
    for cycle, start in ((states, state) for states in cycles for state in states):
        for index, pulsed in enumerate(network.genes):
            releases = list(simulator.releases(start, {index: not start[index]}, protocol))
            weight, way = 1 / (len(cycles) * len(cycle) * len(releases)), "ko" if start[index] else "oe"
            for end in (simulator.cycle_from(state, {}) for _, state in releases):
                for column in ("p", f"{way}_part"):
                    values[pulsed, column] += weight * (start not in end)
                for gene, old, new in zip(
                    network.genes, plain.activity(cycle), plain.activity(end), strict=True
                ):
                    if new != old:
                        values[pulsed, way, gene, "p_up" if new > old else "p_down"] += weight
    return values


@settings(max_examples=30)
@given(st.lists(networks(max_genes=5), min_size=3, max_size=3), protocols)
def test_means_equal_the_plain_simulators(models, protocol):
    members = [Member(str(i), Group("ab"[i // 2], "asc"), i) for i in range(3)]
    tasks = [
        Task(str(i), ModelFile("", bnet_text(model)), protocol, Budget()) for i, model in enumerate(models)
    ]
    study = Ensemble(members, {task.name: read_record(perform(task)) for task in tasks}, 0)
    values = [plain_values(model, protocol) for model in models]

    def mean(key):
        genes = {key[0], key[2 if len(key) > 2 else 0]}
        groups = [[values[i][key] for i in group if genes <= {*models[i].genes}] for group in ((0, 1), (2,))]
        return fmean(fmean(group) for group in groups if group)

    found = {}
    for table, width, wanted in (
        (tables.genes(study), 1, ("p", "ko_part", "oe_part")),
        (tables.responses(study), 3, ("p_up", "p_down")),
    ):
        found |= {
            (*row[:width], name): row[table.columns.index(name)] for row in table.rows for name in wanted
        }
    assert found == pytest.approx({key: mean(key) for key in set(found).union(*values)})


@needs_data
def test_published_rule_sets(cli, tmp_path):
    assert cli("study", SHARED / "data/ecoli/published-rules", "-o", tmp_path)[::2] == (0, "")
    genes = {row["gene"]: row for row in rows(tmp_path / "genes.csv")}
    responses = rows(tmp_path / "responses.csv")
    to_crp = {
        row["gene"]: row["p"] for row in responses if (row["pulsed"], row["direction"]) == ("crp", "ko")
    }
    expected = rows(SHARED / "expected/ecoli-study.csv")
    assert set(genes) == {row["gene"] for row in expected}
    for row in expected:
        found = genes[row["gene"]] | {"responds_to_crp_ko": to_crp.get(row["gene"], 0)}
        for column in ("p", "p_asc", "p_desc", "responds_to_crp_ko"):
            assert float(found[column]) == pytest.approx(float(row[column]), abs=1e-6), (row["gene"], column)
    weights = {row["gene"]: float(row["K"]) for row in rows(tmp_path / "structure.csv")}
    assert weights == pytest.approx({row["gene"]: float(row["K"]) for row in expected}, abs=1e-6)
    fits = {
        row["order"]: [round(float(row[column]), 2) for column in ("b", "b_se", "r2")]
        for row in rows(tmp_path / "fit.csv")
    }
    assert (fits["asc"], fits["desc"]) == ([0.68, 0.09, 0.53], [0.92, 0.14, 0.46])
    assert next(iter(genes)) == "crp"
    assert sum(float(row["p"]) > 0 for row in genes.values()) == 51
    assert sum(int(row["attractors"]) for row in rows(tmp_path / "models.csv")) == 2_374_948
    assert len(rows(tmp_path / "convergence.csv")) == 12 * 2 * 10
    tests = rows(tmp_path / "kruskal_wallis.csv")
    assert [float(row["p_bonferroni"]) for row in tests] == [
        min(1, 12 * float(row["p_value"])) for row in tests
    ]


def test_the_default_grid_is_the_papers():
    members = drawn_plan(li.example_graph(), 0).recipes
    assert (len(members), len({member.group.setting for member in members})) == (484, 14)


def test_a_drawn_study_equals_one_of_its_rule_sets_as_files(tmp_path):
    graph = li.core(li.example_graph())
    models = {
        f"twoparam_0.40_0.60_{order}_{index:02}_9": bnet_text(
            li.sample(graph, r=0.4, s=0.6, order=order, seed=3, index=index)
        )
        for order in ("asc", "desc")
        for index in range(4)
    }
    ready = li.run_study(folder_of(tmp_path / "in", **models), tmp_path / "a", seed=3, release=2, workers=1)
    drawn = li.run_study(
        graph, tmp_path / "b", settings=[(0.4, 0.6)], rule_sets=4, seed=3, release=2, workers=1
    )
    for table in ("genes", "genes_by_setting", "responses", "convergence", "kruskal_wallis"):
        assert len(drawn.to_frame(table)) and drawn.to_frame(table).equals(ready.to_frame(table))
    scans = [li.scan(li.parse(text), release=2) for text in models.values()]
    for gene in drawn.to_frame().itertuples():
        assert gene.p == pytest.approx(fmean(scan[gene.gene].p for scan in scans))
        assert gene.p_desc == pytest.approx(fmean(scan[gene.gene].p for scan in scans[4:]))


def test_other_families_have_no_order(cli, tmp_path):
    chosen = ("--setting", "threshold_0.5", "--setting", "bias_0.3", "--setting", "0,1", "--order", "desc")
    code, out, _ = cli("study", "-o", tmp_path, *chosen, "--rule-sets", 2, "--workers", 1, "--format", "json")
    names = [row["model"] for row in rows(tmp_path / "models.csv")]
    assert names == ["bias_0.3_00", "bias_0.3_01", "nested_0_1_desc_00", "threshold_0.5_00"]
    assert (code, json.loads(out)["rule_sets"], json.loads(out)["genes"][0]["p_asc"]) == (0, 4, None)


def test_settings_from_file_names(tmp_path):
    names = ("twoparam_0.20_1.00_asc_07_7", "nested_0.2_1_desc_03", "mine_asc", "other")
    (folder_of(tmp_path, **dict.fromkeys(names, LATCH)) / "lost.pdf").touch()
    with pytest.warns(li.InputWarning) as notes:
        members = [(*member.group, member.number) for member in ready_plan(tmp_path).recipes]
    assert members == [
        ("mine", "asc", None),
        ("nested_0.2_1", "desc", 3),
        (None, None, None),
        ("nested_0.2_1", "asc", 7),
    ]
    assert [str(note.message).split(": ")[-1] for note in notes] == ["lost.pdf", "other"]


def test_models_with_other_genes_and_odd_names(cli, tmp_path):
    source = folder_of(tmp_path / "in", a=LATCH, b=INERT, c='"=x", "=x" & input\n')
    code, _, errors = cli("study", source, "-o", tmp_path / "out", "--workers", 1)
    assert code == 0 and "different genes" in errors and "c.bnet: input has no rule" in errors
    genes = {
        row["gene"]: (row["p"], row["rule_sets"], row["missing"]) for row in rows(tmp_path / "out/genes.csv")
    }
    assert (genes["u"], genes["'=x"]) == (("0.25", "2", "0"), ("0.0", "1", "0"))
    assert "=x" in list(li.load_study(tmp_path / "out").to_frame().gene)


def test_a_failed_model_is_reported_and_can_be_mended(cli, tmp_path):
    command = (
        "study",
        folder_of(tmp_path / "in", a=LATCH, b="u, (0\n"),
        "-o",
        tmp_path / "out",
        "--workers",
        1,
    )
    code, out, errors = cli(*command)
    assert code == 3 and "b.bnet, line 1" in errors and "p_high" in out
    assert [row["status"] for row in rows(tmp_path / "out/models.csv")] == ["ok", "failed"]
    u = rows(tmp_path / "out/genes.csv")[0]
    assert [u[key] for key in ("p", "p_low", "p_high", "rule_sets", "missing")] == [
        "0.5",
        "0.25",
        "0.75",
        "1",
        "1",
    ]
    folder_of(tmp_path / "in", b=INERT)
    assert cli(*command)[::2] == (0, "")
    assert rows(tmp_path / "out/genes.csv")[0]["p"] == "0.25"
    folder_of(tmp_path / "in", b=LATCH)
    assert "differs in models" in cli(*command)[2]


def test_a_study_in_which_every_model_fails(cli, tmp_path):
    assert cli("study", folder_of(tmp_path / "in", a="?"), "-o", tmp_path / "out")[0] == 3
    assert li.load_study(tmp_path / "out").to_frame().empty


def test_a_rule_set_too_large_to_list_is_counted(cli, tmp_path):
    inputs = "".join(f"x{i}, x{i}\n" for i in range(70))
    source = folder_of(tmp_path / "in", large=LATCH + inputs, small=LATCH)
    code, _, errors = cli("study", source, "-o", tmp_path / "out")
    assert code == 0 and "missing from the responses and pulse classes: large" in errors
    study = li.load_study(tmp_path / "out")
    assert list(study.to_frame("models").attractors) == [2**71, 2]
    assert list(study.to_frame().loc[0, ["gene", "p", "oe_part", "rule_sets"]]) == ["u", 0.5, 0.5, 2]
    assert study.to_frame("responses").to_numpy().tolist() == [["u", "oe", "latch", 0.5, 0.5, 0, 1, 1]]


def test_a_count_past_its_budget_is_a_gap(cli, tmp_path):
    source = folder_of(tmp_path / "in", hard=hard_to_count())
    code, _, errors = cli("study", source, "-o", tmp_path / "out", "--gene-timeout", 2)
    assert code == 3 and "time budget of 2 s" in errors
    assert rows(tmp_path / "out/models.csv")[0]["status"] == "incomplete"
    genes = {
        row["gene"]: (row["p"], row["p_high"], row["missing"]) for row in rows(tmp_path / "out/genes.csv")
    }
    assert (genes["u"], genes["v"]) == (("", "1.0", "1"), ("0.5", "0.5", "0"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--setting", "0.4"), "a setting is a pair"),
        (("--setting", "0.4,2"), "a number from 0 to 1"),
        (("--rule-sets", "0"), "rule_sets must be"),
        (("--rule-sets", "1000000000"), "the limit is"),
        (("--seed", "-1"), "seed must be"),
        (("--origon", "senser"), "did you mean 'sensor'"),
        (("--workers", "2", "--scheduler", "x"), "not both"),
        ((ROOT / "docs",), "holds no model"),
        ((ROOT / "examples", "--origon", "crp"), "only a graph takes origon"),
        (("absent.csv",), "cannot be read"),
    ],
)
def test_bad_input_writes_nothing(cli, tmp_path, arguments, message):
    code, _, errors = cli("study", "-o", tmp_path / "out", *arguments)
    assert code == 2 and message in errors
    assert not list(tmp_path.iterdir())


@given(*[st.lists(st.integers(1, 6), min_size=2, max_size=20)] * 2)
def test_kruskal_wallis_equals_scipys(first, second):
    from scipy.stats import kruskal

    assume(len({*first, *second}) > 1)
    expected = pytest.approx(tuple(kruskal(first, second)), abs=1e-6)
    assert kruskal_wallis(first, second) == expected
    assert kruskal_wallis([2**80 + x for x in first], [2**80 + x for x in second]) == expected


def test_convergence_takes_all_pairs_or_a_thousand():
    p = np.random.default_rng(0).random((20, 6)) * [1, 1, 1, 1, 1, 0]
    for size, found in enumerate(sample_differences(p[:7], 0), start=1):
        pairs = [(a, b) for a, b in combinations(combinations(range(7), size), 2) if not {*a} & {*b}]
        expected = [np.sqrt(np.mean((p[[*a]].mean(0) - p[[*b]].mean(0)) ** 2)) for a, b in pairs]
        assert sorted(found) == pytest.approx(sorted(expected))
    drawn = list(sample_differences(p, 0))
    assert list(map(len, drawn)) == [190, *[1000] * 9]
    for size, found in enumerate(drawn, start=1):
        assert np.mean(found**2) == pytest.approx(2 * p.var(axis=0, ddof=1).mean() / size, rel=0.1)


def test_stored_format_version_1(tmp_path):
    stored = li.load_study(FIXTURE)
    assert (stored.complete, stored.rule_sets) == (True, 4)
    manifest = json.loads((FIXTURE / "manifest.json").read_text())
    options = {
        key: manifest[key] for key in ("seed", "settings", "rule_sets", "release", "after", "autorepression")
    }
    repeated = li.run_study(li.SignedGraph(manifest["graph"]), tmp_path, workers=1, **options)
    for path in FIXTURE.glob("*.csv"):
        assert (tmp_path / path.name).read_bytes() == path.read_bytes()
        assert stored.to_frame(path.stem).equals(repeated.to_frame(path.stem))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "has version 2"),
        ("logicirrev-study", "other", "not the manifest"),
        ('"order"', '"odre"', "malformed"),
        ("{", "", "not valid JSON"),
    ],
)
def test_a_damaged_manifest_is_refused(tmp_path, old, new, message):
    manifest = shutil.copytree(FIXTURE, tmp_path / "study") / "manifest.json"
    manifest.write_text(manifest.read_text().replace(old, new))
    with pytest.raises(li.InputError, match=message):
        li.load_study(manifest.parent)


def test_a_study_joins_protein_and_gene_names_when_asked(cli, tmp_path):
    (tmp_path / "graph.csv").write_text("source,target,sign\nLacI,tetR,-\nTetR,lacI,-\n")
    command = ("study", tmp_path / "graph.csv", "--setting", "0,0", "--no-report", "-o")
    assert cli(*command, tmp_path / "apart")[0] == 2
    assert cli(*command, tmp_path / "joined", "--join-names")[0] == 0
    assert sorted(li.load_study(tmp_path / "joined").to_frame().gene) == ["lacI", "tetR"]


@pytest.mark.parametrize(
    "change", [b"-", b"1", b"\xfb", b"[]", {"genes": ["a"]}, {"periods": {"0": 1}}, {"x": 1}]
)
def test_a_journal_line_with_a_good_checksum_and_bad_content_counts_as_damaged(change):
    line = (ROOT / "tests/fixtures/study-v1/journal.txt").read_bytes().partition(b"\n")[0]
    text = change if isinstance(change, bytes) else json.dumps(json.loads(line[9:]) | change).encode()
    assert read_record(line) is not None
    assert read_record(b"%08x %s" % (zlib.crc32(text), text)) is None


def test_a_folder_may_mix_model_formats(tmp_path):
    (tmp_path / "in").mkdir()
    for to in ("bnet", "sbml", "aeon"):
        (tmp_path / f"in/latch.{to}").write_text(li.to_text(li.example("latch"), to), encoding="utf-8")
    study = li.run_study(tmp_path / "in", tmp_path / "out", workers=1)
    assert (study.rule_sets, study.complete, study.to_frame().p.tolist()) == (3, True, [0.5, 0, 0])
