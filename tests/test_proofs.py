"""Every proof runs by itself, and the machinery refuses what is no proof."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
import z3

from proofs.basis import definitions, machinery
from proofs.basis.examples import Example
from proofs.basis.machinery import NATURALS, ProofError, definition, every, instance, premise, prove, some
from proofs.basis.vacuity import check_theorem, require

PROOFS = Path(__file__).parent.parent / "proofs"
SCRIPTS = sorted(path.name for path in PROOFS.glob("*.py"))
CERTIFICATES = {"ring-ko-a": "yes", "latch-reporter": "no", "latch-oe-trigger": "yes"}

LATCH = Example("u, 0; m, u | m", "00", "u")
REPORTER = Example("u, 0; r, u", "00", "u")


@pytest.mark.parametrize("script", SCRIPTS)
def test_proof_runs_by_itself(script, tmp_path):
    run = subprocess.run([sys.executable, PROOFS / script], capture_output=True, text=True, cwd=tmp_path)
    assert run.returncode == 0, run.stderr
    assert run.stdout.splitlines()[-1].startswith("Refuted: " if script.startswith("false_") else "Proved: ")


def test_index_lists_every_proof_and_certificate():
    rows = [line for line in (PROOFS / "README.md").read_text("utf-8").splitlines() if line.startswith("|")]
    assert sorted(row.split("](")[-1].rstrip(") |") for row in rows if ".py)" in row) == SCRIPTS
    listed = {row.split("`")[1] for row in rows if row.startswith("| `")}
    assert listed == set(CERTIFICATES) == {path.name for path in (PROOFS / "certificates").iterdir()}


@pytest.mark.parametrize(("name", "verdict"), CERTIFICATES.items())
def test_certificate_verifies(cli, name, verdict):
    code, out, _ = cli("verify", PROOFS / "certificates" / name, "--format", "json")
    result = json.loads(out)
    assert (code, result["valid"], result["verdict"]) == (0, True, verdict)


def test_false_claim_is_refused():
    with pytest.raises(ProofError, match="says sat"):
        prove("all states are fixed", every(lambda x: definitions.F(x) == x))
    with pytest.raises(ProofError, match="not so"):
        require(REPORTER.meanings()["irreversible"], "a reporter remembers")


def test_unknown_is_a_failure(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda _: z3.unknown)
    with pytest.raises(ProofError, match="says unknown"):
        prove("true", z3.BoolVal(True))
    with pytest.raises(ProofError, match="says unknown"):
        machinery.require_answer(z3.sat, "true", [z3.BoolVal(True)])


@pytest.mark.parametrize(("claim", "case"), [(lambda k: k > 0, "base"), (lambda k: k < 5, "step")])
def test_induction_needs_base_and_step(claim, case):
    with pytest.raises(ProofError, match=case):
        NATURALS.induct("wrong", claim)


def test_only_universal_facts_have_instances():
    with pytest.raises(ProofError, match="every value"):
        instance("0 > 0", premise("some k > 0", some(lambda k: k > 0)), z3.IntVal(0))


def test_vacuous_theorems_are_refused():
    assumed = definitions.IRREVERSIBLE
    theorem = prove("irreversible", definitions.irreversible, assumed)
    check_theorem(theorem, [LATCH], {assumed: REPORTER})

    with pytest.raises(ProofError, match="one without each premise"):
        check_theorem(theorem, [LATCH], {})
    with pytest.raises(ProofError, match="should be True"):
        check_theorem(theorem, [REPORTER], {assumed: REPORTER})
    with pytest.raises(ProofError, match="'needless' should be False"):
        check_theorem(prove("needless", z3.BoolVal(True), assumed), [LATCH], {assumed: REPORTER})
    absurd = definition("absurd", definitions.n < definitions.n)
    with pytest.raises(ProofError, match="'absurd' should be True"):
        check_theorem(prove("anything", definitions.irreversible, absurd), [LATCH], {})
