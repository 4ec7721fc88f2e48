from collections import Counter
from contextlib import contextmanager
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.dynamics import by_classes, method
from logicirrev.dynamics.listing import cofactors, input_classes
from logicirrev.dynamics.survey import survey
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.pulse import Protocol
from tests.support.networks import delay_line, protocols, signalling_networks
from tests.support.plain import kernel_as, rows_of, scan_rows, weights


@contextmanager
def by_classes_only(max_regulators=20):
    with (
        mock.patch.multiple(by_classes, MIN_INPUTS=1, LEAST_SAVING=0),
        mock.patch.object(input_classes, "ROWS_BEFORE_MERGING", 0),
        mock.patch.object(cofactors, "MAX_REGULATORS", max_regulators),
        mock.patch.object(method, "list_cycles", side_effect=AssertionError("all attractors were listed")),
    ):
        yield


@settings(max_examples=max(250, settings().max_examples))
@given(
    signalling_networks(), protocols, st.sampled_from(["interpreted", "compiled"]), st.sampled_from([2, 20])
)
def test_a_scan_by_classes_equals_the_plain_simulator(network, protocol, backend, max_regulators):
    attractors = weights(network)
    with by_classes_only(max_regulators), kernel_as(backend):
        result, counted = li.scan(network, **vars(protocol)), li.count_attractors(network)
    assert rows_of(result) == scan_rows(network, attractors, protocol)
    assert result.periods == counted.periods == Counter(map(len, attractors))


@given(signalling_networks(), protocols)
def test_classes_change_no_response(network, protocol):
    whole = survey(network, protocol, Effort(), Budget()).effects
    with by_classes_only():
        merged = survey(network, protocol, Effort(), Budget()).effects
    assert merged.classes == whole.classes
    assert (merged.up.tolist(), merged.down.tolist()) == (whole.up.tolist(), whole.down.tolist())


def inputs(count):
    return "".join(f"x{i}, x{i}\n" for i in range(count))


@pytest.mark.parametrize("gate", ["x0", "!x0"])
def test_the_nearest_release_sees_oscillating_reporters_that_the_pulse_does_not_reach(gate):
    rules = f"o, !o\nu, 0\na, u & o | !u & a\nr0, o & {gate}\nr1, o & {gate}\nb, u & o\nc, u & o\nd, u & o"
    network = li.parse(inputs(1) + rules)
    with by_classes_only():
        result = li.scan(network, release="nearest")
    assert rows_of(result) == scan_rows(network, weights(network), Protocol("nearest"))
    assert result["u"].p == 0.375


def test_sums_over_many_inputs_and_many_moments_of_release_do_not_overflow():
    rules = "u, 0\nm, m | u\nc0, u & !c3\nc1, u & c0\nc2, u & c1\nc3, u & c2"
    found = survey(li.parse(inputs(60) + rules), Protocol("all"), Effort(), Budget())
    assert (found.scan.method, found.scan["u"].p) == ("list", 0.5)
    assert found.effects.up[1, found.effects.pulsed.index("u"), 61] == 0.5


def test_classes_too_many_to_list_are_refused_before_they_are_made():
    switches = "".join(f"m{i}, m{i} & x{i}\n" for i in range(22))
    network = li.parse(inputs(22) + switches + delay_line("d", "m0", 1000) + "latch, latch | d999")
    with (
        mock.patch.object(input_classes.Partition, "classes", side_effect=AssertionError("they were made")),
        pytest.raises(li.LimitError, match="too many attractors"),
    ):
        li.count_attractors(network, method="list")


def test_a_signature_of_more_than_one_word_tells_all_drives_apart():
    ring = "".join(f"g{i}, g{(i - 1) % 70} & g{(i - 2) % 70} & x0{' & x1' * (i == 69)}\n" for i in range(70))
    # The ring can be all off, and all on where x0 and x1 are.
    assert li.count_attractors(li.parse(inputs(14) + ring)).count == 2**14 + 2**12


def test_two_loops_with_the_same_rules_keep_their_own_drives():
    def gated_ring(name, gate):
        rules = (f"{name}{i}, {name}{(i - 1) % 11} & {name}{(i - 2) % 11}" for i in range(11))
        return "".join(f"{rule}{f' & {gate}{i}' * (i < 4)}\n" for i, rule in enumerate(rules))

    gates = "s0, x4 & !x5\ns1, x5\ns2, x6\ns3, x7\nt0, x0 | x8\nt1, x1\nt2, x2\nt3, x3\n"
    network = li.parse(inputs(14) + gates + gated_ring("a", "s") + gated_ring("b", "t"))
    # A ring can be on only if all its gates are: never for the first, and in 3 of 32 cases for the second.
    assert li.count_attractors(network).count == 2**14 * 35 // 32


def test_sixty_inputs_are_scanned_without_the_model_counter():
    ligands = [" | ".join(f"x{group}_{i}" for i in range(10)) for group in range(6)]
    inputs = "".join(f"x{group}_{i}, x{group}_{i}\n" for group in range(6) for i in range(10))
    receptors = "".join(f"r{group}, {rule}\n" for group, rule in enumerate(ligands))
    result = li.scan(li.parse(f"{inputs}{receptors}latch, latch | r0 & r1 & r2 & r3 & r4 & r5"))
    # The latch is free unless all receptors are on. A ligand sets it if its group alone is silent.
    attractors = 2**61 - 1023**6
    assert (result.method, result.attractors) == ("list", attractors)
    assert result["x0_0"].p == result["r5"].p == pytest.approx(1023**5 / attractors, rel=1e-15)


def test_more_states_than_a_word_can_count_go_to_the_model_counter():
    result = li.scan(li.parse(inputs(60) + "a, a | u\nu, 0\nb, !b\nc, !c\nd, !d"), "u")
    assert (result.method, result.attractors, result["u"].p) == ("count", 2**63, 0.5)
