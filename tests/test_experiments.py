"""Candidate experiments against the plain simulator, and from each kind of source."""

import json
from collections import defaultdict
from dataclasses import astuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.dynamics.survey import survey
from logicirrev.formats.syntax.parser import parse_condition
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.simulator import Simulator, holds
from logicirrev.study.experiments import evidence
from tests.support import plain
from tests.support.data import EXAMPLES, ROOT, SHARED, needs_data
from tests.support.networks import networks, protocols

FIXTURE = ROOT / "tests/fixtures/study-v1"


def plain_changes(model, protocol):
    """The weight of each start, and of each start from which each change comes about."""
    simulator, starts, changes = Simulator(model), {}, defaultdict(lambda: defaultdict(float))
    cycles = list(simulator.basins())
    for cycle, start in ((states, state) for states in cycles for state in states):
        starts[start] = 1 / (len(cycles) * len(cycle))
        for index, pulsed in enumerate(model.genes):
            releases = simulator.releases(start, {index: not start[index]}, protocol)
            for end in (simulator.cycle_from(state, {}) for _, state in releases):
                for gene, old, new in zip(
                    model.genes, plain.activity(cycle), plain.activity(end), strict=True
                ):
                    if new != old:
                        key = (pulsed, "ko" if start[index] else "oe", gene, "up" if new > old else "down")
                        changes[key][start] += starts[start] / len(releases)
    return starts, changes


def chances(result):
    return {(row.perturb, row.pulse, row.measure, row.change): row.p_any for row in result.experiments}


@settings(max_examples=150)
@given(networks(max_genes=6), protocols, st.integers(0, 3), st.data())
def test_every_row_holds_in_the_plain_simulator(model, protocol, max_genes, data):
    gene = data.draw(st.sampled_from(model.genes))
    found = li.experiments(model, gene, max_genes=max_genes, **vars(protocol))
    starts, changes = plain_changes(model, protocol)
    assert sorted(chances(found)) == sorted(key for key in changes if gene in key)
    for row in found.experiments:
        condition = parse_condition(row.given, model.genes, "given")
        met = [s for s in starts if holds(condition, dict(zip(model.genes, s, strict=True)))]
        applies = [s for s in starts if s[model.genes.index(row.perturb)] == (row.pulse == "ko")]
        hits = changes[row.perturb, row.pulse, row.measure, row.change]
        p, p_any = (sum(hits[s] for s in some) / sum(starts[s] for s in some) for some in (met, applies))
        assert (row.p, row.p_start, row.p_any) == pytest.approx((p, sum(starts[s] for s in met), p_any))
        assert set(met) <= set(applies)
        assert len(condition.names) <= 1 + max_genes
        assert row.p > row.p_any or len(condition.names) == 1
    assert [row.p for row in found.experiments] == sorted((row.p for row in found.experiments), reverse=True)
    scanned = survey(model, protocol, Effort(), Budget())
    assert found.periods == scanned.scan.periods
    assert found.pulse_classes == pytest.approx(scanned.effects.classes)
    backwards = li.Network(model.genes[::-1], model.rules[::-1])
    assert li.experiments(backwards, gene, max_genes=max_genes, workers=1, **vars(protocol)) == found


def test_it_finds_the_state_that_is_needed():
    model = li.parse("u, 0\nkey, key\nlock, lock\nnoise, noise\nlatch, latch | u & key & !lock")
    [row] = li.experiments(model, "u").experiments
    assert astuple(row) == ("u", "oe", "!u & key & !latch & !lock", "latch", "up", 1, 1 / 8, 1 / 8)
    assert li.pulse(model, oe="u", given=row.given).p == 1


def test_a_study_gives_the_same_chances_from_its_rules_and_from_its_tables():
    again, stored = (li.experiments(li.load_study(FIXTURE), "hub", max_genes=size) for size in (3, 0))
    assert (again.states_searched, stored.states_searched) == (True, False)
    assert chances(again) == pytest.approx(chances(stored))
    assert (again.periods, again.pulse_classes) == (stored.periods, pytest.approx(stored.pulse_classes))
    assert any(row.p > row.p_any for row in again.experiments)


def test_a_folder_of_models_and_its_study(cli, tmp_path):
    (models := tmp_path / "models").mkdir()
    for name, rule in {"a_asc_0": "x | u", "a_asc_1": "x", "b_asc_0": "x | u"}.items():
        (models / f"{name}.bnet").write_text(f"u, 0\nx, {rule}")
    li.run_study(models, tmp_path / "study", workers=1)
    for source, row in ((models, "!u & !x,x,up,0.75,0.5"), (tmp_path / "study", "!u,x,up,0.375,1.0")):
        code, out, err = cli("experiments", source, "--gene", "u", "--format", "csv")
        assert (code, out.splitlines()[1:]) == (0, [f"u,oe,{row},0.375"])
        assert ("no states were searched" in err) == (source != models)
    inputs = "".join(f"i{index}, i{index}\n" for index in range(40))
    (models / "c_asc_0.bnet").write_text(inputs)
    assert "different genes" in cli("experiments", models, "--gene", "u")[2]


def test_what_cannot_be_listed_is_said(cli, tmp_path, monkeypatch):
    for name, rule in (("few", "0"), ("many", "i{0}")):
        (tmp_path / f"{name}.bnet").write_text("".join(f"i{i}, {rule.format(i)}\n" for i in range(40)))
    code, out, _ = cli("experiments", tmp_path, "--gene", "i0", "--format", "json")
    assert (code, json.loads(out)["missing"]) == (3, ["many"])
    assert cli("experiments", tmp_path / "many.bnet", "--gene", "i0")[0] == 3
    monkeypatch.setattr(evidence, "MAX_BYTES", 10)
    assert cli("experiments", "--gene", "crp")[0] == 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--gene", "nope"), "nope"),
        ((FIXTURE, "--gene", "nope", "--max-genes", 0), "nope"),
        (("--max-genes", -1), "max_genes"),
        ((FIXTURE, "--release", "all"), "was run with release first"),
        ((EXAMPLES / "absent.bnet",), "cannot be read"),
    ],
)
def test_bad_input(cli, arguments, message):
    code, out, err = cli("experiments", *arguments)
    assert (code, out, message in err) == (2, "", True)


@needs_data
def test_the_papers_candidates():
    """It proposes a knockout of crp with a self-activating target on: zraR where the rule is an AND."""
    model = li.load(SHARED / "data/ecoli/published-rules/twoparam_0.40_0.60_asc_00_0.bnet")
    rows = [astuple(row)[:6] for row in li.experiments(model, "zraR").experiments]
    assert ("crp", "ko", "crp & zraR", "zraR", "down", 1) in rows
