import pickle
from contextlib import suppress
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.formats import text as text_module
from logicirrev.formats.models.bnet import bnet_text
from logicirrev.model.simulator import Simulator
from tests.support.networks import networks

SWITCH = "targets, factors\ns, s\na, s | a & !r\nr, !a & !s\n"


@pytest.mark.parametrize(
    ("rule", "meaning"),
    [
        ("a | b & !c", lambda a, b, c: a or (b and not c)),
        ("!(a | b) & c", lambda a, b, c: not (a or b) and c),
        ("!!a && ~b || c", lambda a, b, c: (a and not b) or c),
        ("NOT(a) and b Or not c", lambda a, b, c: (not a and b) or not c),
        ('"a" & true | 0 | False & 1', lambda a, b, c: a),
        ("all(a, any(b, !c))", lambda a, b, c: a and (b or not c)),
        ("maj(a, b)", lambda a, b, c: a and b),
        ("!maj (a, b, c)", lambda a, b, c: a + b + c < 2),
        ("sumgt(a, b | c, 1, 1)", lambda a, b, c: a or b or c),
        ("sumlt(a, b, c, 2)", lambda a, b, c: a + b + c < 2),
        ("sumis(a, sumis(b, c, 1), 0), 1.0", lambda a, b, c: not a and b == c),
    ],
)
def test_rules_mean_what_they_say(rule, meaning):
    network = li.parse(f"a, {rule}\nb, b\nc, c")
    for state in product((False, True), repeat=3):
        assert Simulator(network).step(state, {})[0] == meaning(*state)


@pytest.mark.parametrize(
    ("line", "column", "cause"),
    [
        ("b, a & (b | !a", 15, "expected ')' to close the bracket of column 8"),
        ("b, a b", 6, "expected '&', '|' or the end of the rule, found 'b'"),
        ("b, a)", 5, "found ')'"),
        ("b, a &", 7, "expected a gene name"),
        ("b,", 3, "expected a gene name"),
        ("b, a, b", 5, "found ','"),
        ("b = a", 3, "expected ',' and a rule"),
        (", a", 1, "expected a gene name at the start"),
        ("1, a", 1, "is a constant"),
        ("b, a(b)", 4, "expected '&' or '|' between"),
        ("b, sumgt(a, b)", 13, "expected a whole number"),
        ("b, sumgt(a)", 4, "needs a whole number"),
        ("b, a[-2]", 5, "time delays"),
        ("b, timegt(3)", 4, "depend on time"),
        ("b, a, 0.7", None, "probabilistic"),
        ("a, !a", None, "'a' has two rules, on lines 2 and 3"),
        ("b, !A", 5, "'A' has no rule and differs from 'a' only in case"),
        ("b, a^b", 4, "looks like an expression"),
        ("b, x*y", 4, "looks like an expression"),
        ('"b","a + b"', 5, "looks like an expression"),
        ("b, a:1", 4, "looks like an expression"),
        ("b, 2", 4, "looks like an expression"),
        ("b, a\u200b", 4, "invisible character"),
        ("b, -a", 4, "looks like an expression"),
        ("b, a\x1b[2J", 5, "control character"),
    ],
)
def test_errors_give_file_line_column_and_cause(tmp_path, line, column, cause):
    path = tmp_path / "model.bnet"
    path.write_text(f"targets, factors\na, a\n{line}\n")
    with pytest.raises(li.InputError) as caught:
        li.load(path)
    assert (caught.value.source, caught.value.line, caught.value.column) == (str(path), 3, column)
    assert str(caught.value).startswith(f"{path}, line 3")
    assert cause in str(caught.value)


def test_a_name_without_a_rule_is_an_input_and_gets_a_note():
    with pytest.warns(li.InputWarning, match="s has no rule and was taken as an input"):
        network = li.parse("a, s & a")
    assert network == li.parse("a, s & a\ns, s")


@pytest.mark.parametrize("header", ["Gene,Rule", '"targets","factors"', "\ufefftargets, factors"])
def test_headers_are_not_genes_but_later_lines_are(header):
    assert li.parse(f"{header}\nfactor, 1\ntarget, factor").genes == ("factor", "target")


@given(networks())
def test_what_is_written_reads_back_the_same(network):
    assert Simulator(li.parse(bnet_text(network))).basins() == Simulator(network).basins()
    assert bnet_text(li.parse(bnet_text(network))) == bnet_text(network)


def test_names_come_back_as_written():
    network = li.parse(
        'IL-2, 4EBP1\n4EBP1, !NF-κB\nNF-κB, Ca2+\nCa2+, OR\nOR, "a (#1), b" # note\n"a (#1), b", 1'
    )
    assert network.genes == ("IL-2", "4EBP1", "NF-κB", "Ca2+", "OR", "a (#1), b")
    assert li.parse(bnet_text(network)) == network


@pytest.mark.filterwarnings("ignore:.*read as Windows-1252")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_other_encodings_and_line_endings(tmp_path, encoding, newline):
    text = SWITCH + "é, a"
    (tmp_path / "model").write_bytes(text.replace("\n", newline).encode(encoding))
    assert li.load(tmp_path / "model") == li.parse(text)


def test_deep_nesting_needs_no_recursion():
    depth = 20_000
    network = li.parse("b, b\na, " + "!(b & " * depth + "a" + ")" * depth)
    assert pickle.loads(pickle.dumps(network)) in {network}
    assert list(li.attractors(network)) == [("10",), ("01",), ("11",)]
    assert li.scan(network)["b"].p == 1 / 3


def test_unreadable_empty_and_oversized_files(tmp_path, monkeypatch):
    monkeypatch.setattr(text_module, "MAX_FILE_BYTES", 100)
    (tmp_path / "empty").write_text("targets, factors\n# later\n")
    (tmp_path / "large").write_text(SWITCH * 10)
    for name, cause in {
        "absent": "cannot be read",
        ".": "cannot be read",
        "empty": "no rule",
        "large": "limit",
    }.items():
        with pytest.raises(li.InputError, match=cause):
            li.load(tmp_path / name)


@pytest.mark.filterwarnings("ignore::logicirrev.InputWarning")
@settings(max_examples=500)
@given(st.lists(st.sampled_from([*'ab01(),&|!"#[ \n', "sumis(", "maj(", "not", "\na,"])))
def test_any_text_is_read_or_refused_cleanly(pieces):
    with suppress(li.InputError):
        network = li.parse("b," + "".join(pieces))
        assert len(Simulator(network).step((False,) * len(network.genes), {})) == len(network.genes)
