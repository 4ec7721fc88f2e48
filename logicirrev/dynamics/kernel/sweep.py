"""The whole protocol for many genes, each flipped alone in every state of a batch.

Only the genes downstream of the flip, and those that oscillate anyway, are simulated. A block stays
in the first-level cache from O to the verdict, and only sums of its changes are kept.
"""

from typing import Any, NamedTuple

from logicirrev.dynamics.kernel.comparison import FIRST_GENE_ROW, compare
from logicirrev.dynamics.kernel.machine import Machine, Row, Table, ones
from logicirrev.dynamics.kernel.narrowing import narrow
from logicirrev.dynamics.kernel.walks import advance, escapes, first_recurring, nearest

AT_FIRST, AT_NEAREST, AFTER_STEPS = range(3)


class Flips(NamedTuple):
    """Where states are few, a block has several copies of them, and a group of genes takes one each."""

    code: Any
    genes: int
    states: Table
    """By block and gene."""
    blocks: int
    lanes_of_copy: Table
    """By block and copy."""
    copies: int
    flipped: Any
    is_active: Any
    """By group and gene."""
    release: int
    steps: int
    """For AFTER_STEPS; otherwise the first guess at the held period."""
    restores: bool
    with_changes: bool


class Room(NamedTuple):
    code: Any
    slot_of: Any
    gene_in: Any
    held: Any
    pins: Table
    x: Table
    origin: Table
    work: Any
    counters: Table
    changes: Table


def sweep(flips: Flips, room: Room, all_lanes: Row, fuel: Any, irreversible: Table, sums: Any) -> None:
    """Fills ``irreversible`` by group and block, and ``sums`` by flipped gene, direction and kind of change."""
    for group in range(len(flips.is_active)):
        active, read, line = narrow(flips.code, flips.is_active[group], room.slot_of, room.gene_in, room.code)
        first = group * flips.copies
        count = min(flips.copies, len(flips.flipped) - first)
        for k in range(count):
            room.held[k] = room.slot_of[flips.flipped[first + k]]
        held = Machine(room.code[line:], active, room.held, count, room.pins, all_lanes, fuel)
        free = Machine(room.code[line:], active, room.held, 0, room.pins, all_lanes, fuel)
        for block in range(flips.blocks):
            if fuel[0] <= 0:
                return
            load(flips, room, block, active, read)
            hold_and_release(flips, room, block, held)
            escaped = escapes(free, room.x, room.origin, room.work[0])
            irreversible[group * flips.blocks + block] = escaped
            if flips.with_changes and escaped:
                compare(free, room.x, room.origin, escaped, room.work, room.counters, room.changes)
                for k in range(count):
                    if escaped & ~room.pins[2 * k]:
                        add_changes(room, k, active, flips.genes, sums[first + k])


def load(flips: Flips, room: Room, block: int, active: int, read: int) -> None:
    for slot in range(active):
        room.x[slot] = room.origin[slot] = flips.states[block * flips.genes + room.gene_in[slot]]
    for slot in range(active, read):  # every table that is ever stepped needs the steady genes
        row = flips.states[block * flips.genes + room.gene_in[slot]]
        room.x[slot] = room.work[0][slot] = room.work[1][slot] = room.work[2][slot] = row


def hold_and_release(flips: Flips, room: Room, block: int, machine: Machine) -> None:
    """From O to R."""
    x, work = room.x, room.work
    for k in range(machine.held_count):
        slot, lanes = room.held[k], flips.lanes_of_copy[block * flips.copies + k]
        x[slot] = x[slot] ^ lanes
        room.pins[2 * k], room.pins[2 * k + 1] = ~lanes, x[slot] & lanes
    if flips.release == AFTER_STEPS:
        advance(machine, x, flips.steps, work[0])
    else:
        first_recurring(machine, x, flips.steps, work[0], work[1], work[2])
    if flips.release == AT_NEAREST:
        nearest(machine, x, room.origin, work[0], work[1], work[2], work[3])
    for k in range(machine.held_count if flips.restores else 0):
        x[room.held[k]] = x[room.held[k]] ^ ~room.pins[2 * k]


def add_changes(room: Room, copy: int, active: int, genes: int, sums: Any) -> None:
    """``sums`` has a row for knockouts and one for overexpressions."""
    lanes, held_on = ~room.pins[2 * copy], room.pins[2 * copy + 1]
    for row in range(1, FIRST_GENE_ROW + 2 * active):
        changed = room.changes[row] & lanes
        if changed:
            column, slot = row - 1, row - FIRST_GENE_ROW
            if slot >= 0:
                column = FIRST_GENE_ROW - 1 + slot // active * genes + room.gene_in[slot % active]
            sums[0][column] += ones(changed & ~held_on)
            sums[1][column] += ones(changed & held_on)


COMPILED = (narrow, load, hold_and_release, add_changes, sweep)
