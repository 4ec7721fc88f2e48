import statistics
from itertools import product
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.dynamics import basins, scan_by_listing
from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.kernel import engine
from logicirrev.dynamics.packed import pack
from logicirrev.encodings import compaction
from logicirrev.encodings.transition import Transition
from logicirrev.model.algebra import BOOLEANS
from logicirrev.model.pulse import Protocol
from logicirrev.model.simulator import Simulator
from tests.support.networks import counter, delay_line, networks, protocols, ring, shuffled
from tests.support.plain import as_state, gene_row, kernel_as, rows_of, scan_rows, weights

BACKENDS = ["interpreted", "compiled"]
PROTOCOLS = [
    Protocol(release, after) for release in ("first", "nearest", "all", 3) for after in ("restore", "free")
]


def sampling():
    return mock.patch.object(basins, "MAX_EXACT_GENES", -1)


@pytest.mark.parametrize("backend", BACKENDS)
@settings(max_examples=max(250, settings().max_examples))
@given(network=networks(max_genes=6), protocol=protocols, weight=st.sampled_from(["attractor", "basin"]))
def test_scan_equals_the_plain_simulator(backend, network, protocol, weight):
    with kernel_as(backend):
        result = li.scan(network, weight=weight, **vars(protocol))
    assert rows_of(result) == scan_rows(network, weights(network, weight), protocol)
    assert result.attractors == len(weights(network))
    assert result.samples is None
    assert all(bool(gene.verdict) == (gene.p > 0) for gene in result)
    assert [gene.p for gene in result] == sorted((gene.p for gene in result), reverse=True)


@pytest.mark.parametrize("protocol", PROTOCOLS, ids=str)
@pytest.mark.parametrize(
    "text",
    [
        ring("a", 3) + ring("b", 2, inverted=True) + "x, x & !a0 | a1 & b0\ny, y | x & b1",
        "on, 0\n" + counter(5, enable="on") + "latch, latch | c4 & c0 & !on",
        "u, 0\n" + delay_line("d", "u", 70) + "latch, latch | d69 & !d0",
    ],
    ids=["rings", "long held cycle", "more genes than a word has bits"],
)
def test_structured_networks_in_small_batches(text, protocol):
    network = li.parse(text)
    listed = {frozenset(map(as_state, cycle)): 1 for cycle in li.attractors(network)}
    genes = range(0, len(network.genes), 1 + len(network.genes) // 8)
    expected = {network.genes[gene]: gene_row(network, listed, gene, protocol) for gene in genes}
    for backend in BACKENDS:
        with kernel_as(backend), mock.patch.object(scan_by_listing, "_STATES_PER_BATCH", 30):
            assert rows_of(li.scan(network, expected, **vars(protocol))) == expected


@pytest.mark.parametrize("backend", BACKENDS)
def test_steady_genes_upstream_of_a_flip_are_read_in_every_run(backend):
    with kernel_as(backend):
        assert li.scan(li.parse("k, 1\nu, 0\na, u & k\nb, a\nm, m | b & k"), "u")["u"].p == 0.5


@given(st.integers(1, 70), st.integers(1, 9), st.data())
def test_a_gene_oscillates_wherever_in_the_lanes_its_one_change_lies(attractors, period, data):
    states = np.zeros((attractors, period, 3), np.bool_)
    states[::2, :, 1] = True
    states[data.draw(st.integers(0, attractors - 1)), : data.draw(st.integers(0, period)), 2] = True
    expected = (states != states[:, :1]).any(axis=(0, 1))
    assert Batch.of(pack(states), None, 3).oscillating.tolist() == expected.tolist()


def test_a_change_between_two_words_of_lanes_counts_as_oscillating():
    assert Batch(np.array([[0, 3]], np.uint64), 22, 3, None).oscillating.tolist() == [True]


def test_a_count_of_states_that_fills_no_whole_word_or_block():
    # Seven independent pairs with three fixed points each: 2,187 in all.
    pairs = "".join(f"a{i}, a{i}\nb{i}, b{i} & a{i}\n" for i in range(7))
    for backend in BACKENDS:
        with kernel_as(backend):
            result = li.scan(li.parse(pairs))
        assert result.attractors == 3**7
        assert rows_of(result) == {
            f"{name}{i}": row
            for name, row in scan_rows(PAIR, weights(PAIR), Protocol()).items()
            for i in range(7)
        }


PAIR = li.parse("a, a\nb, b & a")


@given(st.data(), protocols, st.sampled_from(["attractor", "basin"]))
def test_results_depend_neither_on_gene_order_nor_on_workers(data, protocol, weight):
    network = data.draw(networks())
    other = shuffled(network, data.draw(st.permutations(range(len(network.genes)))))
    options = {"weight": weight, "samples": 100, **vars(protocol)}
    with sampling():
        assert li.scan(network, workers=1, **options) == li.scan(other, workers=3, **options)


def test_compiled_code_takes_over_when_the_interpreter_runs_out_of_fuel():
    network = li.parse("on, 0\n" + counter(6, enable="on") + "latch, latch | c5")
    with kernel_as("interpreted"), mock.patch.object(engine, "_PATIENCE_NS", 100_000):
        assert rows_of(li.scan(network)) == scan_rows(network, weights(network), Protocol())


def test_a_huge_number_of_held_steps_is_reduced_by_the_period():
    network = li.parse("on, 0\n" + counter(3, enable="on") + "latch, latch | c2 & c1 & !on")
    for steps, p in ((2**62, 0), (2**62 - 1, 0.5)):
        assert li.scan(network, "on", release=steps)["on"].p == p
        few = Protocol(8 + steps % 8)
        assert Simulator(network).irreversibility((False,) * 5, {0: True}, few) == 2 * p


def test_sampled_basins_say_so_and_their_standard_error_matches_their_spread():
    network = li.example()
    exact = li.scan(network, weight="basin")["crp"]
    with sampling():
        results = [li.scan(network, "crp", weight="basin", samples=1000, seed=seed) for seed in range(200)]
    estimates = [result["crp"].p for result in results]
    assert exact.p_se is None
    assert {result.samples for result in results} == {1000}
    assert statistics.mean(estimates) == pytest.approx(exact.p, abs=0.003)
    assert statistics.stdev(estimates) == pytest.approx(results[0]["crp"].p_se, rel=0.15)


def test_a_time_limit_stops_a_pulse_that_never_settles():
    network = li.parse("on, 0\n" + counter(60, enable="on"))
    with pytest.raises(li.LimitError, match="time limit"):
        li.scan(network, "on", timeout=0.5, method="list")


@given(networks(), protocols)
def test_a_scan_that_cannot_find_the_attractors_decides_only_what_is_true(network, protocol):
    result = li.scan(network, timeout=1e-9, **vars(protocol))
    exact = scan_rows(network, weights(network), protocol)
    assert (result.method, result.complete, result.attractors) == ("partial", False, None)
    for gene in result:
        assert "time limit" in gene.not_computed
        assert gene.p in (None, exact[gene.gene][0])
        assert gene.verdict in ("unknown", "yes" if exact[gene.gene][0] else "no")


def test_a_partial_scan_finds_yes_no_and_unknown():
    verdicts = {gene.gene: gene.verdict for gene in li.scan(li.example("latch"), timeout=1e-9)}
    assert verdicts == {"trigger": "yes", "memory": "unknown", "reporter": "no"}


@given(networks())
def test_rules_rebuilt_from_their_truth_tables_are_the_same_functions(network):
    with mock.patch.object(compaction, "GATES_PER_INPUT", 0.01):
        transition = compaction.compact_transition(network)
    forms = [compaction.rebuilt_rule(rule) for rule in Transition.of(network).rules]
    for state in product((False, True), repeat=len(network.genes)):
        following = Simulator(network).step(state, {})
        assert tuple(transition.apply(BOOLEANS, state)) == following
        arguments = ([state[source] for source in sources] for sources in Transition.of(network).regulators)
        assert (
            tuple(form.apply(BOOLEANS, inputs)[0] for form, inputs in zip(forms, arguments, strict=True))
            == following
        )


def test_progress_reaches_its_total_in_each_stage():
    last = {}
    li.scan(
        li.example(), weight="basin", progress=lambda stage, done, total: last.update({stage: done / total})
    )
    assert last == {"listing attractors": 1, "measuring basins": 1, "pulsing genes": 1}


def test_numpy_numbers_serve_as_options_and_results_are_collections():
    result = li.scan(li.example(), release=np.int64(2), seed=np.int64(1), timeout=np.float32(60))
    assert result == li.scan(li.example(), release=2)
    assert ("crp" in result, "fis" in result, len(result)) == (True, False, 10)


def test_the_frame_has_a_row_for_each_gene_and_nan_where_a_condition_never_holds():
    frame = li.scan(li.example("latch")).to_frame()
    assert list(frame.columns) == ["gene", "p", "q", "p_ko", "p_oe"]
    assert frame.iloc[0].fillna("empty").tolist() == ["trigger", 0.5, 0, "empty", 0.5]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"genes": "crpp"}, "no gene 'crpp'; did you mean 'crp'"),
        ({"release": "last"}, "release must be"),
        ({"release": -1}, "release must be"),
        ({"release": True}, "release must be"),
        ({"after": "keep"}, "after must be"),
        ({"weight": "size"}, "weight must be"),
        ({"samples": 1}, "samples must be"),
        ({"seed": -1}, "seed must be"),
        ({"workers": 0}, "workers must be"),
        ({"timeout": float("nan")}, "timeout must be"),
    ],
)
def test_bad_options_are_refused_by_name(options, message):
    with pytest.raises(li.InputError, match=message):
        li.scan(li.example(), **options)
