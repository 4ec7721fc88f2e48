from collections import Counter
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.dynamics import packed
from logicirrev.dynamics.listing import by_table, choice, many_drives, switch
from logicirrev.model.simulator import Simulator
from tests.support.networks import counter, delay_line, driven_loops, networks, ring, shuffled
from tests.support.plain import as_state, listing_by


def assert_lists_all(network):
    found = li.attractors(network)
    cycles = [[as_state(state) for state in cycle] for cycle in found]
    assert Counter(map(frozenset, cycles)) == Counter(Simulator(network).basins().keys())
    assert all(cycle == Simulator(network).cycle_from(cycle[0], {}) for cycle in cycles)
    assert found.periods == Counter(map(len, cycles))
    assert found.count == len(found) == len(cycles)


@pytest.mark.parametrize("method", ["table", "sat"])
@given(network=networks(max_genes=8))
def test_listing_equals_the_plain_simulator(method, network):
    with listing_by(method):
        assert_lists_all(network)


def every_drive_sorted_into_kinds():
    return mock.patch.multiple(choice, FEW_DRIVES=0, SMALL_COMPONENT=2)


@settings(max_examples=max(200, settings().max_examples))
@given(driven_loops())
def test_kinds_of_drive_and_broken_up_loops_equal_the_plain_simulator(network):
    with every_drive_sorted_into_kinds():
        assert_lists_all(network)


@pytest.mark.parametrize("workers", [1, 2])
@settings(max_examples=5)
@given(network=driven_loops())
def test_drives_shared_between_processes_give_the_same_list(workers, network):
    expected = list(li.attractors(network))
    with every_drive_sorted_into_kinds(), mock.patch.object(many_drives, "SECONDS_ALONE", 0):
        assert list(li.attractors(network, workers=workers)) == expected


def test_a_loop_that_is_hopeless_under_its_many_drives_is_given_up_early_with_the_reason():
    inputs = "".join(f"x{i}, x{i}\n" for i in range(12))
    # A shift register whose taps the inputs choose.
    taps = ", ".join(["d59", *(f"x{i} & d{4 * i}" for i in range(12))])
    feedback = " | ".join(f"sumis({taps}, {odd})" for odd in range(1, 14, 2))
    network = li.parse(inputs + delay_line("d", feedback, 60))
    with mock.patch.multiple(many_drives, _LEAST_PATIENCE_SECONDS=0, _FIRST_DRIVE_COST=1e-6):
        result = li.scan(network, "x0", timeout=600)
    assert (result.method, result["x0"].p) == ("partial", None)
    assert (
        "a feedback loop of 60 genes must be solved under 4,096 kinds of input" in result["x0"].not_computed
    )


@given(networks())
def test_loops_of_one_gene_give_the_same_by_table(network):
    with mock.patch.object(switch, "MAX_PERIOD", 0):
        assert_lists_all(network)


@given(networks())
def test_tables_built_in_pieces_give_the_same(network):
    with mock.patch.object(by_table, "_CELLS_AT_ONCE", 16):
        assert_lists_all(network)


@pytest.mark.parametrize("method", ["table", "sat"])
@pytest.mark.parametrize(
    "text",
    [
        ring("a", 4) + ring("b", 3, inverted=True) + "x, sumis(x, a0 & b0, 1)",
        ring("a", 2) + ring("b", 3) + "x, sumis(y, a0, 1)\ny, z\nz, x",
        counter(7, enable="on") + "on, on",
    ],
    ids=["shared periods", "drive shorter than upstream period", "long cycle"],
)
def test_components_combine_at_every_offset(method, text):
    with listing_by(method):
        assert_lists_all(li.parse(text))


@given(st.data())
def test_the_list_does_not_depend_on_gene_order(data):
    network = data.draw(networks())
    other = shuffled(network, data.draw(st.permutations(range(len(network.genes)))))
    assert li.attractors(other).to_frame()[list(network.genes)].equals(li.attractors(network).to_frame())


def test_a_loop_with_a_transient_far_beyond_the_first_depth():
    network = li.parse("a, d99 & a\n" + delay_line("d", "a", 100))
    assert list(li.attractors(network)) == [("0" * 101,), ("1" * 101,)]


def test_a_crowded_loop_passes_from_the_solver_to_the_table():
    # Binary necklaces of prime length p: the two constant ones, and (2^p - 2) / p others.
    assert li.attractors(li.parse(ring("a", 17))).periods == {1: 2, 17: (2**17 - 2) // 17}


@pytest.mark.parametrize(
    "text",
    [
        "".join(f"x{i}, x{i}\n" for i in range(60)),
        "".join(ring(f"r{length}_", length, inverted=True) for length in (3, 5, 7, 11)),
        ring("a", 200),
        pytest.param(counter(30), marks=pytest.mark.exhaustive),
    ],
    ids=["inputs", "coprime rings", "one large ring", "one huge cycle"],
)
def test_too_many_to_list_is_a_limit_error(text):
    with pytest.raises(li.LimitError, match="too many attractor"):
        li.attractors(li.parse(text))


def test_a_limit_lists_some_of_too_many_and_still_counts_all():
    network = li.parse("".join(f"x{i}, x{i}\n" for i in range(60)) + "a, !a & x0")
    found = li.attractors(network, limit=5)
    cycles = {tuple(map(as_state, cycle)) for cycle in found}
    assert (found.count, found.periods, len(found), len(cycles)) == (2**60, {1: 2**59, 2: 2**59}, 5, 5)
    assert all(list(cycle) == Simulator(network).cycle_from(cycle[0], {}) for cycle in cycles)
    assert li.attractors(network, limit=0).to_frame().shape == (0, 61)


@given(st.integers(1, 200), st.integers(1, 200), st.integers(0, 2**32))
def test_lanes_are_the_transpose_of_packed_states(states, genes, seed):
    flags = np.random.default_rng(seed).random((states, genes)) < 0.5
    lanes = packed.to_lanes(packed.pack(flags), genes)
    assert np.array_equal(packed.unpack(lanes, states), flags.T)
    assert np.array_equal(packed.from_lanes(lanes, states), packed.pack(flags))
