"""One step of the protocol for lanes that each have their own state and their own held genes."""

from typing import NamedTuple

from logicirrev.dynamics.kernel.comparison import FIRST_GENE_ROW, compare
from logicirrev.dynamics.kernel.machine import Lines, Machine, Numbers, Room, Row, Table, is_stopped
from logicirrev.dynamics.kernel.walks import advance, escapes, first_recurring, nearest

FIRST_RECURRING, ADVANCE, NEAREST, ESCAPES, CHANGES = range(5)


class Run(NamedTuple):
    """Its tables are by row and block."""

    routine: int
    steps: int
    flips: int
    """Whether the held genes are flipped first. ESCAPES and CHANGES then let them go."""
    code: Lines
    lines: int
    genes: int
    blocks: int
    states: Table
    origins: Table
    """What NEAREST, ESCAPES and CHANGES compare with."""
    hold_genes: Numbers
    hold_lanes: Table
    hold_count: int
    result: Table
    result_rows: int


def result_rows(routine: int, genes: int) -> int:
    return {ESCAPES: 1, CHANGES: FIRST_GENE_ROW + 2 * genes}.get(routine, genes)


def run(job: Run, room: Room, all_lanes: Row) -> None:
    x, origin, work, blocks = room.x, room.origin, room.work, job.blocks
    for block in range(blocks):
        if is_stopped(room.fuel):
            return
        for gene in range(job.genes):
            x[gene], origin[gene] = job.states[gene * blocks + block], job.origins[gene * blocks + block]
        count = 0
        for k in range(job.hold_count):
            gene, lanes = job.hold_genes[k], job.hold_lanes[k * blocks + block]
            if job.flips:
                x[gene] = x[gene] ^ lanes
            if job.routine < ESCAPES and lanes:  # a block holds a few of the many genes in a job
                room.held[count], room.pins[2 * count], room.pins[2 * count + 1] = (
                    gene,
                    ~lanes,
                    x[gene] & lanes,
                )
                count += 1
        machine = Machine(job.code, job.lines, job.genes, room.held, count, room.pins, all_lanes, room.fuel)
        if job.routine == FIRST_RECURRING:
            first_recurring(machine, x, job.steps, work[0], work[1], work[2])
        elif job.routine == ADVANCE:
            advance(machine, x, job.steps, work[0])
        elif job.routine == NEAREST:
            nearest(machine, x, origin, work[0], work[1], work[2], work[3])
        else:
            room.out[0] = escapes(machine, x, origin, work[0])
        if job.routine == CHANGES:
            compare(machine, x, origin, room.out[0], work, room.counters, room.out)
        out = x if job.routine < ESCAPES else room.out
        for row in range(job.result_rows):
            job.result[row * blocks + block] = out[row]
