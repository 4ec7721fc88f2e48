"""The routines on Python integers: no compiler to wait for, and quick enough for small models."""

from logicirrev.dynamics.kernel import routines
from logicirrev.dynamics.kernel import sweep as sweeping
from logicirrev.dynamics.kernel.blocks import Blocks
from logicirrev.dynamics.kernel.job import Fuel, Job, Sweep, Swept
from logicirrev.dynamics.kernel.machine import Machine
from logicirrev.dynamics.packed import Words, integers_of, words_of


def nanoseconds_per_round(lines: int, words: int) -> int:
    """A rough cost of a round of any routine. It only decides when compiled code takes over."""
    return (lines + 10) * (400 + 25 * words)


def run(job: Job, fuel: Fuel) -> Words:
    program, words = job.program, job.states.shape[1]
    all_lanes = (1 << 64 * words) - 1
    x = integers_of(job.states) + [0] * (program.rows - program.genes)
    held = job.hold.genes.tolist()
    pins = [
        pin
        for gene, lanes in zip(held, integers_of(job.hold.lanes), strict=True)
        for pin in (~lanes, x[gene] & lanes)
    ]
    machine = Machine(program.code.tolist(), program.genes, held, len(held), pins, all_lanes, fuel)
    work = [[0] * program.rows for _ in range(routines.WORK_TABLES)]
    fuel[1] = nanoseconds_per_round(len(program.code), words)
    counters = [0] * routines.counter_rows(job.routine, program.genes)
    out = [0] * routines.result_rows(job.routine, program.genes)
    routines.run(job.routine, machine, x, integers_of(job.origins), job.steps, job.flips, work, counters, out)
    return words_of(out, words)


def sweep(job: Sweep, fuel: Fuel) -> Swept:
    """All genes share one wide block, since Python's cost lies in the number of operations."""
    program, copies = job.program, len(job.flipped)
    words = copies * len(job.in_use)
    blocks, code = Blocks(job, words), program.code.tolist()
    states, lanes_of_copy = integers_of(blocks.states), integers_of(blocks.lanes_of_copy)
    layout = (states, 1, lanes_of_copy, copies, job.flipped.tolist(), blocks.is_active.tolist())
    protocol = (job.release, job.steps, job.restores, job.with_changes)
    room = sweeping.Room(
        code=program.code.tolist(),
        slot_of=[0] * program.rows,
        gene_in=[0] * program.genes,
        held=[0] * copies,
        pins=[0] * 2 * copies,
        x=[0] * program.rows,
        origin=[0] * program.genes,
        work=[[0] * program.rows for _ in range(routines.WORK_TABLES)],
        counters=[0] * routines.counter_rows(routines.CHANGES, program.genes),
        changes=[0] * routines.result_rows(routines.CHANGES, program.genes),
    )
    fuel[1] = nanoseconds_per_round(len(code), words)
    irreversible, sums = [0], job.no_changes()
    flips = sweeping.Flips(code, program.genes, *layout, *protocol)
    sweeping.sweep(flips, room, (1 << 64 * words) - 1, fuel, irreversible, sums)
    return Swept(blocks.by_flipped_gene(words_of(irreversible, words)), sums)
