"""Count tables, sample sheets, and the comparison of shifts with predicted signs."""

import csv
import gzip
import json
import math
import re
import warnings
from fractions import Fraction
from itertools import permutations

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.biology.expression.shuffles import DOWN, UP, predictions
from logicirrev.formats import text
from tests.support.data import EXAMPLES, SHARED, needs_data

EDGES = [("k", "a", 1), ("k", "b", -1), ("a", "c", 1), ("b", "c", 1), ("a", "d", -1), ("k", "leaf", 1)]
GRAPH = li.SignedGraph([*EDGES, *((gene, gene, 1) for gene in "cde")])
COUNTS = """gene,length,WT_1,WT_2,x_1,x_2,y
k,100,50,50,0,0,0
a,200,100,140,10,14,30
b,300,30,30,300,330,200
c,100,70,50,20,20,9
d,500,90,95,10,20,30
e,250,10,14,20,25,70
leaf,100,80,80,5,5,5
rest,1000,5000,7000,6000,3000,6000
"""
SHEET = "sample,role,condition,strain\nWT,wild_type,default\nx_1,evolved,default,x\nx_2,evolved,default,x\n"
SHEET += "y,evolved,default\n"
NAMED = {"wild_type": "WT", "evolved": ["x", "y"]}
EXAMPLE = [EXAMPLES / "small_graph.csv", EXAMPLES / "small_graph_counts.csv", "--ko", "hub"]
EXAMPLE += ["--sheet", EXAMPLES / "small_graph_samples.csv"]


@pytest.fixture
def run(tmp_path):
    def evolution(*tables, sheet=None, **options):
        paths = [tmp_path / f"counts{index}.csv" for index in range(len(tables))]
        for path, table in zip(paths, tables, strict=True):
            path.write_bytes(table if isinstance(table, bytes) else table.encode())
        if sheet:
            (tmp_path / "sheet.csv").write_text(sheet)
        samples = {"sheet": tmp_path / "sheet.csv"} if sheet else NAMED
        return li.evolution(GRAPH, paths, **{"ko": "k", "shuffles": 200, **samples, **options})

    return evolution


def columns(*wanted):
    return "".join(",".join(line.split(",")[i] for i in wanted) + "\n" for line in COUNTS.splitlines())


def each_line(change):
    return "".join(f"{change(i, line.split(','))}\n" for i, line in enumerate(COUNTS.splitlines()))


def test_shifts_follow_the_definition(run, tmp_path):
    result = run(COUNTS)
    frame = pd.read_csv(tmp_path / "counts0.csv", index_col=0)
    rates = frame.drop(columns="length").div(frame.length, axis=0)
    tpm = (rates / rates.sum()).loc[list("abcde")]
    folds = ((tpm.x_1 + tpm.x_2) / 2 + tpm.y) / 2 / ((tpm.WT_1 + tpm.WT_2) / 2)
    wanted = {gene: math.log(fold / folds.mean()) for gene, fold in folds.items()}
    assert {row.gene: row.shift for row in result.shifts} == pytest.approx(wanted)
    assert [(row.gene, row.predicted, row.match, row.precision) for row in result.shifts] == [
        ("a", "down", True, 1),
        ("d", "up", False, 1 / 2),
        ("c", "either", True, 2 / 3),
        ("b", "up", True, 3 / 4),
        ("e", "none", False, 3 / 5),
    ]
    found = result.conditions["default"]
    assert (found.above, found.matches) == (4, 3)
    assert found.mean_precision == pytest.approx((1 + 1 / 2 + 2 / 3 + 3 / 4) / 4)
    assert li.evolution(GRAPH, frame, ko="k", shuffles=200, **NAMED) == result
    assert "leaf" in set(run(COUNTS, keep_leaves=True).to_frame().gene)


@given(st.dictionaries(st.tuples(*[st.sampled_from("kabcde")] * 2), st.sampled_from([1, -1])))
def test_predictions_are_those_of_all_shortest_paths(signs):
    directed = nx.DiGraph([*signs, ("k", "k")])
    wanted = {}
    for gene, paths in nx.single_source_all_shortest_paths(directed, "k"):
        products = {math.prod(signs[edge] for edge in nx.utils.pairwise(path)) for path in paths}
        wanted[gene] = (len(paths[0]) - 1, sum({1: DOWN, -1: UP}[sign] for sign in products))
    assert predictions(li.SignedGraph([(*edge, sign) for edge, sign in signs.items()], ["k"]), "k") == wanted


def test_p_values_approach_those_of_all_permutations(run):
    twice = SHEET + SHEET.partition("\n")[2].replace("default", "again")
    result = run(COUNTS, sheet=twice, responders=["a", "b"], shuffles=40_000)
    rows = [row for row in result.shifts if row.condition == "again"]

    def scores(predicted):
        hits = [
            p in ("either", "up" if r.shift > 0 else "down") for p, r in zip(predicted, rows, strict=True)
        ]
        lead = sum(hit * (1 if row.responds else -1) for hit, row in zip(hits[:4], rows, strict=False))
        return sum(Fraction(sum(hits[:n]), n) for n in range(1, 5)), lead

    signs = [row.predicted for row in rows]
    every = list(map(scores, permutations(signs)))
    by_precision, by_lead = (sum(s[i] >= scores(signs)[i] for s in every) / len(every) for i in (0, 1))
    assert 0.1 < by_precision < 0.9 and 0.1 < by_lead < 0.9
    assert result.conditions["again"].p_value == pytest.approx(by_precision, abs=0.01)
    assert result.response_p_value == pytest.approx(by_lead**2, abs=0.01)


def test_the_seed_decides_the_shuffles(run):
    assert run(COUNTS, seed=1) == run(COUNTS, seed=1)
    assert len({run(COUNTS, seed=seed).conditions["default"].p_value for seed in range(4)}) > 1
    assert run(COUNTS, shuffles=1).conditions["default"].p_value in (0.5, 1)


def test_nothing_above_the_threshold_gives_no_statistic(run):
    result = run(COUNTS, threshold=9, responders="a")
    found = result.conditions["default"]
    assert (found.above, found.mean_precision, found.p_value, result.response_p_value) == (
        0,
        None,
        None,
        None,
    )


@pytest.mark.parametrize(
    "tables",
    [
        [gzip.compress(COUNTS.encode())],
        [COUNTS.replace(",", "\t").encode("utf-16")],
        ["Our counts\n\n" + COUNTS.replace(",", ";")],
        [each_line(lambda i, c: " ".join([f'"{i}"'] * bool(i) + [f'"{c[0]}"', *c[1:]]))],
        [COUNTS.removeprefix("gene,")],
        [COUNTS.removeprefix("gene")],
        [each_line(lambda i, c: ",".join([f"b{i}" if i else "locus_tag", "+" if i else "Strand", *c]))],
        [each_line(lambda i, c: ",".join([c[0].upper(), *c[1:]]))],
        [COUNTS + "__no_feature,,9,9,9,9,9\nTotal,2550,5430,7459,6365,3414,6344\n"],
        ["\n".join([COUNTS.splitlines()[0], *COUNTS.splitlines()[:0:-1]])],
        [columns(0, 1, 2, 3), columns(0, 1, 4, 5, 6)],
    ],
)
def test_other_forms_of_the_table_give_the_same(run, tables):
    assert run(*tables) == run(COUNTS)


def test_other_ways_to_name_samples_give_the_same(run):
    assert run(COUNTS, sheet=SHEET) == run(COUNTS, wild_type="wt") == run(COUNTS)
    assert run(COUNTS, wild_type=["WT_1", "WT_2"], evolved=["x_1,x_2", "y"]).shifts == run(COUNTS).shifts


def test_without_lengths_levels_are_counts_per_million(run):
    with pytest.warns(li.InputWarning, match="no 'length' column"):
        result = run(columns(0, 2, 3, 4, 5, 6))
    assert result.shifts == run(each_line(lambda i, c: ",".join([c[0], "1" if i else c[1], *c[2:]]))).shifts


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("", "missing from the counts"),
        ("e,250,0,0,1,2,3\n", "zero count in the wild type"),
        ("e,250,1,2,0,0,0\n", "zero count in every evolved strain"),
    ],
)
def test_a_gene_without_a_shift_is_left_out_and_named(run, row, reason):
    table = re.sub(r"(?m)^e,.*\n", row, COUNTS)
    with pytest.warns(li.InputWarning, match=rf"left out e \({reason}\)"):
        result = run(table)
    assert result.conditions["default"].left_out == {"e": reason} and len(result.shifts) == 4
    if row:
        assert len(run(table, pseudocount=0.5).shifts) == 5


def test_swapped_samples_get_a_warning(run):
    with pytest.warns(li.InputWarning, match="k is no lower"):
        run(COUNTS, wild_type="x", evolved="WT")


@pytest.mark.parametrize(
    ("tables", "options", "message"),
    [
        ([COUNTS], {"wild_type": "WTs"}, "no sample 'WTs'; did you mean 'WT'"),
        ([COUNTS], {"evolved": ["x", "x_1"]}, "'x_1' is named twice"),
        ([COUNTS], {"evolved": None}, "name the samples"),
        ([COUNTS], {"sheet": SHEET, "evolved": "x"}, "not both"),
        ([COUNTS], {"sheet": SHEET + "z,evolved,default\n"}, "line 6: there is no sample 'z'"),
        ([COUNTS], {"sheet": SHEET + "y,mutant,default\n"}, "line 6: the role must be"),
        ([COUNTS], {"sheet": SHEET + "y,evolved,other\n"}, "line 6: the condition 'other' has no wild_type"),
        ([COUNTS], {"sheet": COUNTS}, "line 1: expected a header with 'sample'"),
        ([COUNTS], {"ko": "kk"}, "no gene 'kk'"),
        ([COUNTS], {"ko": "leaf"}, "regulates no other gene"),
        ([COUNTS], {"responders": ["aa"]}, "no gene 'aa'"),
        ([COUNTS], {"threshold": math.nan}, "threshold must be"),
        ([COUNTS], {"shuffles": 10**9}, "above the limit"),
        ([COUNTS, COUNTS], {}, "'WT_1' is also in"),
        ([COUNTS + "a,1,1,1,1,1,1\n"], {}, "line 10: 'a' is also on line 3"),
        ([COUNTS.replace("140", "NA")], {}, "line 3: found 'NA' under 'WT_2'"),
        ([COUNTS.replace("140", "-1.5")], {}, "line 3: .* not logarithms"),
        ([COUNTS.replace("140", '"1,400"')], {}, "line 3: .* between the thousands"),
        ([re.sub(r"(\d)000", r"\1.000", COUNTS)], {}, "line 9: .* separate thousands"),
        ([COUNTS.replace(",14,30", ",14")], {}, "line 3: found nothing under 'y'"),
        ([COUNTS.replace("a,200", "a,0")], {}, "line 3: a gene's length"),
        ([re.sub(r"(?m)\d+$", "0", COUNTS)], {}, "every count of 'y' is 0"),
        ([COUNTS.partition("\n")[2]], {}, "line 1: expected a header"),
        ([re.sub(r"(?m)^(\w),", r"b000\1,", COUNTS)], {}, "names such as b000a"),
        ([gzip.compress(COUNTS.encode())[:-9]], {}, "gzip stream is damaged"),
        ([""], {}, "expected a header"),
    ],
)
def test_bad_input_is_named(run, tables, options, message):
    with pytest.raises(li.InputError, match=message):
        run(*tables, **options)


def test_the_size_limit_holds_after_unpacking(run, monkeypatch):
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 1 << 20)
    with pytest.raises(li.InputError, match="unpacks to more than the limit of 1 MiB"):
        run(gzip.compress(b"\n" * (2 << 20)))


def test_response_genes_come_from_a_list_a_model_or_a_study(cli, tmp_path):
    (models := tmp_path / "models").mkdir()
    (models / "one.bnet").write_text("hub, 1\nsugar, hub & sugar\nswim, hub\nmemory, !hub | memory\n")
    li.run_study(models, tmp_path / "study", workers=1)
    documents = [
        json.loads(cli("evolution", *EXAMPLE, "--shuffles", 500, "--format", "json", *source)[1])
        for source in (
            ("--responder", "sugar", "--responder", "memory"),
            ("--responders-from", models / "one.bnet"),
            ("--responders-from", tmp_path / "study"),
        )
    ]
    assert documents[0] == documents[1] == documents[2]
    assert {row["gene"] for row in documents[0]["shifts"] if row["responds"]} == {"sugar", "memory"}


def test_the_time_limit_holds_for_a_model_and_for_the_shuffles(cli, tmp_path):
    (model := tmp_path / "one.bnet").write_text("hub, 1\nsugar, hub & sugar\n")
    for source in ((), ("--responders-from", model)):
        code, out, err = cli("evolution", *EXAMPLE, *source, "--timeout", 1e-9)
        assert (code, out) == (3, "") and "time limit" in err
    assert cli("evolution", *EXAMPLE, "--timeout", 0)[0] == 2


@pytest.fixture(scope="module")
def published():
    folder = SHARED / "data" / "ecoli"
    with warnings.catch_warnings(action="ignore", category=li.InputWarning):
        graph = li.load_graph(folder / "generegulation_tmp.txt")
    with (SHARED / "expected" / "ecoli-study.csv").open() as file:
        responders = [row["gene"] for row in csv.DictReader(file) if float(row["responds_to_crp_ko"])]
    sheet = {
        "batch": {"wild_type": "WT", "evolved": [*(f"Evocrp{i}" for i in range(1, 6)), "IG116_crp"]},
        "chemostat": {"wild_type": "WT_chemostat", "evolved": ["EvoCrp1_chemostat", "EvoCrp3_chemostat"]},
    }
    counts = sorted(folder.glob("GSE152214_*"))
    return li.evolution(graph, counts, ko="crp", origon="phoB", sheet=sheet, responders=responders)


@needs_data
@pytest.mark.parametrize(
    ("condition", "figures"),
    [("batch", (11, 10, 0.983, "melR", -3.11)), ("chemostat", (42, 33, 0.837, "tdcA", -3.65))],
)
def test_published_figures(published, condition, figures):
    found = published.conditions[condition]
    top = next(row for row in published.shifts if row.condition == condition)
    assert (
        found.above,
        found.matches,
        round(found.mean_precision, 3),
        top.gene,
        round(top.shift, 2),
    ) == figures
    assert found.p_value < 0.05 and published.response_p_value < 0.05 and not found.left_out


@needs_data
def test_every_shift_of_the_papers_tables(published):
    if not (paper := SHARED / "paper" / "irreversibility.tex").exists():
        pytest.skip("the paper's text is absent")
    tables = paper.read_text(encoding="utf-8").split("Gene&Irreversible response probability")[1:]
    for condition, table in zip(("batch", "chemostat"), tables, strict=True):
        cells = re.findall(r"\\textit\{(\w+)\}(?:&[^&\n]*){5}&(\$-\$)?([\d.]+)", table)
        printed = {gene: -float(size) if minus else float(size) for gene, minus, size in cells}
        if condition == "chemostat":
            # A misprinted sign: with it 34 genes would match, where the paper's text has 33, as we do.
            printed["glnG"] *= -1
        rows = [row for row in published.shifts if row.condition == condition and abs(row.shift) > 0.5]
        assert {row.gene: round(row.shift, 2) for row in rows} == printed
