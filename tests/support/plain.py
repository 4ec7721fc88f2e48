"""Expected results from the plain simulator, and switches that force each engine."""

from fractions import Fraction
from unittest import mock

from logicirrev.dynamics import reference
from logicirrev.dynamics.kernel import engine
from logicirrev.dynamics.listing import choice


def as_state(text):
    return tuple(bit == "1" for bit in text)


def weights(network, weight="attractor"):
    basins = reference.basins(network)
    return basins if weight == "basin" else dict.fromkeys(basins, 1)


def gene_row(network, weights, gene, protocol):
    """p, q, p_ko and p_oe, rounded once from exact fractions, as the engines must round them."""

    def flip(state):
        return reference.irreversibility(network, state, {gene: not state[gene]}, protocol)

    q = reference.expectation(weights, lambda state: state[gene])
    ko = reference.expectation(weights, lambda state: state[gene] and flip(state))
    oe = reference.expectation(weights, lambda state: not state[gene] and flip(state))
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
