"""The routines and the sweep as C functions, which numba compiles once for all models."""

from typing import Any

import numba
import numpy as np
from numba import types
from numba.extending import overload, register_jitable

from logicirrev.dynamics.kernel import routines, sweep
from logicirrev.dynamics.kernel.calls import RunCall, SweepCall, Tables
from logicirrev.dynamics.kernel.job import ROW_WORDS
from logicirrev.dynamics.kernel.machine import Machine, may_continue, ones
from logicirrev.dynamics.kernel.vectors import array_at, count_ones, read_afresh, table_at

# Nothing here allocates or raises, so the machine code needs no part of numba or Python to run.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}

for _routine in (*routines.COMPILED, *sweep.COMPILED):
    register_jitable(**_OPTIONS)(_routine)
overload(may_continue, jit_options=_OPTIONS, strict=False)(lambda fuel: lambda fuel: read_afresh(fuel) > 0)
overload(ones, jit_options=_OPTIONS, strict=False)(lambda row: lambda row: count_ones(row))


def compile_entry_point(call: Any) -> Any:
    """The function for this kind of call. It takes the address of one, and that of its Tables."""
    pointers = (types.CPointer(types.NamedUniTuple(types.int64, len(k._fields), k)) for k in (call, Tables))
    return numba.cfunc(types.void(*pointers), **_OPTIONS)({RunCall: _run, SweepCall: _sweep}[call])


@register_jitable(**_OPTIONS)
def _work(room: Tables) -> Any:
    return table_at(room.work_0), table_at(room.work_1), table_at(room.work_2), table_at(room.work_3)


@register_jitable(**_OPTIONS)
def _part(rows: int, words: int, row: int, first_word: int) -> Any:
    """One block's part of a row, as a table of one."""
    return table_at(rows + 8 * (row * words + first_word))


def _run(calls: Any, rooms: Any) -> None:
    call, room = calls[0], rooms[0]
    code, fuel = array_at(call.code, (call.lines, 6), np.int32), array_at(call.fuel, (2,), np.int64)
    hold_genes = array_at(call.hold_genes, (call.hold_count,), np.int64)
    held = array_at(call.held, (call.hold_count,), np.int64)
    x, origin, pins, out = table_at(room.x), table_at(room.origin), table_at(room.pins), table_at(room.out)
    work, counters = _work(room), table_at(room.counters)
    for block in range((call.words + ROW_WORDS - 1) // ROW_WORDS):
        word = min(block * ROW_WORDS, call.words - ROW_WORDS)  # the last block may overlap the one before
        for gene in range(call.genes):
            x[gene] = _part(call.states, call.words, gene, word)[0]
            origin[gene] = _part(call.origins, call.words, gene, word)[0]
        count = 0
        for k in range(call.hold_count):  # a block holds a few of the many genes in a job
            lanes = _part(call.hold_lanes, call.words, k, word)[0]
            if lanes:
                held[count] = hold_genes[k]
                pins[2 * count], pins[2 * count + 1] = ~lanes, x[hold_genes[k]] & lanes
                count += 1
        machine = Machine(code, call.genes, held, count, pins, ~(x[0] ^ x[0]), fuel)
        routines.run(call.routine, machine, x, origin, call.steps, call.flips != 0, work, counters, out)
        for row in range(call.result_rows):
            _part(call.result, call.words, row, word)[0] = out[row]


def _sweep(calls: Any, rooms: Any) -> None:
    call, tables = calls[0], rooms[0]
    flips = sweep.Flips(
        code=array_at(call.code, (call.lines, 6), np.int32),
        genes=call.genes,
        states=table_at(call.states),
        blocks=call.blocks,
        lanes_of_copy=table_at(call.lanes_of_copy),
        copies=call.copies,
        flipped=array_at(call.flipped, (call.flipped_count,), np.int64),
        is_active=array_at(call.is_active, (call.groups, call.genes), np.uint8),
        release=call.release,
        steps=call.steps,
        restores=call.restores != 0,
        with_changes=call.with_changes != 0,
    )
    room = sweep.Room(
        code=array_at(call.narrowed, (call.lines, 6), np.int32),
        slot_of=array_at(call.slot_of, (call.rows,), np.int64),
        gene_in=array_at(call.gene_in, (call.genes,), np.int64),
        held=array_at(call.held, (call.copies,), np.int64),
        pins=table_at(tables.pins),
        x=table_at(tables.x),
        origin=table_at(tables.origin),
        work=_work(tables),
        counters=table_at(tables.counters),
        changes=table_at(tables.out),
    )
    all_lanes, fuel = ~(flips.states[0] ^ flips.states[0]), array_at(call.fuel, (2,), np.int64)
    sums = array_at(call.sums, (call.flipped_count, 2, call.kinds), np.int64)
    sweep.sweep(flips, room, all_lanes, fuel, table_at(call.irreversible), sums)
