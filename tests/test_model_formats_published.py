"""The reference inputs and published models, in each format that they come in."""

import random

import pytest

import logicirrev as li
from logicirrev.model.simulator import Simulator
from tests.support.data import SHARED, load_quietly, needs_data

pytestmark = needs_data

INPUTS, MODELS = SHARED / "inputs", SHARED / "data/models"
REFUSALS = {
    "two-rules.bnet": ["'act'", "lines 3 and 5"],
    "open-bracket.bnet": ["line 3, column 23", "expected ')'"],
    "missing-operator.bnet": ["line 3, column 10", "expected '&', '|'"],
    "case-slip.bnet": ["'Sig' has no rule", "'sig' only in case", "give it a rule"],
    "probabilistic.bnet": ["probabilistic", "not supported", "line 3"],
    "time-delay.bnet": ["time delays", "not supported", "line 3"],
    "three-levels.sbml": ["'out' has more than two levels"],
    "rule-not-given.aeon": ["act has no rule", "study", "query --any-rules"],
    "no-rules.bnet": ["holds no rule"],
}


def files(folder, pattern):
    return pytest.mark.parametrize("path", sorted(folder.glob(pattern)), ids=lambda path: path.name)


def figures(model, order):
    scan = li.scan(model, workers=1)
    return scan.attractors, [(scan[gene].p, scan[gene].q, scan[gene].p_ko, scan[gene].p_oe) for gene in order]


@files(INPUTS, "same/*")
def test_the_same_network_scans_alike(cli, path):
    clean, model = li.load(INPUTS / "clean.bnet"), load_quietly(path)
    order = ("IL-2", "4EBP1", "NF-κB", "Ca2+", "notch") if path.stem == "odd-names" else clean.genes
    assert sorted(model.genes) == sorted(order)
    assert figures(model, order) == figures(clean, clean.genes)
    code, _, notes = cli("scan", path)
    assert (code, "sig has no rule and was taken as an input" in notes) == (
        0,
        path.stem == "input-without-rule",
    )


@files(INPUTS, "refuse/*")
def test_refusals(cli, path):
    code, output, message = cli("scan", path)
    assert (code, output) == (2, "")
    assert [part for part in [path.name, *REFUSALS[path.name]] if part not in message] == []


@files(MODELS, "*.sbml")
def test_four_formats_give_one_scan(path):
    first, *others = (
        load_quietly(path.with_suffix(end)) for end in (".bnet", ".sbml", ".aeon", ".booleannet.txt")
    )
    expected = figures(first, first.genes)
    for other in others:
        assert sorted(other.genes) == sorted(first.genes)
        assert figures(other, first.genes) == expected


@pytest.mark.parametrize("to", ["bnet", "sbml", "aeon"])
def test_the_most_deeply_nested_model_loads_and_converts(to):
    model, draw = load_quietly(next(MODELS.glob("hard/146-*"))), random.Random(0)
    again = li.parse(li.to_text(model, to))
    assert again.genes == model.genes
    for _ in range(10):
        state = tuple(draw.random() < 0.5 for _ in model.genes)
        assert Simulator(again).step(state, {}) == Simulator(model).step(state, {})


@files(SHARED / "data", "edge-lists/*")
def test_a_graph_is_called_one(path):
    with pytest.raises(li.InputError, match="this is a graph"):
        load_quietly(path)
