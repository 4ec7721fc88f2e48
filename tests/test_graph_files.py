"""Reading graphs: the ways a table is saved, what is left out, and what is refused."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.formats.csv_output import write_csv
from logicirrev.formats.graphs import records as graph_records
from logicirrev.formats.graphs.table import COLUMNS, edge_rows

GRAPH = li.SignedGraph([("a", "b", 1), ("b", "a", -1)])
REGULONDB = "ECK1\t{}\tECK2\tP\tP-cAMP\t\tECK3\t{}\t{}\n"


@pytest.fixture
def load(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "g.csv").write_bytes(text.encode(encoding))
        return li.load_graph(tmp_path / "g.csv", **options)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        "source,target,sign\na,b,1\nb,a,-1",
        "a,b,+\r\nb,a,-\r\n",
        '"a"\t"b"\t"+"\n"b"\t"a"\t"-"\n',
        "a b ->\nb  a -|\n",
        "sep=;\nSource;Target;Sign\na;b;1,0\nb;a;-1,0\n;;\n",
        "Net, v2, 2020\n\nSIGN\tnote\tTarget gene\tRegulator\nActivates\tx,y\tb\ta\nrepressor\t\ta\tb\n",
        '# comment\n"source", "target", "sign"\n "a" , b ,+1\n\n"b","a","\N{MINUS SIGN}1"\n',
        ",source,target,sign\n0,a,b,1E+00\n1,b,a,-1.0\n",
        "source,target,sign\na,b,1\nsource,target,sign\nb,a,-1\na,b,1\n",
        "# Columns:\n" + REGULONDB.format("a", "b", "activator") + REGULONDB.format("b", "a", "repressor"),
    ],
)
def test_the_same_graph_however_it_is_saved(load, text, encoding):
    assert load(text, encoding) == GRAPH


@pytest.mark.parametrize(("policy", "sign"), [("last", -1), ("drop", None), ("activate", 1), ("repress", -1)])
def test_both_signs(load, policy, sign):
    """The third row repeats the first, so the second is the last."""
    with pytest.warns(li.InputWarning, match="1 pair is listed with both signs"):
        graph = load("a,b,1\na,b,-1\na,b,1\nb,a,1\nb,b,1\n", both_signs=policy)
    assert graph.regulators["b"].get("a") == sign


def test_it_says_what_it_left_out(load):
    with pytest.warns(li.InputWarning, match=r"left out 2 rows \(3 with repeats\).*line 2"):
        assert load("a,b,1\na,c,dual\nb,a,-1\nc,a,?\na,c,dual\n") == GRAPH


def test_names_that_differ_in_case_get_a_note(load):
    with pytest.warns(li.InputWarning, match="Crp/crp"):
        assert load("Crp,crp,1\n").genes == ("Crp", "crp")


@pytest.mark.parametrize(
    ("text", "cause", "line"),
    [
        ("# nothing\n", "holds no edge", None),
        ("source,target,sign\n", "no activating or repressing edge", None),
        ("a,b,dual\n", "left out 1 row", None),
        ("source,target\na,b\n", "not a signed graph", 1),
        ("a,b,oops\nb,a,1\n", "'oops' is not a sign", 1),
        ("a, b\nb, a\n", "not a signed graph", 1),
        ("a,b,1\nb,a,0.5\n", "'0.5' is not a sign", 2),
        ("a,b,1\n\n,a,1\n", "no source", 3),
        ("a,b,1\nb\n", "no target", 2),
        ('a,b,1\n"b,a,1\n', "not closed", 2),
        ("a,b,1\nb\u200b,a,1\n", "invisible", 2),
        ("source,target,sign\na,b,1,-1\n", "more cells", 2),
        ("source,target,sign,Sign\na,b,1,-1\n", "two columns", 1),
        (REGULONDB.format("a", "b", "activator") + "ECK1\ta\tECK2\n", "9 columns", 2),
    ],
)
def test_refusals(load, text, cause, line):
    with pytest.raises(li.InputError, match=cause) as error:
        load(text)
    assert error.value.line == line
    assert error.value.source.endswith("g.csv")


def test_the_limit_on_genes(load, monkeypatch):
    monkeypatch.setattr(graph_records, "MAX_GENES", 2)
    with pytest.raises(li.InputError, match="limit of 2 genes"):
        load("a,b,1\nb,c,1\n")


NAMES = st.text("ab1é'\"=+-@#,; ", min_size=1, max_size=4).filter(lambda name: name == name.strip())


@given(st.dictionaries(st.tuples(NAMES, NAMES), st.sampled_from([1, -1]), min_size=1, max_size=5))
def test_written_edges_read_back(tmp_path_factory, signs):
    graph = li.SignedGraph((*pair, sign) for pair, sign in signs.items())
    path = tmp_path_factory.getbasetemp() / "written.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        write_csv(file, COLUMNS, edge_rows(graph))
    assert li.load_graph(path) == graph
