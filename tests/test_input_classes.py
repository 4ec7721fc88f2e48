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
from tests.support.networks import protocols, signalling_networks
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
    inputs = "".join(f"x{i}, x{i}\n" for i in range(60))
    result = li.scan(li.parse(inputs + "a, a | u\nu, 0\nb, !b\nc, !c\nd, !d"), "u")
    assert (result.method, result.attractors, result["u"].p) == ("count", 2**63, 0.5)
