"""Laying a request out in blocks for a back end, and reading its results."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.kernel.back_ends import Sizes
from logicirrev.dynamics.kernel.comparison import COUNTER_BITS, FIRST_GENE_ROW
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.kernel.narrowing import Narrowing
from logicirrev.dynamics.kernel.program import Program
from logicirrev.dynamics.kernel.routines import CHANGES, Run, result_rows
from logicirrev.dynamics.kernel.sweep import AFTER_STEPS, AT_FIRST, AT_NEAREST, Sweep
from logicirrev.dynamics.packed import Flags, Indices, Words
from logicirrev.model.pulse import Protocol


class BackEnd(NamedTuple):
    perform: Callable[[Run | Sweep, Sizes], None]
    block_words: int | None
    """None if one block holds any number of lanes."""


class Swept(NamedTuple):
    irreversible: Words
    """A row for each flipped gene."""
    changes: NDArray[np.int64]
    """Numbers of lanes, by flipped gene, direction (knockout, overexpression) and row of ``compare``."""


def lead_for(likely_period: int) -> int:
    """Periods that divide 4 are common anyway."""
    return likely_period if 4 % likely_period else 4


def run_routine(
    program: Program,
    routine: int,
    states: Words,
    origins: Words,
    hold: Hold,
    steps: int,
    flips: bool,
    back_end: BackEnd,
) -> Words:
    words, genes = states.shape[1], program.genes
    width = back_end.block_words or words
    blocks, rows = -(-words // width), result_rows(routine, genes)

    def in_blocks(table: Words) -> Words:
        if spare := -words % width:
            table = np.concatenate([table, table[:, -1:].repeat(spare, axis=1)], axis=1)
        return np.ascontiguousarray(table).reshape(-1, width)

    laid_out = in_blocks(states)
    job = Run(
        routine=routine,
        steps=steps,
        flips=flips,
        code=program.code,
        lines=len(program.code),
        genes=genes,
        blocks=blocks,
        states=laid_out,
        origins=laid_out if origins is states else in_blocks(origins),
        hold_genes=hold.genes.astype(np.int64),
        hold_lanes=in_blocks(hold.lanes),
        hold_count=len(hold.genes),
        result=np.empty((rows * blocks, width), np.uint64),
        result_rows=rows,
    )
    back_end.perform(job, _sizes(program, len(hold.genes), routine == CHANGES))
    result: Words = job.result.reshape(rows, -1)[:, :words]
    return result


def run_sweep(
    program: Program,
    batch: Batch,
    flipped: Indices,
    is_active: Flags,
    protocol: Protocol,
    with_changes: bool,
    back_end: BackEnd,
) -> Swept:
    """``is_active`` has, for each flipped gene, all genes that can ever leave their value at the start."""
    words, genes, count = len(batch.in_use), program.genes, len(flipped)
    width = back_end.block_words or count * words
    copies, blocks = max(1, width // words), -(-words // width)
    copy, word = np.divmod(np.arange(blocks * width), words)
    groups, kinds = np.arange(0, count, copies), (FIRST_GENE_ROW - 1 + 2 * genes) * with_changes
    release = {"first": AT_FIRST, "nearest": AT_NEAREST}.get(str(protocol.release), AFTER_STEPS)

    def by_block(rows: Words) -> Words:
        return np.ascontiguousarray(rows.reshape(-1, blocks, width).transpose(1, 0, 2)).reshape(-1, width)

    room = np.empty_like(program.code), np.empty(program.rows, np.int64), np.empty(genes, np.int64)
    job = Sweep(
        program=Narrowing(program.code, len(program.code), genes, program.rows, *room),
        states=by_block(batch.lanes if len(word) == words else batch.lanes.take(word, axis=1)),
        blocks=blocks,
        lanes_of_copy=by_block((copy == np.arange(copies)[:, None]) * batch.in_use[word]),
        copies=copies,
        flipped=flipped.astype(np.int64),
        flipped_count=count,
        is_active=(np.logical_or.reduceat(is_active, groups) if copies > 1 else is_active).astype(np.int64),
        release=release,
        steps=int(protocol.release) if release == AFTER_STEPS else lead_for(batch.period),
        restores=protocol.after == "restore",
        irreversible=np.empty((len(groups) * blocks, width), np.uint64),
        sums=np.zeros((count, 2, kinds), np.int64),
        kinds=kinds,
    )
    back_end.perform(job, _sizes(program, copies, with_changes))
    by_copy = job.irreversible.reshape(len(groups), -1)[:, : copies * words]
    return Swept(by_copy.reshape(-1, words)[:count], job.sums)


def _sizes(program: Program, held: int, with_changes: bool) -> Sizes:
    counters = 2 * program.genes * COUNTER_BITS * with_changes
    return Sizes(program.rows, held, counters, result_rows(CHANGES, program.genes))
