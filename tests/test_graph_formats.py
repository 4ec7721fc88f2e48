"""Databases' exports, SIF, GraphML, .aeon, NetworkX and pandas; and what is refused of each."""

import gzip

import networkx as nx
import pandas as pd
import pytest

import logicirrev as li
from logicirrev.formats.graphs import census
from logicirrev.formats.graphs import records as graph_records
from logicirrev.formats.graphs.signs import sign_of
from tests import graph_samples as samples
from tests.graph_samples import EDGES, GRAPHML, SIF, TABLE

GRAPH = li.SignedGraph(EDGES)
FORMS = ["TABLE", "SIF", "AEON", "TRRUST", "REGULONDB_14", "SUBTIWIKI", "GRAPHML", "YED"]


@pytest.fixture
def load(tmp_path):
    def read(content):
        (tmp_path / "g.dat").write_bytes(content if isinstance(content, bytes) else content.encode())
        return li.load_graph(tmp_path / "g.dat")

    return read


@pytest.mark.parametrize("form", FORMS)
def test_each_form_is_told_by_content(load, form):
    text = getattr(samples, form)
    for content in text, text.encode("utf-16"), text.replace("\n", "\r"), gzip.compress(text.encode()):
        assert load(content) == GRAPH


@pytest.mark.parametrize(
    ("sign", "spellings"),
    [
        (1, "Activates,up-regulates activity,upregulates-expression,positive_regulation,-->,sigma factor"),
        (1, "anti-termination,transcriptional activation,directly increases,+1"),
        (-1, "INHIBITS,down-regulates,--|,auto-repression,anti-activation,mRNA destabilization,-1.0"),
        (0, "pd,pp,-+,regulation,indirect effect,termination/ antitermination,controls-expression-of"),
        (None, "activated by,not activating,activity,2,0.5,phosphorylates,true"),
    ],
)
def test_spellings_of_signs(sign, spellings):
    assert {word: sign_of(word) for word in spellings.split(",")} == dict.fromkeys(spellings.split(","), sign)


def test_sif_has_several_targets_and_lone_nodes(load):
    expected = li.SignedGraph([("a", "b", 1), ("a", "c", 1), ("b", "a", -1)], ["z"])
    assert load("z\na -> b c\nb -| a\n") == expected
    assert load("a\t1\tb\tc\nb inhibits a\nz\n") == expected
    assert load("a + 1,2-diol\n1,2-diol - a\n").genes == ("1,2-diol", "a")


def test_a_name_like_a_line_of_aeon_does_not_hide_a_table(load):
    assert load("source,target,sign\na ->b#,c,1\n$d: e,c,1\n").genes == ("$d: e", "a ->b#", "c")


def test_a_rule_header_does_not_hide_a_table(load):
    assert load("gene,regulator,function\nb,a,+\n").edges == (("a", "b", 1),)


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("Edges of 2020\n" + samples.TRRUST, "taken as a title"),
        ("node1\tedge\tnode2\n" + SIF, "taken as a title"),
        ("My network, v2\n" + SIF.replace("\t", " "), "taken as a title"),
        (f"```\n{TABLE}Total,,0\n```\n", "taken as a remark"),
        (samples.AEON + "$leaf: !xyzA\n", "rules; they were ignored"),
        (samples.AEON + "leaf -?? abcR\n", "left out 1 row"),
        (samples.SUBTIWIKI.replace("transcription activation", "sigma factor"), r"sigma factor \+1 \(1\)"),
    ],
)
def test_assumptions_get_a_note(load, text, remark):
    with pytest.warns(li.InputWarning, match=remark):
        assert load(text) == GRAPH


def test_graphml_as_networkx_writes_it(load):
    graph = nx.MultiDiGraph([(source, target, {"sign": sign}) for source, target, sign in EDGES])
    graph.add_node("lone")
    text = '\n<!DOCTYPE graphml SYSTEM "graphml.dtd">' + "\n".join(nx.generate_graphml(graph))
    assert load(text) == li.load_graph(graph) == li.SignedGraph(EDGES, ["lone"])


def test_graphml_nodes_of_one_name_stay_apart(load):
    with pytest.warns(li.InputWarning, match="called by their ids"):
        assert load(GRAPHML.replace("xyzA", "abcR")).genes == ("leaf", "n0", "n1")


@pytest.mark.parametrize(
    ("text", "cause", "line"),
    [
        ('<!DOCTYPE graphml [<!ENTITY e "a">]>\n<graphml>&e;</graphml>', "never expanded", 1),
        ('<!DOCTYPE graphml SYSTEM "g.dtd">\n<graphml><key id="&e;"/></graphml>', "undefined entity", 2),
        (GRAPHML.replace('"directed"', '"undirected"'), "undirected", 9),
        (GRAPHML.replace('<node id="leaf"/>', ""), "id of no node", 12),
        (GRAPHML.replace('id="leaf"', 'id="n1"'), "id of its own", 13),
        (GRAPHML.replace('<node id="leaf"/>', "<hyperedge/>"), "hyperedge", 13),
        (GRAPHML.replace("</graph>", "</graph><graph/>"), "more than one graph", 14),
        (GRAPHML.replace("Sign", "colour").replace("weight", "width"), "'colour', 'width'", None),
        (GRAPHML.replace("</graphml>", ""), "not well-formed", 16),
        ("<graphml>" + "<a>" * 300, "nested deeper", 1),
        ('<?xml version="1.0"?><gexf/>', "not GraphML", 1),
        ("a activates b\nb binds-to a\n", "is not a sign", 2),
        ("a activates b\nb inhibits\n", "no target", 2),
        ("a activates b 0.9\n", "is a number", 1),
        ("a pp b\n", "left out 1 row", None),
        (",a,b\na,0,1\nb,-1,0\n", "adjacency matrix", 2),
        ("target,protein,effect\na,b,1\n", "cannot tell the source", 1),
        ("source,target,count\na,b,1\n", "no column is called 'sign'", 1),
        ("a -> b\n$b: a\nnonsense here\n", "expected a regulation", 3),
    ],
)
def test_refusals(load, text, cause, line):
    with pytest.raises(li.InputError, match=cause) as error:
        load(text)
    assert error.value.line == line


@pytest.mark.parametrize(
    "text",
    [
        "targets, factors\na, b\n",
        "targets, factors, probabilities\na, b, 1\nb, a, 1\n",
        "a, 1 & b\nb, !a\n",
        "a = 1\na* = not b\n",
        ".v 2\n.n 1 1 2\n1 1\n",
        '<?xml version="1.0"?>\n<sbml level="3"/>',
    ],
)
def test_a_model_is_called_a_model(load, text):
    with pytest.raises(li.InputError, match="this is a model with rules"):
        load(text)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("limit", "unit"), [("MAX_GENES", "genes"), ("MAX_EDGES", "edges")])
def test_limits(load, monkeypatch, form, limit, unit):
    monkeypatch.setattr(graph_records, limit, 2)
    with pytest.raises(li.InputError, match=f"limit of 2 {unit}"):
        load(getattr(samples, form))


@pytest.mark.parametrize(
    "text", ["a,b,1\na,c,1\nb,c,1\n", "to;from;sign\nb;a;+\nc;a;+\nc;b;-\n", "a -> b c\nb -| c\n"]
)
@pytest.mark.parametrize(("limit", "unit"), [("MAX_GENES", "genes"), ("MAX_EDGES", "edges")])
def test_limits_are_checked_before_rows_are_read(load, monkeypatch, text, limit, unit):
    monkeypatch.setattr(graph_records, limit, 3)
    assert len(load(text).edges) == 3
    monkeypatch.setattr(graph_records, limit, 2)
    with pytest.raises(li.InputError, match=f"limit of 2 {unit}"):
        census.require_small_table(text, "g")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("+,a,b\n-,b,a\n", "signs are in column 1"),
        ("0,a,b,activates\n1,b,a,inhibits\n", "signs are in column 4"),
        ("2210,+,b,a\n1715,-,a,b\n", "column 1 holds only numbers"),
        ("a,2210,+,b\nb,1715,-,a\n", "column 2 holds only numbers"),
        ("weak,[GEA],+,b,A\nstrong,[IMP],-,a,B\n", "columns 4 and 5 share names"),
        ("".join(f"weak,+,g{i},g{i + 1}\n" for i in range(10)), "columns 3 and 4 share names"),
        ("a,b,1,activates\nb,a,1,inhibits\n", "columns 3 and 4 could both be the signs"),
    ],
)
def test_columns_in_another_order_need_a_header(load, text, cause):
    with pytest.raises(li.InputError, match=f"line 1: .*{cause}.*header"):
        load(text)


def test_further_columns_without_a_header_are_no_reason_for_doubt(load):
    expected = li.SignedGraph([("a", "x", 1), ("b", "x", -1)])
    assert load("a,x,+,1,weak,2210\nb,x,-,1,strong,2210\n") == load("a,x,+,1\nb,x,-,-1\n") == expected
    with pytest.warns(li.InputWarning, match="read as SIF"):
        assert len(load("a + x y\nb - y z\n").edges) == 4


@pytest.mark.parametrize(
    "build",
    [
        lambda: li.SignedGraph("edges.csv"),
        lambda: li.SignedGraph([("a", "b")]),
        lambda: li.SignedGraph(None),
        lambda: li.Network(("a",), ("!a",)),
        lambda: li.load(None),
    ],
)
def test_values_of_the_wrong_kind_are_input_errors(build):
    with pytest.raises(li.InputError):
        build()


def test_too_many_lines_or_cells_are_refused_unread(load):
    with pytest.raises(li.InputError, match="limit of 1,000,000 lines"):
        load('"\n' * (census.MAX_LINES + 1))
    with pytest.raises(li.InputError, match="limit of 10,000,000 commas"):
        load("a + " + "b " * census.MAX_SEPARATORS)


def test_frames():
    frame = pd.DataFrame(EDGES, columns=["TF", "Target", "Effect"])
    for same in frame, pd.DataFrame(EDGES), frame.iloc[:, ::-1], frame.set_index(["TF", "Target"]):
        assert li.load_graph(same) == GRAPH
    with pytest.warns(li.InputWarning, match="left out 1 row"):
        numbered = pd.DataFrame({"source": [7, 8, None], "target": [8, 7, None], "sign": [1, None, None]})
        assert li.load_graph(numbered).edges == (("7", "8", 1),)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        (nx.Graph([("a", "b", {"sign": 1})]), "undirected"),
        (nx.DiGraph([("a", "b")]), "no attribute called 'sign'"),
        (nx.DiGraph([("a", "b", {"weight": 0.5})]), "edge a -> b: '0.5' is not a sign"),
        (nx.DiGraph([(1, "1", {"sign": 1})]), "name of its own"),
        (pd.DataFrame({"source": ["a"], "target": ["b"]}), "not a signed graph"),
        (pd.DataFrame(), "holds no edge"),
        (EDGES, "not list"),
    ],
)
def test_objects_that_are_refused(value, cause):
    with pytest.raises(li.InputError, match=cause):
        li.load_graph(value)
