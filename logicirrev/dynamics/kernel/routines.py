"""The routines that a job can name, and the room they need."""

from typing import Any

from logicirrev.dynamics.kernel.comparison import COUNTER_BITS, FIRST_GENE_ROW, classify, compare, increment
from logicirrev.dynamics.kernel.machine import Machine, Table, copy, copy_lanes, equal, step
from logicirrev.dynamics.kernel.walks import advance, escapes, first_recurring, move_to_meeting, nearest

FIRST_RECURRING, ADVANCE, NEAREST, ESCAPES, CHANGES = range(5)
WORK_TABLES = 4


def result_rows(routine: int, genes: int) -> int:
    return {ESCAPES: 1, CHANGES: FIRST_GENE_ROW + 2 * genes}.get(routine, genes)


def counter_rows(routine: int, genes: int) -> int:
    return 2 * genes * COUNTER_BITS if routine == CHANGES else 0


def run(
    routine: int,
    machine: Machine,
    x: Table,
    origin: Table,
    steps: int,
    flips: bool,
    work: Any,
    counters: Table,
    out: Table,
) -> None:
    for k in range(machine.held_count if flips else 0):
        gene, lanes = machine.held[k], ~machine.pins[2 * k]
        x[gene], machine.pins[2 * k + 1] = x[gene] ^ lanes, machine.pins[2 * k + 1] ^ lanes
    if routine >= ESCAPES:
        machine = Machine(
            machine.code, machine.genes, machine.held, 0, machine.pins, machine.all_lanes, machine.fuel
        )
        out[0] = escapes(machine, x, origin, work[0])
        if routine == CHANGES:
            compare(machine, x, origin, out[0], work, counters, out)
        return
    if routine == FIRST_RECURRING:
        first_recurring(machine, x, steps, work[0], work[1], work[2])
    elif routine == ADVANCE:
        advance(machine, x, steps, work[0])
    else:
        nearest(machine, x, origin, work[0], work[1], work[2], work[3])
    copy(machine.genes, x, out)


COMPILED = (
    step,
    copy,
    copy_lanes,
    equal,
    move_to_meeting,
    first_recurring,
    advance,
    nearest,
    escapes,
    increment,
    classify,
    compare,
    run,
)
