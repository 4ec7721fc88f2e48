"""What is particular to reading SBML-qual."""

import operator
import subprocess
import sys
from itertools import product

import pytest

import logicirrev as li
from logicirrev.formats.models.sbml_markup import MAX_DEPTH
from tests.model_samples import BNET, SBML, SIGNAL, apply, level, sbml, transition
from tests.test_model_formats import refusal, steps

KEEP_R = transition("S3", 0, (1, level("S3", 1)))
A, R = "<ci>S2</ci>", "<ci>S3</ci>"
STATES = list(product((False, True), repeat=3))


def next_a(default, *cases):
    return [state[1] for state in steps(li.parse(sbml(transition("S2", default, *cases), KEEP_R)))[1]]


@pytest.mark.parametrize(
    ("name", "compare"),
    [("eq", "eq"), ("neq", "ne"), ("lt", "lt"), ("leq", "le"), ("gt", "gt"), ("geq", "ge")],
)
def test_comparisons_of_genes_and_numbers(name, compare):
    operands = [A, R, "<cn>0</cn>", "<cn>1.0</cn>", "<cn>2</cn>", "<ci>theta</ci>"]
    for left, right in product(range(len(operands)), repeat=2):
        values = [(a, r, 0, 1, 2, 1) for _, a, r in STATES]
        expected = [getattr(operator, compare)(value[left], value[right]) for value in values]
        assert next_a(0, (1, apply(name, operands[left], operands[right]))) == expected


def test_connectives_and_the_order_of_terms():
    assert next_a(0, (1, apply("xor", SIGNAL, A, R))) == [sum(state) % 2 == 1 for state in STATES]
    assert next_a(0, (1, apply("implies", A, R))) == [not a or r for _, a, r in STATES]
    assert next_a(0, (0, A), (1, R), (0, SIGNAL)) == [not a and r for _, a, r in STATES]
    assert next_a(1, (1, A), (0, R), (0, SIGNAL)) == [a or not (r or s) for s, a, r in STATES]
    assert next_a(1) == next_a(0, (1, "<true/>")) == next_a(1, (0, apply("or"))) == [True] * 8


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('q:maxLevel="1"', 'q:maxLevel="2"', "line 5: 'a' has more than two levels"),
        ('functionTerm q:resultLevel="1"', 'functionTerm q:resultLevel="2"', "'a' has more than two levels"),
        ('q:thresholdLevel="1"', 'q:thresholdLevel="2"', "line 10: 's' has more than two levels"),
        ('q:maxLevel="1"', 'q:maxLevel="two"', "'two' is not a valid maxLevel"),
        ('"none"', '"consumption"', "Petri net"),
        ('"assignmentLevel"', '"production"', "Petri net"),
        ("<listOfReactions/>", "<listOfEvents><event/></listOfEvents>", "line 3: <event> in"),
        ("<geq/>", "<plus/>", "<plus> in <apply> is not supported"),
        ("<geq/>", "<csymbol>delay</csymbol>", "delays and time are not supported"),
        ("<geq/>", "<not/>", "<not> with 2 operands"),
        ("<ci>theta</ci>", "<ci>S9</ci>", "'S9', which is no species"),
        ('output q:qualitativeSpecies="S3"', 'output q:qualitativeSpecies="S2"', "'a' has two rules"),
        ('output q:qualitativeSpecies="S3"', 'output q:qualitativeSpecies="S1"', "'s' is marked constant"),
        ('output q:qualitativeSpecies="S3"', 'output q:qualitativeSpecies="S9"', "no species 'S9'"),
        ('<q:defaultTerm q:resultLevel="0"/>', "", "needs a default term"),
        ('q:id="S3"', 'q:id="S2"', "an id of its own"),
        ("</model>", "", "not well-formed XML"),
        ("sbml", "gxl", "not SBML, but <gxl>"),
    ],
)
def test_refusals_name_the_cause(old, new, message):
    assert message in refusal(SBML.replace(old, new))


def test_a_transition_with_inputs_and_no_terms_is_a_rule_not_given():
    assert "a has no rule" in refusal(
        sbml(transition("S2", 0).replace('<q:defaultTerm q:resultLevel="0"/>', ""))
    )


@pytest.mark.parametrize(
    ("text", "note", "genes"),
    [
        (SBML.replace('q:name="r"', 'q:name="a"'), "share a name", ("s", "S2", "S3")),
        (SBML.replace('q:constant="true"', ""), "s has no rule", ("s", "a", "r")),
        (SBML.replace('"true"', '"true" q:initialLevel="1"'), "initial level: s", ("s", "a", "r")),
    ],
    ids=["names", "input", "initial"],
)
def test_assumptions_get_a_note(text, note, genes):
    with pytest.warns(li.InputWarning, match=note):
        assert steps(li.parse(text)) == (genes, steps(li.parse(BNET))[1])


@pytest.mark.parametrize("value", [0, 1])
def test_boolnet_writes_a_fixed_gene_as_a_constant_species(value):
    fixed = f'"default" q:constant="true" q:initialLevel="{value}" q:maxLevel="{value}"'
    with pytest.warns(li.InputWarning, match="fixed at their initial level: s"):
        model = li.parse(SBML.replace('"c" q:constant="true"', fixed))
    assert steps(model) == steps(li.parse(BNET.replace("s, s", f"s, {value}")))


def test_entities_are_never_expanded(tmp_path):
    (tmp_path / "outside").write_text("private")
    for entity in ('"private"', f'SYSTEM "{(tmp_path / "outside").as_uri()}"'):
        text = SBML.replace("<sbml", f"<!DOCTYPE sbml [<!ENTITY e {entity}>]><sbml").replace(
            "A switch", "&e;"
        )
        assert "entities are never expanded" in refusal(text)
    assert li.parse(SBML.replace('q:name="s"', 'q:name="&#954;&amp;"')).genes[0] == "κ&"


def nested(depth):
    return sbml(transition("S2", 0, (1, "<apply><not/>" * depth + A + "</apply>" * depth)), KEEP_R)


def test_deep_nesting_is_read_even_on_a_small_stack_or_refused(tmp_path):
    (tmp_path / "deep").write_text(nested(MAX_DEPTH - 10))
    program = (
        "import sys, threading, logicirrev as li, libsbml; threading.stack_size(512 << 10);"
        "thread = threading.Thread(target=lambda: print(len(li.load(sys.argv[1]).rules[1].terms)));"
        "thread.start(); thread.join()"
    )
    done = subprocess.run([sys.executable, "-c", program, tmp_path / "deep"], capture_output=True, check=True)
    assert int(done.stdout) == MAX_DEPTH - 9
    assert "nested deeper than the limit" in refusal(nested(100_000))
    assert "nested deeper than the limit" in refusal(SBML.replace("A switch", "<p>" * 9999 + "</p>" * 9999))
