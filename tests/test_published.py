"""The right answers for published models. `make test` takes a spread of them; `make test-all` takes all."""

import pytest

import logicirrev as li
from tests.support.data import SHARED, expected, load_quietly, needs_data

pytestmark = needs_data

COLLECTIONS = {
    "ecoli": ("data/ecoli/published-rules", "ecoli-genes.csv.gz"),
    "models": ("data/models", "models-genes.csv"),
}


def cases():
    for collection in COLLECTIONS:
        for index, model in enumerate(expected(f"{collection}-attractors.csv")):
            in_spread = collection == "models" or index % 10 == 0 or model.endswith("asc_09_9")
            yield pytest.param(
                collection, model, marks=[] if in_spread else [pytest.mark.exhaustive], id=model
            )


@pytest.mark.parametrize(("collection", "model"), list(cases()))
def test_scan_gives_the_expected_answers(collection, model):
    folder, genes_table = COLLECTIONS[collection]
    result = li.scan(load_quietly(SHARED / folder / f"{model}.bnet"))
    [summary] = expected(f"{collection}-attractors.csv")[model]
    assert result.attractors == int(summary["attractors"])
    assert " ".join(f"{period}:{count}" for period, count in result.periods.items()) == summary["periods"]
    columns = ("p", "q", "p_ko", "p_oe")
    rows = expected(genes_table)[model]
    wanted = {(row["gene"], key): float(row[key]) if row[key] else None for row in rows for key in columns}
    found = {(gene.gene, key): getattr(gene, key) for gene in result for key in columns}
    assert found == pytest.approx(wanted, abs=1e-8)


@pytest.mark.parametrize("model", ["core159", "genome"])
def test_large_models_by_counting_and_by_query(model, tmp_path):
    network, rows = load_quietly(SHARED / f"data/large/{model}.bnet"), expected("large.csv")[model]
    wanted = {row["gene"]: float(row["p"]) for row in rows}
    result = li.scan(network, wanted)
    assert (result.method, result.attractors) == ("count", int(rows[0]["attractors"]))
    assert {gene.gene: gene.p for gene in result} == pytest.approx(wanted, abs=1e-8)
    for gene, p in wanted.items():
        li.query(network, gene=gene).save(tmp_path / gene)
        assert bool(li.verify(tmp_path / gene).verdict) == (p > 0)


@pytest.mark.parametrize(
    ("number", "count"), [("001", 835_584), ("017", 2_290), ("056", 33_554_432), ("219", 1_913_275_809_792)]
)
@pytest.mark.parametrize("method", ["list", "count"])
def test_attractor_counts_of_hard_models(number, count, method):
    [path] = SHARED.glob(f"data/models/hard/{number}-*.bnet")
    assert li.count_attractors(load_quietly(path), method=method).count == count


@pytest.mark.parametrize("number", ["056", pytest.param("219", marks=pytest.mark.exhaustive)])
def test_listing_by_classes_equals_counting_on_hard_models(number):
    [path] = SHARED.glob(f"data/models/hard/{number}-*.bnet")
    network = load_quietly(path)
    assert li.scan(network, method="list").genes == li.scan(network, method="count").genes


@pytest.mark.parametrize("model", ["0.40_0.60_asc_09_9", "0.00_0.40_asc_02_2"])
def test_counting_equals_listing_on_published_rule_sets(model):
    network = li.load(SHARED / f"data/ecoli/published-rules/twoparam_{model}.bnet")
    assert li.scan(network, method="count").genes == li.scan(network, method="list").genes
