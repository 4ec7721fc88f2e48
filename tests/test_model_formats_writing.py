"""Writing models: what we read back, and what BoolNet and libsbml make of it."""

import random
import shutil
import subprocess
from itertools import product

import libsbml
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.formats.models.aeon import aeon_regulations
from logicirrev.model.expression import Expression, Operator
from logicirrev.model.simulator import holds
from tests.model_samples import AEON, BNET
from tests.support.networks import networks
from tests.test_model_formats import steps

AWKWARD = [
    "IL-2", "IL_2", "il_2", "4EBP1", "NF-κB", "Ca2+", "true", "0", "OR", "all", "maj", "target", "factors",
    "cell", "a b", " a", "a\tb", 'say "x"', "#1", "<a&b>", "&amp;", "&#38;", "a,b", "a;", "$a:b", "a->b",
    "timeis", "pi", "{}",
]  # fmt: skip
NAMES = st.sampled_from(AWKWARD) | st.text(st.characters(exclude_categories=["C"]), min_size=1, max_size=4)
EVERY_NAME = li.Network(tuple(AWKWARD), tuple(Expression((name,)) for name in reversed(AWKWARD)))


@st.composite
def named_networks(draw):
    network = draw(networks(max_genes=5))
    size = len(network.genes)
    names = dict(
        zip(network.genes, draw(st.lists(NAMES, min_size=size, max_size=size, unique=True)), strict=True)
    )
    rules = (Expression(tuple(names.get(term, term) for term in rule.terms)) for rule in network.rules)
    return li.Network(tuple(names.values()), tuple(rules))


@pytest.mark.parametrize("to", ["bnet", "sbml", "aeon"])
@given(network=named_networks())
def test_dynamics_and_names_survive(to, network):
    assert steps(li.parse(li.to_text(network, to))) == steps(network)


@pytest.mark.parametrize("to", ["bnet", "sbml", "aeon"])
def test_every_threshold_and_every_awkward_name_survives(to):
    assert li.parse(li.to_text(EVERY_NAME, to)) == EVERY_NAME
    genes = tuple("abcde")
    for low, high in product(range(7), repeat=2):
        network = li.Network(
            genes, tuple(Expression((*genes[:n], Operator(low, high, n))) for n in range(1, 6))
        )
        assert steps(li.parse(li.to_text(network, to))) == steps(network)


@given(named_networks())
@example(EVERY_NAME)
def test_libsbml_validates_our_sbml(network):
    document = libsbml.readSBMLFromString(li.to_text(network, "sbml"))
    document.checkConsistency()
    errors = map(document.getError, range(document.getNumErrors()))
    assert [error.getMessage() for error in errors if error.isError() or error.isFatal()] == []


def test_aeon_regulations_have_the_rules_signs_and_the_true_names():
    text = li.to_text(li.parse("IL-2, !(b & !IL-2)\nb, sumis(b, 1, 1) & IL-2"), "aeon")
    assert [edge[:3] for edge in aeon_regulations(text, "text")] == [
        ("b", "IL-2", -1), ("IL-2", "IL-2", 1), ("b", "b", None), ("IL-2", "b", 1),
    ]  # fmt: skip


def test_what_a_format_cannot_hold_is_refused():
    with pytest.raises(li.InputError, match="no thresholds"):
        li.to_text(li.parse(f"a, maj({'a, ' * 200}a)"), "aeon")
    with pytest.raises(li.InputError, match="nested deeper"):
        li.to_text(li.parse(f"a, {'!' * 3000}a"), "sbml")
    with pytest.raises(li.InputError, match="to must be one of"):
        li.to_text(li.parse(BNET), "cnet")


BOOLNET_TABLES = """
if (!requireNamespace("BoolNet", quietly = TRUE)) quit(status = 77)
for (rule in BoolNet::loadNetwork(commandArgs(TRUE))$interactions)
    cat(paste(rule$input, collapse = " "), ";", paste(rule$func, collapse = ""), "\\n", sep = "")
"""
FUNCTIONS = """
p, sumis(p, !q, sumis(q, u, 1), 2) | 0
q, !maj(p, q & u, 1) & true
u, sumlt(p, q, 0) | sumgt(p, any(q, u), 1) | !!all(p, !u)
on, 1
off, 0
single, all(p) & sumgt(q, 0)
repeated, sumis(p, p, p & 1, !!p, q, 4) | sumis(1, !0, 0, u, 2)
"""


def random_rule(draw, depth):
    if not depth or draw.random() < 0.2:
        return draw.choice(["p", "q", "u", "!p", "0", "1"])
    parts = [random_rule(draw, depth - 1) for _ in range(draw.randint(1, 3))]
    function, arguments = draw.choice(["all", "any", "maj", "sumgt", "sumlt", "sumis"]), ", ".join(parts)
    threshold = f", {draw.randint(0, 3)}" if function.startswith("sum") else ""
    return f"{draw.choice(['', '!'])}{function}({arguments}{threshold})"


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_boolnet_reads_our_bnet_as_the_same_functions(tmp_path):
    draw = random.Random(0)
    drawn = "".join(f"g{index}, {random_rule(draw, 3)}\n" for index in range(300))
    parts = EVERY_NAME, li.parse(AEON), li.parse(FUNCTIONS + drawn)
    network = li.Network(sum((part.genes for part in parts), ()), sum((part.rules for part in parts), ()))
    (tmp_path / "model.bnet").write_text(li.to_text(network), encoding="utf-8")
    (tmp_path / "tables.R").write_text(BOOLNET_TABLES)
    done = subprocess.run(["Rscript", "tables.R", "model.bnet"], cwd=tmp_path, capture_output=True, text=True)
    if done.returncode == 77:
        pytest.skip("BoolNet is not installed")
    assert (done.returncode, done.stderr) == (0, "")
    for rule, line in zip(network.rules, done.stdout.splitlines(), strict=True):
        inputs, table = line.split(";")
        genes = [network.genes[int(number) - 1] for number in inputs.split() if number != "0"]
        rows = product((False, True), repeat=len(genes))
        assert [bit == "1" for bit in table] == [
            holds(rule, dict(zip(genes, row, strict=True))) for row in rows
        ]


def test_convert(cli, tmp_path):
    (source := tmp_path / "model.txt").write_text("IL-2* = not IL-2")
    model = li.load(source)
    for name, to in {"a.bnet": "bnet", "a.SBML": "sbml", "a.xml": "sbml", "a.aeon": "aeon"}.items():
        code, _, notes = cli("convert", source, "-o", tmp_path / name)
        assert (code, "IL-2 as IL_2" in notes) == (0, to != "sbml")
        assert (tmp_path / name).read_text() == cli("convert", source, "--to", to)[1] == li.to_text(model, to)
    for arguments, cause in ((), "give --to"), (("--to", "bnet", "-o", source), "overwrite the input"):
        code, _, message = cli("convert", source, *arguments)
        assert (code, cause in message) == (2, True)
