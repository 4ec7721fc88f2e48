"""The routines as machine code: compiled once for all models, cached on disk, run without the GIL."""

import zlib
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.extending import overload, register_jitable

from logicirrev.dynamics.kernel import routines
from logicirrev.dynamics.kernel.job import ROW_WORDS, Fuel, Job
from logicirrev.dynamics.kernel.machine import Machine, may_continue
from logicirrev.dynamics.kernel.vectors import read_afresh, table_at
from logicirrev.dynamics.packed import Words

# Nothing here allocates, and counting references to shared arrays would make the threads queue.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}

for _routine in routines.COMPILED:
    register_jitable(**_OPTIONS)(_routine)
overload(may_continue, jit_options=_OPTIONS, strict=False)(lambda fuel: lambda fuel: read_afresh(fuel) > 0)


@register_jitable(**_OPTIONS)
def _load_block(rows: Any, first_word: int, table: Any) -> None:
    for row in range(rows.shape[0]):
        table[row] = table_at(rows, row * rows.shape[1] + first_word)[0]


@register_jitable(**_OPTIONS)
def _pin(genes: Any, lanes: Any, first_word: int, x: Any, held: Any, pins: Any) -> int:
    """Note the genes that are held in this block: a few, of the many in a job."""
    count = 0
    for k in range(len(genes)):
        where = table_at(lanes, k * lanes.shape[1] + first_word)[0]
        if where:
            held[count] = genes[k]
            pins[2 * count] = ~where
            pins[2 * count + 1] = x[genes[k]] & where
            count += 1
    return count


def _compile(source_stamp: int) -> Any:
    def run_blocks(
        routine: int,
        code: Any,
        rows: int,
        states: Any,
        origins: Any,
        genes: Any,
        lanes: Any,
        steps: int,
        flips: bool,
        fuel: Any,
        scratch: Any,
        held: Any,
        result: Any,
    ) -> int:
        size = rows * ROW_WORDS
        x, origin = table_at(scratch, 0), table_at(scratch, size)
        work = (
            table_at(scratch, 2 * size),
            table_at(scratch, 3 * size),
            table_at(scratch, 4 * size),
            table_at(scratch, 5 * size),
        )
        pins = table_at(scratch, 6 * size)
        out = table_at(scratch, 6 * size + 2 * len(genes) * ROW_WORDS)
        counters = table_at(scratch, 6 * size + (2 * len(genes) + len(result)) * ROW_WORDS)
        for first in range(0, states.shape[1], ROW_WORDS):
            word = min(first, states.shape[1] - ROW_WORDS)  # the last block may overlap the one before
            _load_block(states, word, x)
            _load_block(origins, word, origin)
            held_count = _pin(genes, lanes, word, x, held, pins)
            machine = Machine(code, len(states), held, held_count, pins, ~(x[0] ^ x[0]), fuel)
            routines.run(routine, machine, x, origin, steps, flips, work, counters, out)
            for row in range(len(result)):
                table_at(result, row * result.shape[1] + word)[0] = out[row]
        # Numba's cache watches this file and the closure, so the stamp makes it watch the others.
        return source_stamp

    try:
        return numba.njit(nogil=True, cache=True, **_OPTIONS)(run_blocks)
    except RuntimeError:  # no folder to cache in
        return numba.njit(nogil=True, **_OPTIONS)(run_blocks)


_run_blocks = _compile(
    zlib.crc32(b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))))
)


# Once glibc has freed a block this large, it stops handing each job's arrays back to the system.
np.empty(30 << 20, np.uint8)


def run(job: Job, fuel: Fuel) -> Words:
    program, words = job.program, job.states.shape[1]
    states, origins, lanes = map(_at_least_a_block, (job.states, job.origins, job.hold.lanes))
    result_rows = routines.result_rows(job.routine, program.genes)
    scratch_rows = (2 + routines.WORK_TABLES) * program.rows + 2 * len(lanes) + result_rows
    scratch_rows += routines.counter_rows(job.routine, program.genes)
    scratch = np.empty(ROW_WORDS * (scratch_rows + 1), np.uint64)
    aligned = scratch[-scratch.ctypes.data // 8 % ROW_WORDS :]
    result = np.empty((result_rows, states.shape[1]), np.uint64)
    held = np.empty_like(job.hold.genes)
    _run_blocks(
        job.routine,
        program.code,
        program.rows,
        states,
        origins,
        job.hold.genes,
        lanes,
        job.steps,
        job.flips,
        fuel,
        aligned,
        held,
        result,
    )
    return result[:, :words]


def _at_least_a_block(rows: Words) -> Words:
    if (spare := ROW_WORDS - rows.shape[1]) > 0:
        rows = np.concatenate([rows, np.repeat(rows[:, -1:], spare, axis=1)], axis=1)
    return np.ascontiguousarray(rows)
