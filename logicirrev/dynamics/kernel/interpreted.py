"""The routines on Python integers: no compiler to wait for, and quick enough for small models."""

import numpy as np

from logicirrev.dynamics.kernel import routines
from logicirrev.dynamics.kernel.job import Fuel, Job
from logicirrev.dynamics.kernel.machine import Machine
from logicirrev.dynamics.packed import Words


def nanoseconds_per_round(lines: int, words: int) -> int:
    """A rough cost of a round of any routine. It only decides when compiled code takes over."""
    return (lines + 10) * (400 + 25 * words)


def run(job: Job, fuel: Fuel) -> Words:
    program, words = job.program, job.states.shape[1]
    all_lanes = (1 << 64 * words) - 1
    x = _integers(job.states) + [0] * (program.rows - program.genes)
    held = job.hold.genes.tolist()
    pins = [
        pin
        for gene, lanes in zip(held, _integers(job.hold.lanes), strict=True)
        for pin in (~lanes, x[gene] & lanes)
    ]
    machine = Machine(program.code.tolist(), program.genes, held, len(held), pins, all_lanes, fuel)
    work = [[0] * program.rows for _ in range(routines.WORK_TABLES)]
    fuel[1] = nanoseconds_per_round(len(program.code), words)
    counters = [0] * routines.counter_rows(job.routine, program.genes)
    out = [0] * routines.result_rows(job.routine, program.genes)
    routines.run(job.routine, machine, x, _integers(job.origins), job.steps, job.flips, work, counters, out)
    data = b"".join((row & all_lanes).to_bytes(8 * words, "little") for row in out)
    return np.frombuffer(bytearray(data), np.uint64).reshape(-1, words)


def _integers(rows: Words) -> list[int]:
    return [int.from_bytes(row.tobytes(), "little") for row in rows]
