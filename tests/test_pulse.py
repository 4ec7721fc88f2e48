import statistics
from fractions import Fraction
from operator import gt, lt
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import logicirrev as li
from logicirrev.dynamics import basins
from logicirrev.dynamics import pulse as pulse_module
from logicirrev.dynamics.pulse_result import Response
from logicirrev.formats.syntax.parser import parse_condition
from logicirrev.model.pulse import pulse_of
from logicirrev.model.simulator import Simulator, expectation, holds, with_values
from tests.support.networks import expressions, networks, protocols, pulses, shuffled
from tests.support.plain import activity, as_state, kernel_as, weights


def assert_trace_is_true(network, held, protocol, trace):
    o, p, q, r, s = map(as_state, (trace.O, trace.P, trace.Q, trace.R, trace.S))
    before, after = Simulator(network).cycle_from(o, {}), Simulator(network).cycle_from(r, {})
    assert (before[0], p, s) == (o, with_values(o, held), after[0])
    assert (q, r) in Simulator(network).releases(o, held, protocol)
    assert (trace.irreversible, trace.period_before, trace.period_after) == (
        o not in after,
        len(before),
        len(after),
    )
    assert [trace.activity_before, trace.activity_after] == [
        tuple(map(float, activity(c))) for c in (before, after)
    ]


@pytest.mark.parametrize("backend", ["interpreted", "compiled"])
@settings(max_examples=max(200, settings().max_examples))
@given(data=st.data(), protocol=protocols, weight=st.sampled_from(["attractor", "basin"]))
def test_pulse_equals_the_plain_simulator(backend, data, protocol, weight):
    network = data.draw(networks(max_genes=6))
    genes = data.draw(pulses(network))
    condition = data.draw(st.just("1") | expressions(network.genes))
    with kernel_as(backend), mock.patch.object(pulse_module, "_CELLS_PER_BATCH", 20):
        result = li.pulse(network, given=condition, weight=weight, **genes, **vars(protocol))

    held, picked = pulse_of(network, **genes).held_values(network), weights(network, weight)
    expression = parse_condition(condition, network.genes, "given")

    def is_start(state):
        applies = all(state[gene] != value for gene, value in held.items())
        return applies and holds(expression, dict(zip(network.genes, state, strict=True)))

    def share(state):
        return Simulator(network).irreversibility(state, held, protocol)

    def shifts(gene, compare):
        def value(state):
            before = activity(Simulator(network).cycle_from(state, {}))[gene]
            ends = [
                Simulator(network).cycle_from(r, {})
                for _, r in Simulator(network).releases(state, held, protocol)
            ]
            return Fraction(sum(compare(activity(end)[gene], before) for end in ends), len(ends))

        return chance(value)

    def chance(value):
        both = expectation(picked, lambda state: is_start(state) and value(state))
        return both / expectation(picked, is_start)

    starts = [state for cycle in picked for state in cycle if is_start(state)]
    assert (result.starts, result.irreversible_starts) == (
        len(starts),
        sum(share(state) > 0 for state in starts),
    )
    if not starts:
        assert (result.p, result.trace, result.responses) == (None, None, ())
        return
    assert result.p == float(chance(share))
    changes = {name: (shifts(gene, gt), shifts(gene, lt)) for gene, name in enumerate(network.genes)}
    assert set(result.responses) == {
        Response(name, float(up + down), float(up), float(down))
        for name, (up, down) in changes.items()
        if up + down
    }
    assert as_state(result.trace.O) in starts
    assert result.trace.irreversible == (result.p > 0)
    assert_trace_is_true(network, held, protocol, result.trace)


@given(st.data(), protocols)
def test_the_example_shown_does_not_depend_on_gene_order(data, protocol):
    network = data.draw(networks())
    other = shuffled(network, data.draw(st.permutations(range(len(network.genes)))))
    options = data.draw(pulses(network, max_size=1)) | vars(protocol)
    first, second = (li.pulse(model, **options).to_frame().set_index("gene") for model in (network, other))
    assert first.sort_index().equals(second.sort_index())


def test_oscillators_out_of_step_are_irreversible_with_no_response_gene():
    result = li.pulse(li.parse("a, !a\nb, !b"), ko="a", release=1)
    assert (result.p, result.responses, result.trace.response_genes) == (1, (), ())


def test_the_standard_error_of_a_sample_matches_its_spread():
    with mock.patch.object(basins, "MAX_EXACT_GENES", -1):
        results = [
            li.pulse(li.example(), ko="crp", weight="basin", samples=1000, seed=seed) for seed in range(200)
        ]
    assert statistics.stdev(result.p for result in results) == pytest.approx(results[0].p_se, rel=0.15)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "at least one gene"),
        ({"ko": "crp", "oe": "CRP"}, "crp cannot be knocked out and overexpressed"),
        ({"ko": "crp", "given": "lacY &"}, "given, column 7: expected a gene name"),
        ({"ko": "crp", "given": "lacY & mel"}, "column 8: there is no gene 'mel'; did you mean 'melR'"),
        ({"ko": "crp,melR"}, "no gene 'crp,melR'; .* repeat the flag for each gene"),
        ({"oe": "CRP, mell"}, "repeat the flag for each gene"),
        ({"ko": "crp melR"}, "repeat the flag for each gene"),
        ({"ko": "mel R"}, "did you mean 'melR'"),
    ],
)
def test_bad_pulses_are_refused(options, message):
    with pytest.raises(li.InputError, match=message):
        li.pulse(li.example(), **options)
