"""Handing a job to the machine code, which runs without the GIL."""

from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.kernel import routines
from logicirrev.dynamics.kernel.blocks import Blocks
from logicirrev.dynamics.kernel.calls import RunCall, SweepCall, Tables
from logicirrev.dynamics.kernel.job import ROW_WORDS, Fuel, Job, Sweep, Swept
from logicirrev.dynamics.kernel.machine_code import entry_point
from logicirrev.dynamics.kernel.program import Program
from logicirrev.dynamics.packed import Words

# Once glibc has freed a block this large, it stops handing each job's arrays back to the system.
np.empty(30 << 20, np.uint8)


def run(job: Job, fuel: Fuel) -> Words:
    program, words, held = job.program, job.states.shape[1], job.hold.genes.astype(np.int64)
    states, lanes = _at_least_a_block(job.states), _at_least_a_block(job.hold.lanes)
    origins = _at_least_a_block(job.origins) if len(job.origins) else states
    result = np.empty((routines.result_rows(job.routine, program.genes), states.shape[1]), np.uint64)
    call = RunCall(
        routine=job.routine,
        steps=job.steps,
        flips=job.flips,
        code=program.code,
        lines=len(program.code),
        states=states,
        origins=origins,
        genes=program.genes,
        words=states.shape[1],
        hold_genes=held,
        hold_lanes=lanes,
        hold_count=len(held),
        held=np.empty_like(held),
        result=result,
        result_rows=len(result),
        fuel=fuel,
    )
    _perform(call, _tables(program, len(held), job.routine))
    return result[:, :words]


def sweep(job: Sweep, fuel: Fuel) -> Swept:
    program, blocks, sums = job.program, Blocks(job, ROW_WORDS), job.no_changes()
    call = SweepCall(
        release=job.release,
        steps=job.steps,
        restores=job.restores,
        with_changes=job.with_changes,
        code=program.code,
        lines=len(program.code),
        genes=program.genes,
        rows=program.rows,
        states=blocks.states,
        blocks=blocks.count,
        lanes_of_copy=blocks.lanes_of_copy,
        copies=blocks.copies,
        flipped=job.flipped.astype(np.int64),
        flipped_count=len(job.flipped),
        is_active=blocks.is_active,
        groups=blocks.groups,
        narrowed=np.empty_like(program.code),
        slot_of=np.empty(program.rows, np.int64),
        gene_in=np.empty(program.genes, np.int64),
        held=np.empty(blocks.copies, np.int64),
        irreversible=np.empty((blocks.groups * blocks.count, ROW_WORDS), np.uint64),
        sums=sums,
        kinds=sums.shape[2],
        fuel=fuel,
    )
    _perform(
        call, _tables(program, blocks.copies, routines.CHANGES if job.with_changes else routines.ESCAPES)
    )
    return Swept(blocks.by_flipped_gene(call.irreversible), sums)


def _perform(call: RunCall | SweepCall, tables: Tables) -> None:
    numbers = np.fromiter(map(_as_number, (*call, *tables)), np.int64)
    entry_point(type(call))(numbers.ctypes.data, numbers[len(call) :].ctypes.data)


def _as_number(value: int | NDArray[np.generic]) -> int:
    if not isinstance(value, np.ndarray):
        return value
    if not value.flags.c_contiguous:
        raise RuntimeError("the kernel was given a scattered array; this is a bug in logicirrev")
    return value.ctypes.data


def _tables(program: Program, held: int, routine: int) -> Tables:
    rows = [program.rows, program.genes, 2 * held, *[program.rows] * routines.WORK_TABLES]
    rows += [routines.counter_rows(routine, program.genes), routines.result_rows(routine, program.genes)]
    memory = np.empty(ROW_WORDS * (sum(rows) + 1), np.uint64)
    aligned = memory[-memory.ctypes.data // 8 % ROW_WORDS :]
    return Tables(*(aligned[ROW_WORDS * first :] for first in accumulate(rows[:-1], initial=0)))


def _at_least_a_block(rows: Words) -> Words:
    if (spare := ROW_WORDS - rows.shape[1]) > 0:
        rows = np.concatenate([rows, np.repeat(rows[:, -1:], spare, axis=1)], axis=1)
    return np.ascontiguousarray(rows)
