"""Weighted attractors, against the plain simulator and the formulas as they are written."""

import json
import math
import shutil
import statistics
import warnings
from collections import Counter
from dataclasses import astuple
from unittest import mock

import pandas as pd
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.biology.expression import weighted_pulse
from logicirrev.biology.expression.observations import SIMILARITIES
from logicirrev.model.simulator import Simulator, with_values
from tests.support.data import EXAMPLES, SHARED, expected, needs_data
from tests.support.networks import counter, networks, protocols, shuffled
from tests.support.plain import activity

SAMPLES = ["a_1", "a_2", "b", "c", "d"]
SHEET = {"one": {"before": "a", "during": "b"}, "two": {"before": "c", "during": "d"}}
NAMED = {"ko": "k", "wild_type": "WT", "knockout": "KO"}
EXAMPLE = [EXAMPLES / "crp_sugar_counts.csv", "--ko", "crp", "--sheet", EXAMPLES / "crp_sugar_samples.csv"]
LATCH = li.parse("k, 1\nx, k & x")


def table(**rows):
    """Each gene's counts in the wild type and in the knockout."""
    rows = {"k": (9, 0), "rest": (10**6, 10**6), **rows}
    return pd.DataFrame(rows, index=["WT", "KO"]).T.assign(length=1000)


def quietly(*arguments, **options):
    with warnings.catch_warnings(action="ignore", category=li.InputWarning):
        return li.weigh(*arguments, **options)


def plain_starts(network, ko, protocol):
    """For each start and release: its prior, O, Q, and what happens."""
    simulator, held = Simulator(network), {network.genes.index(ko): False}
    for attractor in simulator.basins():
        for start in (state for state in attractor if state[network.genes.index(ko)]):
            during = activity(simulator.cycle_from(with_values(start, held), held))
            releases = simulator.releases(start, held, protocol)
            for point, released in releases:
                end = simulator.cycle_from(released, {})
                events = {"p": start not in end}
                for gene, a, b, c in zip(
                    network.genes, activity(attractor), during, activity(end), strict=True
                ):
                    events |= {(gene, "change"): a != b, (gene, "lasting"): a != b and a != c}
                yield 1 / len(attractor) / len(releases), start, point, events


def plain_factor(frame, similarity):
    tpm = 1e6 * frame[SAMPLES] / frame[SAMPLES].sum()
    levels = {gene: {s: math.log10(tpm[s][gene] + 1e-10) + 10 for s in SAMPLES} for gene in tpm.index}

    def factor(gene, strain, value):
        if gene not in levels:
            return 1
        cut = statistics.median(levels[gene].values()) + 1e-9
        is_on = statistics.mean(level for s, level in levels[gene].items() if s[0] == strain) > cut
        theta = sum((level > cut) == is_on for level in levels[gene].values()) / len(SAMPLES)
        kappa = 1 if is_on == value else -1
        by_name = {"likelihood": theta**-kappa, "likelihood-as-printed": theta**kappa}
        return by_name.get(similarity, math.exp(-(is_on != value)))

    return factor


@settings(max_examples=120)
@given(networks(6), protocols, st.sampled_from(SIMILARITIES), st.sampled_from([8, 1 << 20]), st.data())
def test_against_the_plain_simulator(network, protocol, similarity, cells, data):
    assume(len(network.genes) > 1)
    ko = data.draw(st.sampled_from(network.genes))
    measured = network.genes[: data.draw(st.integers(2, 6))]
    counts = st.lists(st.integers(0, 50), min_size=5, max_size=5)
    rows = {gene: data.draw(counts) for gene in measured} | {"rest": [100] * 5}
    frame = pd.DataFrame(rows, index=SAMPLES).T.assign(length=1)
    options = {"ko": ko, "sheet": SHEET, "similarity": similarity, **vars(protocol)}
    if not (starts := list(plain_starts(network, ko, protocol))):
        with pytest.raises(li.InputError, match="no attractor state has"):
            quietly(network, frame, **options)
        return
    factor, wanted = plain_factor(frame, similarity), Counter()
    for before, during in ("ab", "cd"):
        weights = [
            prior
            * math.prod(factor(g, before, v) for g, v in zip(network.genes, start, strict=True))
            * math.prod(factor(g, during, v) for g, v in zip(network.genes, point, strict=True))
            for prior, start, point, _ in starts
        ]
        for weight, (*_, events) in zip(weights, starts, strict=True):
            wanted.update({event: happens * weight / sum(weights) / 2 for event, happens in events.items()})
    order = data.draw(st.permutations(range(len(network.genes))))
    with mock.patch.object(weighted_pulse, "_CELLS_PER_BATCH", cells):
        result = quietly(shuffled(network, order), frame, **options)
    found = {"p": result.p}
    for row in result.genes:
        found |= {(row.gene, "change"): row.p_change, (row.gene, "lasting"): row.p_lasting}
        assert row.p_stay == (pytest.approx(row.p_lasting / row.p_change) if row.p_change else None)
    assert found == pytest.approx(dict(wanted), rel=1e-8, abs=0)
    assert result.starts == len({start for _, start, *_ in starts})


def test_a_latch_by_hand():
    result = li.weigh(LATCH, table(x=(9, 0)), **NAMED)
    on = 1 / (1 + math.exp(-1))
    assert tuple(map(astuple, result.genes)) == (
        ("x", pytest.approx(on), 1, pytest.approx(on)),
        ("k", 1, 0, 0),
    )
    observations = {name: astuple(states) for name, states in result.observations.items()}
    assert observations == {"default": ({"k": True, "x": True}, {"k": False, "x": False})}
    # Agreement must help under the likelihood, which it does not under the printed exponent.
    assert li.weigh(LATCH, table(x=(9, 0)), similarity="likelihood", **NAMED).p == pytest.approx(0.8)
    printed = li.weigh(LATCH, table(x=(9, 0)), similarity="likelihood-as-printed", **NAMED)
    assert printed.p == pytest.approx(0.2)


def test_weights_too_small_for_a_float_still_count():
    wrong = {f"g{index}": (9, 0) for index in range(900)}
    model = li.parse("k, 1\nx, k & x\n" + "".join(f"{gene}, !k\n" for gene in wrong))
    assert li.weigh(model, table(x=(9, 0), **wrong), **NAMED).p == pytest.approx(1 / (1 + math.exp(-1)))


def test_a_cycle_longer_than_a_byte_can_count():
    model = li.parse("k, 1\n" + counter(9, "k"))
    result = li.weigh(model, table(**{f"c{bit}": (9, 0) for bit in range(9)}), **NAMED)
    assert result.starts == 512 and {(row.p_change, row.p_lasting) for row in result.genes} == {(1, 0)}


def test_models_are_averaged_or_pooled():
    models, counts = [LATCH, li.parse("x, k\nk, 1")], table(x=(9, 0))
    assert li.weigh(models, counts, **NAMED).p == pytest.approx(1 / (1 + math.exp(-1)) / 2)
    assert li.weigh(models, counts, pool=True, **NAMED).p == pytest.approx(1 / (2 + math.exp(-1)))
    with pytest.warns(li.InputWarning, match="no attractor state has k on: model 2"):
        result = li.weigh([LATCH, li.parse("k, 0\nx, x")], counts, **NAMED)
    assert (result.rule_sets, result.without_start, result.complete) == (1, ("model 2",), True)
    with pytest.raises(li.InputError, match="differ in x, y"):
        li.weigh([LATCH, li.parse("k, 1\ny, k")], counts, **NAMED)


def test_a_model_that_cannot_be_listed_is_not_passed_over(cli, tmp_path):
    (folder := tmp_path / "models").mkdir()
    for name, rule in (("huge", "g{}"), ("small", "k")):
        (folder / f"{name}.bnet").write_text(
            "k, 1\n" + "".join(f"g{i}, {rule.format(i)}\n" for i in range(60))
        )
    table(g0=(9, 0)).to_csv(counts := tmp_path / "counts.csv")
    arguments = (counts, "--ko", "k", "--wild-type", "WT", "--knockout", "KO", "--format", "json")
    code, out, err = cli("weigh", folder, *arguments)
    assert (code, json.loads(out)["complete"], json.loads(out)["rule_sets"]) == (3, False, 1)
    assert "huge.bnet" in err and "missing from the counts" in err
    assert cli("weigh", folder / "huge.bnet", *arguments)[:2] == (3, "")
    assert cli("weigh", folder / "small.bnet", *arguments, "--timeout", 1e-9)[:2] == (3, "")


def test_the_command(cli, tmp_path):
    model = EXAMPLES / "crp_sugar.bnet"
    shutil.copy(model, tmp_path)
    code, out, _ = cli("weigh", model, *EXAMPLE, "--format", "csv", "--workers", 1)
    assert code == 0 and out.startswith("gene,p_change,p_stay,p_lasting\nmelAB,")
    assert cli("weigh", tmp_path, *EXAMPLE, "--format", "csv", "--workers", 3)[1] == out
    code, _, err = cli("weigh", model, *EXAMPLE, "--ko", "melr2")
    assert code == 2 and "did you mean 'melR'" in err


def test_counts_of_other_genes_are_refused():
    with pytest.raises(li.InputError, match="no gene of the model"):
        li.weigh(LATCH, table(), **NAMED)


@needs_data
def test_published_rule_sets():
    folder = SHARED / "data" / "ecoli"
    sheet = {
        "batch": {"before": "WT", "during": "CRP"},
        "chemostat": {"before": "WT_chemostat", "during": "CRP_chemostat"},
    }
    models = sorted((folder / "published-rules").iterdir())[::70]
    result = li.weigh(models, sorted(folder.glob("GSE152214_*")), ko="crp", sheet=sheet)
    assert [len(state) for states in result.observations.values() for state in astuple(states)] == [87] * 4
    assert result.rule_sets == len(models)
    # melR reads only crp and itself, so once it is off it cannot come back.
    [melr] = [row for row in result.genes if row.gene == "melR"]
    assert melr.p_change > 0 and melr.p_stay == 1

    # With nothing to tell the starts apart, the weights are those of a scan.
    flat = pd.DataFrame({"WT": [1, 0], "KO": [1, 0], "length": 1}, index=["rest", "melR"])
    for path in models:
        [row] = [row for row in expected("ecoli-genes.csv.gz")[path.stem] if row["gene"] == "crp"]
        found = quietly(path, flat, ko="crp", wild_type="WT", knockout="KO", similarity="likelihood")
        assert found.p == pytest.approx(float(row["p_ko"]), abs=1e-6)
