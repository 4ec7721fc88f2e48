from collections import defaultdict
from fractions import Fraction

import pytest
from hypothesis import example, given, settings

import logicirrev as li
from logicirrev.dynamics.survey import survey
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.pulse import Protocol
from logicirrev.model.simulator import Simulator
from tests.support.networks import networks, protocols, ring
from tests.support.plain import activity, kernel_as, weights


def classes_of(before, after):
    steady = [
        {gene: value for gene, value in enumerate(activity(cycle)) if value in (0, 1)}
        for cycle in (before, after)
    ]
    if len(before) == 1 or len(after) == 1:
        return ["between_fixed_points" if len(before) == len(after) else "between_fixed_point_and_cycle"]
    if steady[0].keys() != steady[1].keys():
        return ["between_cycles_different_steady"]
    return ["between_cycles_same_steady"] + ["only_oscillating_differ"] * (steady[0] == steady[1])


def plain_effects(network, protocol):
    simulator, attractors, size = Simulator(network), weights(network), len(network.genes)
    chances = defaultdict(Fraction)
    for before, start, gene in (
        (cycle, state, gene) for cycle in attractors for state in cycle for gene in range(size)
    ):
        releases = simulator.releases(start, {gene: not start[gene]}, protocol)
        chance = Fraction(1, len(attractors) * len(before) * len(releases))
        for after in (simulator.cycle_from(released, {}) for _, released in releases):
            for name in classes_of(before, after) if start not in after else ():
                chances[name] += chance / size
            for other, (old, new) in enumerate(zip(activity(before), activity(after), strict=True)):
                if old != new:
                    chances[
                        "up" if new > old else "down", int(not start[gene]), network.genes[gene], other
                    ] += chance
    return {key: float(chance) for key, chance in chances.items()}


@pytest.mark.parametrize("backend", ["interpreted", "compiled"])
@settings(max_examples=max(150, settings().max_examples))
@given(network=networks(max_genes=6), protocol=protocols)
@example(
    network=li.parse(ring("a", 3, inverted=True) + ring("b", 4) + "x, x | a0 & b0 & b1"), protocol=Protocol(2)
)
def test_responses_and_classes_equal_the_plain_simulator(backend, network, protocol):
    with kernel_as(backend):
        effects = survey(network, protocol, Effort(), Budget()).effects
    found = {name: chance for name, chance in effects.classes.items() if chance}
    for name, table in (("up", effects.up), ("down", effects.down)):
        for direction, pulsed, other in zip(*table.nonzero(), strict=True):
            found[name, direction, effects.pulsed[pulsed], other] = table[direction, pulsed, other]
    assert found == pytest.approx(plain_effects(network, protocol), abs=1e-12)
