"""The public strategies: what they reach, that all they draw is valid, and how it shrinks and prints."""

import pickle
import runpy
from itertools import pairwise, permutations, product
from math import prod

import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev import strategies
from logicirrev.model.pulse import Protocol
from logicirrev.model.simulator import Simulator, holds
from logicirrev.strategies import (
    attractor_states,
    networks,
    pulses,
    rule_sets,
    signed_graphs,
    state_condition,
    states,
)
from tests.support.data import EXAMPLES, ROOT
from tests.support.plain import as_state

LATCH = li.example("latch")


def drawn(strategy, count):
    values = []
    settings(max_examples=count)(given(strategy)(lambda value: values.append(value)))()
    return values


def smallest(strategy, condition=lambda value: True):
    return find(
        strategy, condition, settings=settings(max_examples=2000, phases=[Phase.generate, Phase.shrink])
    )


def rows(size):
    return list(product((False, True), repeat=size))


def table(model, gene, inputs):
    """Fails if the rule reads any other gene."""
    rule = model.rules[model.genes.index(gene)]
    return tuple(holds(rule, dict(zip(inputs, row, strict=True))) for row in rows(len(inputs)))


def effects(values, size):
    """For each input, the directions in which switching it on can move the function."""
    at = dict(zip(rows(size), values, strict=True))
    return [{at[*row[:i], True, *row[i + 1 :]] - at[row] for row in at} - {0} for i in range(size)]


def consistent_tables(signs):
    wanted = [{sign} for sign in signs]
    return {values for values in rows(2 ** len(signs)) if effects(values, len(signs)) == wanted}


def pasted(text):
    names = {"li": li}
    exec(text, names)
    return names


@pytest.mark.parametrize(
    ("signs", "count"), [((-1,), 1), ((1, -1), 2), ((1, -1, 1), 9), ((1, -1, -1, 1), 114)]
)
def test_rule_sets_reach_every_consistent_rule(signs, count):
    inputs = "abcd"[: len(signs)]
    graph = li.SignedGraph((name, "x", sign) for name, sign in zip(inputs, signs, strict=True))
    reached = {table(model, "x", inputs) for model in drawn(rule_sets(graph), 500)}
    assert len(reached) == count
    assert all(effects(values, len(signs)) == [{sign} for sign in signs] for values in reached)


@pytest.mark.parametrize("listed_inputs", [0, 4], ids=["built", "listed"])
@pytest.mark.parametrize("autorepression", ["silence", "keep"])
def test_autorepression_reaches_what_the_consistent_rules_give(autorepression, listed_inputs, monkeypatch):
    monkeypatch.setattr(strategies.functions, "MAX_LISTED_INPUTS", listed_inputs)
    graph = li.SignedGraph([("a", "x", 1), ("b", "x", -1), ("x", "x", -1)])
    expected = consistent_tables((1, -1, -1))
    if autorepression == "silence":  # the literal !x is 0 in the odd rows, where x is on
        expected = {tuple(values[row | 1] for row in range(8)) for values in expected}
    models = drawn(rule_sets(graph, autorepression=autorepression), 600)
    assert {table(model, "x", "abx") for model in models} == expected
    assert len(expected) == {"silence": 5, "keep": 9}[autorepression]


@given(
    signed_graphs() | signed_graphs(min_regulators=5, max_regulators=6),
    st.sampled_from(["silence", "keep"]),
    st.data(),
)
def test_rule_sets_are_consistent(graph, autorepression, data):
    model = data.draw(rule_sets(graph, autorepression=autorepression))
    assert model.genes == graph.genes
    for gene in graph.genes:
        signs = dict(graph.regulators[gene]) or {gene: 1}
        if silenced := autorepression == "silence" and signs.get(gene) == -1:
            del signs[gene]
        values = table(model, gene, list(signs))
        assert not all(values)
        for moves, sign in zip(effects(values, len(signs)), signs.values(), strict=True):
            assert moves == {sign} or (silenced and not moves)
    assert li.check_consistency(model, graph, autorepression=autorepression)


def test_networks_reach_every_function_and_graphs_every_graph():
    models = drawn(networks(min_genes=2, max_genes=2), 600)
    assert len({table(model, gene, "ab") for model in models for gene in "ab"}) == 16
    assert len(set(drawn(signed_graphs(max_genes=2), 1000))) == 3 + 3**4


@settings(max_examples=25)
@given(st.integers(1, 30), st.integers(0, 2), st.integers(0, 3), st.data())
def test_sizes_are_kept_to(least, spread, most_regulators, data):
    sizes = {"min_genes": least, "max_genes": least + spread, "max_regulators": most_regulators}
    sizes["min_regulators"] = fewest = min(least, most_regulators // 2)
    model, graph = data.draw(networks(**sizes)), data.draw(signed_graphs(**sizes))
    assert all(least <= len(value.genes) <= least + spread for value in (model, graph))
    assert all(len(rule.names) <= most_regulators for rule in model.rules)
    assert all(fewest <= len(signs) <= most_regulators for signs in graph.regulators.values())


@pytest.mark.parametrize("most_listed", [1, 100])
def test_states_and_attractor_states_are_all_reached(most_listed, monkeypatch):
    monkeypatch.setattr(strategies.starts, "MAX_LISTED", most_listed)
    model = li.parse("a, b\nb, a\nc, a & b")
    assert set(drawn(states(model), 100)) == {f"{number:03b}" for number in range(8)}
    assert set(drawn(attractor_states(model), 100)) == {"000", "111", "010", "100"}


@given(networks() | st.just(li.parse('"IL 2", !"and"\n"and", "IL 2" | 4EBP1\n4EBP1, 4EBP1')), st.data())
def test_a_pulse_with_a_start_applies_to_that_state_alone(model, data):
    start = data.draw(attractor_states(model))
    pulse = data.draw(pulses(model, start, max_size=3))
    result = li.pulse(model, **pulse)
    assert (result.starts, result.trace.O) == (1, start)
    held = {model.genes.index(gene): gene in pulse["oe"] for gene in pulse["ko"] + pulse["oe"]}
    assert 1 <= len(held) <= 3
    assert bool(li.query(model, **pulse)) == Simulator(model).irreversibility(
        as_state(start), held, Protocol()
    )


def test_pulses_reach_every_pulse_up_to_their_size():
    for max_size, count in [(1, 6), (2, 18), (9, 26)]:
        found = {repr(pulse): pulse for pulse in drawn(pulses(LATCH, max_size=max_size), 400)}
        assert len(found) == count
    assert sum(li.pulse(LATCH, **pulse).irreversible_starts for pulse in found.values()) > 0


def test_the_simplest_values():
    assert smallest(networks()) == li.parse("a, 0")
    assert smallest(signed_graphs()) == li.SignedGraph([], genes=["a"])
    assert smallest(states(LATCH)) == "000"
    assert smallest(pulses(LATCH, max_size=3)) == {"ko": ["trigger"], "oe": []}
    assert smallest(attractor_states(li.example("repressor_ring"))) == "000"


@pytest.mark.parametrize(
    "models", [networks(), signed_graphs().flatmap(rule_sets)], ids=["any", "consistent"]
)
def test_an_irreversible_model_shrinks_to_two_genes(models):
    model = smallest(models, lambda model: li.scan(model).genes[0].p > 0)
    assert len(model.genes) == 2
    assert sum(isinstance(term, str) for rule in model.rules for term in rule.terms) <= 3


@given(networks() | signed_graphs() | signed_graphs().flatmap(rule_sets))
def test_a_drawn_value_is_the_same_as_its_pasted_repr(value):
    plain = pasted(f"value = {value!r}")["value"]
    assert type(plain) in (li.Network, li.SignedGraph)
    assert plain == value == plain == pickle.loads(pickle.dumps(value))
    assert hash(plain) == hash(value)
    assert value != LATCH


def test_a_falsifying_example_prints_as_python():
    @given(signed_graphs(), st.data())
    def no_edges(graph, data):
        data.draw(rule_sets(graph))
        assert not any(edge.sign > 0 for edge in graph.edges)

    with pytest.raises(AssertionError) as failure:
        no_edges()
    report = "\n".join(failure.value.__notes__)
    assert "graph=li.SignedGraph([('a', 'a', 1)])" in report
    assert r"li.parse('targets, factors\na, a\n')" in report


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: networks(min_genes=0), "min_genes"),
        (lambda: networks(max_regulators=-1), "max_regulators"),
        (lambda: signed_graphs(min_genes=3, max_genes=2), "max_genes"),
        (lambda: signed_graphs(max_genes=2, min_regulators=3), "max_genes"),
        (lambda: rule_sets(LATCH), "expected a SignedGraph"),
        (lambda: rule_sets(li.SignedGraph([])), "no gene"),
        (lambda: rule_sets(li.example_graph(), autorepression="drop"), "silence, keep"),
        (lambda: states("latch.bnet"), "expected a Network"),
        (lambda: pulses(LATCH, max_size=0), "max_size"),
        (lambda: pulses(LATCH, "01"), "each of the 3 genes"),
        (lambda: state_condition(LATCH, "01x"), "0 or 1"),
    ],
)
def test_bad_arguments_are_refused_at_once(call, cause):
    with pytest.raises(li.InputError, match=cause):
        call()


def test_the_manual_covers_every_public_name():
    page = (ROOT / "docs/strategies.md").read_text(encoding="utf-8")
    assert [name for name in strategies.__all__ if f"| `{name}(" not in page] == []


def test_the_example_prints_a_real_and_minimal_counterexample(capsys):
    runpy.run_path(str(EXAMPLES / "conjecture.py"), run_name="__main__")
    printed = pasted(capsys.readouterr().out)
    graph, model = printed["graph"], printed["model"]
    assert li.check_consistency(model, graph)
    assert len(graph.genes) == len(graph.edges) == 3
    signs = {(source, target): sign for source, target, sign in graph.edges}
    for circuit in (order for length in (1, 2, 3) for order in permutations(graph.genes, length)):
        assert prod(signs.get(edge, 0) for edge in pairwise((*circuit, circuit[0]))) <= 0
    assert all(graph.regulators.values())
    simulator = Simulator(model)
    starts = [state for cycle in simulator.basins() for state in cycle]
    flips = [(state, {gene: not state[gene]}) for state in starts for gene in range(3)]
    assert any(simulator.irreversibility(state, held, Protocol()) for state, held in flips)
