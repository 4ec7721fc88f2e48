"""Reading models in each format."""

from itertools import product

import pytest

import logicirrev as li
from logicirrev.formats.models import cnet_table, inputs, rule_lines
from logicirrev.model.simulator import Simulator
from tests.model_samples import AEON, BNET, BOOLEANNET, CNET, SBML, SHEET

pytestmark = pytest.mark.filterwarnings("ignore:.*taken as a title")


def steps(network):
    simulator = Simulator(network)
    return network.genes, [
        simulator.step(state, {}) for state in product((False, True), repeat=len(network.genes))
    ]


def refusal(text):
    with pytest.raises(li.InputError) as caught:
        li.parse(text)
    return str(caught.value)


@pytest.mark.parametrize("text", [AEON, BOOLEANNET, CNET, SBML, SHEET], ids=lambda text: text[:6])
@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r"), ("utf-16", "\r\n")])
def test_the_format_is_told_by_content(tmp_path, text, encoding, newline):
    (tmp_path / "model.bnet").write_bytes(text.replace("\n", newline).encode(encoding))
    assert steps(li.load(tmp_path / "model.bnet")) == steps(li.parse(BNET))


@pytest.mark.parametrize(
    "text",
    [
        "targets;factors\ns;s\na;s | a & !r\nr;!a & !s",
        "s\ts\na\tany(s, a & !r)\nr\t!a & !s\t\t",
        "s;s\na; any(s; all(a; !r))\nr;!a & !s;",
        '"TARGETS"," FACTORS"\n"s"," s"\n"a","s or a and not r"\n"r","""s"" & 0 | !a & !s # off"',
        '"targets, factors";\n"# a switch, with memory";\n"s, s";\n"a, s | a & !r";\n"r, !a & !s";',
        "targets, factors;;\ns, s;;\n;;\na, s | a & !r;;\nr, !a & !s;;",
        "Table 1, the rules,,\n,,\ntargets,factors,\ns,s,\n,,\na,s | a & !r,\ntargets,factors,\nr,!a & !s,",
        "n = 1\nNode name,Boolean function\ns,s\na,s | a & !r\nr,!a & !s",
        '"","targets","factors"\n"1","s","s"\n"2","a","any(s, a & !r)"\n"3","r","!a & !s"',
        ",targets,factors\n,s,s\n,a,any(s, a & !r)\n,r,!a & !s",
        "Rule\tGene\tReference\ns\ts\t\ns | a & !r\ta\tsee 2, 3\n!a & !s\tr\t1",
        'targets;factors;probabilities\ns;s;1,0\na;s | a & !r;"1"\nr;!a & !s;1',
        "s, s\ntargets, factors\na, s | a & !r\nr, !a & !s",
        "targets\t, factors\ns\t,\ts\na,\ts | a & !r\nr,\t!a & !s",
    ],
)
def test_rules_from_a_spreadsheet(text):
    assert steps(li.parse(text)) == steps(li.parse(BNET))


def test_a_title_is_reported_and_a_quoted_name_stays_a_name():
    with pytest.warns(li.InputWarning, match="line 1: 'My model' was taken as a title"):
        assert li.parse(f"My model\n{BNET}") == li.parse(BNET)
    assert li.parse('"a","not b"\n"not b",1').rules[0].terms == ("not b",)
    assert li.parse("factor, 1\ntarget, factor").genes == ("factor", "target")


@pytest.mark.parametrize(
    ("rule", "meaning"),
    [
        ("a ^ b & c", lambda a, b, c: (a != b) and c),
        ("!a ^ b | c", lambda a, b, c: (a == b) or c),
        ("a => b => c", lambda a, b, c: not a or not b or c),
        ("a | b=>c", lambda a, b, c: not (a or b) or c),
        ("a<=>b => c", lambda a, b, c: a == (not b or c)),
    ],
)
def test_aeon_operators(rule, meaning):
    _, after = steps(li.parse(f"$a: {rule}\n$b: b\n$c: c"))
    assert [state[0] for state in after] == [meaning(*state) for state in product((False, True), repeat=3)]


@pytest.mark.parametrize(
    ("text", "same", "note"),
    [
        ("IL-2 -> NF-κB\n$NF-κB: IL-2", "NF-κB, IL-2\nIL-2, IL-2", "IL-2 has no rule"),
        ("idle = False\n4EBP1* = not 4EBP1", "4EBP1, !4EBP1\nidle, idle", "idle has no rule"),
        (".v 3\n.n 1 0\n.n 2 0\n1\n.n 3 1 1\n- 1", "x1, 0\nx2, 1\nx3, 1", "always 0: x1"),
        (".v 2\n# g\n.n 1 0\n0\n# g\n.n 2 0\n1", "x1, 0\nx2, 1", "names repeat: g"),
    ],
)
def test_assumptions_get_a_note(text, same, note):
    with pytest.warns(li.InputWarning, match=note):
        assert li.parse(text) == li.parse(same)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a -> b\n$a: a", "line 1: b has no rule, only regulators; 'study' and 'query --any-rules'"),
        ("$a: a\n$a: !a", "'a' has two rules, on lines 1 and 2"),
        ("$a: a & f(a)", "column 9: the rule of 'a' has the unknown function 'f'"),
        ("$a: a\na -- a", "line 2: expected a regulation"),
        ("$a: A", "differs from 'a' only in case"),
        ("1: a* = b\n2: b* = a", "line 2: update ranks are not supported"),
        ("a* = a or Random", "line 1: probabilistic rules are not supported"),
        ("a* = a\nb = a", "line 2: expected a rule such as"),
        ("A = True\na* = a", "differs from 'a' only in case"),
        ("a = True", "holds no rule"),
        (".v 2\n.n 1 0\n1", "these have no '.n' line: 2"),
        (".v 1\n.n 1 1 2", "line 2: there is no node 2"),
        (".v 1\n.n 1 2 1", "line 2: expected '.n'"),
        (".n 1 0", "expected '.v'"),
        (".v 1\n.n 1 0\n.n 1 0", "two rules, on lines 2 and 3"),
        (".v 1\n.n 1 1 1\n2 1", "line 3: genes with more than two levels"),
        (".v 1\n.n 1 1 1\n11 1", "line 3: expected 1 of 0, 1 and -"),
        (".v 1\n.n 1 1 1\n0 1\n1 1\n1 0", "line 5: this row gives 0 in a case where line 4 gives 1"),
        (".v 1\n.n 1 1 1\n1 0", "only some cases"),
        (".v 100001", "limit of 100,000 genes"),
        ("gene;rule;delay\na;a;2", "line 1: the column 'delay' is not supported"),
        ('"a";"a"\n"b";"a & (b"', "line 2, column 12: expected ')' to close the bracket of column 10"),
        ("targets;factors;probabilities\na;a;0,7", "line 2: probabilistic"),
        ("source,target,sign\na,b,1", "this is a graph"),
        ("a,b,1\nb,c,1", "this is a graph"),
        ("a activates b\nb inhibits a", "this is a graph"),
        ('<?xml version="1.0"?>\n<graphml xmlns="g"/>', "this is a graph"),
        (b"a, a", "expected the text of a model"),
    ],
)
def test_refusals_name_the_cause(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("module", "limit", "texts"),
    [
        (inputs, "MAX_GENES", [BNET, AEON, BOOLEANNET, CNET, SBML, "a, b & c"]),
        (rule_lines, "MAX_RULE_CHARACTERS", [BNET, AEON, BOOLEANNET]),
        (cnet_table, "MAX_ROWS", [CNET]),
    ],
    ids=["genes", "rule", "rows"],
)
def test_limits(monkeypatch, module, limit, texts):
    monkeypatch.setattr(module, limit, 2)
    assert all("the limit of 2 " in refusal(text) for text in texts)


@pytest.mark.parametrize("line", ["$a: {}", "a* = {}", "a;{}"])
def test_nesting_needs_no_recursion(line):
    network = li.parse(line.format("!(a & " * 5000 + "a" + ")" * 5000))
    assert steps(li.parse(li.to_text(network, "aeon"))) == (("a",), [(True,), (True,)])
