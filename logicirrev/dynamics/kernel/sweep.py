"""The whole protocol for many genes, each flipped alone in every state of a batch.

Only the genes downstream of the flip, and those that oscillate anyway, are simulated. A block stays
in the first-level cache from O to the verdict, and only sums of its changes are kept.
"""

from typing import NamedTuple

from logicirrev.dynamics.kernel.comparison import FIRST_GENE_ROW, compare
from logicirrev.dynamics.kernel.machine import Machine, Numbers, Room, Row, Table, is_stopped, ones
from logicirrev.dynamics.kernel.narrowing import Narrowing, narrow
from logicirrev.dynamics.kernel.walks import advance, escapes, first_recurring, nearest

AT_FIRST, AT_NEAREST, AFTER_STEPS = range(3)


class Sweep(NamedTuple):
    """Where states are few, a block has several copies of them, and a group of genes takes one each."""

    program: Narrowing
    states: Table
    """By block and gene."""
    blocks: int
    lanes_of_copy: Table
    """By block and copy."""
    copies: int
    flipped: Numbers
    flipped_count: int
    is_active: Numbers
    """By group and gene."""
    release: int
    steps: int
    """For AFTER_STEPS; otherwise the first guess at the held period."""
    restores: int
    irreversible: Table
    """Filled by group and block."""
    sums: Numbers
    """Added to by flipped gene, direction and kind of change."""
    kinds: int
    """0 if changes are not wanted."""


def sweep(job: Sweep, room: Room, all_lanes: Row) -> None:
    program, genes, x, origin, work = job.program, job.program.genes, room.x, room.origin, room.work
    for group in range((job.flipped_count + job.copies - 1) // job.copies):
        active, read, lines = narrow(program, job.is_active, group * genes)
        first = group * job.copies
        count = job.copies if first + job.copies <= job.flipped_count else job.flipped_count - first
        held = Machine(program.narrowed, lines, active, room.held, count, room.pins, all_lanes, room.fuel)
        free = Machine(program.narrowed, lines, active, room.held, 0, room.pins, all_lanes, room.fuel)
        for block in range(job.blocks):
            if is_stopped(room.fuel):
                return
            for slot in range(read):
                x[slot] = origin[slot] = job.states[block * genes + program.gene_in[slot]]
            for slot in range(active, read):  # every table that is ever stepped needs the steady genes
                work[0][slot] = work[1][slot] = work[2][slot] = x[slot]
            for k in range(count):
                slot, lanes = (
                    program.slot_of[job.flipped[first + k]],
                    job.lanes_of_copy[block * job.copies + k],
                )
                room.held[k], x[slot] = slot, x[slot] ^ lanes
                room.pins[2 * k], room.pins[2 * k + 1] = ~lanes, x[slot] & lanes
            if job.release == AFTER_STEPS:
                advance(held, x, job.steps, work[0])
            else:
                first_recurring(held, x, job.steps, work[0], work[1], work[2])
            if job.release == AT_NEAREST:
                nearest(held, x, origin, work[0], work[1], work[2], work[3])
            for k in range(count if job.restores else 0):
                x[room.held[k]] = x[room.held[k]] ^ ~room.pins[2 * k]
            escaped = job.irreversible[group * job.blocks + block] = escapes(free, x, origin, work[0])
            if job.kinds and escaped:
                compare(free, x, origin, escaped, work, room.counters, room.out)
                add_changes(
                    held, room.out, program.gene_in, genes, job.sums, 2 * first * job.kinds, job.kinds
                )


def add_changes(
    machine: Machine, changes: Table, gene_in: Numbers, genes: int, sums: Numbers, offset: int, kinds: int
) -> None:
    """For each held gene, ``sums`` has so many kinds for knockouts and as many for overexpressions."""
    for row in range(1, FIRST_GENE_ROW + 2 * machine.genes):
        if changes[row]:
            kind, slot = row - 1, row - FIRST_GENE_ROW
            if slot >= 0:
                kind = FIRST_GENE_ROW - 1 + slot // machine.genes * genes + gene_in[slot % machine.genes]
            for k in range(machine.held_count):
                changed, held_on = changes[row] & ~machine.pins[2 * k], machine.pins[2 * k + 1]
                sums[offset + 2 * k * kinds + kind] += ones(changed & ~held_on)
                sums[offset + (2 * k + 1) * kinds + kind] += ones(changed & held_on)
