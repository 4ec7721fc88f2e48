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
