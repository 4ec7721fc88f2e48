"""Trap spaces against brute force, and what survives against the full asynchronous transition graph."""

import json
from collections import defaultdict
from dataclasses import astuple
from fractions import Fraction
from itertools import product
from unittest import mock

import networkx as nx
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.dynamics.asynchronous import leaks, trap_spaces
from logicirrev.dynamics.kernel import engine
from logicirrev.model.pulse import Protocol
from logicirrev.model.simulator import Simulator
from tests.support.data import EXAMPLES, SHARED, expected, load_quietly, needs_data
from tests.support.networks import counter, expressions, networks, protocols, ring, shuffled
from tests.support.plain import as_state, kernel_as

LEAKY = "a, b\nb, a\nc, a & b\nd, c | d"
# Three-valued logic cannot see that m stays on while s swings.
SELECTOR = "s, !s\nt, !t\nx, x\ny, y\nm, s & x | !s & y | t & s & x\nlatch, latch & m"


@st.composite
def driven_networks(draw):
    """Oscillators above random rules, so that steady genes often have several oscillating regulators."""
    clock = draw(st.sampled_from(["a, b\nb, a", "a, !a\nb, !b", "a, !b\nb, a", "a, !a & c\nb, a"]))
    names = "cdef"[: draw(st.integers(2, 4))]
    forms = ["{0}", "{1}", "{1} | {0}", "{1} & {0}", "{1} | a & b & {0}", "a & {0} | !a & {1} | b & {1}"]
    rules = [
        f"{name}, " + draw(st.sampled_from(forms)).format(draw(expressions(["a", "b", *names])), name)
        for name in names
    ]
    return li.parse("\n".join([clock, *rules]))


small_networks = networks(6) | driven_networks()


def steady_of(cycle):
    return "".join("*" if len(set(values)) > 1 else "01"[values[0]] for values in zip(*cycle, strict=True))


def states_in(pattern):
    return set(product(*([False, True] if value == "*" else [value == "1"] for value in pattern)))


def asynchronous_graph(network):
    graph, simulator = nx.DiGraph(), Simulator(network)
    for state in states_in("*" * len(network.genes)):
        for gene, value in enumerate(simulator.step(state, {})):
            graph.add_edge(state, (*state[:gene], value, *state[gene + 1 :]))
    return graph


def is_closed(graph, pattern):
    states = states_in(pattern)
    return all(states.issuperset(graph[state]) for state in states)


def passes_quick_test(network, steady):
    swinging = {gene for gene, value in zip(network.genes, steady, strict=True) if value == "*"}
    rules = zip(network.genes, network.rules, strict=True)
    return all(gene in swinging or len(swinging & set(rule.names)) < 2 for gene, rule in rules)


def smallest_trap_space(graph, steady):
    wider = map("".join, product(*({value, "*"} for value in steady)))
    return min((pattern for pattern in wider if is_closed(graph, pattern)), key=lambda p: p.count("*"))


def irreversible_pulses(network, protocol):
    """The gene, the weight, and the steady genes of the two ends."""
    simulator = Simulator(network)
    for cycle in simulator.basins():
        for start, (gene, name) in product(cycle, enumerate(network.genes)):
            releases = simulator.releases(start, {gene: not start[gene]}, protocol)
            for _, released in releases:
                if start not in (end := simulator.cycle_from(released, {})):
                    yield name, Fraction(1, len(cycle) * len(releases)), steady_of(cycle), steady_of(end)


def class_of(old, new):
    cycles = ("*" in old) + ("*" in new)
    if cycles < 2:
        return ("between_fixed_points", "between_fixed_point_and_cycle")[cycles]
    same = all((a == "*") == (b == "*") for a, b in zip(old, new, strict=True))
    return f"between_cycles_{'same' if same else 'different'}_steady"


@settings(max_examples=150)
@given(small_networks)
@example(li.parse(LEAKY))
@example(li.parse(SELECTOR))
def test_trap_spaces_equal_brute_force_and_hold_in_the_asynchronous_graph(network):
    graph, counts = asynchronous_graph(network), defaultdict(lambda: [0] * 5)
    final_states = list(nx.attracting_components(graph))
    for cycle, found in zip(li.attractors(network), trap_spaces(network), strict=True):
        states = list(map(as_state, cycle))
        steady = steady_of(states)
        smallest, quick = smallest_trap_space(graph, steady), passes_quick_test(network, steady)
        assert astuple(found) == (len(cycle), is_closed(graph, steady), quick, steady, smallest)
        inside = states_in(found.trap_space)
        assert all(nx.descendants(graph, state) <= inside for state in states)
        assert any(attractor <= inside for attractor in final_states)
        fixed = [len(pattern) - pattern.count("*") for pattern in (steady, smallest)]
        for column, count in enumerate([1, steady == smallest, quick, *fixed]):
            counts[len(cycle)][column] += count
    assert {period: list(astuple(row)) for period, row in li.asynchronous(network).periods.items()} == counts


@settings(max_examples=120)
@given(small_networks, protocols, st.sampled_from(["interpreted", "compiled"]))
@example(li.parse(LEAKY), Protocol(), "interpreted")
@example(li.parse(SELECTOR), Protocol("all"), "compiled")
@example(li.parse("e, e\nlatch, latch & e\n" + counter(3, "e") + ring("r", 3)), Protocol(), "compiled")
def test_pulses_survive_when_their_ends_stay_apart_in_the_asynchronous_graph(network, protocol, backend):
    graph, sums = asynchronous_graph(network), defaultdict(lambda: [0, 0, 0])
    for gene, weight, old, new in irreversible_pulses(network, protocol):
        survives = is_closed(graph, old) and is_closed(graph, new) and not states_in(old) & states_in(new)
        quick = survives and passes_quick_test(network, old) and passes_quick_test(network, new)
        for key, (column, counts) in product((gene, class_of(old, new)), enumerate([1, survives, quick])):
            sums[key][column] += weight * counts
    with kernel_as(backend):
        result = li.asynchronous(network, **vars(protocol))
    found = {
        key: astuple(row) for key, row in (result.genes | result.pulse_classes).items() if row.irreversible
    }
    assert found == {key: tuple(map(float, row)) for key, row in sums.items()}


@settings(max_examples=25)
@given(st.data(), small_networks)
def test_gene_order_and_workers_do_not_matter(data, network):
    other = shuffled(network, data.draw(st.permutations(range(len(network.genes)))))
    first, second = li.asynchronous(network, workers=1), li.asynchronous(other, workers=3)
    assert first == second and list(first.genes) == list(second.genes)


def test_small_jobs_and_a_short_memory_change_nothing():
    network = li.parse(f"{SELECTOR}\n{LEAKY}\n{ring('r', 5)}z, z & sumis(a, b, r0, 1) | z & x")
    whole = li.asynchronous(network)
    with (
        mock.patch.object(engine, "_LANES_PER_JOB", 1),
        mock.patch.multiple(leaks, _MAX_REMEMBERED_CASES=0, _MAX_BYTES_OF_GATES=1),
    ):
        assert li.asynchronous(network) == whole
    assert 0 < whole.pulses.quick < whole.pulses.surviving < whole.pulses.irreversible


def test_a_freed_gene_frees_a_reader_that_has_no_other_oscillating_regulator():
    rows = {(space.steady, space.trap_space) for space in trap_spaces(li.parse(LEAKY)) if space.period > 1}
    assert rows == {("**00", "****"), ("**01", "***1")}


def test_a_rule_too_wide_for_a_truth_table_is_decided_exactly():
    copies = "".join(f"x{i}, s\n" for i in range(70))
    every, some_off = (
        joint.join(f"{sign}x{i}" for i in range(70)) for joint, sign in [("&", ""), ("|", "!")]
    )
    network = li.parse(f"s, !s\n{copies}always, {every} | {some_off}\nalike, {every} | !x0 & !x69")
    [space] = trap_spaces(network)
    assert (space.steady[-2:], space.trap_space[-2:]) == ("11", "1*")


def test_pooling_adds_up_and_refuses_mixed_protocols():
    first, second = li.asynchronous(li.parse(LEAKY)), li.asynchronous(li.parse(SELECTOR))
    pooled = li.Survival.pool([first, second])
    for by in ("gene", "class", "period"):
        frames = [result.to_frame(by).filter(regex="(?<!share)$") for result in (pooled, first, second)]
        assert frames[0].to_dict() == frames[1].add(frames[2], fill_value=0).to_dict()
    for results in ([], [first, li.asynchronous(li.parse(LEAKY), after="free")]):
        with pytest.raises(li.InputError, match="same release and after"):
            li.Survival.pool(results)
    with pytest.raises(li.InputError, match="not Network"):
        li.Survival.pool([li.parse(LEAKY)])


def test_the_command_in_each_format(cli, tmp_path):
    (path := tmp_path / "leaky.bnet").write_text(LEAKY)
    result = li.asynchronous(li.parse(LEAKY), release="all")
    document = json.loads(cli("asynchronous", path, "--release", "all", "--format", "json")[1])
    assert document["pulses"]["share"] == result.pulses.share
    assert [(row["period"], row["surviving"]) for row in document["periods"]] == [(1, 3), (2, 0)]
    assert cli("asynchronous", path, "--format", "csv")[1].startswith("gene,irreversible,surviving,quick,")
    assert cli("asynchronous", path, "--list", "--format", "csv")[1].endswith("4,2,no,no,**01,***1\n")
    code, out, err = cli("asynchronous", path, "--limit", 2, "--format", "json")
    assert (code, len(json.loads(out)["trap_spaces"])) == (0, 2) and "2 of 5" in err
    path.write_text("a, 1")
    assert "No pulse is irreversible" in cli("asynchronous", path)[1]


def test_limits_and_bad_options(cli, tmp_path):
    (path := tmp_path / "inputs.bnet").write_text("".join(f"x{i}, x{i}\n" for i in range(40)))
    code, out, err = cli("asynchronous", path)
    assert (code, out) == (3, "") and "too many attractors" in err
    code, _, err = cli("asynchronous", path, "--list")
    assert code == 3 and "--limit" in err and "--count" not in err
    assert cli("asynchronous", path, "--limit", 1)[1].count("yes") == 2
    assert cli("asynchronous", EXAMPLES / "latch.bnet", "--timeout", 1e-9)[0] == 3
    for option in (["--limit", -1], ["--release", "soon"], ["--workers", 0]):
        assert cli("asynchronous", EXAMPLES / "latch.bnet", *option)[0] == 2


@needs_data
def test_the_pulses_of_a_published_rule_set_are_those_of_its_scan():
    path = SHARED / "data/ecoli/published-rules/twoparam_0.40_0.60_asc_00_0.bnet"
    result, table = li.asynchronous(load_quietly(path)), expected("ecoli-genes.csv.gz")
    found = {gene: row.irreversible / result.attractors.attractors for gene, row in result.genes.items()}
    wanted = {row["gene"]: float(row["p"]) for row in table[path.stem]}
    assert found == pytest.approx(wanted, abs=1e-6)
