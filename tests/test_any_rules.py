import csv
import json
import math
import shutil
import tempfile
from functools import cache
from itertools import product
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.checker.consistent_rules import require_consistent
from logicirrev.claims import any_rules
from logicirrev.formats.certificate import seal
from logicirrev.model.effort import Effort
from logicirrev.model.rule_space import RuleSpace
from logicirrev.model.simulator import holds
from logicirrev.strategies import rule_sets
from tests.support.data import SHARED, needs_data
from tests.support.networks import questions
from tests.support.plain import outcomes_by_start

RING = li.SignedGraph([("a", "b", -1), ("b", "c", -1), ("c", "a", -1)])
NEGATIVE_LOOP = li.SignedGraph([("a", "b", 1), ("b", "a", -1), ("u", "u", 1), ("u", "a", 1)])


@st.composite
def graphs(draw, max_genes=3):
    names = "abcd"[: draw(st.integers(1, max_genes))]
    regulators = st.dictionaries(st.sampled_from(names), st.sampled_from([1, -1]), max_size=3)
    return li.SignedGraph(
        [(source, gene, sign) for gene in names for source, sign in draw(regulators).items()], names
    )


@cache
def monotone_tables(inputs):
    """From the definition: the sets of true rows of monotone functions in which each input matters."""
    rows = list(product((0, 1), repeat=inputs))
    edges = [[(row, (*row[:i], 1, *row[i + 1 :])) for row in rows if not row[i]] for i in range(inputs)]
    tables = [dict(zip(rows, values, strict=True)) for values in product((0, 1), repeat=len(rows))]
    return [
        table
        for table in tables
        if all({table[high] - table[low] for low, high in pairs} - {0} == {1} for pairs in edges)
    ]


def as_rule(literals, table):
    terms = [
        " & ".join(lit if on else f"!{lit}" for lit, on in zip(literals, row, strict=True))
        for row in table
        if table[row]
    ]
    return " | ".join(terms) or "0"


def consistent_rules(graph, gene, autorepression):
    def literal(name, sign):
        return name if sign > 0 else "0" if name == gene and autorepression == "silence" else f"!{name}"

    literals = [literal(*edge) for edge in graph.regulators[gene].items()] or [gene]
    return [f"{gene}, {as_rule(literals, table)}" for table in monotone_tables(len(literals))]


@pytest.mark.parametrize("rule_sets_first", [0, 16], ids=["solver", "sampling"])
@settings(max_examples=settings().max_examples * 3 // 2)
@given(data=st.data(), autorepression=st.sampled_from(["silence", "keep"]))
def test_it_equals_a_search_through_every_consistent_rule_set(rule_sets_first, data, autorepression):
    graph = data.draw(graphs(max_genes=4))
    choices = [consistent_rules(graph, gene, autorepression) for gene in graph.genes]
    assume(math.prod(map(len, choices)) <= 100)
    question = data.draw(questions(RuleSpace(graph).blank_network()))
    del question["always"]
    with mock.patch.object(any_rules, "_RULE_SETS_BEFORE_SOLVER", rule_sets_first):
        claim = li.query_any_rules(graph, autorepression=autorepression, **question)
    networks = (li.parse("\n".join(rules)) for rules in product(*choices))
    assert bool(claim) == any(any(outcomes_by_start(network, **question).values()) for network in networks)
    with tempfile.TemporaryDirectory() as folder:
        claim.save(folder)
        checked = li.verify(folder)
    assert (checked.verdict, checked.graph, checked.model is not None) == (claim.verdict, graph, bool(claim))


@settings(max_examples=300)
@given(st.data())
def test_the_checker_accepts_just_the_consistent_rules(data):
    signs = data.draw(st.dictionaries(st.sampled_from("abx"), st.sampled_from([1, -1]), min_size=1))
    graph = li.SignedGraph([(name, "x", sign) for name, sign in signs.items()], ["a", "b", "x"])
    autorepression = data.draw(st.sampled_from(["silence", "keep"]))
    allowed = consistent_rules(graph, "x", autorepression)
    literals = st.sampled_from(["a", "b", "x", "!a", "!b", "!x", "0", "1"])
    written = st.recursive(
        literals,
        lambda parts: st.builds("({} {} {})".format, parts, st.sampled_from("&|"), parts),
        max_leaves=4,
    )
    rule = data.draw(st.sampled_from(allowed) | written.map("x, {}".format))

    def table(rule):
        network = li.parse(f"a, a\nb, b\n{rule}")
        return [
            holds(network.rules[2], dict(zip("abx", state, strict=True)))
            for state in product((False, True), repeat=3)
        ]

    try:
        require_consistent(li.parse(f"a, a\nb, b\n{rule}"), RuleSpace(graph, autorepression), Effort())
    except li.CertificateError:
        assert rule not in allowed
    else:
        assert table(rule) in map(table, allowed)


def test_a_ring_with_no_positive_circuit_is_a_yes():
    claim = li.query_any_rules(RING, gene="a")
    assert (claim.verdict, claim.rules) == ("yes", li.parse("a, !c\nb, !a\nc, !b"))


def test_what_nothing_decides_is_unknown():
    # As a negative loop on its own this is a no, but the wide rule is too much for the solver.
    wide = [(f"s{i}", "w", 1) for i in range(12)]
    with mock.patch.object(any_rules, "MAX_RULE_SETS", 20):
        claim = li.query_any_rules(li.SignedGraph([*NEGATIVE_LOOP.edges, *wide]), gene="b")
    assert claim.verdict == "unknown"
    assert "none of 20 random rule sets" in claim.reason
    assert li.query_any_rules(NEGATIVE_LOOP, gene="b").verdict == "no"


@given(st.data())
def test_an_input_that_reaches_no_other_circuit_is_reversible(data):
    upstream = data.draw(graphs())
    edges = [*upstream.edges, ("u", "v", data.draw(st.sampled_from([1, -1]))), ("v", "w", 1)]
    edges += [(data.draw(st.sampled_from(upstream.genes)), gene, 1) for gene in "vw"]
    graph = li.SignedGraph(edges, upstream.genes)
    question = {
        "release": data.draw(st.sampled_from(["first", "nearest", "all", 0, 1, 2, 3])),
        **data.draw(st.sampled_from([{"gene": "u"}, {"ko": ["u"], "oe": ["v"]}, {"oe": ["u", "w"]}])),
    }
    claim = li.query_any_rules(graph, **question)
    assert (claim.verdict, "self-loop of an input" in claim.reason) == ("no", True)
    assert not any(outcomes_by_start(data.draw(rule_sets(graph)), **question).values())


def test_an_input_is_decided_and_certified_on_a_graph_too_large_for_the_solver(tmp_path):
    graph = li.SignedGraph([(f"s{i}", "w", 1) for i in range(12)])
    li.query_any_rules(graph, gene="s0").save(tmp_path)
    assert li.verify(tmp_path).theorem == "no-circuit"
    assert li.query_any_rules(graph, gene="s0", after="free").verdict == "yes"

    document = json.loads((tmp_path / "claim.json").read_text())
    document["question"]["after"] = "free"
    (tmp_path / "claim.json").write_text(json.dumps(document | {"seal": seal(document, None)}))
    with pytest.raises(li.CertificateError, match="premises"):
        li.verify(tmp_path)


FORGERIES = {
    "a theorem that does not apply": (
        "no-solver",
        lambda claim: claim.update(bounds=None, proofs={}) or claim["any_rules"].update(basis="no-circuit"),
    ),
    "another graph for the proofs": (
        "no-solver",
        lambda claim: claim["any_rules"]["edges"].append(["b", "b", 1]),
    ),
    "an edge that the theorem forbids": (
        "no-target",
        lambda claim: claim["any_rules"]["edges"].append(["out", "a", 1]),
    ),
    "a protocol that the theorem lacks": ("no-target", lambda claim: claim["question"].update(after="free")),
    "another sign for the rules": (
        "yes-rules",
        lambda claim: claim["any_rules"]["edges"][0].__setitem__(2, 1),
    ),
    "an edge that the rules ignore": (
        "yes-rules",
        lambda claim: claim["any_rules"]["edges"].append(["a", "a", 1]),
    ),
    "one rule set passed off as all": ("yes-rules", lambda claim: claim["any_rules"].update(basis="solver")),
}


@pytest.mark.parametrize("forgery", FORGERIES)
def test_forged_certificates_fail_even_when_resealed(forgery, tmp_path):
    name, forge = FORGERIES[forgery]
    folder = shutil.copytree(Path(__file__).parent / f"fixtures/certificates-v1/{name}", tmp_path / "c")
    document = json.loads((folder / "claim.json").read_text())
    forge(document)
    document["seal"] = seal(document, li.load(folder / "model.bnet") if name == "yes-rules" else None)
    (folder / "claim.json").write_text(json.dumps(document))
    with pytest.raises(li.CertificateError, match=r"^(?!.*changed after)"):
        li.verify(folder)


@needs_data
def test_all_genes_of_the_phob_core_are_decided_and_certified(cli, tmp_path):
    graph = SHARED / "data/ecoli/generegulation_tmp.txt"
    code, out, _ = cli(
        "query",
        graph,
        "--any-rules",
        "--origon",
        "phoB",
        "--certificate",
        tmp_path / "all",
        "--format",
        "json",
    )
    answers = {answer["gene"]: answer for answer in json.loads(out)["genes"]}
    checked = {gene: li.verify(tmp_path / "all" / gene) for gene in answers}
    with (SHARED / "expected/ecoli-study.csv").open() as file:
        seen = {row["gene"] for row in csv.DictReader(file) if float(row["p"]) > 0}
    assert (code, len(answers), len(seen)) == (0, 87, 51)
    assert (
        {gene for gene in answers if checked[gene].verdict}
        == seen
        == {g for g in answers if answers[g]["verdict"] == "yes"}
    )
    assert [gene for gene in checked if checked[gene].theorem == "no-circuit"] == [
        "argP",
        "glnG",
        "metJ",
        "nac",
        "pdhR",
    ]
    assert sum(check.theorem == "no-target" for check in checked.values()) == 31


def test_the_command(cli, tmp_path):
    graph = tmp_path / "graph.csv"
    graph.write_text("source,target,sign\na,b,-\nb,a,-\nb,../leaf,+\n")
    command = ("query", graph, "--any-rules")
    code, out, _ = cli(*command, "--gene", "a", "--format", "json", "--save-rules", tmp_path / "rules.bnet")
    assert (code, json.loads(out)["witness"]["rules"]) == (0, (tmp_path / "rules.bnet").read_text())
    assert li.query(li.load(tmp_path / "rules.bnet"), gene="a")
    code, out, err = cli(
        *command, "--gene", "a", "--gene", "../leaf", "--certificate", tmp_path / "c", "--expect", "yes"
    )
    assert (code, sorted(path.name for path in (tmp_path / "c").iterdir())) == (1, ["___leaf", "a"])
    assert "the core lacks ../leaf" in err
    assert cli(*command, "--gene", "a", "--always")[0] == 2
    assert cli(*command, "--timeout", "1e-9")[0] == 3


def test_leaves_can_turn_a_no_into_a_yes_and_the_command_says_so(cli, tmp_path):
    (tmp_path / "graph.csv").write_text("source,target,sign\nc,a,-\na,b,+\nb,c,-\na,c,+\na,x,+\nx,y,+\n")
    command = ("query", tmp_path / "graph.csv", "--any-rules", "--gene", "b", "--expect")
    code, out, err = cli(*command, "no")
    assert (code, "on 3 genes" in out, "leaves out x, y" in err) == (0, True, True)
    assert cli(*command, "yes", "--keep-leaves")[0] == 0
