"""Expected results from the plain simulator, and switches that force each engine."""

from fractions import Fraction
from unittest import mock

import logicirrev as li
from logicirrev.dynamics.kernel import engine
from logicirrev.dynamics.listing import choice
from logicirrev.formats.syntax.parser import parse_condition
from logicirrev.model.pulse import Protocol
from logicirrev.model.simulator import Simulator, expectation, holds


def as_state(text):
    return tuple(bit == "1" for bit in text)


def weights(network, weight="attractor"):
    basins = Simulator(network).basins()
    return basins if weight == "basin" else dict.fromkeys(basins, 1)


def gene_row(network, weights, gene, protocol):
    """p, q, p_ko and p_oe, rounded once from exact fractions, as the engines must round them."""

    def flip(state):
        return Simulator(network).irreversibility(state, {gene: not state[gene]}, protocol)

    q = expectation(weights, lambda state: state[gene])
    ko = expectation(weights, lambda state: state[gene] and flip(state))
    oe = expectation(weights, lambda state: not state[gene] and flip(state))
    return float(ko + oe), float(q), float(ko / q) if q else None, float(oe / (1 - q)) if q < 1 else None


def scan_rows(network, weights, protocol):
    return {name: gene_row(network, weights, gene, protocol) for gene, name in enumerate(network.genes)}


def rows_of(result):
    return {gene.gene: (gene.p, gene.q, gene.p_ko, gene.p_oe) for gene in result.genes}


def activity(cycle):
    return [Fraction(sum(values), len(cycle)) for values in zip(*cycle, strict=True)]


def kernel_as(backend):
    return mock.patch.object(engine, "worth_interpreting", lambda estimate: backend == "interpreted")


def listing_by(method):
    limits = {"SMALL_COMPONENT": 0, "MAX_TABLE_ROWS": 0} if method == "sat" else {"SMALL_COMPONENT": 99}
    return mock.patch.multiple(choice, **limits)


def outcomes_by_start(
    network, ko=(), oe=(), gene=None, given=None, then=None, release="first", after="restore", **_
):
    """Whether the question's pulse succeeds from each of its starts."""
    simulator, outcomes = Simulator(network), {}

    def meets(condition, state):
        expression = parse_condition(condition, network.genes, "condition")
        return holds(expression, dict(zip(network.genes, state, strict=True)))

    # Past a dozen genes the starts come from listing, which is itself tested against the simulator.
    cycles = (
        simulator.basins() if len(network.genes) < 13 else [map(as_state, c) for c in li.attractors(network)]
    )
    for start in (state for cycle in cycles for state in cycle):
        held = {network.genes.index(name): name in oe for name in (*ko, *oe)}
        if gene:
            held = {network.genes.index(gene): not start[network.genes.index(gene)]}
        if meets(given, start) and all(start[index] != value for index, value in held.items()):
            ends = [
                simulator.cycle_from(r, {})
                for _, r in simulator.releases(start, held, Protocol(release, after))
            ]
            outcomes[start] = any(
                start not in end and all(meets(then, state) for state in end) for end in ends
            )
    return outcomes


def verdict(outcomes, always):
    return bool(outcomes) and (all if always else any)(outcomes.values())
