"""How the attractor that a pulse ends in differs from the one it left, for each lane of a block.

Both cycles are walked in step until both are back at their start. Each gene has two counters, a
row for each bit: the phases where it is on only in the new cycle, and only in the old one.
"""

from typing import Any

from logicirrev.dynamics.kernel.machine import (
    Machine,
    Row,
    Table,
    copy,
    equal,
    may_continue,
    step,
)

PULSE_CLASSES = (
    "between_fixed_points",
    "between_fixed_point_and_cycle",
    "between_cycles_same_steady",
    "between_cycles_different_steady",
    "only_oscillating_differ",
)
"""The first four exclude one another. The last is a part of the third."""

FIRST_GENE_ROW = 1 + len(PULSE_CLASSES)
COUNTER_BITS = 48


def compare(
    machine: Machine, new: Table, old: Table, lanes: Row, work: Any, counters: Table, out: Table
) -> None:
    """Fills ``out``: ``lanes``, a row for each class, then each gene's rise in activity, then its fall."""
    genes, no_lanes = machine.genes, lanes ^ lanes
    new_walker, old_walker, new_swings, old_swings = work
    copy(genes, new, new_walker)
    copy(genes, old, old_walker)
    for gene in range(genes):
        new_swings[gene] = old_swings[gene] = no_lanes
    pending, steps, bits = lanes, 0, 0
    while pending and may_continue(machine.fuel):
        steps += 1
        if steps >> bits:
            for row in range(2 * genes * bits, 2 * genes * (bits + 1)):
                counters[row] = no_lanes
            bits += 1
        for gene in range(genes):
            now, before = new_walker[gene], old_walker[gene]
            new_swings[gene] = new_swings[gene] | (now ^ new[gene])
            old_swings[gene] = old_swings[gene] | (before ^ old[gene])
            differing = (now ^ before) & pending
            if differing:
                increment(counters, gene, 2 * genes, bits, differing & now)
                increment(counters, genes + gene, 2 * genes, bits, differing & before)
        step(machine, new_walker)
        step(machine, old_walker)
        pending = pending ^ equal(genes, new_walker, new, equal(genes, old_walker, old, pending))
    for gene in range(genes):
        rises = falls = no_lanes
        for row in range(gene, 2 * genes * bits, 2 * genes):
            gains, losses = counters[row], counters[row + genes]
            rises = (gains & ~losses) | (~(gains ^ losses) & rises)
            falls = (losses & ~gains) | (~(gains ^ losses) & falls)
        out[FIRST_GENE_ROW + gene], out[FIRST_GENE_ROW + genes + gene] = rises, falls
    classify(genes, new, old, new_swings, old_swings, lanes, out)


def increment(counters: Table, lowest_row: int, stride: int, bits: int, carry: Row) -> None:
    for bit in range(bits):
        row = lowest_row + bit * stride
        counters[row], carry = counters[row] ^ carry, counters[row] & carry


def classify(
    genes: int, new: Table, old: Table, new_swings: Table, old_swings: Table, lanes: Row, out: Table
) -> None:
    new_is_cycle = old_is_cycle = steady_gene_differs = lanes ^ lanes
    for gene in range(genes):
        new_is_cycle = new_is_cycle | new_swings[gene]
        old_is_cycle = old_is_cycle | old_swings[gene]
        steady_gene_differs = steady_gene_differs | ((new[gene] ^ old[gene]) & ~old_swings[gene])
    cycles = lanes & new_is_cycle & old_is_cycle
    same_steady = equal(genes, new_swings, old_swings, cycles)
    out[0] = lanes
    out[1] = lanes & ~(new_is_cycle | old_is_cycle)
    out[2] = lanes & (new_is_cycle ^ old_is_cycle)
    out[3] = same_steady
    out[4] = cycles ^ same_steady
    out[5] = same_steady & ~steady_gene_differs
