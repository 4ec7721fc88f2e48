"""Regulators named as proteins and targets as genes; and the databases' own exports."""

import warnings

import pandas as pd
import pytest

import logicirrev as li
from logicirrev.cli.main import main
from logicirrev.formats.graphs.names import genes_of_proteins
from tests.graph_samples import EDGES, REGULONDB_10, REGULONDB_14
from tests.support.data import SHARED, needs_data


def test_names_alone_are_joined_only_on_request(tmp_path, capsys):
    (path := tmp_path / "g.txt").write_text(REGULONDB_10)
    with pytest.warns(li.InputWarning, match="AbcR/abcR.*--join-names"):
        assert len(li.load_graph(path).genes) == 5
    with pytest.warns(li.InputWarning, match="joined 2 of 2 regulators"):
        assert li.load_graph(path, join_names=True) == li.SignedGraph(EDGES)
    assert main(["graph", str(path), "--join-names"]) == 0
    assert "its core: 2 genes, 3 edges" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("protein", "targets", "genes"),
    [
        ("CRP", "crp", "crp"),
        ("H-NS", "hns", "hns"),
        ("FlhDC", "flhC flhD flhA", "flhD flhC"),
        ("CRP-Sxy", "crp sxy", "crp sxy"),
        ("IHF", "ihfA ihfB", "ihfA ihfB"),
        ("MAR", "marA marB marR", ""),
        ("FlhDC", "flhC", ""),
        ("CRP", "crp Crp", ""),
        ("CRP", "crp CRP", ""),
        ("S-box", "sboX", ""),
        ("miR-1-1", "mir-11", ""),
    ],
)
def test_which_genes_a_protein_stands_for(protein, targets, genes):
    assert genes_of_proteins({protein}, set(targets.split())).get(protein, ()) == tuple(genes.split())


def test_the_busiest_regulators_that_match_no_gene_are_named_first(tmp_path):
    rare = "".join(f"Aa{number},crp,1\n" for number in range(30))
    (path := tmp_path / "g.csv").write_text(f"{rare}NtrC,glnG,1\nNtrC,crp,1\nCRP,glnG,1\n")
    with pytest.warns(li.InputWarning, match="rename it in the file.*busiest first: NtrC, Aa0"):
        assert li.load_graph(path, join_names=True).regulators["glnG"] == {"NtrC": 1, "crp": 1}


def test_a_column_of_genes_splits_complexes_and_keeps_small_molecules(tmp_path):
    more = "T3\tAX\tabcR;xyzA\tG4\tother\t+\tW\nC1\tppGpp\t\tG4\tother\t-\tW\n"
    (path := tmp_path / "g.tsv").write_text(REGULONDB_14 + more)
    with pytest.warns(li.InputWarning, match=r"AX = abcR\+xyzA"):
        assert li.load_graph(path).regulators["other"] == {"abcR": 1, "xyzA": 1, "ppGpp": -1}


def quietly(source, **options):
    with warnings.catch_warnings(action="ignore", category=li.InputWarning):
        return li.load_graph(source, **options)


@needs_data
@pytest.mark.parametrize(
    ("name", "reading", "edge"),
    [
        ("NetworkRegulatorGene.tsv", {"sep": "\t"}, ("flhD", "fliA", 1)),
        ("network_tf_gene.txt", {"sep": "\t", "header": None}, ("AcrR", "acrA", -1)),
        ("subtiwiki_regulations.csv", {}, ("perR", "perR", -1)),
        ("trrust_rawdata.human.tsv", {"sep": "\t", "header": None}, ("AATF", "BAX", -1)),
    ],
)
def test_an_export_equals_its_frame(name, reading, edge):
    graph = quietly(path := SHARED / "data" / "edge-lists" / name)
    assert edge in graph.edges
    assert quietly(pd.read_csv(path, comment="#", **reading)) == graph


@needs_data
def test_names_join_as_regulondb_itself_joins_them():
    """Release 14.5 has both namings, so its column of genes can judge the joining by name."""
    frame = pd.read_csv(SHARED / "data/edge-lists/NetworkRegulatorGene.tsv", sep="\t", comment="#").dropna()
    truth = dict(zip(frame["2)regulatorName"], frame["3)RegulatorGeneName"], strict=True))
    joined = genes_of_proteins(set(truth), set(frame["5)regulatedName"]))
    assert {"CRP", "H-NS", "IHF", "FlhDC", "CRP-Sxy"} <= set(joined)
    for protein, genes in joined.items():
        assert {gene.lower() for gene in genes} == set(truth[protein].lower().split(";")), protein
