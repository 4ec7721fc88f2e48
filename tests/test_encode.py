"""Exported formulas, judged by solvers that know nothing of this package."""

import shutil
import subprocess
import sys

import pytest
import z3
from hypothesis import given
from hypothesis import strategies as st

import logicirrev as li
from tests.support.data import ROOT
from tests.support.networks import networks, questions
from tests.support.plain import outcomes_by_start

needs_cadical = pytest.mark.skipif(not shutil.which("cadical"), reason="the cadical program is not installed")
FORMATS = [pytest.param("dimacs", marks=needs_cadical), "smt2"]


def is_satisfiable(text, to):
    if to == "dimacs":
        return {10: True, 20: False}[
            subprocess.run(["cadical", "-q"], input=text.encode(), capture_output=True).returncode
        ]
    solver = z3.Solver()
    solver.from_string(text)
    return {"sat": True, "unsat": False}[str(solver.check())]


@pytest.mark.parametrize("to", FORMATS)
@given(data=st.data())
def test_a_formula_is_satisfiable_just_when_there_is_a_witness(to, data):
    network = data.draw(networks(max_genes=6))
    question = data.draw(questions(network))
    has_witness = (not question["always"]) in outcomes_by_start(network, **question).values()
    assert is_satisfiable(li.encode(network, to=to, **question), to) == has_witness


@pytest.mark.parametrize("to", FORMATS)
def test_names_stay_in_comments(to):
    latch, name = li.example("latch"), "x|)\n(assert false)\r-1 0"
    network = li.Network((*latch.genes[:2], name), latch.rules)
    text = li.encode(network, to=to, oe="trigger", given="!memory\n& 1")
    assert is_satisfiable(text, to)
    assert [line[0] for line in text.splitlines() if "assert false" in line] == [";" if to == "smt2" else "c"]


def test_the_documented_instances_are_current(tmp_path):
    subprocess.run([sys.executable, ROOT / "encodings/generate.py", tmp_path], check=True)
    stored = {path.name: path.read_text() for path in ROOT.glob("encodings/instances/*")}
    assert stored == {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert not (ROOT / "encodings/__init__.py").exists()


@pytest.mark.parametrize("to", FORMATS)
def test_the_documented_instances_have_the_stated_answers(to):
    texts = [path.read_text() for path in ROOT.glob("encodings/instances/*." + {"dimacs": "cnf"}.get(to, to))]
    assert {(is_satisfiable(text, to), "Expected: satisfiable" in text) for text in texts} == {
        (True, True),
        (False, False),
    }
